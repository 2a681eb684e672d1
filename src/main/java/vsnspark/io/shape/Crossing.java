package vsnspark.io.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vsnspark.engine.IdHash;
import vsnspark.io.table.ColumnName;

/** How the columns of some rows determine and cross each other. */
final class Crossing {
  /** A feature of a long table has at least so many rows on average. */
  private static final double LEAST_REPEATS = 1.3;

  /** Once the table is known to be long, so many will do. */
  private static final double SOME_REPEATS = 1.02;

  private static final int MOST_ID_COLUMNS = 5;

  /** Such columns tell features apart. One such as a date or a channel may tell samples. */
  private static final Pattern OF_FEATURES =
      Pattern.compile(
          "(?i)charge$|^z$|modifications?$|fragment|(\\b|_|frg)ion$|transition"
              + "|isotope.?label|adduct|panel");

  private final List<String> names;
  private final Map<Integer, Cells> cells;
  private final int rows;

  Crossing(List<String> names, Map<Integer, Cells> cells) {
    this.names = names;
    this.cells = cells;
    this.rows = cells.values().stream().mapToInt(Cells::size).max().orElse(0);
  }

  static boolean tellsFeatures(String name) {
    return ColumnName.namesFeatures(name) || isPartOfId(name);
  }

  private static boolean isPartOfId(String name) {
    return OF_FEATURES.matcher(name).find();
  }

  boolean has(List<Integer> columns) {
    return cells.keySet().containsAll(columns);
  }

  Cells of(int column) {
    return Objects.requireNonNull(cells.get(column));
  }

  /** The columns that could name features or samples, and that are not the same in all rows. */
  List<Integer> keys() {
    return cells.keySet().stream()
        .filter(column -> of(column).couldName() && of(column).distinct > 1)
        .toList();
  }

  /** Whether each value of some columns goes with one value of another. */
  boolean determine(List<Integer> columns, int other) {
    return combinations(with(columns, other)) == combinations(columns);
  }

  /** Whether the same ids come again, in other samples. */
  boolean cross(List<Integer> ids, int samples) {
    return cross(ids, samples, LEAST_REPEATS);
  }

  private boolean cross(List<Integer> ids, int samples, double repeats) {
    return combinations(with(ids, samples)) >= repeats * combinations(ids);
  }

  /** Whether no sample has an id twice. */
  boolean tellRows(List<Integer> ids, int samples) {
    return combinations(with(ids, samples)) == rows;
  }

  /** The share of the matrix of ids by samples that has a row. */
  double fill(List<Integer> ids, int samples) {
    return (double) combinations(with(ids, samples)) / combinations(ids) / of(samples).distinct;
  }

  /**
   * The columns that come nearest to telling the rows of each sample apart, or none. One that does
   * so alone comes first, and otherwise the finest is joined by those that help most.
   */
  List<Integer> ids(int samples, List<Integer> excluded) {
    List<Integer> ids = ids(samples, excluded, LEAST_REPEATS);
    if (ids.isEmpty() || tellRows(ids, samples)) {
      return ids;
    }
    // In a sparse table only the proteins may repeat often, though each row is a peptide's.
    List<Integer> others =
        keys().stream()
            .filter(
                at -> excluded.contains(at) || !(ids.contains(at) || tellsFeatures(names.get(at))))
            .toList();
    return ids(samples, others, SOME_REPEATS);
  }

  private List<Integer> ids(int samples, List<Integer> excluded, double repeats) {
    List<Integer> open =
        keys().stream()
            .filter(column -> !excluded.contains(column) && !determine(List.of(samples), column))
            .filter(column -> cross(List.of(column), samples, repeats))
            .sorted(Comparator.comparing(column -> of(column).isNumeric()))
            .toList();
    Optional<Integer> first =
        open.stream()
            .filter(column -> !of(column).isNumeric() || column == 0 || isCalledId(column))
            .filter(column -> !ColumnName.namesSamples(names.get(column)))
            .max(Comparator.comparingInt(column -> combinations(List.of(column, samples))));
    List<Integer> ids = first.stream().toList();
    while (!ids.isEmpty() && !tellRows(ids, samples) && ids.size() < MOST_ID_COLUMNS) {
      List<Integer> sofar = ids;
      List<Integer> told = with(ids, samples);
      Optional<Integer> next =
          open.stream()
              .filter(column -> !of(column).isNumeric() || isPartOfId(names.get(column)))
              .filter(column -> tellsFeatures(names.get(column)) && !determine(told, column))
              .filter(column -> cross(with(sofar, column), samples, repeats))
              .max(Comparator.comparingInt(column -> combinations(with(told, column))));
      if (next.isEmpty()) {
        break;
      }
      ids = with(ids, next.get());
    }
    return ids;
  }

  /** A column of a few words that tells the rows apart which the ids and the samples do not. */
  List<Integer> completing(List<Integer> ids, int samples, List<Integer> excluded) {
    return tellRows(ids, samples)
        ? List.of()
        : keys().stream()
            .filter(column -> !excluded.contains(column) && of(column).hasFewValues())
            .filter(column -> tellRows(with(ids, column), samples))
            .limit(1)
            .toList();
  }

  private boolean isCalledId(int column) {
    return ColumnName.namesFeatures(names.get(column)) || names.get(column).equalsIgnoreCase("id");
  }

  private int combinations(List<Integer> columns) {
    long[] hashes = new long[rows];
    for (int column : columns) {
      List<String> texts = of(column).texts;
      Arrays.setAll(hashes, row -> IdHash.spread(hashes[row] + IdHash.of(texts.get(row))));
    }
    Arrays.sort(hashes);
    return (int) IntStream.range(0, rows).filter(i -> i == 0 || hashes[i] != hashes[i - 1]).count();
  }

  private static List<Integer> with(List<Integer> columns, int more) {
    return Stream.concat(columns.stream(), Stream.of(more)).toList();
  }
}
