package vsnspark.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import vsnspark.numerics.linalg.Cholesky;
import vsnspark.numerics.linalg.Vectors;

/**
 * A workspace that finds the REML estimate of one row's correlation within blocks (Smyth, Michaud
 * and Scott 2005).
 *
 * <p>With the correlation c and g = c / (1 - c), a block of n values has the inverse covariance I -
 * k 11', where k = g / (1 + n g). So in an orthonormal basis the likelihood needs only each block's
 * sums of the basis and of the ordinary residuals, and blocks of one size share their k. An
 * evaluation then costs nothing for each sample or block.
 */
final class RowCorrelation {
  /** An estimate stays this far from the correlations that are not possible, as in limma. */
  private static final double MARGIN = 0.01;

  private static final double TOLERANCE = 1e-6;
  private static final int LEAST_DF = 3;

  private final LeastSquares ordinary;
  private final List<int[]> blocks;
  private final SearchInterval range;
  private final BrentOptimizer optimizer = new BrentOptimizer(TOLERANCE, TOLERANCE);
  private final Map<Integer, Moments> bySize = new TreeMap<>();
  private final List<Moments> present = new ArrayList<>();
  private final Cholesky normal;
  private final double[] sums;
  private final double[] coordinates;

  /** Over the blocks of one size, with s and e the sums of the basis and of the residuals. */
  private static final class Moments {
    final int size;
    final Cholesky ss;
    final double[] se;
    double ee;
    int count;

    Moments(int size, int rank) {
      this.size = size;
      ss = new Cholesky(rank);
      se = new double[rank];
    }

    void clear() {
      ss.reset(0);
      Arrays.fill(se, 0);
      ee = 0;
      count = 0;
    }
  }

  RowCorrelation(LinearModel model) {
    SampleCovariance covariance = model.covariance();
    ordinary = new LeastSquares(model.with(covariance.independent()), true);
    blocks = covariance.blockList();
    // Beyond 100 samples in a block, the margin would leave no room below zero.
    double least =
        Math.min(covariance.leastCorrelation() + MARGIN, covariance.leastCorrelation() / 2);
    range = new SearchInterval(FastMath.atanh(least), FastMath.atanh(1 - MARGIN), 0);
    normal = new Cholesky(model.rank());
    sums = new double[model.rank()];
    coordinates = new double[model.rank()];
  }

  /** The estimate's artanh, or NaN for a row that says nothing about it. */
  double estimate(double[] values, double @Nullable [] weights) {
    ordinary.fit(values, weights);
    if (ordinary.df() < LEAST_DF || !(ordinary.variance() > 0) || !sumBlocks()) {
      return Double.NaN;
    }
    return optimizer
        .optimize(
            new UnivariateObjectiveFunction(this::deviance),
            GoalType.MINIMIZE,
            range,
            MaxEval.unlimited())
        .getPoint();
  }

  /** Returns whether the row has residual variation both between its blocks and within them. */
  private boolean sumBlocks() {
    present.forEach(Moments::clear);
    present.clear();
    int count = 0;
    double explained = 0;
    for (int[] block : blocks) {
      int size = ordinary.sumBasis(block, sums, coordinates);
      if (size > 0) {
        Moments own = bySize.computeIfAbsent(size, n -> new Moments(n, sums.length));
        if (own.count++ == 0) {
          present.add(own);
        }
        double residuals = ordinary.sumResiduals(block);
        own.ss.addOuter(1, coordinates);
        Vectors.add(own.se, residuals, coordinates);
        own.ee += residuals * residuals;
        explained += Vectors.dot(coordinates, coordinates) / size;
        count++;
      }
    }
    return count - explained > 1e-6 && count < ordinary.observed() - 1;
  }

  /** Minus twice the restricted log-likelihood, less its constant, with the variance profiled. */
  private double deviance(double artanh) {
    double ratio = Math.expm1(2 * artanh) / 2;
    double squares = ordinary.variance() * ordinary.df();
    double logDeterminant = 0;
    normal.reset(1);
    Arrays.fill(sums, 0);
    for (Moments own : present) {
      double k = ratio / (1 + own.size * ratio);
      for (int i = 0; i < sums.length; i++) {
        Vectors.add(normal.matrix[i], -k, own.ss.matrix[i]);
      }
      Vectors.add(sums, k, own.se);
      squares -= k * own.ee;
      logDeterminant += own.count * Math.log1p(own.size * ratio);
    }
    normal.factorise(0);
    normal.forward(sums, coordinates);
    squares -= Vectors.dot(coordinates, coordinates);
    return ordinary.df() * Math.log(squares) + logDeterminant + normal.logDeterminant();
  }
}
