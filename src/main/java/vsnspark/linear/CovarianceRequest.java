package vsnspark.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vsnspark.BadInputException;
import vsnspark.engine.PerBlock;
import vsnspark.numerics.stats.DescriptiveStatistics;
import vsnspark.text.Wording;

/**
 * What is given of a {@link SampleCovariance}, and what is to be estimated.
 *
 * @param given with a correlation of zero, or no weights, where those are to be estimated
 * @param onUnevenBlocks run when the weights must allow for them: see {@link BlockBalance}
 */
public record CovarianceRequest(
    SampleCovariance given,
    boolean estimatesWeights,
    boolean estimatesCorrelation,
    Runnable onUnevenBlocks,
    List<String> samples) {
  /** A sample that is so much more precise than the usual one has no noise of its own. */
  private static final double HEAVIEST = 50;

  /**
   * Among uneven blocks, the weights and the correlation are estimated in turn until it moves less.
   */
  private static final double SETTLED = 2e-3;

  private static final int MOST_TURNS = 20;

  public boolean estimates() {
    return estimatesWeights || estimatesCorrelation;
  }

  /** The model with its covariance. The weights ignore even blocks, as limma's ignore any. */
  public LinearModel settle(PerBlock<WeightedRows> rows, LinearModel model) {
    return model.with(
        estimatesWeights
            ? requireNoCopies(withWeights(rows, model))
            : correlated(given, rows, model));
  }

  private SampleCovariance withWeights(PerBlock<WeightedRows> rows, LinearModel model) {
    SampleCovariance blind =
        correlated(weighted(given, SampleCovariance.PLAIN, rows, model), rows, model);
    if (BlockBalance.isEven(model.rows(), given.withCorrelation(1))) {
      return blind;
    }
    // Misled weights hide the correlation, and so do noisy samples where there are no weights.
    SampleCovariance found = correlated(given, rows, model);
    if (BlockBalance.isEven(model.rows(), blind) && BlockBalance.isEven(model.rows(), found)) {
      return blind;
    }
    onUnevenBlocks.run();
    for (int turn = 0; turn < MOST_TURNS; turn++) {
      double before = found.correlation();
      found = correlated(weighted(found, found, rows, model), rows, model);
      if (Math.abs(found.correlation() - before) < SETTLED) {
        break;
      }
    }
    return found;
  }

  private static SampleCovariance weighted(
      SampleCovariance known,
      SampleCovariance assumed,
      PerBlock<WeightedRows> rows,
      LinearModel model) {
    return known.withWeights(SampleWeights.of(rows, model.with(assumed)));
  }

  private SampleCovariance correlated(
      SampleCovariance known, PerBlock<WeightedRows> rows, LinearModel model) {
    return estimatesCorrelation
        ? known.withCorrelation(ConsensusCorrelation.of(rows, model.with(known)))
        : known;
  }

  private SampleCovariance requireNoCopies(SampleCovariance found) {
    double[] weights = found.weightsOrOnes(samples.size());
    double limit = HEAVIEST * DescriptiveStatistics.median(Arrays.stream(weights));
    List<String> heavy =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > limit)
            .mapToObj(samples::get)
            .toList();
    if (!heavy.isEmpty()) {
      throw new BadInputException(
          ("--sample-weights auto finds almost no noise in %s, as when one sample is a copy or a"
                  + " mean of others. Leave such a sample out of the sheet, or give the weights in"
                  + " a column of it.")
              .formatted(Wording.listed(heavy)));
    }
    return found;
  }
}
