package vsnspark.io.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.io.fs.InputFile;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;
import vsnspark.text.Advice;
import vsnspark.text.Wording;

/** Tells a table with a row per sample, and those of its numbers that describe the samples. */
record TransposedGuess(Evidence table) {
  private static final int LEAST_FEATURES = 4;
  private static final double CLEAR_CONTRAST = 2.5;
  private static final int LEADING_COLUMNS = 20;

  /** The values alone speak only in a table with so many columns, and of at most so many bytes. */
  private static final int MANY_FEATURES = 20;

  private static final long MOST_BYTES = 64 << 20;

  /** With so many columns, the first rows may stand for all. */
  private static final int VERY_MANY_FEATURES = 2000;

  /** Genes have names such as RANK and AGER, so only whole names count. */
  private static final Pattern OF_SAMPLES =
      Pattern.compile(
          "(?i)(.*[\\W_])?(ids?|idx|index|no|nr|number|order|batch|class|group|label|plate|well"
              + "|day|week|visit|time|timepoint|dose|sex|gender|type|status|outcome|qc|replicate"
              + "|injection|condition|treatment|diagnosis)\\W?");

  private static final Pattern NO_FEATURE =
      Pattern.compile("(?i)(age|bmi|(body[\\W_]?)?weight|height)([\\W_].*)?");

  /** The corner of many a wide table says this of its header. */
  private static final Pattern CORNER = Pattern.compile("(?i)samples?");

  /**
   * The column that names the samples, if each row is one.
   *
   * @throws BadInputException if that is likely, and not certain
   */
  Optional<String> sampleColumn() {
    if (table.numeric.size() < 2 || !table.inSheet().isEmpty()) {
      return Optional.empty();
    }
    Optional<Integer> bySheet = firstDistinct(table::holdsSheetNames);
    if (bySheet.isPresent()) {
      return bySheet.map(table.names::get);
    }
    List<Integer> features = features();
    if (features.size() < LEAST_FEATURES) {
      return Optional.empty();
    }
    Optional<Integer> named = firstDistinct(table::isCalledSamples);
    if (2 * table.namesOf(features).stream().filter(ColumnName::isFeatureId).count()
        > features.size()) {
      return named.or(() -> firstDistinct(at -> !table.holdsNumbers(at))).map(table.names::get);
    } else if (named.isEmpty()) {
      refuseByValues(features);
      return Optional.empty();
    } else if (hasFeatureNames()) {
      return Optional.empty();
    }
    return byLevels(named.get(), spreads(features));
  }

  /** A first column that is named for the samples may also be the corner of a wide table. */
  private Optional<String> byLevels(int column, Spreads spreads) {
    String name = table.names.get(column);
    double contrast = spreads.contrast();
    boolean clear =
        column > 0
            ? contrast > 1
            : spreads.ofColumns() > 1
                && (CORNER.matcher(name).matches() ? contrast > 2 && isSeenEnough() : contrast > 1);
    if (clear) {
      return Optional.of(name);
    } else if (column > 0 && contrast > 0.5) {
      throw doubt("column " + Wording.quoted(name) + " seems to name samples", name);
    }
    return Optional.empty();
  }

  /** For a table that is known to be transposed. */
  List<Integer> annotations() {
    Set<Integer> fields = Set.copyOf(new SampleFields(table, table.numeric).annotations());
    return table.numeric.stream()
        .filter(at -> fields.contains(at) || describesSamples(at))
        .toList();
  }

  private boolean describesSamples(int column) {
    String name = table.names.get(column);
    if (NO_FEATURE.matcher(name).matches()) {
      return true;
    } else if (OF_SAMPLES.matcher(name).matches() || ColumnName.namesSamples(name)) {
      Cells cells = table.cells(column);
      return cells.countsRows() || cells.hasFewValues() || (cells.isWhole() && isMostlyFractions());
    }
    return (column < 2 && table.cells(column).countsRows())
        || (column < LEADING_COLUMNS
            && !table.words(column).mayMeasure()
            && !table.words(column).isNumbered()
            && table.cells(column).distinct == 1);
  }

  private boolean isMostlyFractions() {
    List<Integer> seen = table.seen(table.numeric);
    return 2 * seen.stream().filter(at -> table.cells(at).isFractional()).count() > seen.size();
  }

  private void refuseByValues(List<Integer> features) {
    if (table.files.files().stream().mapToLong(InputFile::length).sum() <= MOST_BYTES
        && !table.files.isTables()
        && !ColumnName.namesFeatures(table.names.get(0))
        && isSeenEnough()
        && (features.size() >= MANY_FEATURES || table.stored().anyMatch(this::holdsGroups))
        && !hasFeatureNames()) {
      String column = table.names.get(firstDistinct(at -> !table.holdsNumbers(at)).orElse(0));
      if (spreads(features).clearlyTransposed()) {
        throw doubt(
            "its columns differ far more than its rows, as features do and samples do not", column);
      } else if (areSharesOfRows(features)) {
        throw doubt("its values are shares of each row's total", column);
      }
    }
  }

  /** As the taxa of a sample are. A protein's shares are those of numbered fractions. */
  private boolean areSharesOfRows(List<Integer> features) {
    if (features.size() < MANY_FEATURES
        || table.seen(features).size() < features.size()
        || 2 * features.stream().filter(at -> table.words(at).isNumbered()).count()
            > features.size()) {
      return false;
    }
    double[] totals = new double[table.cells(features.get(0)).size()];
    Arrays.setAll(totals, row -> table.across(features, row).map(Math::abs).sum());
    return DoubleStream.of(1, 100)
        .anyMatch(
            whole ->
                Cells.quantile(totals, 0.5) > 0.9 * whole
                    && Cells.quantile(totals, 1) < 1.001 * whole);
  }

  private boolean holdsGroups(int column) {
    return !table.holdsNumbers(column)
        && OF_SAMPLES.matcher(table.names.get(column)).matches()
        && table.cells(column).hasFewValues();
  }

  private BadInputException doubt(String why, String column) {
    return new BadInputException(
        ("%s may have a row per sample: %s. If so, give --layout transposed %s. If its rows are"
                + " features, give --layout wide.")
            .formatted(table.files.name(), why, Advice.option("--sample-column", column)));
  }

  /** The first rows of a long, sorted table may all be alike. */
  private boolean isSeenEnough() {
    return table.numeric.size() >= VERY_MANY_FEATURES || table.isComplete();
  }

  private boolean hasFeatureNames() {
    return firstDistinct(
            at -> !table.holdsNumbers(at) && ColumnName.namesFeatures(table.names.get(at)))
        .isPresent();
  }

  /** Names of controls may repeat. Of several such columns, it takes text before numbers. */
  private Optional<Integer> firstDistinct(IntPredicate wanted) {
    return table
        .stored()
        .filter(wanted)
        .filter(at -> table.cells(at).couldName())
        .filter(at -> 2 * table.cells(at).distinct > table.cells(at).size())
        .boxed()
        .min(
            Comparator.comparing(table::holdsNumbers)
                .thenComparing(at -> table.cells(at).distinct < table.cells(at).size()));
  }

  /** The largest kind of column, so that several kinds of export do not pass for features. */
  private List<Integer> features() {
    return ColumnKind.of(
            table, table.numeric.stream().filter(at -> !table.words(at).ofFile()).toList())
        .stream()
        .filter(kind -> kind.meaning() == Meaning.PLAIN || kind.columns().size() >= MANY_FEATURES)
        .map(ColumnKind::columns)
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  /** The interquartile ranges of the columns' levels and of the rows', on a log scale. */
  private record Spreads(double ofColumns, double ofRows) {
    /** How much more the columns differ than the rows. Features differ more than samples do. */
    double contrast() {
      return ofColumns / ofRows;
    }

    boolean clearlyTransposed() {
      return contrast() > CLEAR_CONTRAST && ofColumns > 1;
    }
  }

  private Spreads spreads(List<Integer> features) {
    List<Cells> columns = table.seen(features).stream().map(table::cells).toList();
    boolean logarithms = columns.stream().noneMatch(cells -> cells.quantile(1) > 50);
    double[][] values =
        columns.stream()
            .map(
                cells ->
                    Arrays.stream(cells.numbers)
                        .map(y -> logarithms ? y : y > 0 ? Math.log(y) : Double.NaN)
                        .toArray())
            .toArray(double[][]::new);
    double[] levels = Stream.of(values).mapToDouble(own -> Cells.quantile(own, 0.5)).toArray();
    double[] rows = new double[values.length == 0 ? 0 : values[0].length];
    Arrays.setAll(
        rows,
        row ->
            Cells.quantile(
                IntStream.range(0, levels.length)
                    .mapToDouble(i -> values[i][row] - levels[i])
                    .toArray(),
                0.5));
    return new Spreads(interquartileRange(levels), interquartileRange(rows));
  }

  private static double interquartileRange(double[] values) {
    return Cells.quantile(values, 0.75) - Cells.quantile(values, 0.25);
  }
}
