package vsnspark.linear;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vsnspark.engine.Block;
import vsnspark.numerics.linalg.Cholesky;
import vsnspark.numerics.linalg.OrthonormalBasis;
import vsnspark.numerics.linalg.Vectors;

/**
 * Fits each row on some columns that are kept and some that are unwanted, and takes off what the
 * unwanted ones contribute.
 *
 * <p>Where gaps leave a row unable to tell columns apart, the earlier one takes the effect. So
 * nothing is taken off that the kept columns could explain.
 */
public final class EffectRemoval implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Of a pivot, where the columns have a length of 1. */
  private static final double LEAST_PIVOT = 1e-11;

  /** For each sample: the kept columns, and then the unwanted. */
  private final double[][] rows;

  /** The lower triangle of the columns' inner products. */
  private final double[][] products;

  private final int kept;

  /** {@code keptBasis} is orthonormal. */
  public EffectRemoval(List<double[]> keptBasis, List<double[]> unwanted) {
    List<double[]> columns = new ArrayList<>(keptBasis);
    OrthonormalBasis span = OrthonormalBasis.of(keptBasis);
    for (double[] column : unwanted) {
      if (span.add(column)) {
        columns.add(Vectors.times(1 / Vectors.norm(column), column));
      }
    }
    kept = keptBasis.size();
    rows = Vectors.transposed(columns, columns.get(0).length);
    Cholesky all = new Cholesky(columns.size());
    Arrays.stream(rows).forEach(row -> all.addOuter(1, row));
    products = all.matrix;
  }

  /** The df that are left in a complete row. */
  public int residualDf() {
    return rows.length - products.length;
  }

  public Block apply(Block block) {
    Workspace workspace = new Workspace();
    double[] cells = block.copyOfValues();
    double[] values = new double[rows.length];
    for (int row = 0; row < block.rows(); row++) {
      block.copyRow(row, values);
      workspace.apply(values);
      for (int i = 0; i < values.length; i++) {
        cells[i * block.stride() + row] = values[i];
      }
    }
    return block.withValues(cells);
  }

  /** Serves one thread. */
  public final class Workspace {
    private final Cholesky normal = new Cholesky(products.length);
    private final double[] sums = new double[products.length];
    private final double[] scores = new double[products.length];
    private final double[] coefficients = new double[products.length];

    /** Whether {@link #normal} is that of a complete row. */
    private boolean complete;

    /** Adjusts a row in place. */
    public void apply(double[] values) {
      Arrays.fill(sums, 0);
      boolean gaps = false;
      for (int i = 0; i < values.length; i++) {
        if (Double.isNaN(values[i])) {
          gaps = true;
        } else {
          Vectors.add(sums, values[i], rows[i]);
        }
      }
      if (gaps || !complete) {
        factorise(values);
        complete = !gaps;
      }
      normal.forward(sums, scores);
      normal.backward(scores, coefficients);
      Arrays.fill(coefficients, 0, kept, 0);
      for (int i = 0; i < values.length; i++) {
        values[i] -= Vectors.dot(rows[i], coefficients);
      }
    }

    private void factorise(double[] values) {
      for (int j = 0; j < products.length; j++) {
        System.arraycopy(products[j], 0, normal.matrix[j], 0, j + 1);
      }
      for (int i = 0; i < values.length; i++) {
        if (Double.isNaN(values[i])) {
          normal.addOuter(-1, rows[i]);
        }
      }
      normal.factoriseInOrder(LEAST_PIVOT);
    }
  }
}
