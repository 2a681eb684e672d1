package vsnspark.io.shape;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds a column such as "WT" that is the mean or the sum of "WT_1", "WT_2" and so on. */
final class GroupSummaries {
  /** A share of the row's range, which allows for rounding. One more replicate lies further off. */
  private static final double TOLERANCE = 0.1;

  private final Evidence table;
  private final NavigableMap<String, Integer> byName = new TreeMap<>();

  GroupSummaries(Evidence table, List<Integer> remaining) {
    this.table = table;
    remaining.forEach(column -> byName.put(table.names.get(column), column));
  }

  List<Integer> annotations() {
    return byName.keySet().stream().filter(this::summarises).map(byName::get).toList();
  }

  private boolean summarises(String name) {
    List<Integer> parts =
        byName.subMap(name, false, name + Character.MAX_VALUE, false).entrySet().stream()
            .filter(part -> !Character.isLetterOrDigit(part.getKey().charAt(name.length())))
            .map(Map.Entry::getValue)
            .toList();
    if (name.isEmpty() || parts.size() < 2 || table.seen(parts).size() < parts.size()) {
      return false;
    }
    double[] own = table.cells(byName.getOrDefault(name, 0)).numbers;
    int[] telling =
        IntStream.range(0, own.length)
            .filter(row -> Math.abs(own[row]) > 0 && range(table.across(parts, row)) > 0)
            .toArray();
    return telling.length >= Cells.LEAST_VALUES
        && Arrays.stream(telling).filter(row -> isSummary(own[row], parts, row)).count()
            > 0.9 * telling.length;
  }

  /** Programs differ in whether a zero or a gap counts. */
  private boolean isSummary(double value, List<Integer> parts, int row) {
    DoubleSummaryStatistics all = table.across(parts, row).summaryStatistics();
    double ofDetected = table.across(parts, row).filter(each -> each != 0).average().orElse(0);
    double tolerance = TOLERANCE * range(table.across(parts, row));
    return DoubleStream.of(all.getAverage(), ofDetected, all.getSum() / parts.size(), all.getSum())
        .anyMatch(summary -> Math.abs(summary - value) < tolerance);
  }

  private static double range(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return all.getMax() - all.getMin();
  }
}
