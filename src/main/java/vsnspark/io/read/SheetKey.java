package vsnspark.io.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import vsnspark.BadInputException;
import vsnspark.text.NameIndex;
import vsnspark.text.Spelling;
import vsnspark.text.Wording;

/**
 * The column of a sheet that names the samples, and the spelling of their names that it uses.
 *
 * @param found how many of the samples it names
 */
record SheetKey(int column, List<String> spellings, long found) {
  private static final String USUAL = "sample";

  /**
   * The column {@code sample} if that names any, and else the one that names most. {@code
   * spellings} are {@link SampleSpellings}.
   */
  static SheetKey find(LabelTable table, List<List<String>> spellings) {
    SheetKey key = chosen(table, best(table, spellings, true), best(table, spellings, false));
    List<String> samples = spellings.get(0);
    if (2 * key.found >= samples.size()) {
      return key;
    }
    // The loosest matches come last, so that S1 is not row 1 where another column says S1.
    List<List<String>> joined = SampleSpellings.of(samples, true);
    return better(
        key,
        chosen(
            table,
            better(best(table, joined, true), byShortenedCells(table, samples, true)),
            better(best(table, joined, false), byShortenedCells(table, samples, false))));
  }

  private static SheetKey chosen(LabelTable table, SheetKey usual, SheetKey other) {
    return usual.found > 0 || (other.found == 0 && isUsual(table, usual.column)) ? usual : other;
  }

  /**
   * Refuses a sheet in which another column could as well be the key, as row numbers can where the
   * samples are numbered.
   */
  void requireAlone(LabelTable table, String sheet) {
    for (int other = 0; !isUsual(table, column) && other < table.names().size(); other++) {
      if (2 * count(table, other, spellings) > found && !agrees(table, other)) {
        throw new BadInputException(
            ("Columns %s and %s of --sheet %s could both name the samples, and they disagree. Call"
                    + " the right one sample.")
                .formatted(
                    Wording.quoted(table.names().get(column)),
                    Wording.quoted(table.names().get(other)),
                    sheet));
      }
    }
  }

  /** A sentence with an example of the names that are spelt otherwise, or nothing. */
  String describe(LabelTable table, List<String> samples) {
    Set<String> cells = Set.copyOf(table.columns().get(column));
    int[] other =
        IntStream.range(0, samples.size())
            .filter(
                i -> cells.contains(spellings.get(i)) && !spellings.get(i).equals(samples.get(i)))
            .toArray();
    if (other.length == 0) {
      return "";
    }
    String cell = spellings.get(other[0]);
    String sample = samples.get(other[0]);
    return "The sheet's %s was matched to the sample %s%s%s."
        .formatted(
            Wording.quoted(cell),
            Wording.quoted(sample),
            Spelling.compatible(cell).equals(Spelling.compatible(sample))
                ? ", which differs in its Unicode form"
                : "",
            other.length == 1
                ? ""
                : ", and " + Wording.count(other.length - 1L) + " more in that way");
  }

  private boolean agrees(LabelTable table, int other) {
    Set<String> names = Set.copyOf(spellings);
    List<String> own = table.columns().get(column);
    List<String> theirs = table.columns().get(other);
    return IntStream.range(0, own.size())
        .allMatch(row -> !names.contains(theirs.get(row)) || theirs.get(row).equals(own.get(row)));
  }

  /**
   * Among the columns called {@code sample}, or the others. Shorter spellings are tried only until
   * half of the samples are found.
   */
  private static SheetKey best(LabelTable table, List<List<String>> spellings, boolean usual) {
    int[] columns = columnsOf(table, usual);
    SheetKey best = new SheetKey(columns.length == 0 ? 0 : columns[0], spellings.get(0), 0);
    for (int k = 0; k < spellings.size() && 2 * best.found < spellings.get(0).size(); k++) {
      List<String> names = spellings.get(k);
      // What is left of "Sample_3" would also match a running number or a replicate's.
      boolean mereNumbers = k > 0 && names.stream().allMatch(StringUtils::isNumeric);
      for (int column : columns) {
        if (usual || !mereNumbers) {
          best = better(best, of(table, column, table.columns().get(column), names));
        }
      }
    }
    return best;
  }

  /** It may be the sheet whose names share a beginning or an ending. */
  private static SheetKey byShortenedCells(LabelTable table, List<String> samples, boolean usual) {
    SheetKey best = new SheetKey(0, samples, 0);
    for (int column : columnsOf(table, usual)) {
      List<String> cells = table.columns().get(column);
      if (cells.size() > 1 && Set.copyOf(cells).size() == cells.size()) {
        for (List<String> shorter : SampleSpellings.of(cells, true)) {
          if (usual || !shorter.stream().allMatch(StringUtils::isNumeric)) {
            best = better(best, of(table, column, shorter, samples));
          }
        }
      }
    }
    return best;
  }

  /**
   * Matches {@code names} to {@code cells}, which stand for the column's own. They may differ in
   * their Unicode form, as long as the match stays one to one.
   */
  private static SheetKey of(LabelTable table, int column, List<String> cells, List<String> names) {
    List<String> own = table.columns().get(column);
    boolean loose = staysDistinct(cells) && staysDistinct(names);
    UnaryOperator<String> form = loose ? Spelling::compatible : UnaryOperator.identity();
    NameIndex rows = new NameIndex(cells.stream().map(form).toList());
    int[] found = rows.ofAll(names.stream().map(form).toList());
    return new SheetKey(
        column,
        IntStream.range(0, found.length)
            .mapToObj(i -> found[i] < 0 ? names.get(i) : own.get(found[i]))
            .toList(),
        Arrays.stream(found).filter(row -> row >= 0).count());
  }

  private static boolean staysDistinct(List<String> names) {
    return names.stream().allMatch(name -> Spelling.compatible(name).equals(name))
        || names.stream().distinct().count()
            == names.stream().map(Spelling::compatible).distinct().count();
  }

  private static SheetKey better(SheetKey one, SheetKey other) {
    return other.found > one.found ? other : one;
  }

  private static int[] columnsOf(LabelTable table, boolean usual) {
    return IntStream.range(0, table.names().size())
        .filter(column -> isUsual(table, column) == usual)
        .toArray();
  }

  /** Whether the column is called {@code sample}. */
  boolean isUsual(LabelTable table) {
    return isUsual(table, column);
  }

  private static long count(LabelTable table, int column, List<String> names) {
    return names.stream().filter(new HashSet<>(table.columns().get(column))::contains).count();
  }

  private static boolean isUsual(LabelTable table, int column) {
    return table.names().get(column).equalsIgnoreCase(USUAL);
  }
}
