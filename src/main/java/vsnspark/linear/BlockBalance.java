package vsnspark.linear;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import vsnspark.numerics.linalg.Vectors;

/**
 * Tells whether blocks make some samples look more precise than others to a fit that ignores them.
 * A large block pulls its group's mean to itself, and so has small residuals.
 *
 * <p>With H the hat matrix and Z the blocks' indicators, let d_i be the squared length of row i of
 * (I - H) Z, over 1 - h_i. At the correlation c, sample i seems to have the variance 1 + c (d_i -
 * 1). In a balanced design that is the same for all.
 */
final class BlockBalance {
  /** Up to this ratio, weights that ignore the blocks kept the level of simulated null tests. */
  private static final double WIDEST_RATIO = 1.12;

  private static final double LEAST_FREEDOM = 1e-8;

  private BlockBalance() {}

  /** {@code basis} is orthonormal, with a row for each sample. */
  static boolean isEven(double[][] basis, SampleCovariance covariance) {
    int[][] blocks = covariance.blockList().toArray(int[][]::new);
    int rank = basis[0].length;
    double[][] sums = new double[blocks.length][rank];
    double[][] squares = new double[rank][rank];
    for (int block = 0; block < blocks.length; block++) {
      double[] sum = sums[block];
      Arrays.stream(blocks[block]).forEach(sample -> Vectors.add(sum, 1, basis[sample]));
      for (int j = 0; j < rank; j++) {
        Vectors.add(squares[j], sum[j], sum);
      }
    }
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    for (int block = 0; block < blocks.length; block++) {
      for (int sample : blocks[block]) {
        double[] row = basis[sample];
        double length = 1 - 2 * Vectors.dot(row, sums[block]);
        for (int j = 0; j < rank; j++) {
          length += row[j] * Vectors.dot(squares[j], row);
        }
        double free = 1 - Vectors.dot(row, row);
        if (free > LEAST_FREEDOM) {
          shares.accept(1 + covariance.correlation() * (length / free - 1));
        }
      }
    }
    return shares.getCount() == 0 || shares.getMax() <= WIDEST_RATIO * shares.getMin();
  }
}
