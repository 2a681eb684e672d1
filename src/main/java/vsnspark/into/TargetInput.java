package vsnspark.into;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import vsnspark.BadInputException;
import vsnspark.io.fs.Connectors;
import vsnspark.io.fs.ExceptionCauses;
import vsnspark.io.fs.FileKind;
import vsnspark.io.fs.InputFile;
import vsnspark.io.fs.RetryLaterException;
import vsnspark.io.fs.SparkAccess;
import vsnspark.io.fs.SqlSettings;
import vsnspark.io.lake.TableDescription;
import vsnspark.io.parquet.ParquetFailures;
import vsnspark.io.table.AddedRuns;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.SampleAnnotations;

/** Recognises a table that --into has written, when it is an input. */
public final class TargetInput {

  private TargetInput() {}

  /** The input, with what such tables say of themselves. Any other input is returned as it is. */
  public static InputFiles describe(SparkAccess spark, InputFiles input) {
    Map<Optional<Path>, String> places = new LinkedHashMap<>();
    input.files().forEach(file -> places.putIfAbsent(possibleTableOf(spark, file), file.name()));
    try {
      Map<RunRecords, List<RunRecord>> tables = new LinkedHashMap<>();
      for (Path place : places.keySet().stream().flatMap(Optional::stream).toList()) {
        RunRecords records = RunRecords.of(input.name(), place, spark.hadoop());
        if (ParquetFolderStore.isChanging(records.store(), place)) {
          throw new RetryLaterException(
              ("A run is adding samples to %s, or was killed while it did. Try again"
                      + " once it has ended, or has been run again.")
                  .formatted(input.name()));
        }
        tables.put(records, records.all());
      }
      tables.values().removeIf(List::isEmpty);
      if (tables.isEmpty()) {
        return input;
      } else if (tables.size() < places.size()
          || tables.values().stream()
                  .map(runs -> runs.get(0).json().path("reference_sha256"))
                  .distinct()
                  .count()
              > 1) {
        throw new BadInputException(
            input.name()
                + " are not all tables of --into with one reference, so their values may be on"
                + " different scales. Give inputs of one kind.");
      }
      return input.writtenBy(runsOf(input.name(), tables));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the records of %s: %s. Check their permissions."
              .formatted(input.name(), ExceptionCauses.rootMessage(e)),
          e);
    }
  }

  private static AddedRuns runsOf(String input, Map<RunRecords, List<RunRecord>> tables)
      throws IOException {
    Set<InputFile> features = new LinkedHashSet<>();
    Map<String, SampleAnnotations> samples = new HashMap<>();
    List<String> ids = List.of();
    String scale = "";
    for (var table : tables.entrySet()) {
      List<RunRecord> newestFirst = new ArrayList<>(table.getValue());
      Collections.reverse(newestFirst);
      for (RunRecord run : newestFirst) {
        ids =
            RunRecord.items(run.json().path("id_columns")).stream().map(JsonNode::asText).toList();
        scale = run.json().path("reference_sha256").asText();
        samples.merge(
            run.id(),
            SampleAnnotations.of(run.json().path("sample_annotations")),
            SampleAnnotations::and);
      }
      for (String name :
          newestFirst.stream()
              .map(run -> run.json().path("features").asText(""))
              .filter(each -> !each.isEmpty())
              .distinct()
              .toList()) {
        FileStatus file = table.getKey().store().getFileStatus(table.getKey().features(name));
        features.add(
            new InputFile(
                file.getPath().toUri(),
                input,
                name,
                file.getLen(),
                file.getModificationTime(),
                Map.of(),
                null));
      }
    }
    List<RunRecord> all = tables.values().stream().flatMap(List::stream).toList();
    return new AddedRuns(
        ids,
        List.copyOf(features),
        samples,
        scale,
        all.stream().anyMatch(RunRecord::isSwitched),
        all.stream().flatMap(run -> run.removedEffects().stream()).distinct().toList());
  }

  /** The folder that would have the records, if the file or table could be ours. */
  private static Optional<Path> possibleTableOf(SparkAccess spark, InputFile file) {
    if (file.table() == null) {
      return Optional.of(file.path().getParent())
          .filter(any -> ParquetFolderStore.DATA_FILE.matcher(file.path().getName()).matches());
    } else if (file.table() != FileKind.CATALOG) {
      return Optional.of(file.path());
    }
    String table = file.name().substring(Connectors.TABLE.length());
    SparkSession session = spark.sql().get();
    try {
      return SqlSettings.with(
          session,
          Map.of("spark.sql.caseSensitive", "false"),
          () ->
              IdColumns.of(table, session.table(table).schema())
                  .map(ids -> TableDescription.of(session, table).location())
                  .filter(location -> !location.isEmpty())
                  .map(Path::new));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw ParquetFailures.explain(e, InputFiles.find(file.name(), spark.hadoop()));
    }
  }
}
