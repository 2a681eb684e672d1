package vsnspark.io.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vsnspark.io.fs.InputFile;

/**
 * What a table that --into has written says of itself, beside its rows.
 *
 * @param featureFiles Parquet files of the features' annotations, the newest first
 * @param samples for each run's id, what its input said of its samples
 * @param scale the hash of its reference
 * @param switched as {@link OutputNames#SWITCHED}
 * @param removedEffects as {@link OutputNames#REMOVED}
 */
public record AddedRuns(
    List<String> idColumns,
    List<InputFile> featureFiles,
    Map<String, SampleAnnotations> samples,
    String scale,
    boolean switched,
    List<String> removedEffects) {
  public static final String SAMPLE = "sample";
  public static final String VALUE = "value";
  public static final String RUN = "run";

  /** The table's columns after its ids. */
  public static final List<String> COLUMNS = List.of(SAMPLE, VALUE, RUN);

  /** Each sample's run, and what that run said of it. */
  public SampleAnnotations describe(Map<String, String> runOfSample) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>(Map.of(RUN, runOfSample));
    runOfSample.forEach(
        (sample, run) ->
            samples
                .getOrDefault(run, SampleAnnotations.NONE)
                .columns()
                .forEach(
                    (name, cells) -> {
                      if (cells.containsKey(sample)) {
                        columns
                            .computeIfAbsent(
                                name.equals(RUN) ? "partition_" + RUN : name,
                                key -> new HashMap<>())
                            .put(sample, cells.get(sample));
                      }
                    }));
    return new SampleAnnotations(columns);
  }
}
