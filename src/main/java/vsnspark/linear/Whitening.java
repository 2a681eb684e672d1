package vsnspark.linear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vsnspark.numerics.linalg.Vectors;

/**
 * A workspace that turns generalised least squares into ordinary ones, a row at a time.
 *
 * <p>Each sample is multiplied by the root of its weight. Then a block with n values and the
 * correlation c loses 1 - sqrt((1 - c) / (1 + (n - 1) c)) times its mean, and all is divided by
 * sqrt(1 - c). That is the inverse root of the block's correlation matrix, which is never formed.
 */
final class Whitening {
  /** NaN where the row has no value. */
  final double[] values;

  /** A row for each sample. Those of missing values mean nothing. */
  final double[][] basis;

  private final double[][] design;
  private final double[] sampleRoots;
  private final double[] roots;
  private final List<int[]> blocks;
  private final double correlation;
  private final double[] sum;

  /** Whether {@link #basis} is that of a complete row with no weights of its own. */
  private boolean usual;

  Whitening(double[][] design, SampleCovariance covariance) {
    this.design = design;
    correlation = covariance.correlation();
    blocks = correlation == 0 ? List.of() : covariance.blockList();
    sampleRoots =
        Arrays.stream(covariance.weightsOrOnes(design.length))
            .map(weight -> Math.sqrt(weight / (1 - correlation)))
            .toArray();
    values = new double[design.length];
    roots = new double[design.length];
    basis = new double[design.length][design[0].length];
    sum = new double[design[0].length];
  }

  /** Takes a row, and any weights of its cells. Returns whether the basis has changed. */
  boolean load(double[] row, double @Nullable [] weights) {
    boolean complete = true;
    for (int i = 0; i < row.length; i++) {
      roots[i] = weights == null ? sampleRoots[i] : sampleRoots[i] * Math.sqrt(weights[i]);
      values[i] = roots[i] * row[i];
      complete &= !Double.isNaN(row[i]);
    }
    boolean anew = !(usual && complete && weights == null);
    usual = complete && weights == null;
    for (int i = 0; anew && i < row.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        basis[i][j] = roots[i] * design[i][j];
      }
    }
    for (int[] block : blocks) {
      decorrelate(block, anew);
    }
    return anew;
  }

  /** Adds up the basis over a block's values, and returns their number. */
  int sumBasis(int[] block, double[] target) {
    Arrays.fill(target, 0);
    int count = 0;
    for (int i : block) {
      if (!Double.isNaN(values[i])) {
        Vectors.add(target, 1, basis[i]);
        count++;
      }
    }
    return count;
  }

  /**
   * Adds, for each sample, a whitened column's value once it is whitened again times its value once
   * that is undone. Without blocks this is its square.
   */
  void addProducts(double[] column, double[] target) {
    for (int i = 0; blocks.isEmpty() && i < column.length; i++) {
      target[i] += column[i] * column[i];
    }
    for (int[] block : blocks) {
      double total = 0;
      int count = 0;
      for (int i : block) {
        if (!Double.isNaN(values[i])) {
          total += column[i];
          count++;
        }
      }
      double lost = count == 0 ? 0 : share(count) * total;
      double regained = count == 0 ? 0 : lost / (1 - count * share(count));
      for (int i : block) {
        target[i] += (column[i] - lost) * (column[i] + regained);
      }
    }
  }

  /** Of its block's sum, what each of so many values loses. */
  private double share(int count) {
    return (1 - Math.sqrt((1 - correlation) / (1 + (count - 1) * correlation))) / count;
  }

  private void decorrelate(int[] block, boolean basisToo) {
    double total = 0;
    int count = 0;
    for (int i : block) {
      if (!Double.isNaN(values[i])) {
        total += values[i];
        count++;
      }
    }
    if (count == 0) {
      return;
    }
    double share = share(count);
    if (basisToo) {
      sumBasis(block, sum);
    }
    for (int i : block) {
      values[i] -= share * total;
      if (basisToo) {
        Vectors.add(basis[i], -share, sum);
      }
    }
  }
}
