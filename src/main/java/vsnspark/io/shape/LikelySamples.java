package vsnspark.io.shape;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;

/** The columns that are samples if any are. The others are compared with them. */
final class LikelySamples {
  private static final int LEAST_CORE = 3;

  /** A name such as "base" or "gene", which says nothing either way. */
  private static final ColumnName NAMELESS = new ColumnName("", "", Meaning.PLAIN, false, false);

  final List<ColumnKind> kinds;

  /** In the table's order. With a sheet, those that it names. */
  final List<Integer> columns;

  /** Those with a number in their names, if most have one, and otherwise all. */
  final List<Integer> core;

  /** Whether most of their names say what was measured. */
  final boolean measured;

  private final Evidence table;
  private final Map<String, List<Integer>> families = new HashMap<>();
  private @Nullable Distribution distribution;

  LikelySamples(Evidence table, List<ColumnKind> kinds) {
    this.table = table;
    this.kinds = kinds;
    Set<Integer> named = table.inSheet();
    this.columns =
        kinds.stream()
            .flatMap(kind -> kind.columns().stream())
            .filter(at -> named.isEmpty() ? !table.words(at).equals(NAMELESS) : named.contains(at))
            .sorted()
            .toList();
    List<Integer> numbered = columns.stream().filter(at -> table.words(at).isNumbered()).toList();
    this.core =
        numbered.size() >= LEAST_CORE && 2 * numbered.size() > columns.size() ? numbered : columns;
    long quantities =
        columns.stream().filter(at -> table.words(at).meaning() == Meaning.QUANTITY).count();
    this.measured = 2 * quantities >= columns.size();
  }

  boolean isLikely(int column) {
    return Collections.binarySearch(columns, column) >= 0;
  }

  boolean isCore(int column) {
    return Collections.binarySearch(core, column) >= 0;
  }

  /** Whether they are more than columns with unknown names. */
  boolean isCredible() {
    return measured
        || (columns.size() > 1
            && (core.stream().allMatch(column -> table.words(column).isNumbered())
                || distribution().isCoherent()));
  }

  /** By {@link ColumnName#family}. */
  Map<String, List<Integer>> families() {
    if (families.isEmpty()) {
      families.putAll(
          columns.stream().collect(Collectors.groupingBy(at -> table.words(at).family())));
    }
    return families;
  }

  List<Cells> cells() {
    return table.seen(columns).stream().map(table::cells).toList();
  }

  Distribution distribution() {
    if (distribution == null) {
      distribution = new Distribution(table, core);
    }
    return distribution;
  }
}
