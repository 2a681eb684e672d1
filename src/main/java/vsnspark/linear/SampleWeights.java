package vsnspark.linear;

import java.util.Arrays;
import vsnspark.BadInputException;
import vsnspark.engine.PerBlock;
import vsnspark.numerics.linalg.Vectors;
import vsnspark.numerics.optim.Lbfgs;
import vsnspark.numerics.optim.ObjectiveEvaluation;
import vsnspark.numerics.optim.Preconditioner;

/**
 * A weight for each sample, by REML (Ritchie et al. 2006). A cell's variance is its row's, over its
 * sample's weight and any of its own. The weights have a geometric mean of 1.
 *
 * <p>Twice the negative restricted log-likelihood of a row, with its variance profiled, is df ln
 * RSS + ln |X'WX| - sum ln w_i. Its derivative by ln w_i is e_i^2 / s^2 - (1 - h_i), with e the
 * weighted residual and h the leverage. With blocks, {@link Whitening#addProducts} gives both. So
 * L-BFGS needs one pass a step, and no matrix of samples by samples.
 */
final class SampleWeights implements ObjectiveEvaluation, Preconditioner {
  /**
   * So many imagined rows, in which all samples are equally good, keep the weights finite where the
   * design cannot tell samples apart. It is limma's default.
   */
  private static final double PRIOR_ROWS = 10;

  private static final double TOLERANCE = 1e-5;
  private static final int MAX_PASSES = 200;
  private static final double LONGEST_STEP = 2;
  private static final int LEAST_DF = 2;

  private final double value;
  private final double[] gradient;

  /** The roots of the diagonal of the expected Hessian. */
  private final double[] roots;

  /** {@code sums} are those of {@link #add}. */
  private SampleWeights(double[] logs, double[] sums) {
    int samples = logs.length;
    double rows = sums[2 * samples + 1];
    if (rows == 0) {
      throw new BadInputException(
          "No row has the 2 residual df that --sample-weights auto needs. Add samples, or leave it"
              + " out.");
    }
    double prior = Arrays.stream(logs).map(log -> Math.exp(log) - log).sum();
    value = (sums[2 * samples] + PRIOR_ROWS * prior) / (rows * samples);
    double[] slopes = new double[samples];
    Arrays.setAll(slopes, i -> (sums[i] + PRIOR_ROWS * Math.expm1(logs[i])) / (rows * samples));
    gradient = Vectors.centred(slopes);
    roots = new double[samples];
    Arrays.setAll(roots, i -> Math.sqrt((sums[samples + i] + PRIOR_ROWS) / (rows * samples)));
  }

  /** Under the correlation of {@code model}, and starting from its weights. */
  static double[] of(PerBlock<WeightedRows> rows, LinearModel model) {
    Lbfgs.Result<SampleWeights> found =
        new Lbfgs()
            .minimize(
                logs -> at(Vectors.centred(logs), rows, model),
                Arrays.stream(model.covariance().weightsOrOnes(model.samples()))
                    .map(Math::log)
                    .toArray(),
                TOLERANCE,
                MAX_PASSES);
    if (found.stop() != Lbfgs.Stop.CONVERGED) {
      throw new BadInputException(
          "The weights of --sample-weights auto do not settle, as when one sample is a copy of"
              + " another. Leave out the copy, or give the weights in a column of the sheet.");
    }
    return Arrays.stream(Vectors.centred(found.position())).map(Math::exp).toArray();
  }

  private static SampleWeights at(double[] logs, PerBlock<WeightedRows> rows, LinearModel model) {
    LinearModel weighted =
        model.with(model.covariance().withWeights(Arrays.stream(logs).map(Math::exp).toArray()));
    return new SampleWeights(
        logs, rows.sum(2 * logs.length + 2, (own, sums) -> add(own, weighted, logs, sums)));
  }

  /** Adds the gradient, the curvature, the objective and the number of rows, end to end. */
  private static void add(WeightedRows rows, LinearModel model, double[] logs, double[] sums) {
    LeastSquares solver = new LeastSquares(model, true);
    int samples = logs.length;
    double[] squares = new double[samples];
    rows.forEach(
        (values, weights) -> {
          solver.fit(values, weights);
          double variance = solver.variance();
          if (solver.df() < LEAST_DF || !(variance > 0)) {
            return;
          }
          double[] leverages = solver.leverages();
          solver.squaredResiduals(squares);
          double objective = solver.df() * Math.log(variance) + solver.logDeterminant();
          for (int i = 0; i < samples; i++) {
            if (!Double.isNaN(values[i])) {

              double free = 1 - leverages[i];
              sums[i] += squares[i] / variance - free;
              sums[samples + i] += free * free;
              objective -= logs[i];
            }
          }
          sums[2 * samples] += objective;
          sums[2 * samples + 1]++;
        });
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double[] gradient() {
    return gradient;
  }

  @Override
  public Preconditioner preconditioner() {
    return this;
  }

  /** A factor that all weights share changes nothing. */
  @Override
  public double sizeOf(double[] step) {
    return Arrays.stream(Vectors.centred(step)).map(Math::abs).max().orElse(0);
  }

  @Override
  public double[] limit(double[] step) {
    double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
    return Vectors.times(Math.min(1, LONGEST_STEP / longest), step);
  }

  @Override
  public double[] whitenStep(double[] step) {
    double[] whitened = new double[roots.length];
    Arrays.setAll(whitened, i -> step[i] * roots[i]);
    return whitened;
  }

  @Override
  public double[] whitenGradient(double[] slope) {
    return restoreStep(slope);
  }

  @Override
  public double[] restoreStep(double[] whitened) {
    double[] step = new double[roots.length];
    Arrays.setAll(step, i -> whitened[i] / roots[i]);
    return step;
  }
}
