package vsnspark.operations.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.cohort.Chunk;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.Columns;
import vsnspark.counts.ChunkCounts;
import vsnspark.counts.CountAnalysis;
import vsnspark.counts.TestMethod;
import vsnspark.engine.Block;
import vsnspark.engine.MatrixStats;
import vsnspark.engine.PerBlock;
import vsnspark.io.read.SampleSheet;
import vsnspark.linear.ChunkFits;
import vsnspark.linear.ChunkResults;
import vsnspark.linear.CovarianceRequest;
import vsnspark.linear.LinearModel;
import vsnspark.linear.ModeratedTests;
import vsnspark.linear.Prior;
import vsnspark.linear.PriorFit;
import vsnspark.linear.SampleCovariance;
import vsnspark.linear.design.Hypothesis;
import vsnspark.spark.CacheScope;
import vsnspark.text.Wording;
import vsnspark.vsn.ScaleWarnings;

/**
 * A cohort that has been tested for differential expression. It is usable while the cohort is open.
 */
public final class DifferentialAnalysis implements AutoCloseable {
  private final CacheScope scope;
  private final Cohort cohort;
  private final TestOptions options;
  private final SheetDesign design;
  private final List<Hypothesis> hypotheses;
  private final MatrixStats stats;
  private final SampleCovariance covariance;
  private final @Nullable Prior prior;
  private final @Nullable CountAnalysis counts;
  private final PerBlock<ChunkResults[]> outcomes;

  private DifferentialAnalysis(
      CacheScope scope,
      Cohort cohort,
      @Nullable SampleSheet sheet,
      @Nullable Cohort offsets,
      TestOptions options,
      Consumer<String> warnings) {
    this.scope = scope;
    this.cohort = cohort;
    this.options = options;

    if (sheet != null) {
      sheet.requireMatch(warnings);
    }
    String repeats = options.values().orNull(TestOptions.SUM_REPLICATES);
    boolean summed = sheet != null && repeats != null;
    SummedReplicates all =
        sheet != null && repeats != null
            ? SummedReplicates.of(sheet, repeats, cohort.sampleNames())
            : SummedReplicates.none(cohort.sampleNames());
    SampleSheet merged = sheet != null && summed ? all.merge(sheet, options.sheetColumns()) : sheet;
    design = SheetDesign.of(options.design(), merged, all.names(), warnings);
    hypotheses = options.requests().of(design.design(), warnings);
    checkDesign(warnings);
    CovarianceRequest request = new SheetCovariance(options, merged, design).request(warnings);
    stats = MatrixStats.of(cohort.blocks());
    SummedReplicates samples = all.select(design.samples());
    LinearModel model = new LinearModel(design.design(), hypotheses);
    PerBlock<ChunkResults[]> tested;
    if (options.method() == TestMethod.LIMMA) {
      ScaleWarnings.ofLogarithms(stats.select(samples.columns())).forEach(warnings);
      double leastMean = Objects.requireNonNullElse(options.minMean(), Double.NEGATIVE_INFINITY);
      boolean whole = samples.isAll(stats.samples());
      PerBlock<Block> blocks =
          chunks().map(chunk -> whole ? chunk.block() : samples.sum(chunk.block()));
      LinearModel settled = request.settle(blocks.map(own -> model.rowsOf(own, leastMean)), model);
      PerBlock<ChunkFits> estimates = blocks.map(own -> settled.fit(own, leastMean)).cache();
      covariance = settled.covariance();
      counts = null;
      prior = PriorFit.of(estimates.map(own -> own.variances), options.priorOptions(), warnings);
      tested = ModeratedTests.of(estimates, prior, hypotheses, options.thresholds());
    } else {
      ScaleWarnings.ofCounts(stats.select(samples.columns()))
          .ifPresent(warning -> warnings.accept(warning + " For logarithms, use --method limma."));
      counts = prepare(samples, sheet, offsets, model, warnings);
      tested =
          counts.test(
              options.method(), request, options.priorOptions(), options.thresholds(), warnings);
      prior = counts.prior().orElse(null);
      covariance = counts.covariance();
    }
    outcomes = ChunkResults.adjusted(tested, hypotheses.size());
  }

  /**
   * Fits and tests every row.
   *
   * @param offsets a table with an offset for each count, if there is one
   * @throws BadInputException if the sheet, the design or the data do not allow that
   */
  public static DifferentialAnalysis of(
      Cohort cohort,
      @Nullable SampleSheet sheet,
      @Nullable Cohort offsets,
      TestOptions options,
      Consumer<String> warnings) {
    CacheScope scope = new CacheScope();
    try {
      return new DifferentialAnalysis(scope, cohort, sheet, offsets, options, warnings);
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      scope.close();
      throw e;
    }
  }

  public Columns columns() {
    return cohort.columns();
  }

  public PerBlock<Chunk> chunks() {
    return scope.of(cohort.chunks());
  }

  public TestOptions options() {
    return options;
  }

  public SheetDesign design() {
    return design;
  }

  public List<Hypothesis> hypotheses() {
    return hypotheses;
  }

  /** Of all samples, also those that were left out. */
  public MatrixStats stats() {
    return stats;
  }

  /** Empty for the tests that moderate no variance. */
  public Optional<Prior> prior() {
    return Optional.ofNullable(prior);
  }

  /** Within the blocks, if there are any. */
  public Optional<Double> correlation() {
    return Optional.ofNullable(covariance.blocks()).map(any -> covariance.correlation());
  }

  /** Those of the design's samples, if they have any. */
  public Optional<double[]> sampleWeights() {
    return Optional.ofNullable(covariance.weights());
  }

  /** Of the blocks and the weights, in a sentence each. */
  public List<String> describeCovariance() {
    List<String> lines = new ArrayList<>();
    Optional.ofNullable(covariance.blocks())
        .ifPresent(
            blocks ->
                lines.add(
                    "The correlation within the %s of %s is %s to be %s."
                        .formatted(
                            Wording.count(blocks.length, "block"),
                            Wording.quoted(options.values().get(TestOptions.BLOCK)),
                            options.values().isGiven(TestOptions.CORRELATION)
                                ? "taken"
                                : "estimated",
                            Wording.rounded(covariance.correlation()))));
    sampleWeights()
        .map(weights -> Arrays.stream(weights).summaryStatistics())
        .ifPresent(
            range ->
                lines.add(
                    "The samples' %s weights run from %s to %s."
                        .formatted(
                            options.estimatesWeights() ? "estimated" : "given",
                            Wording.rounded(range.getMin()),
                            Wording.rounded(range.getMax()))));
    return lines;
  }

  /** Empty for logarithms. */
  public Optional<CountAnalysis> counts() {
    return Optional.ofNullable(counts);
  }

  /** For each chunk, the results of each hypothesis. */
  public PerBlock<ChunkResults[]> outcomes() {
    return outcomes;
  }

  @Override
  public void close() {
    scope.close();
  }

  private CountAnalysis prepare(
      SummedReplicates samples,
      @Nullable SampleSheet sheet,
      @Nullable Cohort offsets,
      LinearModel model,
      Consumer<String> warnings) {
    PerBlock<ChunkCounts> all = CountInput.counts(scope, cohort, samples).map(ChunkCounts::of);
    if (offsets != null) {
      all =
          all.zip(
              CountInput.exposures(scope, cohort, samples, offsets),
              (own, exposures) -> new ChunkCounts(own.block(), own.kept(), exposures));
    }
    String column = options.values().orNull(TestOptions.OFFSET_COLUMN);
    double[] exposures =
        sheet == null || column == null
            ? null
            : CountInput.exposures(sheet, column, cohort.sampleNames(), samples);
    return new CountAnalysis(all, samples.names(), model, options.counts(), exposures, warnings);
  }

  private void checkDesign(Consumer<String> warnings) {
    if (design.residualDf() == 0
        && !(options.method() == TestMethod.NB && options.counts().hasGivenDispersion())) {
      throw new BadInputException(
          design.describe()
              + " A test needs replicates, to estimate the variance. Take a term out of --design,"
              + " or add samples."
              + (options.method() == TestMethod.LIMMA
                  ? ""
                  : " Or assume a dispersion, as in --method nb with --dispersion 0.1."));
    }
    List<String> aliasing = design.design().aliasing();
    if (!aliasing.isEmpty()) {
      warnings.accept(
          "In the design, "
              + String.join(", and ", aliasing)
              + ". What was asked for can still be estimated.");
    }
  }
}
