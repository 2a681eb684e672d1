package vsnspark.io.shape;

import static vsnspark.Lab.DATA;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import vsnspark.Lab;
import vsnspark.engine.IdHash;

/** Builds a table of 60 features, column by column. */
final class ExportTable {
  private final Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();

  ExportTable() {
    with("id", row -> "f" + row);
  }

  /** Between 0 and 1, and unrelated to the samples. */
  static double noise(int row, int seed) {
    return IdHash.draw(IdHash.of("" + row), seed);
  }

  ExportTable with(String name, IntFunction<Object> cell) {
    columns.put(name, cell);
    return this;
  }

  ExportTable sample(String name, int sample) {
    return with(name, row -> DATA.values()[row][sample]);
  }

  /** All six. */
  ExportTable samples() {
    DATA.samples().forEach(name -> sample(name, DATA.samples().indexOf(name)));
    return this;
  }

  ExportTable charge() {
    return with("Charge", row -> row % 3 + 1);
  }

  @Override
  public String toString() {
    return Lab.table(
        String.join("|", columns.keySet()),
        60,
        row ->
            columns.values().stream()
                .map(cell -> "" + cell.apply(row))
                .collect(Collectors.joining("|")));
  }
}
