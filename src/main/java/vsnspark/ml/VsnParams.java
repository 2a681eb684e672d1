package vsnspark.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import vsnspark.io.table.InputOptions;
import vsnspark.model.RowSelection;
import vsnspark.operations.normalize.NormalizeOptions;

/**
 * All Params of {@link Vsn} and {@link VsnModel}.
 *
 * @param <T> the stage
 */
public interface VsnParams<T> extends OutputParams<T>, FitParams {
  /** raw, or log2, log10 or ln to undo that logarithm first. */
  default Param<String> inputScale() {
    return ParamFactory.text(this, InputOptions.SCALE);
  }

  default String getInputScale() {
    return getOrDefault(inputScale());
  }

  default T setInputScale(String value) {
    return ParamFactory.with(this, inputScale(), value);
  }

  /** The column that puts rows into groups, which are calibrated separately. */
  default Param<String> strataCol() {
    return ParamFactory.text(this, NormalizeOptions.STRATA);
  }

  default String getStrataCol() {
    return getOrDefault(strataCol());
  }

  default T setStrataCol(String value) {
    return ParamFactory.with(this, strataCol(), value);
  }

  /** The ids of the rows to fit on, such as spike-ins. Default: all rows. */
  default StringArrayParam fitOn() {
    return ParamFactory.texts(
        this, "fitOn", "The ids of the rows to fit on, such as spike-ins. Default: all rows.");
  }

  default String[] getFitOn() {
    return getOrDefault(fitOn());
  }

  /** Each sample's batch. Trimming then scores each row about its batches' means. */
  default StringArrayParam sampleBatches() {
    return ParamFactory.texts(
        this,
        "sampleBatches",
        "Each sample's batch. Trimming then scores each row about its batches' means.");
  }

  default String[] getSampleBatches() {
    return getOrDefault(sampleBatches());
  }

  /** The number of rows of each stratum to fit on. Default: all rows. */
  default LongParam subsample() {
    return ParamFactory.longInteger(this, RowSelection.SUBSAMPLE);
  }

  default long getSubsample() {
    return (long) getOrDefault(subsample());
  }

  /** Decides the rows of subsample. */
  default LongParam seed() {
    return ParamFactory.longInteger(this, RowSelection.SEED);
  }

  default long getSeed() {
    return (long) getOrDefault(seed());
  }

  /** auto, spark or memory: whether the fit runs on the executors or in the driver. */
  default Param<String> engine() {
    return ParamFactory.text(this, NormalizeOptions.ENGINE);
  }

  default String getEngine() {
    return getOrDefault(engine());
  }

  /** A folder in which the fit is saved after each round, and from which it resumes. */
  default Param<String> checkpoint() {
    return ParamFactory.text(this, NormalizeOptions.CHECKPOINT);
  }

  default String getCheckpoint() {
    return getOrDefault(checkpoint());
  }

  /** The folder of a saved model, against which new samples are fitted. */
  default Param<String> reference() {
    return ParamFactory.text(this, NormalizeOptions.REFERENCE);
  }

  default String getReference() {
    return getOrDefault(reference());
  }

  /** With a reference, the share of the smaller table's ids that must be in the other. */
  default DoubleParam minOverlap() {
    return ParamFactory.number(this, NormalizeOptions.MIN_OVERLAP);
  }

  default double getMinOverlap() {
    return (double) getOrDefault(minOverlap());
  }

  /** With a reference, whether a sample that cannot be fitted is left missing. */
  default BooleanParam skipFailedSamples() {
    return ParamFactory.toggle(this, NormalizeOptions.SKIP_FAILED_SAMPLES);
  }

  default boolean getSkipFailedSamples() {
    return (boolean) getOrDefault(skipFailedSamples());
  }
}
