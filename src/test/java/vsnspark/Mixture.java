package vsnspark;

import java.util.Random;

/**
 * A simulated comparison of two halves of the samples. The first rows are twofold up in the second
 * half, and the next are twofold down. Every sample has a gain of its own.
 *
 * @param background the SD of the additive noise, where the median intensity is 1,000
 */
public record Mixture(int rows, int samples, double up, double down, double background) {
  /** Its noise is all multiplicative, so an affine fit ends at the noise floor. */
  public static Mixture labelFree(int rows, int samples, double up) {
    return new Mixture(rows, samples, up, 0, 0);
  }

  public static Mixture array(int rows, int samples, double up, double down) {
    return new Mixture(rows, samples, up, down, 30);
  }

  public Matrix draw(long seed) {
    Random random = new Random(seed);
    double[] gains = random.doubles(samples, 0.5, 2).toArray();
    double[][] values = new double[rows][samples];
    for (int row = 0; row < rows; row++) {
      double level = 1000 * Math.exp(1.5 * random.nextGaussian());
      double ratio = row < up * rows ? 2 : row < (up + down) * rows ? 0.5 : 1;
      // Dim features are noisier, as in real label-free data.
      double noise = background > 0 ? 0.15 : 0.1 + 0.15 / (1 + level / 1000);
      for (int i = 0; i < samples; i++) {
        double signal = level * (2 * i < samples ? 1 : ratio);
        values[row][i] =
            gains[i]
                * (signal * Math.exp(noise * random.nextGaussian())
                    + background * random.nextGaussian());
      }
    }
    return Matrix.of(values);
  }

  /** The mean log-ratio of the unchanged rows, which should be zero. */
  public double bias(Matrix normalised) {
    return meanRatio(normalised, (int) Math.ceil((up + down) * rows), rows);
  }

  /** That of the rows that are up, which should be 1. */
  public double effect(Matrix normalised) {
    return meanRatio(normalised, 0, (int) (up * rows));
  }

  private double meanRatio(Matrix normalised, int first, int end) {
    double sum = 0;
    for (int row = first; row < end; row++) {
      for (int i = 0; i < samples; i++) {
        sum += (2 * i < samples ? -2.0 : 2.0) / samples * normalised.values()[row][i];
      }
    }
    return sum / (end - first);
  }
}
