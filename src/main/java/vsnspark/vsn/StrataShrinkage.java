package vsnspark.vsn;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The {@link Shrinkage} of each stratum of a fit, and what follows from them together. */
record StrataShrinkage(VsnFit fit, List<Shrinkage> strata) {
  static StrataShrinkage of(VsnFit fit, StartingPoint start) {
    return new StrataShrinkage(
        fit,
        IntStream.range(0, start.objective.strata().size())
            .mapToObj(stratum -> start.shrinkage(fit.transform(), stratum))
            .toList());
  }

  /** The rule of {@code auto}, for positive values. docs/method.md explains it. */
  boolean favourLogarithm() {
    return fit.status().converged()
        && fit.linearStrata().isEmpty()
        && !removeBackground()
        && 2 * shrunk().size() >= strata.size();
  }

  boolean removeBackground() {
    return strata.stream().anyMatch(Shrinkage::removesBackground);
  }

  /** Those at the noise floor or with a severe shrinkage, the worst first. */
  List<Integer> shrunk() {
    return IntStream.range(0, strata.size())
        .boxed()
        .filter(s -> fit.floorStrata().contains(s) || strata.get(s).isSevere())
        .filter(s -> !fit.linearStrata().contains(s))
        .sorted(Comparator.comparingDouble(s -> strata.get(s).median()))
        .toList();
  }

  Shrinkage worst() {
    return Collections.min(strata, Comparator.comparingDouble(Shrinkage::median));
  }
}
