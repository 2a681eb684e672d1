package vsnspark.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import vsnspark.io.fs.InputLimits;
import vsnspark.io.table.NumberStyle;
import vsnspark.io.table.Separator;
import vsnspark.profiles.Profile.Frame;

/** The first lines of a table. */
record TextHead(List<TextLine> lines) {
  private static final int USUAL_CHARS = 1 << 17;

  /** Beyond this, two lines must do. */
  private static final int MANY_CHARS = 1 << 24;

  /** Enough to get past the usual titles. */
  private static final int MIN_LINES = 20;

  private static final int LINES_TO_COMPARE = 30;
  private static final int LEAST_WIDTH = 3;

  /** A head, and the dialect that split it. */
  record Split(TextHead head, Dialect dialect) {}

  /** Splits at the separator that suits the lines best, unless one is given. */
  static Split read(
      TextFile file,
      long skipped,
      int moreLines,
      @Nullable Separator given,
      boolean quotes,
      Configuration hadoop) {
    try (Reader reader = file.open(hadoop)) {
      String text = firstLines(new LineStarts(reader).skip(skipped), moreLines, file.name());
      Function<Separator, Split> split =
          separator -> {
            Dialect dialect = new Dialect(separator, quotes);
            return new Split(new TextHead(dialect.splitAll(text, file.name(), skipped)), dialect);
          };
      return given == null ? best(split) : split.apply(given);
    } catch (IOException | CsvParseException e) {
      throw file.unreadable(e);
    }
  }

  /** From lines that are split already. */
  static TextHead of(Iterator<TextLine> all, long skipped, int moreLines) {
    List<TextLine> lines = new ArrayList<>();
    int rows = 0;
    for (long characters = 0; all.hasNext() && wantsMore(characters, rows, moreLines); ) {
      TextLine line = all.next();
      if (line.number() > skipped && line.size() > 0) {
        lines.add(line);
        rows += line.cell(0).isEmpty() ? 0 : 1;
        characters += line.characters();
      }
    }
    return new TextHead(lines);
  }

  /** The lines that could be rows. Titles may outnumber those of a short table. */
  List<TextLine> content() {
    List<TextLine> all =
        lines.stream().filter(line -> !line.isFiller() && !line.isComment()).toList();
    int count = all.size();
    int width =
        count < 2 || all.get(count - 1).numbers() == 0 ? 0 : all.get(count - 1).trimmedSize();
    return width < LEAST_WIDTH || all.get(count - 2).trimmedSize() < width
        ? all
        : all.stream().dropWhile(line -> 2 * line.trimmedSize() < width).toList();
  }

  /** Without the remarks in a table, and without what follows it. */
  TextHead within(@Nullable Frame frame) {
    return frame == null || lines.isEmpty()
        ? this
        : new TextHead(
            Stream.concat(
                    lines.stream().limit(1),
                    lines.stream()
                        .skip(1)
                        .takeWhile(line -> !line.startsWith(frame.end()))
                        .filter(line -> !line.startsWith(frame.remark())))
                .toList());
  }

  /**
   * Commas and semicolons also occur within cells, in numbers and in lists. Tabs do not, and spaces
   * always do.
   */
  private static Split best(Function<Separator, Split> split) {
    Split tabs = split.apply(Separator.TAB);
    if (tabs.head.isSplit()) {
      return tabs;
    }
    Optional<Split> marks =
        Stream.of(Separator.SEMICOLON, Separator.COMMA, Separator.BAR)
            .map(split)
            .filter(candidate -> candidate.head.isSplit())
            .max(
                Comparator.comparing(
                    Split::head,
                    Comparator.comparing(TextHead::isRegular)
                        .thenComparingLong(TextHead::numbers)));
    if (marks.isPresent() && marks.get().dialect.separator() != Separator.COMMA) {
      return marks.get();
    }
    Split single = split.apply(Separator.SPACE);
    Split runs = split.apply(Separator.SPACES);
    int gain = Long.compare(runs.head.usualLines(), single.head.usualLines());
    Split spaces =
        gain > 0 || (gain == 0 && runs.head.usualSize() < single.head.usualSize()) ? runs : single;
    return spaces.head.isSplit() && spaces.head.hasCommasInNumbers()
        ? spaces
        : marks.orElse(spaces);
  }

  private boolean hasCommasInNumbers() {
    return lastLines()
            .flatMap(line -> line.trimmedCells().stream())
            .filter(cell -> cell.contains(","))
            .mapToInt(cell -> NumberStyle.isNumberInAny(cell) ? 1 : -1)
            .sum()
        > 0;
  }

  private boolean isSplit() {
    List<TextLine> content = content();
    return 2 * content.stream().filter(line -> line.size() > 1).count() > content.size();
  }

  /** Whether nine lines in ten have the same number of cells. */
  private boolean isRegular() {
    return 10 * usualLines() >= 9L * content().size();
  }

  private int usualSize() {
    int[] sizes = content().stream().mapToInt(TextLine::size).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  private long usualLines() {
    int usual = usualSize();
    return content().stream().filter(line -> line.size() == usual).count();
  }

  private long numbers() {
    return lastLines().mapToLong(TextLine::numbers).sum();
  }

  private Stream<TextLine> lastLines() {
    List<TextLine> content = content();
    return content.stream().skip(Math.max(0, content.size() - LINES_TO_COMPARE));
  }

  private static boolean wantsMore(long characters, int lines, int moreLines) {
    return characters < USUAL_CHARS
        || (characters < MANY_CHARS
            ? lines - moreLines < MIN_LINES
            : lines < 2 && characters < MANY_CHARS + InputLimits.LINE_CHARACTERS);
  }

  /** Reads whole lines. Comments, and lines with no first cell, do not count towards the least. */
  private static String firstLines(Reader reader, int moreLines, String file) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 13];
    int lines = 0;
    int lineStart = 0;
    while (wantsMore(lineStart, lines, moreLines)) {
      int count = reader.read(buffer);
      if (count < 0) {
        return text.toString();
      }
      for (int i = 0; i < count; i++) {
        text.append(buffer[i]);
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          lines += "#!\r\n\t,;".indexOf(text.charAt(lineStart)) < 0 ? 1 : 0;
          lineStart = text.length();
        }
      }
      if (text.length() - lineStart > InputLimits.LINE_CHARACTERS) {
        throw InputLimits.lineTooLong(file);
      }
    }
    return text.substring(0, lineStart);
  }
}
