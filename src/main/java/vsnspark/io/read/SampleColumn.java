package vsnspark.io.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.cohort.Chunk;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.Columns;
import vsnspark.engine.Reduction;
import vsnspark.io.fs.InputLimits;
import vsnspark.io.table.CellText;
import vsnspark.io.table.ColumnRoles;
import vsnspark.io.table.LabelColumn;
import vsnspark.io.table.SampleAnnotations;
import vsnspark.spark.OrderedTree;
import vsnspark.spark.RddOperations;
import vsnspark.text.Wording;

/** The column that names each row's sample, in a long or a transposed table. */
final class SampleColumn implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String input;
  private final Columns columns;
  private final LabelColumn column;

  /** {@code name} is null where the table's ids are the samples' names. */
  SampleColumn(String input, Columns columns, @Nullable String name) {
    this.input = input;
    this.columns = columns;
    this.column =
        name == null
            ? LabelColumn.ids(columns)
            : new LabelColumn(
                name,
                ColumnRoles.split(List.of(name), columns.names()).stream()
                    .map(columns::labelIndex)
                    .toList());
  }

  LabelColumn label() {
    return column;
  }

  /** Each row's sample, from a chunk's labels. */
  String[] of(@Nullable Object[][] labels, int rows) {
    String[] names = column.apply(labels, rows);
    if (column.indices().size() > 1) {
      Arrays.setAll(names, row -> names[row].replace(Columns.ID_JOINT, "_"));
    }
    return names;
  }

  /** The samples, in the order of their first rows. */
  List<String> distinct(Cohort table) {
    List<String> names =
        column.distinct(table, InputLimits.COLUMNS).stream()
            .map(name -> name.replace(Columns.ID_JOINT, "_"))
            .distinct()
            .toList();
    if (names.size() > InputLimits.COLUMNS) {
      throw new BadInputException(
          "%s: column %s names more than %s samples, which is the limit. Check --sample-column."
              .formatted(input, Wording.quoted(column.name()), Wording.count(InputLimits.COLUMNS)));
    }
    if (names.stream().anyMatch(name -> name.isBlank() || name.equals(CellText.MISSING))) {
      throw new BadInputException(
          "%s has a row with no sample in column %s. Name its sample, or remove it."
              .formatted(input, Wording.quoted(column.name())));
    }
    return names;
  }

  /**
   * The table with the rows of the wanted samples. If that is another table, this one is released.
   */
  Cohort choose(Cohort table, SampleChoice choice, int partitions) {
    if (choice.takesAll()) {
      return table;
    }
    List<String> all = distinct(table);
    Set<String> kept = choice.choose(all);
    return kept.size() == all.size()
        ? table
        : table.replace(
            columns,
            RddOperations.flatMap(
                table.chunks(),
                chunk -> {
                  String[] names = of(chunk.labels(), chunk.block().rows());
                  return chunk.filter(row -> kept.contains(names[row]));
                }),
            partitions);
  }

  /** The partition columns that have one value in each sample, and not the same in all. */
  SampleAnnotations annotations(JavaRDD<Chunk> rows, List<String> partitions) {
    List<String> keys =
        partitions.stream()
            .filter(
                key ->
                    columns.names(Columns.Role.ANNOTATION).contains(key)
                        && !key.equals(column.name()))
            .toList();
    Map<String, Map<String, String>> found = new LinkedHashMap<>();
    if (!keys.isEmpty()) {
      ValuesOfSamples[] values =
          OrderedTree.reduce(
              rows,
              new ValuesPass(
                  this, keys.stream().map(key -> LabelColumn.of(columns, key)).toList()));
      for (int i = 0; i < values.length; i++) {
        if (!values[i].varies) {
          found.put(keys.get(i), values[i].cells);
        }
      }
    }
    return SampleAnnotations.ofPartitions(found);
  }

  /** Each sample's value in a column that has one for each. */
  Map<String, String> valuesOf(JavaRDD<Chunk> rows, String key) {
    return OrderedTree.reduce(rows, new ValuesPass(this, List.of(LabelColumn.of(columns, key))))[0]
        .cells;
  }

  private static final class ValuesOfSamples implements Serializable {
    private static final long serialVersionUID = 1L;

    final HashMap<String, String> cells = new HashMap<>();

    /** Whether some sample has two values. */
    boolean varies;

    void add(String sample, String cell) {
      String earlier = varies ? null : cells.putIfAbsent(sample, cell);
      varies |= earlier != null && !earlier.equals(cell);
    }
  }

  private record ValuesPass(SampleColumn samples, List<LabelColumn> keys)
      implements Reduction<Chunk, ValuesOfSamples[]> {
    @Override
    public ValuesOfSamples[] fold(Iterator<Chunk> chunks) {
      ValuesOfSamples[] values =
          Stream.generate(ValuesOfSamples::new).limit(keys.size()).toArray(ValuesOfSamples[]::new);
      chunks.forEachRemaining(
          chunk -> {
            @Nullable Object[][] labels = chunk.labels();
            String[] names = samples.of(labels, chunk.block().rows());
            for (int i = 0; i < values.length; i++) {
              String[] cells = keys.get(i).apply(labels, names.length);
              for (int row = 0; row < names.length; row++) {
                values[i].add(names[row], cells[row]);
              }
            }
          });
      return values;
    }

    @Override
    public ValuesOfSamples[] merge(ValuesOfSamples[] left, ValuesOfSamples[] right) {
      for (int i = 0; i < left.length; i++) {
        left[i].varies |= right[i].varies;
        right[i].cells.forEach(left[i]::add);
      }
      return left;
    }
  }
}
