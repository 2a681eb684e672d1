package vsnspark.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vsnspark.engine.MatrixStats;
import vsnspark.io.table.InputScale;
import vsnspark.model.ReadSettings;
import vsnspark.model.RowSelection;
import vsnspark.model.Strata;
import vsnspark.operations.normalize.Normalization;
import vsnspark.text.Wording;
import vsnspark.vsn.SampleBatches;
import vsnspark.vsn.VsnOptions;
import vsnspark.vsn.VsnOptions.IncompleteRows;
import vsnspark.vsn.likelihood.Calibration;

/** A paragraph for a paper, and its references. */
record MethodsParagraph(String version, Normalization result) {
  private static final List<String> REFERENCES =
      List.of(
          "Huber W, von Heydebreck A, S\u00fcltmann H, Poustka A, Vingron M (2002). Variance"
              + " stabilization applied to microarray data calibration and to the quantification of"
              + " differential expression. Bioinformatics 18 (Suppl. 1), S96\u2013S104.",
          "Huber W, von Heydebreck A, S\u00fcltmann H, Poustka A, Vingron M (2003). Parameter"
              + " estimation for the calibration and variance stabilization of microarray data."
              + " Statistical Applications in Genetics and Molecular Biology 2 (1), Article 3.");

  void addTo(ReportPage page) {
    if (!result.diagnostics().status().converged()) {
      page.withMethods("There is nothing to describe, as no values were normalised.", List.of());
      return;
    }
    String text =
        Stream.of(
                opening(),
                calibration(),
                rows(),
                trimming(),
                batches(),
                floor(),
                "Values are given on the "
                    + (options().calibration() == Calibration.SCALE
                        ? "log2 scale."
                        : "generalised log2 scale, which equals log2 at high intensities."))
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" "));
    page.withMethods(text, REFERENCES);
  }

  private VsnOptions options() {
    return result.model().settings().options();
  }

  private String opening() {
    MatrixStats stats = result.diagnostics().input();
    ReadSettings reading = result.model().settings().readSettings();
    return ("The intensities of %s in %s were normalised by"
            + " variance stabilisation (vsn; Huber et al. 2002, 2003), with vsn-spark %s.%s%s")
        .formatted(
            Wording.count(stats.rows(), "feature"),
            Wording.count(stats.samples(), "sample"),
            version,
            reading.scale() == InputScale.RAW
                ? ""
                : " They were first taken back from the "
                    + Wording.lower(reading.scale())
                    + " scale.",
            reading.missing().contains("0") ? " Zeros were treated as missing." : "");
  }

  private String calibration() {
    Strata strata = result.model().strata();
    String each =
        switch (options().calibration()) {
          case AFFINE -> "An offset and a scale factor were estimated for each sample";
          case SCALE -> "A scale factor was estimated for each sample";
          case NONE -> "One transformation was estimated for all samples";
        };
    return each
        + (strata.column() == null
            ? ""
            : " in each of %s strata (%s)"
                .formatted(Wording.count(strata.count()), strata.column()))
        + result
            .referenceMatch()
            .map(
                batch ->
                    ", against the feature means and variance of a stored fit of "
                        + Wording.count(batch.reference().model().samples().size(), "sample"))
            .orElse("")
        + ".";
  }

  private String rows() {
    RowSelection selection = result.model().settings().selection();
    long fitted = result.diagnostics().fittedRows();
    if (fitted == result.diagnostics().input().rowsWithAValue()) {
      return "";
    }
    String why =
        selection.fitOn() != null
            ? "from a given list"
            : result.referenceMatch().isPresent()
                ? "that the stored fit had kept"
                : "that had a value and were not decoys or contaminants";
    String drawn = "drawn at random (seed " + selection.seed() + ")";
    return "The fit used %s %s, and was applied to all."
        .formatted(
            Wording.count(fitted, "feature"),
            selection.subsample() == null
                ? why
                : drawn + (selection.fitOn() == null ? "" : " " + why));
  }

  private String trimming() {
    VsnOptions options = options();
    if (options.effectiveRounds() == 1) {
      return "Estimation was by maximum likelihood, without trimming.";
    }
    return ("Maximum likelihood was made robust by least trimmed squares, in %d rounds"
            + " that kept the best-fitting %s%% of the features in %s%s.%s")
        .formatted(
            options.ltsRounds(),
            BigDecimal.valueOf(options.ltsQuantile()).movePointRight(2).toPlainString(),
            options.ltsSlices() == 1
                ? "one intensity slice"
                : "each of " + options.ltsSlices() + " intensity slices",
            options.trimLowestSlice() ? "" : ", and the whole of the lowest",
            result.diagnostics().input().missingCells() == 0 || result.referenceMatch().isPresent()
                ? ""
                : options.incompleteRows() == IncompleteRows.KEEP
                    ? " Features with missing values were scored on the values that they had, if"
                        + " those were two or more."
                    : " Features with missing values were left out"
                        + (options.trimLowestSlice()
                            ? "."
                            : ", but for those of the lowest slice."));
  }

  private String batches() {
    SampleBatches batches = options().batches();
    return batches == null || batches.count() == 1
        ? ""
        : "Features were scored about their means in each of "
            + Wording.count(batches.count())
            + " batches.";
  }

  private String floor() {
    if (options().switched()) {
      return "The plain logarithm was chosen over the generalised one by the fixed rule of"
          + " vsn-spark's automatic calibration.";
    }
    return result.atNoiseFloor()
        ? "The additive noise was held at a lower bound (noise floor "
            + options().noiseFloor()
            + ")."
        : "";
  }
}
