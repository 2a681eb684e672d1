package vsnspark.vsn;

import java.util.ArrayList;
import java.util.List;
import vsnspark.engine.MatrixStats;

/** Says what it means for the user that a fit ended where it did. */
final class FitWarnings {
  private static final String AT_NOISE_FLOOR =
      "The fit ended at the noise floor%s. There it evens out the variance by shifting the values,"
          + " which multiplies log-ratios by %s. R's vsn does the same on data in small units, and"
          + " stays near plain log2 on large ones. For true fold changes use --calibration"
          + " scale%s.";

  private static final String NEARLY_LINEAR =
      "The fitted transform is close to a straight line%s: the noise of these data does not grow"
          + " with their intensity. The samples are aligned, but the output is on an arbitrary"
          + " scale and its differences are not log-ratios. If the data are logarithms, say so with"
          + " --input-scale.";

  private FitWarnings() {}

  static List<String> of(VsnFit fit, StartingPoint start, DisplayNames names) {
    List<Integer> atFloor = new ArrayList<>(fit.floorStrata());
    atFloor.removeAll(fit.linearStrata());
    List<String> warnings = new ArrayList<>();
    if (fit.nearlyLinear()) {
      warnings.add(NEARLY_LINEAR.formatted(names.in(fit.linearStrata())));
    }
    if (!atFloor.isEmpty()) {
      boolean positive = MatrixStats.total(start.objective.strata()).min() > 0;
      warnings.add(
          AT_NOISE_FLOOR.formatted(
              names.in(atFloor),
              start.shrinkage(fit.transform(), atFloor.get(0)).atQuartiles(),
              positive ? "" : ", which needs positive values"));
    }
    return warnings;
  }
}
