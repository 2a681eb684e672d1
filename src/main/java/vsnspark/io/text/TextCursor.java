package vsnspark.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.cohort.Columns;
import vsnspark.cohort.RowCursor;
import vsnspark.cohort.RowOrigin;
import vsnspark.io.table.CellText;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.NumberStyle;
import vsnspark.io.table.RetryableReadException;
import vsnspark.io.table.ValueRules;
import vsnspark.text.Wording;

/** The rows of a {@link TextPart}, each checked against the header. */
final class TextCursor implements RowCursor {
  private final TextPart part;
  private final Iterator<TextLine> lines;
  private final AtomicReference<@Nullable Closeable> source;
  private final ValueRules rules;
  private final RowOrigin origin;
  private final int width;
  private final int[] cells;
  private final int[] spacers;
  private final int[] ids;
  private final long lastAbove;
  private final Supplier<String> place = this::place;
  private @Nullable TextLine current;
  private long lastLine;
  private long rows;
  private int position;

  private TextCursor(
      TextPart part, LineSource.Opened opened, Columns columns, InputOptions options) {
    this.part = part;
    this.lines = opened.lines();
    this.source = new AtomicReference<>(opened);
    this.rules = new ValueRules(options, part.style());
    this.origin = new RowOrigin(part.file(), part.lines().name(), part.lines().start());
    this.width = part.header().width();
    this.cells = part.header().cells().stream().mapToInt(Integer::intValue).toArray();
    this.spacers =
        IntStream.range(0, width).filter(i -> Arrays.binarySearch(cells, i) < 0).toArray();
    this.ids = columns.idPositions();
    this.lastAbove = part.lines().startsFile() ? part.header().lastLine() : 0;
  }

  /** Opens the lines for the running task, and closes them at their end or at that of the task. */
  static TextCursor open(
      TextPart part, Columns columns, InputOptions options, Configuration hadoop) {
    try {
      TextCursor cursor = new TextCursor(part, part.lines().open(hadoop), columns, options);
      // A task may read thousands of files, so its listener must let go of each.
      AtomicReference<@Nullable Closeable> source = cursor.source;
      TaskCompletionListener close = task -> IOUtils.closeStream(source.getAndSet(null));
      TaskContext.get().addTaskCompletionListener(close);
      return cursor;
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw part.lines().unreadable(e);
    }
  }

  @Override
  public boolean advance() {
    boolean more = nextRow();
    if (!more) {
      IOUtils.closeStream(source.getAndSet(null));
    }
    return more;
  }

  private boolean nextRow() {
    try {
      while (lines.hasNext()) {
        TextLine line = lines.next();
        lastLine = line.number();
        if (part.isRow(line)) {
          return !part.isEnd(line) && accept(line);
        }
      }
    } catch (UncheckedIOException | CsvParseException e) {
      throw part.lines().unreadable(e);
    }
    if (lastLine < lastAbove) {
      throw new BadInputException(
          part.lines().name() + " ends above its header. It may have changed.");
    }
    return false;
  }

  @Override
  public RowOrigin origin() {
    return origin;
  }

  @Override
  public String id() {
    return CellText.id(ids, this::label);
  }

  @Override
  public @Nullable String label(int at) {
    return at < cells.length
        ? CellText.unguard(line().cell(cells[at]))
        : part.constants().get(at - cells.length);
  }

  @Override
  public double value(int at) {
    position = at;
    String cell = line().cell(cells[at]);
    ColumnRows describing = part.header().describing();
    if (describing != null
        && rows == 1
        && part.lines().startsFile()
        && (describing.coded() || isWord(cell))) {
      throw describing.refusal(place(), cell);
    }
    return line().isTypedNumber(cells[at])
        ? rules.fromNumber(NumberStyle.PLAIN.parse(cell), place)
        : rules.fromText(cell, place);
  }

  private boolean isWord(String cell) {
    return !NumberStyle.isNumberInAny(cell) && !rules.isMissingText(cell);
  }

  private TextLine line() {
    return Objects.requireNonNull(current);
  }

  private boolean accept(TextLine line) {
    Dialect dialect = part.lines().dialect();
    for (int i = 0; dialect != null && line.spansLines() && i < line.size(); i++) {
      if (hasSwallowedRow(line.cell(i), dialect.separator().character)) {
        throw RetryableReadException.Kind.QUOTES.refusal(
            at(line)
                + ("a quotation mark in column %d is not closed, and takes in the rows below."
                        + " Remove it.")
                    .formatted(i + 1));
      }
    }
    if (line.size() < width && dialect != null) {
      String problem =
          at(line)
              + ("the row ends at column %d, and the header has %d. Write NA for missing values,"
                      + " and check that the file was not cut short.")
                  .formatted(line.size(), width);
      throw line.cell(line.size() - 1).indexOf(dialect.separator().character) < 0
          ? new BadInputException(problem)
          : RetryableReadException.Kind.QUOTES.refusal(problem);
    }
    if (line.size() > width && line.trimmedSize() > width) {
      throw new BadInputException(
          at(line)
              + ("the row has %d cells, and the header has %d. Name every column, and put quotation"
                      + " marks around text that holds the separator.")
                  .formatted(line.trimmedSize(), width));
    }
    for (int spacer : spacers) {
      if (!line.cell(spacer).isEmpty()) {
        throw new BadInputException(
            at(line)
                + "column %d holds %s, but has no name. Name it in the header, or remove it."
                    .formatted(spacer + 1, Wording.quoted(line.cell(spacer))));
      }
    }
    current = line;
    rows++;
    return true;
  }

  /** A quoted cell may span lines, but not with as many separators as a row has. */
  private boolean hasSwallowedRow(String cell, char separator) {
    return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
        && separator != ' '
        && cell.chars().filter(c -> c == separator).count() >= width - 1
        && Arrays.stream(cell.split("[\r\n" + separator + "]"))
            .anyMatch(NumberStyle::isNumberInAny);
  }

  private String at(TextLine line) {
    return part.lines().name() + ", line " + line.number() + ": ";
  }

  private String place() {
    return "%s, line %d (row %s), column %s"
        .formatted(
            part.lines().name(),
            line().number(),
            Wording.quoted(ids.length == 0 ? line().cell(0) : id()),
            Wording.quoted(part.header().names().get(position)));
  }
}
