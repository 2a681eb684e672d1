package vsnspark.vsn;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.FastMath;
import vsnspark.engine.Block;
import vsnspark.vsn.likelihood.Calibration;
import vsnspark.vsn.likelihood.Kernels;
import vsnspark.vsn.likelihood.StratumParameters;

/**
 * The normalising transform, glog2 = arsinh(exp(b) y + a) / ln 2 - offset, and its inverse. For
 * {@link Calibration#SCALE} it is log2(exp(b) y), and a and the offset are zero; a value that has
 * no logarithm becomes missing.
 *
 * <p>a and b are indexed by stratum and then by sample. They are NaN where nothing was fitted.
 * Missing cells stay missing.
 */
public final class Transform implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double LN_2 = StrictMath.log(2);

  private final Calibration calibration;
  private final double[][] a;
  private final double[][] b;
  private final double[][] factors;
  private final double[] offsets;
  private final boolean[] covered;

  /** Takes the arrays as its own. */
  public Transform(Calibration calibration, double[][] a, double[][] b, double[] offsets) {
    this.calibration = calibration;
    this.a = a;
    this.b = b;
    this.offsets = offsets;
    this.factors = new double[b.length][];
    Arrays.setAll(factors, s -> Arrays.stream(b[s]).map(StrictMath::exp).toArray());
    this.covered = new boolean[b.length];
    for (int s = 0; s < b.length; s++) {
      covered[s] = Arrays.stream(b[s]).anyMatch(Double::isFinite);
    }
  }

  static Transform of(Calibration calibration, List<StratumParameters> strata) {
    double[][] a = new double[strata.size()][strata.get(0).samples()];
    double[][] b = new double[strata.size()][strata.get(0).samples()];
    double[] offsets = new double[strata.size()];
    for (int s = 0; s < offsets.length; s++) {
      StratumParameters parameters = strata.get(s);
      if (calibration == Calibration.SCALE) {
        double shift = parameters.meanB();
        Arrays.setAll(b[s], i -> parameters.b(i) - shift);
      } else {
        Arrays.setAll(a[s], parameters::a);
        Arrays.setAll(b[s], parameters::b);
        offsets[s] = parameters.offset();
      }
    }
    return new Transform(calibration, a, b, offsets);
  }

  public Calibration calibration() {
    return calibration;
  }

  public int strata() {
    return offsets.length;
  }

  public int samples() {
    return b[0].length;
  }

  public double a(int stratum, int sample) {
    return a[stratum][sample];
  }

  public double b(int stratum, int sample) {
    return b[stratum][sample];
  }

  public double offset(int stratum) {
    return offsets[stratum];
  }

  /** Over the strata in which the sample was fitted. NaN if there are none. */
  public double meanA(int sample) {
    return meanOf(a, sample);
  }

  /** As {@link #meanA}. */
  public double meanB(int sample) {
    return meanOf(b, sample);
  }

  /** Whether the stratum has parameters. */
  public boolean covers(int stratum) {
    return covered[stratum];
  }

  /** The transform of the given samples, in their order. */
  public Transform select(int[] samples) {
    UnaryOperator<double[][]> pick =
        all ->
            Arrays.stream(all)
                .map(stratum -> Arrays.stream(samples).mapToDouble(i -> stratum[i]).toArray())
                .toArray(double[][]::new);
    return new Transform(calibration, pick.apply(a), pick.apply(b), offsets);
  }

  /** Normalises one value. */
  public double apply(double y, int stratum, int sample) {
    double scaled = factors[stratum][sample] * y;
    return calibration == Calibration.SCALE
        ? logOf(scaled) / LN_2
        : FastMath.asinh(scaled + a[stratum][sample]) / LN_2 - offsets[stratum];
  }

  /** Normalises a block whose rows are in the given strata. */
  public Block apply(Block block, int[] strata) {
    if (calibration == Calibration.SCALE) {
      return block.withValues(map(block, strata, (y, s, i) -> (logOf(y) + b[s][i]) / LN_2));
    }
    double[] cells = block.copyOfValues();
    int rows = block.rows();
    int stride = block.stride();
    for (int sample = 0; sample < samples(); sample++) {
      calibrate(cells, sample * stride, sample, strata, rows);
    }
    Kernels.current().arsinh(cells);
    double[] rowOffsets = new double[rows];
    Arrays.setAll(rowOffsets, row -> offsets[strata[row]]);
    for (int start = 0; start < cells.length; start += stride) {
      toGlog2(cells, start, rowOffsets);
    }
    return block.withValues(cells);
  }

  /** The intensities that {@link #apply} turns into these values. */
  public Block invert(Block block, int[] strata) {
    CellFunction inverse =
        calibration == Calibration.SCALE
            ? (h, s, i) -> Math.exp(h * LN_2 - b[s][i])
            : (h, s, i) -> (sinh((h + offsets[s]) * LN_2) - a[s][i]) / factors[s][i];
    return block.withValues(map(block, strata, inverse));
  }

  private void calibrate(double[] cells, int start, int sample, int[] strata, int rows) {
    if (strata() == 1) {
      double factor = factors[0][sample];
      double shift = a[0][sample];
      for (int cell = start; cell < start + rows; cell++) {
        cells[cell] = factor * cells[cell] + shift;
      }
    } else {
      for (int row = 0; row < rows; row++) {
        cells[start + row] =
            factors[strata[row]][sample] * cells[start + row] + a[strata[row]][sample];
      }
    }
  }

  private static void toGlog2(double[] cells, int start, double[] rowOffsets) {
    for (int row = 0; row < rowOffsets.length; row++) {
      cells[start + row] = cells[start + row] * (1 / LN_2) - rowOffsets[row];
    }
  }

  private static double meanOf(double[][] parameters, int sample) {
    return Arrays.stream(parameters)
        .mapToDouble(stratum -> stratum[sample])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private interface CellFunction {
    double apply(double value, int stratum, int sample);
  }

  private static double[] map(Block block, int[] strata, CellFunction function) {
    double[] cells = block.copyOfValues();
    for (int sample = 0; sample < block.samples(); sample++) {
      int start = sample * block.stride();
      for (int row = 0; row < block.rows(); row++) {
        cells[start + row] = function.apply(cells[start + row], strata[row], sample);
      }
    }
    return cells;
  }

  private static double logOf(double value) {
    return value > 0 ? Math.log(value) : Double.NaN;
  }

  /** {@code Math.sinh} is a slow native call, and is needed only where the terms cancel. */
  private static double sinh(double x) {
    if (Math.abs(x) < 0.01) {
      return Math.sinh(x);
    }
    double rising = Math.exp(x);
    return (rising - 1 / rising) / 2;
  }
}
