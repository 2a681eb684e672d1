package vsnspark.io.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;
import vsnspark.io.table.KnownRoles;
import vsnspark.io.table.Layout;
import vsnspark.io.table.LayoutSpec;
import vsnspark.io.table.SeparateFiles;

/**
 * Tells a table with a row per measurement: its ids repeat, a column with few values crosses them,
 * and one column holds the measurements.
 */
final class LongGuess {
  /** So many numbered columns are samples, though another names files: they are channels. */
  private static final int CHANNELS = 4;

  /** A column that is not called so names the samples only of a nearly full and tall matrix. */
  private static final double LEAST_FILL = 0.5;

  private static final int LEAST_FEATURES_PER_SAMPLE = 2;
  private static final int MOST_COLUMNS = 200;

  /** Such a column is an annotation in a wide table, and may hold the values of a long one. */
  private static final Pattern DERIVED =
      Pattern.compile("(mean|median|average)( intensity| signal)?|(area )?ratio|spectral counts?");

  private static final Pattern OF_RUNS = Pattern.compile("(?i)run|file|replicate");

  /** Beside a word for a quantity, these name no sample. */
  private static final Pattern LEVEL =
      Pattern.compile("(precursor|fragment|pg|eg|fg|genes|ms\\d| )*");

  private final Evidence table;

  /** The columns that name samples by their own names, or by the sheet. */
  private final List<Integer> named;

  LongGuess(Evidence table) {
    this.table = table;
    this.named =
        table.names.size() > MOST_COLUMNS || !table.inSheet().isEmpty()
            ? List.of()
            : table.stored().filter(table::namesSamples).boxed().toList();
  }

  /**
   * Empty unless the table is long.
   *
   * @throws BadInputException if it is, and no reading fits or several do
   */
  Optional<KnownRoles> find(Consumer<String> notes) {
    List<Integer> measured = measurements();
    if (measured.isEmpty()) {
      return Optional.empty();
    }
    Crossing rows = crossing();
    List<LongReading> readings = readings(rows, measured);
    if (readings.isEmpty()) {
      return Optional.empty();
    }
    LongReading first = readings.get(0);
    List<Integer> values =
        measured.stream()
            .filter(column -> !rows.determine(List.of(first.samples()), column))
            .filter(column -> !rows.determine(first.ids(), column))
            .toList();
    if (values.isEmpty()) {
      return Optional.empty();
    } else if (readings.size() > 1 || values.size() > 1 || !first.fits()) {
      throw LongReading.refusal(table, readings, values);
    }
    notes.accept(first.note(table, values.get(0)));
    LayoutSpec layout =
        new LayoutSpec(
            Layout.LONG, table.names.get(first.samples()), table.names.get(values.get(0)));
    return Optional.of(
        new KnownRoles(
            List.of(table.namesOf(first.ids())), List.of(), List.of(), List.of(), List.of(layout)));
  }

  /** The columns that could hold the values. None where names or first rows show a wide table. */
  private List<Integer> measurements() {
    if (!mayBeLong()) {
      return List.of();
    }
    Stream<Integer> first =
        Stream.of(0)
            .filter(at -> table.roles.isIdGuessed() && table.holdsNumbers(at) && mayBeValues(at));
    List<Integer> open =
        Stream.concat(first, table.numeric.stream())
            .filter(column -> table.words(column).mayMeasure() && !named.contains(column))
            .toList();
    long numbered =
        open.stream()
            .filter(column -> table.words(column).isNumbered())
            .collect(
                Collectors.groupingBy(
                    column -> table.words(column).family(), Collectors.counting()))
            .values()
            .stream()
            .reduce(0L, Math::max);
    if (numbered >= (named.isEmpty() ? 2 : CHANNELS)) {
      return List.of();
    }
    List<Integer> quantities =
        open.stream().filter(at -> table.words(at).meaning() == Meaning.QUANTITY).toList();
    return areOfSamples(quantities) ? List.of() : candidates(open, quantities);
  }

  /** A plain word for an intensity settles it. "Count" may be that of beads. */
  private List<Integer> candidates(List<Integer> open, List<Integer> quantities) {
    List<Integer> others =
        open.stream().filter(at -> !quantities.contains(at) && !isKey(table.cells(at))).toList();
    boolean ofSamples = named.stream().anyMatch(this::isCalledSample);
    if (!ofSamples && others.size() >= CHANNELS && new Distribution(table, others).isCoherent()) {
      return List.of();
    } else if (!named.isEmpty() && quantities.stream().anyMatch(this::isIntensity)) {
      return quantities;
    }
    Stream<Integer> derived =
        table.numeric.stream()
            .filter(at -> !named.isEmpty() && DERIVED.matcher(table.words(at).kind()).matches());
    List<Integer> all =
        Stream.of(quantities.stream(), others.stream(), derived)
            .flatMap(each -> each)
            .distinct()
            .sorted()
            .toList();
    return all.size() == 1
            || ofSamples
            || all.stream().anyMatch(this::isBareQuantity)
            || (!named.isEmpty() && !quantities.isEmpty())
        ? all
        : List.of();
  }

  private boolean isIntensity(int column) {
    return isBareQuantity(column) && !table.words(column).kind().matches(".*(count|conc).*");
  }

  /** The first column is the id unless it is plainly none. */
  private boolean mayBeValues(int first) {
    return !named.isEmpty() && (isBareQuantity(first) || table.cells(first).isFractional());
  }

  private boolean mayBeLong() {
    return table.names.size() >= 3
        && table.names.size() <= MOST_COLUMNS
        && table.inSheet().isEmpty()
        && (!named.isEmpty() || mayNameSamplesUnasked())
        && table.source.separateFiles().flatMap(SeparateFiles::whyNotStackable).isEmpty();
  }

  /** Whether one quantity has several columns, as in "Intensity WT" and "Intensity KO". */
  private boolean areOfSamples(List<Integer> quantities) {
    List<String> kinds =
        quantities.stream()
            .map(table::words)
            .filter(name -> !LEVEL.matcher(name.subject()).matches())
            .map(ColumnName::kind)
            .toList();
    return Set.copyOf(kinds).size() < kinds.size()
        && named.stream().noneMatch(this::isCalledSample);
  }

  /** For one of the named columns. A run or a file may hold several samples. */
  private boolean isCalledSample(int column) {
    return !OF_RUNS.matcher(table.names.get(column)).find();
  }

  private boolean isBareQuantity(int column) {
    return table.words(column).meaning() == Meaning.QUANTITY
        && table.words(column).subject().isEmpty();
  }

  /** Files of a sample each, and batches for a wide model, may have a column that crosses ids. */
  private boolean mayNameSamplesUnasked() {
    return table.files.files().size() == 1
        && table.options.columns().earlier().arrangements().isEmpty();
  }

  /** Whole numbers that repeat or count, as those of samples do. */
  private static boolean isKey(Cells cells) {
    return cells.isWhole() && (cells.countsRows() || 4 * cells.distinct <= cells.size());
  }

  private Crossing crossing() {
    List<Integer> columns = table.stored().boxed().toList();
    if (table.isComplete()) {
      Map<Integer, Cells> cells = new LinkedHashMap<>();
      table.seen(columns).forEach(column -> cells.put(column, table.cells(column)));
      return new Crossing(table.names, cells);
    }
    int key =
        Collections.max(
            columns,
            Comparator.comparing((Integer at) -> table.cells(at).couldName())
                .thenComparing(at -> !table.holdsNumbers(at) && !named.contains(at))
                .thenComparing(at -> ColumnName.namesFeatures(table.names.get(at)))
                .thenComparingInt(at -> table.cells(at).distinct));
    return new Crossing(table.names, WholeFeatures.of(table, columns, key));
  }

  /** Those that fit, or else the nearest. Columns that divide the rows alike are one reading. */
  private List<LongReading> readings(Crossing rows, List<Integer> measured) {
    List<Integer> keys = rows.keys().stream().filter(at -> !measured.contains(at)).toList();
    if (keys.stream().anyMatch(at -> namesEachRow(rows.of(at), table.names.get(at)))) {
      return List.of();
    }
    List<Integer> called = keys.stream().filter(named::contains).toList();
    List<Integer> bySheet = called.stream().filter(table::holdsSheetNames).toList();
    List<LongReading> all = new ArrayList<>();
    for (int samples : preferred(!bySheet.isEmpty() ? bySheet : called.isEmpty() ? keys : called)) {
      List<Integer> ids = givenIds(rows).orElseGet(() -> rows.ids(samples, measured));
      if (!ids.isEmpty()
          && !ids.contains(samples)
          && (table.options.columns().ids().isEmpty() || rows.cross(ids, samples))
          && (named.contains(samples) || speaksForItself(rows, ids, samples, measured))
          && all.stream().noneMatch(other -> areAlike(rows, other.samples(), samples))) {
        all.add(
            new LongReading(
                samples,
                ids,
                rows.tellRows(ids, samples),
                named.contains(samples),
                rows.completing(ids, samples, measured)));
      }
    }
    return all.stream().anyMatch(LongReading::fits)
        ? all.stream().filter(LongReading::fits).toList()
        : all;
  }

  private static boolean namesEachRow(Cells cells, String name) {
    return !cells.isNumeric() && cells.distinct == cells.size() && ColumnName.namesFeatures(name);
  }

  /** Text before numbers, and a sample's name before its file's. */
  private List<Integer> preferred(List<Integer> columns) {
    return columns.stream()
        .sorted(Comparator.comparing(table::holdsNumbers).thenComparing(at -> !isCalledSample(at)))
        .toList();
  }

  /** Those of --id, which wins. */
  private Optional<List<Integer>> givenIds(Crossing rows) {
    return Optional.of(table.positions().filter(table.roles::isId).boxed().toList())
        .filter(ids -> !table.options.columns().ids().isEmpty() && rows.has(ids));
  }

  private boolean speaksForItself(
      Crossing rows, List<Integer> ids, int samples, List<Integer> measured) {
    return mayNameSamplesUnasked()
        && !table.isDeclared(samples)
        && !Crossing.tellsFeatures(table.names.get(samples))
        && (rows.tellRows(ids, samples)
            || (!rows.of(samples).isNumeric() && measured.stream().anyMatch(this::isBareQuantity)))
        && rows.fill(ids, samples) >= LEAST_FILL
        && (ColumnName.namesFeatures(table.names.get(ids.get(0)))
            || rows.of(ids.get(0)).distinct
                >= LEAST_FEATURES_PER_SAMPLE * rows.of(samples).distinct);
  }

  private static boolean areAlike(Crossing rows, int one, int other) {
    return rows.determine(List.of(one), other) && rows.determine(List.of(other), one);
  }
}
