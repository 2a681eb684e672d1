package vsnspark.vsn;

import java.util.ArrayList;
import java.util.List;

/** Says what it means for the user that a fit ended where it did. */
final class FitWarnings {
  private static final String AT_NOISE_FLOOR =
      "The fit ended at the noise floor%s. There it evens out the variance by shifting the values,"
          + " which multiplies log-ratios by %s. R's vsn does the same on data in small units, and"
          + " stays near plain log2 on large ones.%s";

  private static final String SHRINKS =
      "The fit evens out the variance by shifting the values%s, which multiplies log-ratios by"
          + " %s.%s";

  private static final String LOGARITHM =
      " For fold changes that do not shrink, give --calibration scale --lts-quantile 0.5"
          + " --trim-lowest-slice";

  private static final String NEARLY_LINEAR =
      "The fitted transform is close to a straight line%s: the noise of these data does not grow"
          + " with their intensity. The samples are aligned, but the output is on an arbitrary"
          + " scale and its differences are not log-ratios. If the data are logarithms, say so with"
          + " --input-scale.";

  private FitWarnings() {}

  /** {@code least} is the least value of the input, and {@code asked} are the user's options. */
  static List<String> of(
      VsnFit fit, StartingPoint start, DisplayNames names, VsnOptions asked, double least) {
    List<String> warnings = new ArrayList<>();
    if (fit.nearlyLinear()) {
      warnings.add(NEARLY_LINEAR.formatted(names.in(fit.linearStrata())));
    }
    boolean keptByZeros = asked.choosesCalibration() && least == 0;
    if (fit.floorStrata().isEmpty() && !keptByZeros) {
      return warnings;
    }
    StrataShrinkage all = StrataShrinkage.of(fit, start);
    List<Integer> atFloor = all.shrunk().stream().filter(fit.floorStrata()::contains).toList();
    List<Integer> told =
        atFloor.isEmpty() && keptByZeros && all.favourLogarithm() ? all.shrunk() : atFloor;
    if (!told.isEmpty()) {
      warnings.add(
          (atFloor.isEmpty() ? SHRINKS : AT_NOISE_FLOOR)
              .formatted(
                  names.in(told),
                  all.strata().get(told.get(0)).atQuartiles(),
                  advice(all, keptByZeros, least)));
    }
    return warnings;
  }

  /** None where a logarithm would put back a background that the fit takes off. */
  private static String advice(StrataShrinkage all, boolean keptByZeros, double least) {
    if (all.removeBackground()) {
      return "";
    } else if (keptByZeros && all.favourLogarithm()) {
      return " A plain logarithm would keep them, but needs positive values. If 0 means \"not"
          + " detected\", add --missing 0.";
    }
    return LOGARITHM + (least > 0 ? "." : ", which needs positive values.");
  }
}
