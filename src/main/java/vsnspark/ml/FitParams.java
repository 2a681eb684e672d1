package vsnspark.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import vsnspark.vsn.VsnOptions;

/** The Params of vsn's estimator, with the defaults and ranges of the command line's options. */
public interface FitParams extends Params {
  /**
   * affine, scale or none: a shift and a factor per sample, a factor, or neither. auto chooses
   * between the first two, and a model has the one that was used.
   */
  default Param<String> calibration() {
    return ParamFactory.text(this, VsnOptions.CALIBRATION);
  }

  default String getCalibration() {
    return getOrDefault(calibration());
  }

  /** The share of rows that trimming keeps, 0.5 to 1. */
  default DoubleParam ltsQuantile() {
    return ParamFactory.number(this, VsnOptions.LTS_QUANTILE);
  }

  default double getLtsQuantile() {
    return (double) getOrDefault(ltsQuantile());
  }

  /** The number of fits, the first of them on all rows. */
  default IntParam ltsRounds() {
    return ParamFactory.integer(this, VsnOptions.LTS_ROUNDS);
  }

  default int getLtsRounds() {
    return (int) getOrDefault(ltsRounds());
  }

  /** The intensity slices that are trimmed separately. */
  default IntParam ltsSlices() {
    return ParamFactory.integer(this, VsnOptions.LTS_SLICES);
  }

  default int getLtsSlices() {
    return (int) getOrDefault(ltsSlices());
  }

  /** Whether the dimmest slice is trimmed too, as in the paper and not in R. */
  default BooleanParam trimLowestSlice() {
    return ParamFactory.toggle(this, VsnOptions.TRIM_LOWEST_SLICE);
  }

  default boolean getTrimLowestSlice() {
    return (boolean) getOrDefault(trimLowestSlice());
  }

  /** keep or drop: whether trimming may keep rows with missing values. */
  default Param<String> incompleteRows() {
    return ParamFactory.text(this, VsnOptions.INCOMPLETE_ROWS);
  }

  default String getIncompleteRows() {
    return getOrDefault(incompleteRows());
  }

  /** The least additive noise, relative to the spread of the dimmest values. */
  default DoubleParam noiseFloor() {
    return ParamFactory.number(this, VsnOptions.NOISE_FLOOR);
  }

  default double getNoiseFloor() {
    return (double) getOrDefault(noiseFloor());
  }

  /** The fewest rows that a stratum may have. */
  default IntParam minFeatures() {
    return ParamFactory.integer(this, VsnOptions.MIN_FEATURES);
  }

  default int getMinFeatures() {
    return (int) getOrDefault(minFeatures());
  }

  /** The passes over the data after which a fit gives up. */
  default IntParam maxPasses() {
    return ParamFactory.integer(this, VsnOptions.MAX_PASSES);
  }

  default int getMaxPasses() {
    return (int) getOrDefault(maxPasses());
  }
}
