package vsnspark.io.shape;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnRoles;
import vsnspark.io.table.FirstRows;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.TableSource;
import vsnspark.io.table.TableSource.Content;

/**
 * What is known of a table before it is read: its names, a sheet, and its first rows. Those are
 * read only when a rule asks for them, so a table with plain names costs nothing.
 */
final class Evidence {
  private static final int ROWS = 2000;

  /** Of a table with more columns, only some are looked at. */
  private static final int ALL_COLUMNS = 200;

  private static final int FIRST_COLUMNS = 60;
  private static final int LAST_COLUMNS = 20;
  private static final int SPACED_COLUMNS = 40;
  private static final int OF_EACH_KIND = 5;
  private static final int MOST_COLUMNS = 600;

  /** How many different cells of a column are looked up in a sheet. */
  private static final int LOOKED_UP = 200;

  final InputFiles files;
  final TableSource source;
  final InputOptions options;
  final ColumnRoles roles;
  final List<String> names;
  final SheetNames sheet;

  /** The columns that would be samples only because they hold numbers. */
  final List<Integer> numeric;

  private final Map<Integer, ColumnName> words = new HashMap<>();
  private final Map<Integer, Cells> cells = new HashMap<>();
  private @Nullable FirstRows first;
  private @Nullable Set<Integer> inSheet;

  Evidence(InputFiles files, TableSource source, InputOptions options, SheetNames sheet) {
    this.files = files;
    this.source = source;
    this.options = options;
    this.sheet = sheet;
    this.roles = new ColumnRoles(files.name(), source, options.columns());
    this.names = source.names();
    this.numeric =
        positions().filter(at -> holdsNumbers(at) && roles.isGuessed(at)).boxed().toList();
  }

  /** The same table and rows, once a guess has settled something. */
  Evidence with(InputOptions more) {
    Evidence next = new Evidence(files, source, more, sheet);
    next.first = first;
    next.words.putAll(words);
    return next;
  }

  IntStream positions() {
    return IntStream.range(0, names.size());
  }

  /** The columns that the files store, and that hold text or numbers. */
  IntStream stored() {
    Set<String> partitions = Set.copyOf(source.partitionColumns());
    return positions()
        .filter(at -> !partitions.contains(names.get(at)))
        .filter(at -> source.fields().get(at).content() != Content.OTHER || roles.isId(at));
  }

  boolean holdsNumbers(int position) {
    return source.fields().get(position).content() == Content.NUMBERS;
  }

  ColumnName words(int position) {
    return words.computeIfAbsent(position, at -> ColumnName.of(names.get(at)));
  }

  List<String> namesOf(Collection<Integer> positions) {
    return positions.stream().map(names::get).toList();
  }

  /** Empty for a column that was not looked at. */
  Cells cells(int position) {
    return cells.computeIfAbsent(
        position, at -> new Cells(first().columns().getOrDefault(at, List.of()), source.style()));
  }

  /** Those of the columns whose cells are known. */
  List<Integer> seen(Collection<Integer> positions) {
    return positions.stream().filter(first().columns()::containsKey).toList();
  }

  /** One row's numbers in some columns that were looked at, without the gaps. */
  DoubleStream across(List<Integer> positions, int row) {
    return positions.stream().mapToDouble(at -> cells(at).numbers[row]).filter(Double::isFinite);
  }

  /** Whether most of those columns pass a test, of which some numbers are known. */
  boolean mostly(List<Integer> positions, Predicate<Cells> test) {
    List<Cells> known =
        seen(positions).stream().map(this::cells).filter(each -> each.values.length > 0).toList();
    return 2 * known.stream().filter(test).count() > known.size();
  }

  /** Whether the first rows are all that there are. */
  boolean isComplete() {
    return source.rowCount().orElse(0) <= ROWS && first().complete();
  }

  /**
   * The columns that the sheet names. Its names may lack what the samples' share, which others do
   * not, so each kind of column is tried on its own. Empty if two kinds fit as well.
   */
  Set<Integer> inSheet() {
    if (inSheet == null) {
      inSheet = sheet.equals(SheetNames.NONE) ? Set.of() : findInSheet();
    }
    return inSheet;
  }

  /** Whether the sheet has no name beyond those of {@link #inSheet}. */
  boolean isSheetMatched() {
    return !inSheet().isEmpty() && sheet.among(namesOf(new TreeSet<>(inSheet()))).all();
  }

  /** Whether a column holds the names of samples, by the sheet or else by its own name. */
  boolean namesSamples(int position) {
    return holdsSheetNames(position) || isCalledSamples(position);
  }

  boolean isCalledSamples(int position) {
    return ColumnName.namesSamples(names.get(position)) && !isDeclared(position);
  }

  /** Whether an option says that the column only annotates. */
  boolean isDeclared(int position) {
    return ColumnRoles.split(List.copyOf(options.columns().labels().keySet()), names)
        .contains(names.get(position));
  }

  /** Counts and row numbers include a sheet's numbers by chance, and have others too. */
  boolean holdsSheetNames(int position) {
    if (sheet.equals(SheetNames.NONE)
        || position >= FIRST_COLUMNS
        || !inSheet().isEmpty()
        || isDeclared(position)
        || !cells(position).couldName()) {
      return false;
    }
    List<String> some = cells(position).texts.stream().distinct().limit(LOOKED_UP).toList();
    int found = sheet.among(some).names().size();
    return (cells(position).isNumeric() && !isCalledSamples(position))
        ? found == cells(position).size()
        : found > 0;
  }

  private Set<Integer> findInSheet() {
    List<Integer> all =
        positions()
            .filter(
                at -> holdsNumbers(at) && (roles.isOpen(at) || (at == 0 && roles.isIdGuessed())))
            .boxed()
            .toList();
    Set<Integer> named = named(all);
    if (!named.isEmpty()) {
      return named;
    }
    List<Set<Integer>> found =
        all.stream()
            .filter(at -> words(at).mayMeasure() && !words(at).subject().isEmpty())
            .collect(Collectors.groupingBy(at -> words(at).kind()))
            .values()
            .stream()
            .map(this::named)
            .filter(kind -> !kind.isEmpty())
            .toList();
    return found.size() == 1 ? found.get(0) : Set.of();
  }

  private Set<Integer> named(List<Integer> columns) {
    Set<String> found = columns.size() < 2 ? Set.of() : sheet.among(namesOf(columns)).names();
    return columns.stream().filter(at -> found.contains(names.get(at))).collect(Collectors.toSet());
  }

  private FirstRows first() {
    if (first == null) {
      List<Integer> chosen = toLookAt();
      first = chosen.isEmpty() ? FirstRows.NONE : source.firstRows(chosen, ROWS, options);
    }
    return first;
  }

  private List<Integer> toLookAt() {
    int count = names.size();
    Map<String, Integer> ofKind = new HashMap<>();
    return stored()
        .filter(
            at ->
                count <= ALL_COLUMNS
                    || at < FIRST_COLUMNS
                    || at >= count - LAST_COLUMNS
                    || at % (count / SPACED_COLUMNS + 1) == 0
                    || ofKind.merge(words(at).kind(), 1, Integer::sum) <= OF_EACH_KIND)
        .limit(MOST_COLUMNS)
        .boxed()
        .toList();
  }
}
