package vsnspark.operations.normalize;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vsnspark.cohort.Cohort;
import vsnspark.engine.Block;
import vsnspark.engine.MatrixStats;
import vsnspark.model.Model;
import vsnspark.text.Wording;

/**
 * Zeros and negative values in a table for a model in which {@code auto} chose the logarithm. The
 * user never promised positive values, so one such cell must not cost a whole batch.
 */
public final class NonPositiveValues {
  private NonPositiveValues() {}

  /** A view of the cohort with those cells missing. It warns if there are any. */
  public static Cohort leftOut(Cohort cohort, Model model, Consumer<String> warnings) {
    if (!model.settings().options().switched()) {
      return cohort;
    }
    MatrixStats all = MatrixStats.of(cohort.blocks());
    List<String> samples =
        IntStream.range(0, all.samples())
            .filter(sample -> all.min(sample) <= 0)
            .mapToObj(cohort.sampleNames()::get)
            .toList();
    if (samples.isEmpty()) {
      return cohort;
    }
    Cohort positive = cohort.withValues(NonPositiveValues::masked);
    warnings.accept(
        ("Took %s at or below zero as missing, in %s: the model is on a plain log2 scale.%s To keep"
                + " such values, fit the model with --calibration affine.")
            .formatted(
                Wording.count(
                    all.observedCells() - MatrixStats.of(positive.blocks()).observedCells(),
                    "value"),
                Wording.listed(samples),
                all.zeros() > 0 ? " If 0 means \"not detected\", add --missing 0." : ""));
    return positive;
  }

  private static Block masked(Block block) {
    double[] cells = block.copyOfValues();
    Arrays.setAll(cells, cell -> cells[cell] > 0 ? cells[cell] : Double.NaN);
    return block.withValues(cells);
  }
}
