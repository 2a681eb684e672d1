package vsnspark.ml;

import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import vsnspark.model.Reference;
import vsnspark.model.SavedModel;
import vsnspark.operations.normalize.NormalizeOptions;

/**
 * Fits variance-stabilising normalisation to a DataFrame with a row per feature, as {@code vsn
 * normalize} does to a file.
 *
 * <pre>{@code
 * VsnModel model = new Vsn().setIdCol("probe").setInputCols("a", "b", "c").fit(probes);
 * Dataset<Row> normalized = model.transform(probes);
 * }</pre>
 */
public final class Vsn extends Estimator<VsnModel>
    implements VsnParams<Vsn>, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  public Vsn() {
    this(ParamFactory.newUid("vsn"));
  }

  public Vsn(String uid) {
    this.uid = uid;
    VsnSettings.setDefaults(this);
  }

  public static MLReader<Vsn> read() {
    return new VsnReader();
  }

  public static Vsn load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public Vsn setCalibration(String value) {
    return ParamFactory.with(this, calibration(), value);
  }

  public Vsn setLtsQuantile(double value) {
    return ParamFactory.with(this, ltsQuantile(), value);
  }

  public Vsn setLtsRounds(int value) {
    return ParamFactory.with(this, ltsRounds(), value);
  }

  public Vsn setLtsSlices(int value) {
    return ParamFactory.with(this, ltsSlices(), value);
  }

  public Vsn setTrimLowestSlice(boolean value) {
    return ParamFactory.with(this, trimLowestSlice(), value);
  }

  public Vsn setIncompleteRows(String value) {
    return ParamFactory.with(this, incompleteRows(), value);
  }

  public Vsn setNoiseFloor(double value) {
    return ParamFactory.with(this, noiseFloor(), value);
  }

  public Vsn setMinFeatures(int value) {
    return ParamFactory.with(this, minFeatures(), value);
  }

  public Vsn setMaxPasses(int value) {
    return ParamFactory.with(this, maxPasses(), value);
  }

  public Vsn setFitOn(String... values) {
    return ParamFactory.with(this, fitOn(), values.clone());
  }

  public Vsn setSampleBatches(String... values) {
    return ParamFactory.with(this, sampleBatches(), values.clone());
  }

  public Vsn setSubsample(long value) {
    return ParamFactory.with(this, subsample(), value);
  }

  public Vsn setSeed(long value) {
    return ParamFactory.with(this, seed(), value);
  }

  public Vsn setEngine(String value) {
    return ParamFactory.with(this, engine(), value);
  }

  public Vsn setCheckpoint(String value) {
    return ParamFactory.with(this, checkpoint(), value);
  }

  public Vsn setReference(String value) {
    return ParamFactory.with(this, reference(), value);
  }

  public Vsn setMinOverlap(double value) {
    return ParamFactory.with(this, minOverlap(), value);
  }

  public Vsn setSkipFailedSamples(boolean value) {
    return ParamFactory.with(this, skipFailedSamples(), value);
  }

  /**
   * Reads the DataFrame once, and fits it.
   *
   * @throws vsnspark.BadInputException if the data or the Params cannot be used
   * @throws vsnspark.NotConvergedException if the fit does not converge
   */
  @Override
  public VsnModel fit(Dataset<?> dataset) {
    Optional<HeldModels.Calibration> held =
        isSet(reference()) ? HeldModels.find(getReference()) : Optional.empty();
    if (held.isPresent()) {
      return held.get().calibrate(dataset, (Vsn) copy(ParamMap.empty()).clear(reference()));
    }
    return ApiErrors.unwrapped(
            () -> new VsnFitting(this, dataset, openReference(dataset.sparkSession())).run())
        .setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return ApiErrors.unwrapped(() -> outputSchema(schema, isSet(reference())));
  }

  @Override
  public Vsn copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  StructType outputSchema(StructType schema, boolean againstReference) {
    NormalizeOptions.check(VsnSettings.given(this, againstReference));
    InputColumns inputs = new InputColumns(this, schema);
    inputs.label("strataCol", ParamFactory.orNull(this, strataCol()));
    return new OutputColumns(this, schema, inputs.samples, inputs.names()).schema();
  }

  VsnModel withValues(VsnModel model) {
    return copyValues(model, ParamMap.empty());
  }

  private @Nullable Reference openReference(SparkSession spark) {
    return isSet(reference())
        ? SavedModel.open(getReference(), JavaSparkContext.fromSparkContext(spark.sparkContext()))
            .reference()
        : null;
  }
}
