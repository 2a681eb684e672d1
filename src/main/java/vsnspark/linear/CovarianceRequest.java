package vsnspark.linear;

import vsnspark.engine.PerBlock;

/**
 * What is given of a {@link SampleCovariance}, and what is to be estimated.
 *
 * @param given with a correlation of zero, or no weights, where those are to be estimated
 */
public record CovarianceRequest(
    SampleCovariance given, boolean estimatesWeights, boolean estimatesCorrelation) {
  public boolean estimates() {
    return estimatesWeights || estimatesCorrelation;
  }

  /** The model with its covariance. The weights come first, and take no account of blocks. */
  public LinearModel settle(PerBlock<WeightedRows> rows, LinearModel model) {
    SampleCovariance weighted =
        estimatesWeights ? given.withWeights(SampleWeights.of(rows, model)) : given;
    return model.with(
        estimatesCorrelation
            ? weighted.withCorrelation(ConsensusCorrelation.of(rows, model.with(weighted)))
            : weighted);
  }
}
