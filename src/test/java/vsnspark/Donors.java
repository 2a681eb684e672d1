package vsnspark;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated logarithms with no true change, from donors that are nested in three groups and have
 * one to four samples each. Samples of one donor have a correlation of 0.4.
 */
public record Donors(Matrix values, String sheet) {
  /** The sheet has a donor, a group, a plate, an age and each sample's true weight. */
  public static Donors of(int features, int donors, double missingShare, boolean uneven) {
    int[] sizes = IntStream.range(0, donors).map(donor -> 1 + (donor + 1) % 4).toArray();
    return of(features, sizes, 0.4, missingShare, uneven);
  }

  /** With so many samples of each donor, and another correlation. */
  public static Donors ofSizes(int features, double correlation, int... sizes) {
    return of(features, sizes, correlation, 0, true);
  }

  private static Donors of(
      int features, int[] sizes, double correlation, double missingShare, boolean uneven) {
    int donors = sizes.length;
    Random random = new Random(features + donors);
    int[] donorOf =
        IntStream.range(0, donors)
            .flatMap(donor -> IntStream.range(0, sizes[donor]).map(i -> donor))
            .toArray();
    double[] weights = new double[donorOf.length];
    StringBuilder sheet = new StringBuilder("sample\tdonor\tgroup\tplate\tage\tweight\n");
    for (int i = 0; i < donorOf.length; i++) {
      weights[i] = !uneven ? 1 : i % 7 == 2 ? 0.125 : 1 + i % 3 / 2.0;
      sheet.append(
          "s%d\td%d\t%s\tp%d\t%d\t%s\n"
              .formatted(
                  i,
                  donorOf[i],
                  "ABC".charAt(donorOf[i] % 3),
                  i % 3,
                  20 + i * i * 7 % 43,
                  weights[i]));
    }
    double[][] values = new double[features][donorOf.length];
    for (double[] row : values) {
      double mean = 4 + 10 * random.nextDouble();
      double sd = 0.4 * Math.exp(0.3 * random.nextGaussian());
      double[] effects = new double[donors];
      Arrays.setAll(effects, donor -> Math.sqrt(correlation) * random.nextGaussian());
      for (int i = 0; i < row.length; i++) {
        double error = effects[donorOf[i]] + Math.sqrt(1 - correlation) * random.nextGaussian();
        row[i] =
            random.nextDouble() < missingShare
                ? Double.NaN
                : mean + sd * error / Math.sqrt(weights[i]);
      }
    }
    return new Donors(Matrix.of(values), sheet.toString());
  }

  /** Counts with those logarithms for their means. */
  public Matrix counts() {
    Random random = new Random(1);
    return values.map(
        log ->
            Math.max(
                0, Math.rint(Math.pow(2, log) + Math.pow(2, log / 2) * random.nextGaussian())));
  }
}
