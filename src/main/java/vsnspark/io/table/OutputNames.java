package vsnspark.io.table;

/** The names in an output folder, and the words in its summary, by which it is read back. */
public final class OutputNames {
  /** Begins the names of checkpoint files, which may lie in an output folder or an input's. */
  public static final String CHECKPOINT = "_vsn-checkpoint-";

  public static final String PRODUCT = "vsn-spark";
  public static final String SUMMARY = "summary.json";
  public static final String SUCCESS = "_SUCCESS";

  /** The field that is equal in outputs whose values are on one scale. */
  public static final String SCALE = "scale_sha256";

  /** The field that says whether the values are plain logarithms by the choice of {@code auto}. */
  public static final String SWITCHED = "calibration_switched";

  /** The field that lists the sheet's columns whose effects {@code adjust} has taken off. */
  public static final String REMOVED = "removed_effects";

  /** The exit code of --fail-on-outliers. */
  public static final int OUTLIERS = 4;

  // What the values of the folder's table are.
  public static final String INTENSITIES = "intensities";
  public static final String GLOG2 = "glog2";
  public static final String CPM = "cpm";
  public static final String LOG_CPM = "log2-cpm";

  private OutputNames() {}
}
