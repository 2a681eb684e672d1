package vsnspark.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vsnspark.linear.design.Hypothesis;
import vsnspark.numerics.linalg.Cholesky;
import vsnspark.numerics.linalg.OrthonormalBasis;
import vsnspark.numerics.linalg.Vectors;

/**
 * A workspace that fits one row after another.
 *
 * <p>In an orthonormal basis Q, the normal matrix of a complete row is the identity, and is
 * factorised once. A gap takes its sample's q q' from that, and weights give Q'WQ. Each row's own
 * factor then gives exact standard errors, and tells which contrasts its samples can estimate.
 *
 * <p>With a {@link SampleCovariance} it fits what {@link Whitening} makes of the row and the basis.
 */
public final class LeastSquares {
  /** Of a pivot, against the largest that there could be. Smaller ones are rounding errors. */
  private static final double LEAST_PIVOT = 1e-11;

  /** A residual sum of squares below this share of the values' own is rounding error. */
  private static final double PERFECT = 1e-27;

  private final LinearModel model;
  private final double[][] basis;
  private final @Nullable Whitening whitening;
  private final double[] residuals;
  private double @Nullable [] leverages;
  private final Cholesky identity;
  private final Cholesky own;
  private final double[] products;
  private final double[] scores;
  private final double[] coefficients;
  private Cholesky normal;
  private int observed;
  private int rank;
  private double sumOfSquares;

  public LeastSquares(LinearModel model) {
    this(model, false);
  }

  /** One that {@code whitens} does so for any model, and so has leverages and sums of the basis. */
  LeastSquares(LinearModel model, boolean whitens) {
    this.model = model;
    whitening =
        whitens || !model.covariance().isPlain()
            ? new Whitening(model.rows(), model.covariance())
            : null;
    basis = whitening == null ? model.rows() : whitening.basis;
    residuals = new double[model.samples()];
    identity = new Cholesky(model.rank());
    identity.reset(1);
    identity.factorise(0);
    own = new Cholesky(model.rank());
    normal = identity;
    products = new double[model.rank()];
    scores = new double[model.rank()];
    coefficients = new double[model.rank()];
  }

  /** Fits the values that are not NaN. */
  public void fit(double[] values) {
    fit(values, null);
  }

  /** As {@link #fit(double[])}, with a positive precision for each value, if they have any. */
  public void fit(double[] values, double @Nullable [] weights) {
    if (whitening != null) {
      if (whitening.load(values, weights)) {
        factorise(values, null);
        leverages = null;
      }
      solve(whitening.values, null);
      return;
    }
    if (weights == null) {
      leaveOutGaps(values);
    } else {
      factorise(values, weights);
    }
    solve(values, weights);
  }

  private void leaveOutGaps(double[] values) {
    normal = identity;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        if (normal == identity) {
          normal = own;
          own.reset(1);
        }
        own.addOuter(-1, basis[i]);
      }
    }
    rank = normal == identity ? model.rank() : own.factorise(LEAST_PIVOT);
  }

  private void factorise(double[] values, double @Nullable [] weights) {
    normal = own;
    own.reset(0);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        own.addOuter(weights == null ? 1 : weights[i], basis[i]);
      }
    }
    rank = own.factorise(LEAST_PIVOT * own.largestDiagonal());
  }

  public double fitted(int sample) {
    return Vectors.dot(model.rows()[sample], coefficients);
  }

  /** NaN where the fit leaves no degree of freedom. */
  public double variance() {
    return observed > rank ? sumOfSquares / (observed - rank) : Double.NaN;
  }

  int observed() {
    return observed;
  }

  int df() {
    return observed - rank;
  }

  /** Each sample's part of the residual sum of squares. Those of missing values mean nothing. */
  void squaredResiduals(double[] target) {
    Arrays.fill(target, 0);
    Objects.requireNonNull(whitening).addProducts(residuals, target);
  }

  double sumResiduals(int[] samples) {
    double sum = 0;
    for (int sample : samples) {
      sum += residuals[sample];
    }
    return sum;
  }

  /**
   * Adds up the whitened basis over those of the samples that have a value, and returns their
   * number. {@code coordinates} gets the sum in a basis that is orthonormal for this row.
   */
  int sumBasis(int[] samples, double[] sum, double[] coordinates) {
    int count = Objects.requireNonNull(whitening).sumBasis(samples, sum);
    normal.forward(sum, coordinates);
    return count;
  }

  /** The diagonal of the hat matrix. Those of missing values mean nothing. */
  double[] leverages() {
    if (leverages == null) {
      leverages = new double[basis.length];
      double[] solved = new double[model.rank()];
      double[][] columns = new double[model.rank()][basis.length];
      for (int i = 0; i < basis.length; i++) {
        normal.forward(basis[i], solved);
        for (int j = 0; j < solved.length; j++) {
          columns[j][i] = solved[j];
        }
      }
      for (double[] column : columns) {
        Objects.requireNonNull(whitening).addProducts(column, leverages);
      }
    }
    return leverages;
  }

  /**
   * Of the normal matrix. Where that is singular it is the product of the eigenvalues that are not
   * zero, which does not depend on the pivots that were taken.
   */
  double logDeterminant() {
    return normal.logPseudoDeterminant();
  }

  /** Writes what the last fit says of each hypothesis. */
  public void record(ChunkFits estimates, int row) {
    estimates.variances.set(row, sumOfSquares, observed - rank);
    for (int h = 0; h < estimates.status.length; h++) {
      Hypothesis hypothesis = model.hypotheses().get(h);
      List<double[]> whitened = hypothesis.whitened(normal);
      estimates.status[h][row] =
          observed == 0
              ? RowStatus.NO_VALUES
              : whitened.isEmpty() ? RowStatus.NOT_ESTIMABLE : RowStatus.OK;
      if (!whitened.isEmpty() && hypothesis.isJoint()) {
        double[] explained = OrthonormalBasis.of(whitened).coordinates(scores);
        estimates.effects[h][row] = Vectors.dot(explained, explained) / hypothesis.df();
      } else if (!whitened.isEmpty()) {
        estimates.effects[h][row] = Vectors.dot(whitened.get(0), scores);
        estimates.errors[h][row] = Vectors.norm(whitened.get(0));
      }
    }
  }

  private void solve(double[] values, double @Nullable [] weights) {
    Arrays.fill(products, 0);
    observed = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        observed++;
        Vectors.add(products, weights == null ? values[i] : weights[i] * values[i], basis[i]);
      }
    }
    normal.forward(products, scores);
    normal.backward(scores, coefficients);
    // From the residuals themselves, as a difference of sums of squares would cancel.
    sumOfSquares = 0;
    for (int i = 0; i < values.length; i++) {
      residuals[i] = 0;
      if (!Double.isNaN(values[i])) {
        double residual = values[i] - Vectors.dot(basis[i], coefficients);
        residuals[i] = residual;
        sumOfSquares += (weights == null ? 1 : weights[i]) * residual * residual;
      }
    }
    sumOfSquares = sumOfSquares > PERFECT * Vectors.dot(scores, scores) ? sumOfSquares : 0;
  }
}
