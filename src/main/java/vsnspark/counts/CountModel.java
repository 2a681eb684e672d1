package vsnspark.counts;

import java.io.Serializable;
import java.util.stream.IntStream;
import vsnspark.linear.LinearModel;
import vsnspark.linear.ResidualVariances;
import vsnspark.numerics.linalg.Vectors;
import vsnspark.numerics.stats.Points;

/**
 * All that an executor needs in order to fit rows of counts.
 *
 * @param exposures the samples' effective library sizes, or what was given in their place
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record CountModel(LinearModel linear, GlmDesign design, LibrarySizes libraries, double[] exposures)
    implements Serializable {
  private static final double ABUNDANCE_PRIOR = 2;

  /** A smaller deviance is what an exact fit has left when it stops. */
  private static final double LEAST_DEVIANCE = 1e-8;

  CountModel with(LinearModel other) {
    return new CountModel(other, design, libraries, exposures);
  }

  /** Each row's log2 counts per million in all samples together, as edgeR's {@code aveLogCPM}. */
  double[] abundances(ChunkCounts counts, double dispersion) {
    double[] sizes = libraries.effective();
    double[] widened = widened(sizes, ABUNDANCE_PRIOR);
    Glm glm = new Glm(GlmDesign.constant(sizes.length));
    return IntStream.range(0, counts.rows())
        .mapToDouble(
            row -> {
              glm.start(withPrior(counts.row(row), sizes, ABUNDANCE_PRIOR), widened)
                  .fit(dispersion, Glm.EXACT);
              return (glm.predictors[0] + Math.log(1e6)) / Math.log(2);
            })
        .toArray();
  }

  /** The counts with a prior count, which is shared out by exposure. */
  static double[] withPrior(double[] counts, double[] exposures, double prior) {
    return Vectors.plus(counts, prior / Vectors.meanOfKnown(exposures), exposures);
  }

  /** The exposures that go with {@link #withPrior}. */
  static double[] widened(double[] exposures, double prior) {
    return withPrior(exposures, exposures, 2 * prior);
  }

  /**
   * The quasi-dispersions of the rows whose dispersion is not NaN: the deviance over the residual
   * df that their fitted zeros leave.
   */
  ResidualVariances quasiDispersions(ChunkCounts counts, Points dispersions) {
    ResidualVariances variances = new ResidualVariances(dispersions.x);
    Glm glm = new Glm(design);
    ReducedDesigns reduced = new ReducedDesigns(design);
    dispersions
        .indices()
        .forEach(
            row -> {
              glm.start(counts.row(row), counts.exposures(row, exposures))
                  .fit(dispersions.y[row], 1e-10);
              double deviance = glm.deviance();
              variances.set(
                  row,
                  deviance < LEAST_DEVIANCE ? 0 : deviance,
                  reduced.without(glm.fittedZeros()).design.residualDf());
            });
    return variances;
  }
}
