package vsnspark.io.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vsnspark.io.fs.InputLimits;
import vsnspark.io.table.NumberStyle;

/** One record of a text table or row of a worksheet. Quotes may let it span several lines. */
public final class TextLine {
  private final long number;
  private final String text;
  private final int[] ends;
  private final BitSet typed;

  /** Collects the cells of one line after another, within the {@link InputLimits}. */
  static final class Builder {
    private final String file;
    private final StringBuilder text = new StringBuilder();
    private final BitSet typed = new BitSet();
    private int[] ends = new int[1];
    private int size;

    Builder(String file) {
      this.file = file;
    }

    void add(char[] characters, int start, int length) {
      text.append(characters, start, length);
      endCell();
    }

    void add(String cell, boolean typedAsNumber) {
      typed.set(size, typedAsNumber);
      text.append(cell);
      endCell();
    }

    int size() {
      return size;
    }

    TextLine build(long number) {
      TextLine line =
          new TextLine(number, text.toString(), Arrays.copyOf(ends, size), typed.get(0, size));
      text.setLength(0);
      typed.clear();
      size = 0;
      return line;
    }

    private void endCell() {
      if (size == InputLimits.COLUMNS) {
        throw InputLimits.tooManyColumns(file);
      }
      if (text.length() + size > InputLimits.LINE_CHARACTERS) {
        throw InputLimits.lineTooLong(file);
      }
      if (size == ends.length) {
        ends = Arrays.copyOf(ends, 2 * size);
      }
      ends[size++] = text.length();
    }
  }

  private TextLine(long number, String text, int[] ends, BitSet typed) {
    this.number = number;
    this.text = text;
    this.ends = ends;
    this.typed = typed;
  }

  /** The line of the file on which it starts, from one. */
  long number() {
    return number;
  }

  public int size() {
    return ends.length;
  }

  int characters() {
    return text.length() + size();
  }

  /**
   * A cell without the spaces around it, or the quotes that those spaces hid from the parser.
   * Beyond the line's end it is empty.
   */
  public String cell(int position) {
    if (position >= ends.length) {
      return "";
    }
    int first = position == 0 ? 0 : ends[position - 1];
    int start = first;
    int end = ends[position];
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    boolean quoted =
        start > first
            && end - start > 1
            && text.charAt(start) == '"'
            && text.charAt(end - 1) == '"';
    return quoted ? text.substring(start + 1, end - 1) : text.substring(start, end);
  }

  /** Whether a workbook holds the cell as a number, which is then spelt with a decimal point. */
  boolean isTypedNumber(int position) {
    return typed.get(position);
  }

  boolean spansLines() {
    return text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
  }

  /** The cells up to the last that is not empty. */
  public List<String> trimmedCells() {
    return IntStream.range(0, trimmedSize()).mapToObj(this::cell).toList();
  }

  /** The size without the empty cells that trailing separators leave. */
  public int trimmedSize() {
    int size = size();
    while (size > 0 && cell(size - 1).isEmpty()) {
      size--;
    }
    return size;
  }

  /** How many cells after the first are numbers, in any style. */
  long numbers() {
    return IntStream.range(1, size())
        .filter(position -> NumberStyle.isNumberInAny(cell(position)))
        .count();
  }

  /** The same line, with the cells that match left empty. */
  TextLine without(Pattern blanks) {
    Builder line = new Builder("");
    trimmedCells().forEach(cell -> line.add(blanks.matcher(cell).matches() ? "" : cell, false));
    return line.build(number);
  }

  /** Whether there is a pattern, and the first cell begins with it. */
  boolean startsWith(@Nullable Pattern first) {
    return first != null && first.matcher(cell(0)).lookingAt();
  }

  boolean isComment() {
    return cell(0).startsWith("#") || cell(0).startsWith("!");
  }

  /** Whether a table's body may hold this line without its being a row. "#10,,," is a row. */
  boolean isFiller() {
    int size = trimmedSize();
    return size == 0
        || (size == 1
            && isComment()
            && (size() == 1 || cell(0).contains(" ") || cell(0).endsWith("_table_end")));
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xa0 && Character.isSpaceChar(c));
  }
}
