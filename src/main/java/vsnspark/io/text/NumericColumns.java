package vsnspark.io.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.NumberStyle;
import vsnspark.io.table.ValueRules;

/** The columns that hold numbers in a table's rows, by which the lines above are judged. */
final class NumericColumns {
  private static final int BODY_LINES = 15;

  private final ValueRules rules;
  private final int[] numeric;

  /** The last of the lines speak for them, since the first may all be annotations. */
  NumericColumns(List<TextLine> lines, InputOptions options) {
    this.rules = new ValueRules(options, NumberStyle.PLAIN);
    List<TextLine> late =
        lines.subList(Math.max(lines.size() / 2, lines.size() - BODY_LINES), lines.size());

    this.numeric =
        IntStream.range(1, late.stream().mapToInt(TextLine::size).max().orElse(0))
            .filter(at -> late.stream().mapToInt(line -> vote(line.cell(at))).sum() > 0)
            .toArray();
  }

  IntStream positions() {
    return Arrays.stream(numeric);
  }

  int count() {
    return numeric.length;
  }

  boolean has(int position) {
    return Arrays.binarySearch(numeric, position) >= 0;
  }

  /** Whether the line has more words than numbers in them, however many blanks. */
  boolean hasMoreWords(TextLine line) {
    return positions().map(at -> vote(line.cell(at))).sum() < 0;
  }

  boolean isWord(String cell) {
    return vote(cell) < 0;
  }

  /** The columns of numbers that have no name, or another's. */
  List<Integer> faults(List<String> candidate) {
    IntFunction<String> name = at -> at < candidate.size() ? candidate.get(at) : "";
    Map<String, Integer> uses = new HashMap<>();
    Arrays.stream(numeric).forEach(at -> uses.merge(name.apply(at), 1, Integer::sum));
    return Arrays.stream(numeric)
        .filter(at -> name.apply(at).isEmpty() || uses.getOrDefault(name.apply(at), 0) > 1)
        .boxed()
        .toList();
  }

  /** Whether the line has words in most of them. */
  boolean isWords(TextLine line) {
    return 2 * Arrays.stream(numeric).filter(at -> vote(line.cell(at)) < 0).count()
        > numeric.length;
  }

  /** Whether it has small numbers in them, some of which repeat. */
  boolean isCoded(TextLine line) {
    List<String> cells = Arrays.stream(numeric).mapToObj(line::cell).toList();
    return !cells.isEmpty()
        && cells.stream().allMatch(cell -> cell.matches("\\d{1,2}"))
        && Set.copyOf(cells).size() < cells.size();
  }

  /** 1 for a number, -1 for a word and 0 for no value. */
  private int vote(String cell) {
    return NumberStyle.isNumberInAny(cell) ? 1 : rules.isMissingText(cell) ? 0 : -1;
  }
}
