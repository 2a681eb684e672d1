package vsnspark.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import vsnspark.cohort.Chunk;
import vsnspark.io.table.FirstRows;
import vsnspark.io.table.NumberStyle;
import vsnspark.io.table.ReadTasks;
import vsnspark.profiles.Profile.Frame;
import vsnspark.spark.Partitioning;

/**
 * Lines, and how to read them as rows.
 *
 * @param frame tells the lines that are no rows
 * @param file the number of their file in the input
 * @param constants the cells of columns that follow the header's, such as those of partition
 *     folders
 */
record TextPart(
    LineSource lines,
    TextHeader header,
    NumberStyle style,
    @Nullable Frame frame,
    int file,
    List<@Nullable String> constants)
    implements Serializable {
  private static final long MOST_FIRST_CHARACTERS = 1 << 23;

  TextPart(LineSource lines, TextHeader header, NumberStyle style, @Nullable Frame frame) {
    this(lines, header, style, frame, 0, List.of());
  }

  /** The rows of the parts, in tasks of about equal size. {@code bytes} is that of each part. */
  static JavaRDD<Chunk> chunks(
      JavaSparkContext spark, List<ReadTasks.Piece> parts, List<Long> bytes, int requested) {
    List<Long> cells = bytes.stream().map(size -> size / TextSource.BYTES_PER_CELL + 1).toList();
    int tasks =
        Partitioning.of(
            spark.sc(),
            cells.stream().mapToLong(each -> each + ReadTasks.CELLS_PER_FILE).sum(),
            requested);
    return ReadTasks.chunks(
        spark,
        parts.size() <= tasks
            ? parts.stream().map(List::of).toList()
            : ReadTasks.deal(parts, cells, tasks));
  }

  /** Read by the driver. Whatever is wrong with a row is left for the tasks to find. */
  FirstRows firstRows(List<Integer> positions, int most, Configuration hadoop) {
    if (header.describing() != null) {
      return FirstRows.NONE;
    }
    Map<Integer, List<String>> columns = new HashMap<>();
    positions.stream()
        .filter(position -> position < header.cells().size())
        .forEach(position -> columns.put(position, new ArrayList<>()));
    try (LineSource.Opened opened = lines.open(hadoop)) {
      long characters = 0;
      for (int rows = 0; opened.lines().hasNext(); ) {
        TextLine line = opened.lines().next();
        if (!isRow(line)) {
          continue;
        } else if (isEnd(line)) {
          break;
        } else if (rows++ == most || characters > MOST_FIRST_CHARACTERS) {
          return new FirstRows(columns, false);
        }
        characters += line.characters();
        columns.forEach((position, cells) -> cells.add(line.cell(header.cells().get(position))));
      }
      return new FirstRows(columns, true);
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw lines.unreadable(e);
    }
  }

  /** Whether a line is neither above the table nor a blank or a comment within it. */
  boolean isRow(TextLine line) {
    // A comment may hold separators. With a row's width it is a row: "#1" is an id.
    return line.number() > (lines.startsFile() ? header.lastLine() : 0)
        && !line.isFiller()
        && !(frame != null && line.startsWith(frame.remark()))
        && !(line.size() < header.width() && line.isComment() && line.numbers() == 0);
  }

  boolean isEnd(TextLine line) {
    return frame != null && line.startsWith(frame.end());
  }

  /** Whether the file may go on below the table. */
  boolean hasEnd() {
    return frame != null && frame.end() != null;
  }

  TextPart with(LineSource other) {
    return new TextPart(other, header, style, frame, file, constants);
  }

  TextPart of(int number, List<@Nullable String> cells) {
    return new TextPart(lines, header, style, frame, number, cells);
  }
}
