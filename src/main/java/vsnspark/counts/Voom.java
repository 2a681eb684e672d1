package vsnspark.counts;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import vsnspark.engine.Block;
import vsnspark.engine.PerBlock;
import vsnspark.linear.ChunkFits;
import vsnspark.linear.LeastSquares;
import vsnspark.linear.LinearModel;
import vsnspark.linear.WeightedRows;
import vsnspark.numerics.linalg.Vectors;
import vsnspark.numerics.stats.Curve;
import vsnspark.numerics.stats.Lowess;
import vsnspark.numerics.stats.Points;

/**
 * Precision weights for log counts per million (Law et al. 2014). The root of each row's residual
 * SD is smoothed against its mean log count. A cell's weight is that curve at its fitted log count,
 * to the power of -4.
 *
 * @param points each row's mean log2 count, and the root of its SD
 */
public record Voom(PerBlock<Points> points, Curve trend) {
  private static final double SPAN = 0.5;
  private static final double LN_2 = Math.log(2);

  /** Keeps a weight finite where most rows fit exactly. */
  private static final double LEAST_ROOT = 1e-2;

  static Voom of(PerBlock<ChunkCounts> counts, CountModel model) {
    PerBlock<Points> points = counts.map(own -> spreads(own, model)).cache();
    return new Voom(points, Lowess.fit(Points.gather(points), SPAN));
  }

  /** The kept rows' log counts per million, with their weights. */
  PerBlock<WeightedRows> rows(PerBlock<ChunkCounts> counts, CountModel model) {
    Curve curve = trend;
    return counts.map(own -> weigh(own, model, curve));
  }

  /** The fits of {@code linear}, with the weights that {@code model} gives. */
  PerBlock<ChunkFits> fit(PerBlock<ChunkCounts> counts, CountModel model, LinearModel linear) {
    Curve curve = trend;
    return counts.map(own -> weighted(own, model, linear, curve)).cache();
  }

  private static Points spreads(ChunkCounts counts, CountModel model) {
    Points points =
        new Points(new double[counts.rows()], Vectors.filled(counts.rows(), Double.NaN));
    LeastSquares solver = new LeastSquares(model.linear());
    IntFunction<double[]> millions = millions(counts, model);
    for (int row : counts.informative()) {
      double[] shifts = millions.apply(row);
      double[] values = logCpm(counts.row(row), shifts);
      solver.fit(values);
      points.x[row] = Vectors.meanOfKnown(values) + Vectors.meanOfKnown(shifts);
      points.y[row] = Math.sqrt(Math.sqrt(solver.variance()));
    }
    return points;
  }

  private static ChunkFits weighted(
      ChunkCounts counts, CountModel model, LinearModel linear, Curve trend) {
    LeastSquares last = new LeastSquares(linear);
    double[] means = new double[counts.rows()];
    ChunkFits estimates = new ChunkFits(model.linear().hypotheses().size(), means);
    LeastSquares solver = new LeastSquares(model.linear());
    IntFunction<double[]> millions = millions(counts, model);
    DoubleUnaryOperator roots = floored(trend, model);
    double[] weights = new double[model.linear().samples()];
    for (int row = 0; row < means.length; row++) {
      double[] shifts = millions.apply(row);
      double[] values = logCpm(counts.row(row), shifts);
      means[row] = Vectors.meanOfKnown(values);
      if (counts.kept()[row]) {
        weigh(solver, values, shifts, roots, weights);
        last.fit(values, weights);
        last.record(estimates, row);
      }
    }
    return estimates;
  }

  private static WeightedRows weigh(ChunkCounts counts, CountModel model, Curve trend) {
    Block block = counts.block();
    double[][] cells = new double[2][block.stride() * block.samples()];
    LeastSquares solver = new LeastSquares(model.linear());
    IntFunction<double[]> millions = millions(counts, model);
    DoubleUnaryOperator roots = floored(trend, model);
    double[] weights = new double[block.samples()];
    boolean[] used = new boolean[block.rows()];
    for (int row : counts.informative()) {
      double[] shifts = millions.apply(row);
      double[] values = logCpm(counts.row(row), shifts);
      weigh(solver, values, shifts, roots, weights);
      for (int i = 0; i < weights.length; i++) {
        cells[0][i * block.stride() + row] = values[i];
        cells[1][i * block.stride() + row] = weights[i];
      }
      used[row] = true;
    }
    return new WeightedRows(block.withValues(cells[0]), block.withValues(cells[1]), used);
  }

  /** The trend follows the unit of any given sample weights, and so must its floor. */
  private static DoubleUnaryOperator floored(Curve trend, CountModel model) {
    double[] weights = model.linear().covariance().weights();
    double least = LEAST_ROOT * (weights == null ? 1 : Math.exp(meanLog(weights) / 4));
    return logCount -> Math.max(least, trend.at(logCount));
  }

  private static void weigh(
      LeastSquares solver,
      double[] values,
      double[] shifts,
      DoubleUnaryOperator roots,
      double[] weights) {
    solver.fit(values);
    for (int i = 0; i < weights.length; i++) {
      double root = roots.applyAsDouble(solver.fitted(i) + shifts[i]);
      weights[i] = 1 / (root * root * root * root);
    }
  }

  /**
   * For a row, the log2 of each library in millions. Given exposures are brought to the libraries'
   * scale.
   */
  private static IntFunction<double[]> millions(ChunkCounts counts, CountModel model) {
    double level = meanLog(model.libraries().effective());
    UnaryOperator<double[]> convert =
        exposures -> {
          double scale = Math.exp(level - meanLog(exposures));
          return Arrays.stream(exposures)
              .map(size -> Math.log((size * scale + 1) / 1e6) / LN_2)
              .toArray();
        };
    double[] usual = convert.apply(model.exposures());
    return row ->
        counts.exposures() == null
            ? usual
            : convert.apply(counts.exposures(row, model.exposures()));
  }

  private static double meanLog(double[] values) {
    return Arrays.stream(values).map(Math::log).average().orElse(0);
  }

  private static double[] logCpm(double[] counts, double[] millions) {
    double[] values = new double[counts.length];
    Arrays.setAll(values, i -> Math.log(counts[i] + 0.5) / LN_2 - millions[i]);
    return values;
  }
}
