package vsnspark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import vsnspark.CountData;
import vsnspark.ExampleData;
import vsnspark.Experiment;
import vsnspark.Frames;
import vsnspark.Matrix;
import vsnspark.Parquet;
import vsnspark.Shared;
import vsnspark.TestSpark;
import vsnspark.Workspace;
import vsnspark.io.scans.ScanOptions;
import vsnspark.ml.DifferentialTest;
import vsnspark.ml.SizeFactors;
import vsnspark.ml.SizeFactorsModel;
import vsnspark.ml.TestResults;
import vsnspark.ml.Vsn;
import vsnspark.ml.VsnModel;

/** The command line and the API give the same values, and open each other's models. */
class ApiAgreementTest extends Workspace {
  private static final Matrix COHORT = Matrix.read(ExampleData.TSV);

  private static Vsn vsn(Matrix data) {
    return new Vsn().setInputCols(data.samples().toArray(String[]::new));
  }

  private static void assertSame(VsnModel model, Matrix input, Run run) {
    assertThat(
            Frames.values(model.transform(Frames.of(input)), input.samples())
                .distanceFrom(run.succeeded().values()))
        .isLessThan(1e-9);
  }

  @Test
  void lymphomaAgrees() {
    Path file = Shared.file("data/lymphoma/lymphoma.tsv");
    Run run = normalize(file);
    Matrix input = Matrix.read(file);
    assertSame(vsn(run.succeeded().values()).fit(Frames.of(input)), input, run);
  }

  @Test
  void everyFittingOptionIsAParamWithTheSameDefault() {
    Set<String> notOfTheFit =
        Set.of(
            "--wide",
            "--fit-flagged",
            "--sheet",
            "--batch",
            "--no-report",
            "--verbose",
            "--partitions",
            "--into",
            "--replace",
            "--precision",
            "--fail-on-outliers");
    NormalizeCommand command = new NormalizeCommand();
    Vsn vsn = new Vsn();

    assertThat(command.options)
        .filteredOn(
            option ->
                !notOfTheFit.contains(option.flag())
                    && !Flags.OUTPUT.contains(option)
                    && (!InputFlags.ALL.contains(option)
                        || option.equals(ScanOptions.SKIP_FAILED_SAMPLES)))
        .hasSize(19)
        .allSatisfy(
            option -> {
              Param<Object> param = vsn.getParam(option.param());
              assertThat("" + (vsn.hasDefault(param) ? vsn.getOrDefault(param) : null))
                  .isEqualToIgnoringCase(
                      "" + command.spec.findOption(option.flag()).initialValue());
            });
  }

  @Test
  void otherOptionsAgreeAndALoadedModelTellsThem() {
    Matrix logged = COHORT.map(y -> y > 0 ? Math.log10(y) : -1);
    Run run =
        normalize(
            logged,
            "--input-scale=log10",
            "--missing=-1",
            "--lts-quantile=0.8",
            "--lts-rounds=3",
            "--lts-slices=2",
            "--trim-lowest-slice",
            "--incomplete-rows=drop",
            "--noise-floor=0.3",
            "--subsample=900",
            "--seed=5");
    Vsn vsn =
        vsn(logged)
            .setInputScale("log10")
            .setMissing("-1")
            .setLtsQuantile(0.8)
            .setLtsRounds(3)
            .setLtsSlices(2)
            .setTrimLowestSlice(true)
            .setIncompleteRows("drop")
            .setNoiseFloor(0.3)
            .setSubsample(900)
            .setSeed(5);
    assertSame(vsn.fit(Frames.of(logged)), logged, run);

    VsnModel loaded = VsnModel.load(run.out().toString());
    assertSame(loaded, logged, run);
    assertThat(
            List.of(
                loaded.getIdCol(),
                loaded.getInputScale(),
                loaded.getLtsRounds(),
                loaded.getSubsample()))
        .containsExactly("id", "log10", 3, 900L);
    assertSame(
        loaded.calibrate(Frames.of(logged), "s1"),
        logged,
        normalize(logged.columns(1), "--reference", run.model()));
  }

  @Test
  void theCommandLineOpensAModelOfTheApi() throws IOException {
    Matrix positive = COHORT.map(Math::abs);
    VsnModel model = vsn(positive).setCalibration("scale").fit(Frames.of(positive));
    Path saved = next();
    model.save(saved.toString());
    assertSame(model, positive, run("transform", positive, "--model", saved));
    assertSame(
        model.calibrate(Frames.of(positive), "s0", "s3"),
        positive,
        normalize(positive.columns(0, 3), "--reference", saved));
  }

  @Test
  void theTablesAndTheMessagesAreTheSame() {
    Run run = normalize(COHORT).succeeded();
    VsnModel model = vsn(COHORT).fit(Frames.of(COHORT));
    var tsv =
        TestSpark.session()
            .read()
            .option("sep", "\t")
            .option("header", true)
            .option("inferSchema", true);
    assertThat(model.parameters().collectAsList())
        .isEqualTo(tsv.csv(run.out().resolve("parameters.tsv").toString()).collectAsList());
    assertThat(model.rowMeans().collectAsList())
        .isEqualTo(
            TestSpark.session()
                .read()
                .parquet(run.model().resolve("row-means.parquet").toString())
                .collectAsList());

    Matrix few = COHORT.rows(IntStream.range(0, 9));
    assertThatThrownBy(() -> vsn(few).fit(Frames.of(few)))
        .satisfies(
            refusal ->
                normalize(few)
                    .refused(refusal.getMessage().replace("minFeatures", "--min-features")));
  }

  @Test
  void aTestGivesTheCommandsTableAndOutlivesItsInput() throws IOException {
    Experiment data = Experiment.of(3000, 9, 100, 0.2);
    Path sheet = file(data.sheet());
    Run run =
        run(
                "test",
                data.values(),
                "--sheet",
                sheet,
                "--design=~ age + group",
                "--compare=group:B:A",
                "--term=group",
                "--trend",
                "--robust",
                "--min-mean=5",
                "--format=parquet",
                "--no-report")
            .succeeded();
    Path input = Parquet.write(Frames.of(data.values()), next());
    TestResults results =
        new DifferentialTest()
            .setInputCols(data.values().samples().toArray(String[]::new))
            .setDesign("~ age + group")
            .setCompare("group:B:A")
            .setTerm("group")
            .setTrend(true)
            .setRobust(true)
            .setMinMean(5)
            .run(
                TestSpark.session().read().parquet(input.toString()),
                TestSpark.session()
                    .read()
                    .option("sep", "\t")
                    .option("header", true)
                    .option("inferSchema", true)
                    .csv(sheet.toString()));
    Files.delete(input);
    assertThat(TestSpark.context().getPersistentRDDs()).isEmpty();
    assertThat(results.table().collectAsList())
        .isEqualTo(Parquet.rows(run.out().resolve("results.parquet")));
    assertThat(results.priorDf()).isEqualTo(run.summary().get("prior_df").asDouble());
    assertThat(results.contrasts().first().<Long>getAs("significant"))
        .isEqualTo(run.summary().at("/contrasts/0/significant").asLong());
    assertThat(results.design().columns())
        .containsExactly("sample", "(Intercept)", "age", "groupB", "groupC");
  }

  @Test
  void sizeFactorsGiveTheCommandsValues() throws IOException {
    CountData data = CountData.simulated(500, 6, 50);
    String[] samples = data.cells().samples().toArray(String[]::new);
    Path saved = next();
    new SizeFactors()
        .setInputCols(samples)
        .setMethod("median-ratio")
        .setLogScale(true)
        .fit(Frames.of(data.cells()))
        .save(saved.toString());
    Dataset<Row> scaled =
        SizeFactorsModel.load(saved.toString())
            .setInputCols("s4", "s1")
            .transform(Frames.of(data.cells()));
    assertThat(
            Frames.values(scaled, List.of("s1", "s4"))
                .distanceFrom(
                    run(
                            "size-factors",
                            data.cells(),
                            "--method=median-ratio",
                            "--log",
                            "--no-report")
                        .values()
                        .columns(1, 4)))
        .isZero();
  }

  @Test
  void aTestOfCountsGivesTheCommandsTable() throws IOException {
    CountData data = CountData.simulated(500, 6, 50);
    String[] samples = data.cells().samples().toArray(String[]::new);
    Path sheet = file(data.sheet());
    Matrix offsets = data.cells().map(Math::cos);
    Run run =
        run(
            "test",
            data.cells(),
            "--sheet",
            sheet,
            "--design=~ group",
            "--method=nb",
            "--dispersion=trended",
            "--statistic=wald",
            "--min-count=5",
            "--prior-count=1",
            "--offsets",
            file(offsets),
            "--format=parquet",
            "--no-report");
    TestResults results =
        new DifferentialTest()
            .setInputCols(samples)
            .setDesign("~ group")
            .setMethod("nb")
            .setDispersion("trended")
            .setStatistic("wald")
            .setMinCount(5)
            .setPriorCount(1)
            .run(
                Frames.of(data.cells()),
                TestSpark.session()
                    .read()
                    .option("sep", "\t")
                    .option("header", true)
                    .csv(sheet.toString()),
                Frames.of(offsets));
    assertThat(results.table().collectAsList())
        .isEqualTo(Parquet.rows(run.succeeded().out().resolve("results.parquet")));
    assertThat(results.commonDispersion())
        .isEqualTo(run.summary().get("common_dispersion").asDouble());
    assertThat(TestSpark.context().getPersistentRDDs()).isEmpty();
  }
}
