package vsnspark.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import vsnspark.counts.TestMethod;
import vsnspark.linear.Prior;
import vsnspark.linear.PriorOptions;
import vsnspark.linear.design.Design;
import vsnspark.linear.design.Predictor;
import vsnspark.numerics.stats.DescriptiveStatistics;
import vsnspark.numerics.stats.Points;
import vsnspark.operations.differential.DifferentialAnalysis;
import vsnspark.operations.differential.SheetDesign;
import vsnspark.quality.BinnedScatter;
import vsnspark.quality.HypothesisSummary;
import vsnspark.quality.PriorCheck;
import vsnspark.quality.ScatterBinning;
import vsnspark.text.Wording;

/** The report of a test of differential expression. */
public final class TestReport {
  private static final int MAX_SAMPLES = 50;
  private static final int MAX_COLUMNS = 20;

  private TestReport() {}

  public static String of(
      RunDescription description, DifferentialAnalysis analysis, List<HypothesisSummary> findings)
      throws IOException {
    ReportPage page =
        new ReportPage(
            "Differential expression report",
            description,
            headline(findings),
            verdict(description, analysis, findings),
            false);
    page.add(
        "results",
        "Which features differ?",
        (analysis.options().thresholds().threshold() > 0
                ? "Against a fold-change threshold, the p-values of features that do not differ lie"
                    + " near 1."
                : "The p-values should be level, but for a peak at zero from the features that"
                    + " differ. A slope or a hump suggests that the design lacks something, such"
                    + " as a batch.")
            + " In the MA plot the running median should lie on zero.",
        "Contrast",
        ContrastViews.of(analysis, findings));
    analysis
        .counts()
        .ifPresent(counts -> CountSections.add(page, counts, analysis.design().sampleNames()));
    analysis
        .sampleWeights()
        .ifPresent(weights -> WeightsSection.addTo(page, analysis.design().sampleNames(), weights));
    PriorOptions given = analysis.options().priorOptions();
    boolean quasi = analysis.options().method() == TestMethod.QUASI_LIKELIHOOD;
    analysis
        .prior()
        .ifPresent(
            prior ->
                addPrior(
                    page,
                    prior,
                    new PriorOptions(given.trend() || quasi, given.robust()),
                    analysis.design().residualDf(),
                    quasi));
    page.add(
        "design",
        "The design",
        describe(analysis.design()),
        "",
        List.of(matrix(analysis.design())));
    return page.withMethods(TestMethodsParagraph.of(description.version(), analysis), List.of())
        .render();
  }

  private static String headline(List<HypothesisSummary> findings) {
    long found = findings.stream().filter(each -> each.significant() > 0).count();
    if (found == 0) {
      return "No feature is significant";
    }
    long rows = findings.get(0).significant();
    return findings.size() == 1
        ? Wording.count(rows, "feature") + (rows == 1 ? " is" : " are") + " significant"
        : found + " of " + findings.size() + " tests found significant features";
  }

  private static List<Html> verdict(
      RunDescription description, DifferentialAnalysis analysis, List<HypothesisSummary> findings) {
    List<Html> lines =
        findings.stream()
            .map(
                each ->
                    Html.join(
                        List.of(
                            Html.element("b", each.hypothesis().name()),
                            Html.text(
                                each.describe()
                                    + " ("
                                    + StringUtils.capitalize(each.hypothesis().meaning())
                                    + ".)"))))
            .toList();
    return Stream.concat(
            Stream.of(
                Html.element(
                    "p",
                    String.join(
                            " ",
                            description.headline(),
                            analysis.design().describe(),
                            String.join(" ", analysis.describeCovariance()))
                        .strip())),
            Html.list("Tests", lines, "summary.json").stream())
        .toList();
  }

  private static void addPrior(
      ReportPage page, Prior prior, PriorOptions moderation, int residualDf, boolean quasi) {
    PriorCheck check = PriorCheck.of(prior, Math.max(residualDf, 1));
    BinnedScatter cloud =
        ScatterBinning.of(
                prior
                    .observed()
                    .map(
                        own ->
                            new Points[] {
                              own.points(row -> Math.log(own.values[row]) / Math.log(4))
                            }),
                1)
            .get(0);
    page.add(
        "prior",
        "Does the prior suit the variances?",
        "Each feature's variance"
            + (quasi ? ", which here is its deviance over its df," : "")
            + " is drawn towards a prior. "
            + prior.describe()
            + (moderation.trend()
                ? ""
                : " If the running median leaves the prior's line, use --trend.")
            + (moderation.robust()
                ? ""
                : " If the variances have a longer right tail than expected, use --robust."),
        "",
        List.of(
            ReportPage.View.of(
                Plot.of(
                    "The observed variances",
                    "log2 of the variance over the prior's",
                    "Features",
                    Plot.Series.of(Plot.Mark.BARS, "Observed", check.centres(), check.observed()),
                    Plot.Series.of(
                        Plot.Mark.LINE,
                        "Expected from the prior",
                        check.centres(),
                        check.expected())),
                new Plot(
                    "Variance by expression",
                    "Mean expression",
                    "log2 of the residual SD",
                    cloud,
                    List.of(
                        Plot.Series.curve(
                            Plot.Mark.LINE,
                            "Prior",
                            cloud,
                            x -> prior.logVariance().at(x) / Math.log(4)))))));
  }

  private static String describe(SheetDesign design) {
    return design.describe()
        + design.design().predictors().stream()
            .filter(Predictor::isFactor)
            .map(
                factor ->
                    " %s has the levels %s."
                        .formatted(Wording.quoted(factor.label()), Wording.listed(factor.levels())))
            .collect(Collectors.joining());
  }

  private static ReportPage.View matrix(SheetDesign sheet) {
    Design design = sheet.design();
    List<String> names = design.names().stream().limit(MAX_COLUMNS).toList();
    List<List<String>> rows =
        DescriptiveStatistics.evenly(design.samples(), MAX_SAMPLES)
            .mapToObj(
                sample ->
                    Stream.concat(
                            Stream.of(sheet.sampleNames().get(sample)),
                            IntStream.range(0, names.size())
                                .mapToObj(
                                    column ->
                                        new BigDecimal(
                                                design.cell(sample, column), MathContext.DECIMAL32)
                                            .stripTrailingZeros()
                                            .toPlainString()))
                        .toList())
            .toList();
    boolean whole = rows.size() == design.samples() && names.size() == design.names().size();
    return new ReportPage.View(
        "",
        List.of(),
        new ReportPage.Table(Stream.concat(Stream.of("Sample"), names.stream()).toList(), 1, rows),
        whole
            ? ""
            : "This shows %d of the samples and %d of the columns. design.tsv has all."
                .formatted(rows.size(), names.size()));
  }
}
