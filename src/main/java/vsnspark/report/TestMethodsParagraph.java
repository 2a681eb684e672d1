package vsnspark.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import vsnspark.counts.CountAnalysis;
import vsnspark.counts.CountOptions;
import vsnspark.counts.DispersionChoice;
import vsnspark.counts.SizeFactorMethod;
import vsnspark.counts.TestMethod;
import vsnspark.counts.TestStatistic;
import vsnspark.linear.PriorOptions;
import vsnspark.operations.differential.DifferentialAnalysis;
import vsnspark.operations.differential.TestOptions;
import vsnspark.text.Wording;

/** A paragraph on a test, for a paper. */
final class TestMethodsParagraph {
  private TestMethodsParagraph() {}

  static String of(String version, DifferentialAnalysis analysis) {
    TestOptions options = analysis.options();
    double threshold = options.thresholds().threshold();
    return Stream.of(
            "Differential expression was tested in %s with vsn-spark %s, under the design %s."
                .formatted(
                    Wording.count(analysis.design().design().samples(), "sample"),
                    version,
                    options.design().text()),
            options.minMean() == null
                ? ""
                : "Features with a mean below " + options.minMean() + " were left out.",
            analysis.counts().map(counts -> preparation(options, counts)).orElse(""),
            model(options),
            analysis.sampleWeights().map(any -> weights(options)).orElse(""),
            analysis.correlation().map(value -> blocks(options, value)).orElse(""),
            analysis.prior().isPresent() ? moderation(options) : "",
            priorCount(options),
            threshold == 0
                ? ""
                : "Effects were tested against a log2 fold change of "
                    + threshold
                    + " (McCarthy and Smyth 2009).",
            "P-values were adjusted within each contrast by the method of Benjamini and Hochberg"
                + " (1995).")
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  static String scaling(SizeFactorMethod method) {
    return switch (method) {
      case TMM ->
          "Library sizes were normalised by the trimmed mean of M-values (Robinson and Oshlack"
              + " 2010).";
      case MEDIAN_RATIO ->
          "Library sizes were normalised by the median ratio to each feature's geometric mean.";
      case UPPER_QUARTILE -> "Library sizes were normalised by the upper quartile.";
      case LIBRARY_SIZE -> "No normalisation factors were estimated.";
    };
  }

  private static String preparation(TestOptions options, CountAnalysis counts) {
    return (options.values().isGiven(TestOptions.SUM_REPLICATES)
            ? "Technical repeats were added up. "
            : "")
        + (options.counts().filter() == null
            ? ""
            : "The rule of edgeR's filterByExpr kept "
                + Wording.count(counts.keptRows(), "feature")
                + ". ")
        + counts
            .sizeMethod()
            .map(TestMethodsParagraph::scaling)
            .orElse("Given offsets took the place of the library sizes.");
  }

  private static String model(TestOptions options) {
    CountOptions counts = options.counts();
    String test =
        counts.statistic() == TestStatistic.WALD ? "Wald tests." : "likelihood-ratio tests.";
    DispersionChoice given = counts.dispersion();
    String dispersion =
        given == null
            ? (options.method() == TestMethod.NB ? "per-feature" : "trended") + " dispersions"
            : given.kind() == null
                ? "a dispersion of " + given.value()
                : Wording.word(given.kind()) + " dispersions";
    return switch (options.method()) {
      case LIMMA -> "A linear model was fitted to the observed values of each feature.";
      case VOOM ->
          "Linear models were fitted to log2 counts per million, with precision weights (Law et al."
              + " 2014).";
      case POISSON -> "Poisson log-linear models were fitted, with " + test;
      case NB ->
          "Negative binomial log-linear models were fitted (McCarthy et al. 2012), with "
              + dispersion
              + " and "
              + test;
      case QUASI_LIKELIHOOD ->
          "Negative binomial log-linear models were fitted with "
              + dispersion
              + ", and tested by quasi-likelihood F tests (Lund et al. 2012).";
    };
  }

  private static String weights(TestOptions options) {
    return options.estimatesWeights()
        ? "A weight for each sample was estimated by REML (Ritchie et al. 2006)."
        : "The samples had given weights.";
  }

  private static String blocks(TestOptions options, double correlation) {
    return ("The fit was by generalised least squares, with a correlation of %s between samples"
            + " of one %s%s.")
        .formatted(
            Wording.rounded(correlation),
            options.values().get(TestOptions.BLOCK),
            options.values().isGiven(TestOptions.CORRELATION)
                ? ""
                : ", the consensus of the features' REML estimates (Smyth et al. 2005)");
  }

  private static String priorCount(TestOptions options) {
    double count = options.counts().priorCount();
    return options.method().isGlm() && count > 0
        ? "Fold changes were estimated with a prior count of " + count + "."
        : "";
  }

  private static String moderation(TestOptions options) {
    PriorOptions moderation = options.priorOptions();
    boolean quasi = options.method() == TestMethod.QUASI_LIKELIHOOD;
    return (quasi ? "Quasi-dispersions" : "Variances")
        + " were moderated by empirical Bayes (Smyth 2004)"
        + (quasi || moderation.trend() ? ", towards a trend in the mean expression" : "")
        + (moderation.robust() ? ", with a robust prior (Phipson et al. 2016)." : ".");
  }
}
