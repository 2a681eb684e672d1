package vsnspark.ml;

import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;

/** Opens a saved {@link Vsn}, which goes on fitting as it did when it was saved. */
final class VsnReader extends MLReader<Vsn> {
  @Override
  public Vsn load(String path) {
    Vsn vsn = new DefaultParamsReader<Vsn>().session(sparkSession()).load(path);
    // Only Params that are set reach a fit, or a client of Spark Connect.
    if (VsnSettings.predatesAuto(vsn) && !vsn.isSet(vsn.reference())) {
      vsn.setCalibration(vsn.getCalibration());
    }
    return vsn;
  }
}
