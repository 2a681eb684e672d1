package vsnspark.linear;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vsnspark.numerics.linalg.Vectors;

/**
 * How a row's errors vary from sample to sample, up to the row's own variance. Sample i has the
 * variance 1 / w_i. Two samples of one block have a common correlation, and any others none.
 *
 * @param weights null if all are equal
 * @param blocks the samples of each block. Null if all are independent
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SampleCovariance(
    double @Nullable [] weights, int @Nullable [][] blocks, double correlation)
    implements Serializable {
  public static final SampleCovariance PLAIN = new SampleCovariance(null, null, 0);

  SampleCovariance withWeights(double[] other) {
    return new SampleCovariance(other, blocks, correlation);
  }

  SampleCovariance withCorrelation(double other) {
    return new SampleCovariance(weights, blocks, other);
  }

  /** The same weights, and no blocks. */
  SampleCovariance independent() {
    return new SampleCovariance(weights, null, 0);
  }

  boolean isPlain() {
    return weights == null && correlation == 0;
  }

  double[] weightsOrOnes(int samples) {
    return Objects.requireNonNullElseGet(weights, () -> Vectors.filled(samples, 1));
  }

  List<int[]> blockList() {
    return blocks == null ? List.of() : List.of(blocks);
  }

  /** At or below it, the largest block's correlations are not possible. */
  public double leastCorrelation() {
    return -1.0 / Math.max(1, blockList().stream().mapToInt(own -> own.length).max().orElse(1) - 1);
  }
}
