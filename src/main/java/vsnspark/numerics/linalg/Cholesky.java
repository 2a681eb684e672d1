package vsnspark.numerics.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A workspace that factorises symmetric matrices which may be singular, as P' L L' P with the
 * largest pivot first. It does not allocate, and so suits a solve for each of millions of rows.
 */
public final class Cholesky {
  /** The matrix to factorise, of which only the lower triangle is read. */
  public final double[][] matrix;

  private final double[][] factor;
  private final double[] left;
  private final int[] order;
  private int rank;

  public Cholesky(int size) {
    matrix = new double[size][size];
    factor = new double[size][size];
    left = new double[size];
    order = new int[size];
  }

  /** Sets the matrix to a multiple of the identity. */
  public void reset(double diagonal) {
    for (int i = 0; i < matrix.length; i++) {
      Arrays.fill(matrix[i], 0);
      matrix[i][i] = diagonal;
    }
  }

  /** Adds {@code weight} x x' to the matrix. */
  public void addOuter(double weight, double[] x) {
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      double scaled = weight * x[i];
      for (int j = 0; j <= i; j++) {
        row[j] += scaled * x[j];
      }
    }
  }

  public double largestDiagonal() {
    double largest = 0;
    for (int i = 0; i < matrix.length; i++) {
      largest = Math.max(largest, matrix[i][i]);
    }
    return largest;
  }

  /** Factorises until no pivot is above {@code least}, and returns the rank. */
  public int factorise(double least) {
    return factorise(least, false);
  }

  /** As {@link #factorise(double)}, but of columns that depend on each other it keeps the first. */
  public int factoriseInOrder(double least) {
    return factorise(least, true);
  }

  private int factorise(double least, boolean inOrder) {
    int size = matrix.length;
    for (int i = 0; i < size; i++) {
      order[i] = i;
      left[i] = matrix[i][i];
    }
    for (rank = 0; rank < size; rank++) {
      int best = rank;
      for (int i = rank + 1; i < size; i++) {
        boolean better =
            inOrder
                ? left[order[i]] > least && (order[i] < order[best] || !(left[order[best]] > least))
                : left[order[i]] > left[order[best]];
        best = better ? i : best;
      }
      int pivot = order[best];
      if (!(left[pivot] > least)) {
        break;
      }
      order[best] = order[rank];
      order[rank] = pivot;
      eliminate(pivot);
    }
    return rank;
  }

  /**
   * Solves L z = P b, with zeros in z beyond the rank. Then b' G^- c is the inner product of the
   * two solutions.
   *
   * @return the largest part of b that the matrix cannot give, which is zero for a b in its range
   */
  public double forward(double[] b, double[] z) {
    double unexplained = 0;
    for (int k = 0; k < order.length; k++) {
      double[] row = factor[order[k]];
      double rest = b[order[k]] - Vectors.dot(row, z, Math.min(k, rank));
      z[k] = k < rank ? rest / row[k] : 0;
      unexplained = k < rank ? 0 : Math.max(unexplained, Math.abs(rest));
    }
    return unexplained;
  }

  /** Completes a solution of G x = b from that of {@link #forward}. */
  public void backward(double[] z, double[] x) {
    Arrays.fill(x, 0);
    for (int k = rank - 1; k >= 0; k--) {
      double rest = z[k];
      for (int j = k + 1; j < rank; j++) {
        rest -= factor[order[j]][k] * x[order[j]];
      }
      x[order[k]] = rest / factor[order[k]][k];
    }
  }

  /** Over the pivots that were taken. */
  public double logDeterminant() {
    return IntStream.range(0, rank).mapToDouble(k -> 2 * Math.log(factor[order[k]][k])).sum();
  }

  /** The sum of the logarithms of the eigenvalues that are not zero: those of L'L. */
  public double logPseudoDeterminant() {
    if (rank == matrix.length) {
      return logDeterminant();
    }
    Cholesky small = new Cholesky(rank);
    double[] row = new double[rank];
    for (int k = 0; k < order.length; k++) {
      for (int j = 0; j < rank; j++) {
        row[j] = j <= k ? factor[order[k]][j] : 0;
      }
      small.addOuter(1, row);
    }
    small.factorise(0);
    return small.logDeterminant();
  }

  private void eliminate(int pivot) {
    double root = Math.sqrt(left[pivot]);
    factor[pivot][rank] = root;
    for (int k = rank + 1; k < order.length; k++) {
      int i = order[k];
      double cell = matrix[Math.max(i, pivot)][Math.min(i, pivot)];
      double value = (cell - Vectors.dot(factor[i], factor[pivot], rank)) / root;
      factor[i][rank] = value;
      left[i] -= value * value;
    }
  }
}
