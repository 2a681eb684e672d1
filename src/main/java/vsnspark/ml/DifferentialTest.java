package vsnspark.ml;

import org.apache.spark.ml.param.JavaParams;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import vsnspark.operations.differential.TestOptions;

/**
 * Tests each row of a DataFrame for differential expression, as {@code vsn test} does for a file.
 *
 * <pre>{@code
 * Dataset<Row> results =
 *     new DifferentialTest().setInputCols(samples).setDesign("~ group").test(normalized, sheet);
 * }</pre>
 *
 * <p>The sheet has a row for each sample. Every method throws {@link vsnspark.BadInputException} if
 * the data, the sheet or the Params cannot be used.
 */
public final class DifferentialTest extends JavaParams
    implements InputParams<DifferentialTest>, TestParams, CountParams {
  private static final long serialVersionUID = 1L;

  private final String uid;

  public DifferentialTest() {
    this(ParamFactory.newUid("differentialTest"));
  }

  public DifferentialTest(String uid) {
    this.uid = uid;
    ParamFactory.setDefaults(this, TestOptions.ALL);
  }

  @Override
  public String uid() {
    return uid;
  }

  public DifferentialTest setMethod(String value) {
    return ParamFactory.with(this, method(), value);
  }

  public DifferentialTest setDesign(String value) {
    return ParamFactory.with(this, design(), value);
  }

  public DifferentialTest setCompare(String... values) {
    return ParamFactory.with(this, compare(), values.clone());
  }

  public DifferentialTest setContrast(String... values) {
    return ParamFactory.with(this, contrast(), values.clone());
  }

  public DifferentialTest setTerm(String... values) {
    return ParamFactory.with(this, term(), values.clone());
  }

  public DifferentialTest setBlock(String value) {
    return ParamFactory.with(this, block(), value);
  }

  public DifferentialTest setCorrelation(double value) {
    return ParamFactory.with(this, correlation(), value);
  }

  public DifferentialTest setSampleWeights(String value) {
    return ParamFactory.with(this, sampleWeights(), value);
  }

  public DifferentialTest setTrend(boolean value) {
    return ParamFactory.with(this, trend(), value);
  }

  public DifferentialTest setRobust(boolean value) {
    return ParamFactory.with(this, robust(), value);
  }

  public DifferentialTest setLfcThreshold(double value) {
    return ParamFactory.with(this, lfcThreshold(), value);
  }

  public DifferentialTest setMinMean(double value) {
    return ParamFactory.with(this, minMean(), value);
  }

  public DifferentialTest setConfidence(double value) {
    return ParamFactory.with(this, confidence(), value);
  }

  public DifferentialTest setFdr(double value) {
    return ParamFactory.with(this, fdr(), value);
  }

  public DifferentialTest setStatistic(String value) {
    return ParamFactory.with(this, statistic(), value);
  }

  public DifferentialTest setDispersion(String value) {
    return ParamFactory.with(this, dispersion(), value);
  }

  public DifferentialTest setDispersion(double value) {
    return setDispersion(Double.toString(value));
  }

  public DifferentialTest setPriorCount(double value) {
    return ParamFactory.with(this, priorCount(), value);
  }

  public DifferentialTest setNoFilter(boolean value) {
    return ParamFactory.with(this, noFilter(), value);
  }

  public DifferentialTest setMinCount(double value) {
    return ParamFactory.with(this, minCount(), value);
  }

  public DifferentialTest setMinTotalCount(double value) {
    return ParamFactory.with(this, minTotalCount(), value);
  }

  public DifferentialTest setSizeFactors(String value) {
    return ParamFactory.with(this, sizeFactors(), value);
  }

  public DifferentialTest setOffsetColumn(String value) {
    return ParamFactory.with(this, offsetColumn(), value);
  }

  public DifferentialTest setSumReplicates(String value) {
    return ParamFactory.with(this, sumReplicates(), value);
  }

  /**
   * Runs the test now, and returns a row for each feature and contrast, with the DataFrame's other
   * columns.
   */
  public Dataset<Row> test(Dataset<?> dataset, Dataset<?> sheet) {
    return run(dataset, sheet).table();
  }

  /**
   * As {@link #test(Dataset, Dataset)}, for the design {@code ~ 1}, which tests log-ratios against
   * zero.
   */
  public Dataset<Row> test(Dataset<?> dataset) {
    return run(dataset).table();
  }

  /**
   * As {@link #test(Dataset, Dataset)}, with the prior, the design and any warnings beside the
   * table.
   */
  public TestResults run(Dataset<?> dataset, Dataset<?> sheet) {
    return ApiErrors.unwrapped(() -> TestRun.run(this, dataset, sheet, null));
  }

  /**
   * As {@link #run(Dataset, Dataset)}, with a natural-log offset for each count, in a DataFrame
   * that has the same ids and sample columns.
   */
  public TestResults run(Dataset<?> dataset, Dataset<?> sheet, Dataset<?> offsets) {
    return ApiErrors.unwrapped(() -> TestRun.run(this, dataset, sheet, offsets));
  }

  /** As {@link #run(Dataset, Dataset)}, for the design {@code ~ 1}. */
  public TestResults run(Dataset<?> dataset) {
    return ApiErrors.unwrapped(() -> TestRun.run(this, dataset, null, null));
  }

  @Override
  public DifferentialTest copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
