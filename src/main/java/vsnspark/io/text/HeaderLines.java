package vsnspark.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vsnspark.io.table.InputOptions;

/**
 * The lines between a table's titles and its rows: annotations of the samples, the header, and
 * units. The rows below show which columns hold numbers, and a header must name those.
 */
final class HeaderLines {
  private static final int MOST_LINES = 100;

  private static final Pattern UNITS = Pattern.compile("(?i)[\\W_]*units?[\\W_]*");
  private static final Pattern UNIT =
      Pattern.compile(
          String.join(
              "|",
              "(?iu)[(\\[]?(%|a\\.? ?u\\.?|arb\\.? units?|counts?|reads|cps|rfu|od|npx",
              "tpm|[fr]pkm|pp[mb]|k?da|min|s(ec)?|(peak )?(area|height)|intensity|m/z",
              "[kdmunpf\u00b5\u03bc]?(m|mol|g|l|iu|u)(/.+)?)[)\\]]?"));

  /** A row of any numbers under such a name describes the samples. Genes are in capitals. */
  private static final Pattern TRAITS =
      Pattern.compile(
          "([Dd](ay|ose)|[Ss]ex|[Aa]ge|[Tt]ime(.?[Pp]oint)?|[Ii]njection.?[Oo]rder|BMI|L?LO[DQ])("
              + " ?[(\\[].*)?");

  /** A row of numbers under such a name codes the samples' groups. */
  private static final Pattern GROUPS =
      Pattern.compile("(?i)#?(label|class|group|condition|batch|treatment|phenotype)s?");

  /** What R, readr and pandas call a column that has no name. */
  private static final Pattern UNNAMED = Pattern.compile("X(\\.\\d+)?|\\.{3}\\d+|Unnamed: \\d+");

  /** Rows that describe the columns may hold numbers, between those of words. */
  private static final int MOST_BETWEEN = 4;

  /** Whether --skip-rows says what lies under the header. */
  final boolean given;

  /** Its place among the lines. */
  int header;

  List<String> names;

  private final List<TextLine> lines;

  private final boolean lineGiven;
  private boolean moved;

  private final NumericColumns numeric;
  private final boolean rowsHaveIds;

  /** {@code first} is the first line that is no title or comment. */
  HeaderLines(List<TextLine> lines, int first, InputOptions options) {
    this.lines = new ArrayList<>(lines);
    this.header = first;
    this.names = lines.get(first).trimmedCells();
    this.given = options.file().skipRows() != null;
    this.lineGiven = options.file().headerLine() != null;
    this.rowsHaveIds =
        lines.stream().skip(lines.size() / 2).anyMatch(line -> !line.cell(0).isEmpty());
    this.numeric = new NumericColumns(lines.subList(first + 1, lines.size()), options);
  }

  /** Moves the header down, where the first line cannot be it and no option has spoken. */
  void look() {
    if (!given && !lineGiven) {
      blankPlaceholders();
      lookBelow();
    }
  }

  /** R or pandas has named the blanks of a line of merged cells. */
  private void blankPlaceholders() {
    int first = header;
    if (first + 1 < lines.size()
        && lines.get(first + 1).numbers() == 0
        && lines.get(first + 1).cell(0).isEmpty()
        && 2 * names.stream().filter(UNNAMED.asMatchPredicate()).count() > names.size()) {
      lines.set(first, lines.get(first).without(UNNAMED));
    }
  }

  private void lookBelow() {
    int first = header;
    // R writes no cell above its row names.
    boolean shifted = lines.get(lines.size() - 1).size() == lines.get(first).size() + 1;
    int found = numeric.count() == 0 ? -1 : belowCorner();
    if (found < 0 && (shifted || numeric.faults(names).isEmpty())) {
      return;
    }
    found = found < 0 ? lastOfWords() : found;
    Optional<List<String>> completed = new HeaderNames(lines, numeric).of(found);
    if (completed.isEmpty() && found > first && isCorner(lines.get(first))) {
      completed = Optional.of(lines.get(found).trimmedCells());
    }
    if (completed.isPresent()) {
      moved = found > first;
      header = found;
      names = completed.get();
    }
  }

  boolean namesFromAbove() {
    return !names.equals(lines.get(header).trimmedCells());
  }

  /** How many lines under the header give units, or are marked as annotations by Perseus. */
  int unitRows() {
    // Under two lines of names, pandas gives the ids' name a line of its own.
    int index =
        (moved || namesFromAbove())
                && header + 1 < lines.size()
                && lines.get(header + 1).trimmedSize() == 1
                && !lines.get(header + 1).cell(0).matches(".*\\d.*")
            ? 1
            : 0;
    return index
        + (int)
            lines.stream()
                .skip(header + 1L + index)
                .takeWhile(line -> isUnits(line) || line.cell(0).startsWith("#!{"))
                .count();
  }

  /** The rows from {@code first} on that seem to describe the columns, if any do. */
  @Nullable ColumnRows describing(int first) {
    int end = first;
    for (int i = first; i < Math.min(lines.size() - 1, first + MOST_LINES); i++) {
      TextLine line = lines.get(i);
      if ((numeric.isWords(line) && !isSlip(line))
          || (TRAITS.matcher(line.cell(0)).matches() && line.numbers() > 0)
          || (GROUPS.matcher(line.cell(0)).matches() && numeric.isCoded(line))
          || (end > first && numeric.hasMoreWords(line))) {
        end = i + 1;
      } else if (end == first || i - end >= MOST_BETWEEN) {
        break;
      }
    }
    List<TextLine> rows = lines.subList(first, end);
    return rows.isEmpty()
        ? null
        : new ColumnRows(
            end - header - 1,
            !numeric.isWords(rows.get(0)),
            rows.stream().filter(this::namesAll).mapToLong(TextLine::number).max().orElse(0));
  }

  /**
   * Annotations above the samples leave a blank corner above the features' columns. The header is
   * the first line that fills it. -1 where there is none.
   */
  private int belowCorner() {
    TextLine top = lines.get(header);
    int next = header + (int) lines.stream().skip(header).takeWhile(this::isCorner).count();
    if (next == header || next >= lines.size() - 1) {
      return -1;
    }
    TextLine line = lines.get(next);
    int corner = (int) top.trimmedCells().stream().takeWhile(String::isEmpty).count();
    boolean namesCorner =
        numeric.positions().anyMatch(at -> at < corner && numeric.isWord(line.cell(at)));
    boolean deep =
        next - header > 1
            && lines.get(header + 1).trimmedCells().stream().anyMatch(numeric::isWord);
    return namesCorner
            || (numeric.isWords(line) && (deep || corner > 1))
            || (deep && numeric.positions().allMatch(at -> at < corner || line.cell(at).isEmpty()))
        ? next
        : -1;
  }

  /**
   * The last of the lines of words at the top, or one further down that needs no help. Under merged
   * cells the header may number replicates instead.
   */
  private int lastOfWords() {
    int last = header;
    for (int i = header + 1; i < lines.size() - 1 && i - last <= MOST_BETWEEN; i++) {
      TextLine line = lines.get(i);
      if (numeric.isWords(line) && !isUnits(line) && (i == last + 1 || namesAll(line))) {
        last = i;
      }
    }
    return last == header
            && header + 2 < lines.size()
            && isCorner(lines.get(header + 1))
            && numeric.isCoded(lines.get(header + 1))
        ? header + 1
        : last;
  }

  /** In the only column of numbers, a cell such as #DIV/0! or "about 7" is a faulty value. */
  private boolean isSlip(TextLine line) {
    return numeric.count() == 1
        && numeric.positions().anyMatch(at -> line.cell(at).matches(".*\\p{Nd}.*|#.*"));
  }

  private boolean namesAll(TextLine line) {
    return numeric.faults(line.trimmedCells()).isEmpty();
  }

  private boolean isCorner(TextLine line) {
    return line.cell(0).isEmpty() && rowsHaveIds;
  }

  private boolean isUnits(TextLine line) {
    List<String> words = line.trimmedCells().stream().filter(numeric::isWord).toList();
    long units = words.stream().filter(UNIT.asMatchPredicate()).count();
    if (line.cell(0).isEmpty() && words.contains("-") && line.numbers() == 0) {
      // A dash stands for no unit.
      return rowsHaveIds;
    }
    return numeric.count() > 0
        && (UNITS.matcher(line.cell(0)).matches()
            ? 2 * line.numbers() < numeric.count()
            : line.numbers() == 0
                && units > 0
                && (numeric.hasMoreWords(line)
                    || words.stream().anyMatch(word -> word.matches("[(\\[].*")))
                && (line.cell(0).matches("\\W*") || (units > 1 && units == words.size())));
  }
}
