package vsnspark.io.read;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.Columns;
import vsnspark.cohort.Columns.Column;
import vsnspark.cohort.reshape.RepeatedKeys;
import vsnspark.cohort.reshape.TiledTable;
import vsnspark.engine.IdHash;
import vsnspark.io.fs.SparkAccess;
import vsnspark.io.parquet.TiledFiles;
import vsnspark.io.parquet.TypedSource;
import vsnspark.io.table.AddedRuns;
import vsnspark.io.table.CellText;
import vsnspark.io.table.ColumnChoices;
import vsnspark.io.table.ColumnRoles;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.InputOptions;
import vsnspark.spark.CacheGuard;
import vsnspark.text.NameIndex;

/**
 * Reads a long table as {@link TiledFiles}, if it is one. Whatever is amiss is left to {@link
 * PivotReader}, which can settle or explain it.
 */
record TileReader(SparkAccess spark, InputFiles files, TypedSource source, TablePlan plan) {
  /** A cohort, the table that it came from, and what that says of each sample in each column. */
  record Tiled(Cohort cohort, TiledTable table, Map<String, Map<String, String>> ofSamples) {}

  /** {@code choose} is given the samples, and returns those to read. */
  Optional<Tiled> read(Function<List<String>, Set<String>> choose) {
    InputOptions options = plan.reading();
    Columns read = new ColumnRoles(files.name(), source, options.columns()).assign(Set.of());
    String names = Objects.requireNonNull(plan.layoutSpec().sampleColumn());
    if (plan.options().columns().samplePattern() != null
        || read.samplePositions().length != 1
        || read.ids().isEmpty()
        || !source.names().contains(names)) {
      return Optional.empty();
    }
    return TiledFiles.of(
            spark,
            source,
            read,
            files.addedRuns().isPresent() ? List.of(names, AddedRuns.RUN) : List.of(names),
            options)
        .flatMap(tiles -> read(tiles, names, choose));
  }

  private Optional<Tiled> read(
      TiledFiles tiles, String names, Function<List<String>, Set<String>> choose) {
    List<Column> labels = tiles.columns.all().stream().filter(Column::isLabel).toList();
    Map<String, List<String>> texts = new LinkedHashMap<>();
    new TreeMap<>(tiles.ofSamples)
        .forEach(
            (label, cells) ->
                texts.put(labels.get(label).name(), Stream.of(cells).map(CellText::of).toList()));
    List<String> all = Objects.requireNonNull(texts.get(names));
    if (Set.copyOf(all).size() < all.size()
        || all.stream()
            .anyMatch(
                name ->
                    name.isBlank()
                        || name.equals(CellText.MISSING)
                        || name.contains(Columns.ID_JOINT))
        || texts.keySet().stream().anyMatch(this::isWantedOfFeatures)) {
      return Optional.empty();
    }
    List<String> samples = all.stream().filter(choose.apply(all)::contains).toList();
    int[] numbers = new NameIndex(samples).ofAll(all);
    if (samples.size() < all.size()
        && texts.entrySet().stream()
            .filter(label -> !List.of(names, AddedRuns.RUN).contains(label.getKey()))
            .anyMatch(label -> isOneThroughout(label.getValue(), numbers))) {
      // Among these samples it describes the features too, and is kept as their annotation.
      return Optional.empty();
    }
    List<Column> kept =
        labels.stream().filter(column -> !texts.containsKey(column.name())).toList();
    List<Integer> ids =
        tiles.columns.ids().stream().map(id -> kept.indexOf(tiles.columns.all().get(id))).toList();
    Cohort cohort =
        tiles.cache(
            new Columns(Columns.of(kept, samples).all(), ids),
            numbers,
            plan.options().partitions());
    if (!CacheGuard.fill(cohort.chunks(), () -> hasSoundIds(cohort))) {
      cohort.close();
      return Optional.empty();
    }
    Map<String, Map<String, String>> ofSamples = new LinkedHashMap<>();
    texts.forEach(
        (column, cells) ->
            IntStream.range(0, numbers.length)
                .filter(i -> numbers[i] >= 0)
                .forEach(
                    i ->
                        ofSamples
                            .computeIfAbsent(column, key -> new HashMap<>())
                            .put(all.get(i), cells.get(i))));
    ofSamples.remove(names);
    return Optional.of(new Tiled(cohort, tiles.table(numbers), ofSamples));
  }

  private static boolean isOneThroughout(List<String> cells, int[] numbers) {
    return IntStream.range(0, numbers.length)
            .filter(sample -> numbers[sample] >= 0)
            .mapToObj(cells::get)
            .distinct()
            .count()
        == 1;
  }

  private boolean isWantedOfFeatures(String column) {
    return !plan.options()
        .columns()
        .labels()
        .getOrDefault(column, ColumnChoices.ANNOTATIONS)
        .equals(ColumnChoices.ANNOTATIONS);
  }

  /** Whether all differ from each other, and from the empty one. */
  private static boolean hasSoundIds(Cohort cohort) {
    return RepeatedKeys.of(
                cohort,
                chunk ->
                    LongStream.concat(
                            LongStream.of(IdHash.of("")),
                            IntStream.range(0, chunk.block().rows())
                                .mapToLong(chunk.block()::idHash))
                        .toArray())
            .distinct()
        == cohort.rows() + 1;
  }
}
