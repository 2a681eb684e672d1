package vsnspark.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vsnspark.cohort.Chunk;

/**
 * The first cells of some of a table's columns, as text.
 *
 * @param columns by their positions. One that the first file lacks is absent.
 * @param complete whether the table has no other rows
 */
public record FirstRows(Map<Integer, List<String>> columns, boolean complete) {
  public static final FirstRows NONE = new FirstRows(Map.of(), false);

  /** From chunks whose labels are the columns at {@code positions}. */
  public static FirstRows of(List<Integer> positions, List<Chunk> chunks, int most, boolean all) {
    Map<Integer, List<String>> columns = new HashMap<>();
    for (Chunk chunk : chunks) {
      @Nullable Object[][] labels = chunk.labels();
      for (int i = 0; i < labels.length; i++) {
        List<String> cells = columns.computeIfAbsent(positions.get(i), key -> new ArrayList<>());
        for (int row = 0; row < chunk.block().rows() && cells.size() < most; row++) {
          cells.add(CellText.of(labels[i][row]).strip());
        }
      }
    }
    return new FirstRows(columns, all);
  }
}
