package vsnspark.io.shape;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vsnspark.cohort.Chunk;
import vsnspark.engine.IdHash;
import vsnspark.engine.Reduction;
import vsnspark.io.table.CellText;
import vsnspark.spark.OrderedTree;

/**
 * All rows of some of a column's values, wherever they lie. The first rows of a long table may be
 * of one sample, and random ones would not show that its ids repeat.
 *
 * <p>It keeps the values with the least hashes, so the result does not depend on the partitions.
 */
final class WholeFeatures implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_CELLS = 600_000;

  private final TreeMap<Long, ArrayList<String[]>> groups = new TreeMap<>();
  private final int mostRows;
  private long bound = Long.MAX_VALUE;
  private int rows;

  private WholeFeatures(int columns) {
    mostRows = MOST_CELLS / columns;
  }

  /** The cells of {@code columns}, which ascend, for some values of {@code key} among them. */
  static Map<Integer, Cells> of(Evidence table, List<Integer> columns, int key) {
    WholeFeatures kept =
        OrderedTree.reduce(
            table.source.chunks(table.source.asLabels(columns), table.options),
            new Pass(columns.size(), columns.indexOf(key)));
    List<String[]> rows = kept.groups.values().stream().flatMap(List::stream).toList();
    Map<Integer, Cells> cells = new LinkedHashMap<>();
    for (int column : columns) {
      int at = cells.size();
      cells.put(
          column, new Cells(rows.stream().map(row -> row[at]).toList(), table.source.style()));
    }
    return cells;
  }

  private void add(long hash, List<String[]> more) {
    groups.computeIfAbsent(hash, key -> new ArrayList<>()).addAll(more);
    rows += more.size();
    trim();
  }

  private void trim() {
    while (!groups.isEmpty() && (rows > mostRows || groups.lastKey() >= bound)) {
      Map.Entry<Long, ArrayList<String[]>> last = groups.pollLastEntry();
      bound = Math.min(bound, last.getKey());
      rows -= last.getValue().size();
    }
  }

  private record Pass(int columns, int key) implements Reduction<Chunk, WholeFeatures> {
    @Override
    public WholeFeatures fold(Iterator<Chunk> chunks) {
      WholeFeatures kept = new WholeFeatures(columns);
      while (chunks.hasNext()) {
        Chunk chunk = chunks.next();
        @Nullable Object[][] labels = chunk.labels();
        for (int row = 0; row < chunk.block().rows(); row++) {
          long hash = IdHash.of(CellText.of(labels[key][row]));
          if (hash < kept.bound) {
            int at = row;
            String[] cells = new String[columns];
            Arrays.setAll(cells, column -> CellText.of(labels[column][at]).strip());
            kept.add(hash, List.<String[]>of(cells));
          }
        }
      }
      return kept;
    }

    @Override
    public WholeFeatures merge(WholeFeatures left, WholeFeatures right) {
      left.bound = Math.min(left.bound, right.bound);
      left.trim();
      right.groups.forEach(left::add);
      return left;
    }

    @Override
    public boolean isLarge() {
      return true;
    }

    @Override
    public boolean spansPartitions() {
      return true;
    }
  }
}
