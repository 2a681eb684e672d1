package vsnspark.vsn;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import vsnspark.engine.Block;
import vsnspark.engine.Blocks;
import vsnspark.text.Wording;
import vsnspark.vsn.likelihood.Calibration;

/**
 * What {@link OneSidedChanges} have done to a fit: its unchanged features lie lower in some samples
 * than in others.
 *
 * @param shift by how much, in log2
 * @param oneSidedShare of the worst-fitting rows, those that are higher in the low samples; NaN if
 *     they lean to neither side
 * @param levels for each sample, where its unchanged features lie; NaN if that is not known
 */
public record CalibrationDoubt(
    double shift,
    double oneSidedShare,
    List<Double> levels,
    List<Integer> low,
    List<Integer> high) {
  /** The end of a warning about a fit with these options. */
  public static String remedy(VsnOptions options) {
    return ("If most features are unchanged, give --lts-quantile 0.5%s and --trim-lowest-slice,"
            + " which trim the changed ones away.")
        .formatted(
            options.hasFewRounds() ? ", --lts-rounds " + VsnOptions.DEFAULTS.ltsRounds() : "");
  }

  /** Whether such a fit can be in doubt: it calibrates, and could be trimmed harder. */
  public static boolean appliesTo(VsnOptions options) {
    return options.calibration() != Calibration.NONE && !options.trimsHalf();
  }

  /** Goes by the driver's rows. It takes a sweep only if the fit had none. */
  static Optional<CalibrationDoubt> of(VsnFit fit, Blocks blocks, StartingPoint start) {
    if (!appliesTo(fit.options()) || fit.nearlyLinear()) {
      return Optional.empty();
    }
    int samples = blocks.samples();
    OneSidedChanges changes =
        new OneSidedChanges(
            samples,
            Objects.requireNonNullElseGet(
                fit.options().batches(), () -> SampleBatches.one(samples)));
    double[] cells = new double[samples];
    for (Block block : start.driverRows().items()) {
      int[] strata = new int[block.rows()];
      Arrays.fill(strata, block.stratum());
      Block normalised = fit.transform().apply(block, strata);
      for (int row = 0; row < block.rows(); row++) {
        normalised.copyRow(row, cells);
        changes.add(block.idHash(row), cells);
      }
    }
    return changes.find();
  }

  String warning(DisplayNames names, VsnOptions options) {
    return String.format(
        Locale.ROOT,
        "The calibration is in doubt: many features change in one direction. %s higher in %s than"
            + " in %s. That shifts the unchanged ones by %.2f log2 or more the other way, and a"
            + " test may call them changed. %s",
        Double.isNaN(oneSidedShare)
            ? "They are"
            : "Of those that fit worst, " + Math.round(100 * oneSidedShare) + "% are",
        Wording.listed(low.stream().map(names.samples()::get).toList()),
        Wording.listed(high.stream().map(names.samples()::get).toList()),
        shift,
        remedy(options));
  }
}
