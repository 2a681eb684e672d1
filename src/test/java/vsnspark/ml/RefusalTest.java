package vsnspark.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vsnspark.ml.Example.BATCH;
import static vsnspark.ml.Example.COHORT;
import static vsnspark.ml.Example.MODEL;
import static vsnspark.ml.Example.asArrays;
import static vsnspark.ml.Example.vsn;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import vsnspark.BadInputException;
import vsnspark.Frames;
import vsnspark.NotConvergedException;
import vsnspark.TestSpark;

class RefusalTest {
  private final Dataset<Row> frame = Frames.of(COHORT);

  private static void refused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call)
        .isExactlyInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("--");
    assertThat(TestSpark.context().getPersistentRDDs()).isEmpty();
  }

  @Test
  void valuesAreRefusedAsTheyAreSet() {
    refused(() -> vsn().setLtsQuantile(0.2), "ltsQuantile 0.2 is out of range");
    refused(
        () -> vsn().setCalibration("linear"),
        "Param calibration: 'linear' is not one of auto, affine, scale, none");
    refused(() -> vsn().setPartitions(0), "Param partitions 0");
    refused(() -> vsn().setIdCol(null), "idCol was given null");
    refused(() -> vsn().setInputCols("a", null), "inputCols was given null");
  }

  @Test
  void columnsMustExistAndSuit() {
    refused(() -> new Vsn().fit(frame), "Set inputCols");
    refused(() -> vsn().setInputCol("s0").fit(frame), "Both inputCol and inputCols");
    refused(
        () -> vsn().setInputCols("s0", "S1").fit(frame), "inputCols 'S1'", "Did you mean 's1'?");
    refused(() -> vsn().setInputCols("s0", "s0").fit(frame), "'s0' twice");
    refused(() -> vsn().fit(frame.drop("id")), "'s0' cannot be both the id and a sample");
    refused(() -> vsn().fit(frame.selectExpr("*", "s1")), "'s1' names several columns");
    refused(() -> vsn().fit(frame.withColumn("s1", functions.lit(true))), "'s1' holds boolean");
    refused(() -> new Vsn().setInputCol("s0").fit(frame), "set inputCols");
    refused(() -> vsn().setOutputCols("a").fit(frame), "outputCols has 1 name");
    refused(() -> vsn().setOutputCol("a").fit(frame), "outputCol goes with inputCol");
    refused(
        () -> vsn().setInputCols("s0", "s1").setOutputCols("s1", "s0").fit(frame),
        "'s1' is already");
    refused(() -> vsn().setSampleNames("a").fit(frame), "sampleNames is for the elements");
    refused(() -> vsn().setStrataCol("s0").fit(frame), "is also a sample");
    refused(
        () -> MODEL.copy(ParamMap.empty()).setInputCols("s8").transform(Frames.of(BATCH)),
        "was not fitted on 's8'");
  }

  @Test
  void badDataOnAnExecutorAreStillOneException() {
    Dataset<Row> text = frame.withColumn("s1", functions.expr("if(id = 'f7', 'oops', string(s1))"));
    refused(() -> vsn().fit(text), "row 'f7', column 's1': 'oops' is not a number");
    assertThatThrownBy(() -> MODEL.transform(text).collect())
        .rootCause()
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("row 'f7'");
    refused(() -> vsn().setCalibration("scale").fit(frame), "has no logarithm");
    refused(() -> vsn().fit(frame.where("s0 is null")), "no rows");
    refused(() -> vsn().fit(frame.limit(0)), "no rows");
    refused(() -> vsn().fit(frame.limit(10)), "lower minFeatures");
    refused(
        () -> new Vsn().setInputCol("values").setSampleNames("a", "b").fit(asArrays(COHORT)),
        "has 8 values, and there are 2 sample names");
  }

  @Test
  void optionsMustSuitAReference() {
    Dataset<Row> batch = Frames.of(BATCH);
    refused(() -> vsn().setMinOverlap(0.5).fit(frame), "minOverlap needs Param reference");
    refused(
        () -> MODEL.calibrate(batch, new Vsn().setInputCols("s8").setCalibration("none")),
        "differs from that of the reference");
    refused(
        () -> MODEL.calibrate(Frames.of(BATCH.withIds(row -> "g" + row)), "s8"),
        "Too small an overlap");
    refused(() -> vsn().setReference("target/absent").fit(frame), "does not exist");
  }

  @Test
  void aFitThatDoesNotConvergeGivesNoModel() {
    assertThatThrownBy(() -> vsn().setMaxPasses(2).fit(frame))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("Raise maxPasses");
    assertThat(TestSpark.context().getPersistentRDDs()).isEmpty();
  }
}
