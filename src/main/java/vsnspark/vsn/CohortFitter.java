package vsnspark.vsn;

import java.util.List;
import java.util.Optional;
import vsnspark.BadInputException;
import vsnspark.engine.Blocks;
import vsnspark.engine.CountedBlocks;
import vsnspark.engine.MatrixStats;
import vsnspark.vsn.likelihood.ArsinhLogLimit;

/**
 * Fits a cohort: checks it, runs a {@link VsnFitter}, runs another if {@code --calibration auto}
 * calls for that, and warns of what is wrong with the result.
 */
public final class CohortFitter {
  private final CountedBlocks blocks;
  private final List<MatrixStats> strata;
  private final DisplayNames names;
  private final FitListener listener;

  /** {@code strata} are the counts and ranges of each stratum of {@code blocks}. */
  public CohortFitter(
      Blocks blocks, List<MatrixStats> strata, DisplayNames names, FitListener listener) {
    this.blocks = new CountedBlocks(blocks.inTasks());
    this.strata = strata;
    this.names = names;
    this.listener = listener;
  }

  /**
   * Fits the data. A fit that does not converge is returned, and says so.
   *
   * @throws BadInputException if the data cannot be fitted
   */
  public VsnFit fit(VsnOptions options, Checkpoints.Source checkpoints) {
    return fit(options, checkpoints, MatrixStats.total(strata).min());
  }

  /** {@code least} is the least value of all rows, with those that are only to be transformed. */
  public VsnFit fit(VsnOptions options, Checkpoints.Source checkpoints, double least) {
    VsnOptions first = options.as(options.calibration());
    InputChecks.requireFittable(strata, names, first);
    InputChecks.requireTied(blocks, strata, names, first.calibration());
    Checkpoints saved = checkpoints.of(first);
    Optional<FitState> earlier = saved.latest();
    StartingPoint start = new StartingPoint(blocks, strata, first);
    ScaleWarnings.of(strata, start.quantiles, names).forEach(listener::warning);
    VsnFit fit = new VsnFitter(blocks, start, names, first, listener, saved).run(earlier);

    if (options.choosesCalibration()
        && least > 0
        && ArsinhLogLimit.isPossible(MatrixStats.total(strata))
        && StrataShrinkage.of(fit, start).favourLogarithm()) {
      fit = switchFrom(fit, start, options.switchedToScale(), checkpoints);
    }
    if (fit.status().converged()) {
      FitWarnings.of(fit, start, names, options, least).forEach(listener::warning);
      fit = fit.with(CalibrationDoubt.of(fit, blocks, start).orElse(null));
      Optional.ofNullable(fit.doubt())
          .ifPresent(found -> listener.warning(found.warning(names, options)));
    }
    return fit.withMoreWork(0, blocks.reads());
  }

  /** The affine fit stays if half trimming leaves too little, as where most rows are constant. */
  private VsnFit switchFrom(
      VsnFit affine, StartingPoint start, VsnOptions options, Checkpoints.Source checkpoints) {
    Checkpoints saved = checkpoints.of(options);
    Optional<FitState> earlier = saved.latest();
    listener.switches();
    try {
      return new VsnFitter(blocks, start.with(options), names, options, listener, saved)
          .run(earlier)
          .inPlaceOf(StrataShrinkage.of(affine, start).worst())
          .withMoreWork(affine.status().passes(), affine.status().sweeps());
    } catch (BadInputException tooLittle) {
      listener.warning(
          "A plain logarithm would suit these data better, but half trimming leaves too little to"
              + " fit it on. The affine fit stands.");
      return affine;
    }
  }
}
