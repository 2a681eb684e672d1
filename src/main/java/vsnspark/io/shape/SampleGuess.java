package vsnspark.io.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;

/**
 * Finds the numeric columns of a wide table that are no samples.
 *
 * <p>To lose a sample is worse than to keep an annotation with a warning. So a column must differ
 * from the samples both in name and in distribution, and the less its name says, the more its
 * numbers must.
 */
final class SampleGuess {
  /** A shorter name may be someone's initials, whatever else it means. */
  private static final int LEAST_LETTERS = 4;

  private static final int LEAST_CORE = 3;

  /** A name such as "base" or "gene", which says nothing either way. */
  private static final ColumnName NAMELESS = new ColumnName("", "", Meaning.PLAIN, false, false);

  private final Evidence table;
  private final List<ColumnKind> kinds;
  private final Set<Integer> named;

  /** The kinds that are samples if any are. */
  private final List<ColumnKind> likely;

  private final List<Integer> reference;

  /** Those of the reference that others are compared with. */
  private final List<Integer> core;

  private final List<Integer> doubtful = new ArrayList<>();
  private final Map<String, List<Integer>> families = new HashMap<>();
  private final Map<String, Boolean> counted = new HashMap<>();
  private @Nullable Distribution distribution;

  SampleGuess(Evidence table) {
    this.table = table;
    this.named = table.inSheet();
    this.kinds = ColumnKind.of(table, table.numeric);
    this.likely = new KindChoice(table, kinds).likely();
    this.reference =
        likely.stream()
            .flatMap(kind -> kind.columns().stream())
            .filter(
                column ->
                    named.isEmpty()
                        ? !table.words(column).equals(NAMELESS)
                        : named.contains(column))
            .sorted()
            .toList();
    List<Integer> numbered = reference.stream().filter(at -> table.words(at).isNumbered()).toList();
    this.core =
        numbered.size() >= LEAST_CORE && 2 * numbered.size() > reference.size()
            ? numbered
            : reference;
  }

  /** The columns that {@link #annotations} found to stand apart, and left among the samples. */
  List<Integer> doubtful() {
    return doubtful;
  }

  /**
   * In the table's order.
   *
   * @throws BadInputException if there are several kinds of measurement
   */
  List<Integer> annotations() {
    if (reference.isEmpty()) {
      return List.of();
    }
    Set<String> relatives = Set.copyOf(table.options.columns().earlier().relatives());
    Map<Boolean, List<ColumnKind>> isOpen =
        kinds.stream()
            .collect(
                Collectors.partitioningBy(
                    kind -> likely.contains(kind) || kind.meaning() == Meaning.PLAIN));
    List<Integer> described =
        isOpen.getOrDefault(false, List.of()).stream()
            .filter(this::describes)
            .flatMap(kind -> kind.columns().stream())
            .toList();
    return Stream.concat(
            described.stream(),
            isOpen.getOrDefault(true, List.of()).stream()
                .flatMap(kind -> strays(kind, !described.isEmpty())))
        .filter(column -> !named.contains(column) && !relatives.contains(table.names.get(column)))
        .sorted()
        .toList();
  }

  /** For columns whose names have no word against them. */
  private Stream<Integer> strays(ColumnKind kind, boolean besideAnnotations) {
    if (reference.size() < 2 && likely.contains(kind)) {
      return Stream.empty();
    } else if (named.isEmpty()) {
      IntPredicate stray =
          likely.contains(kind)
              ? column -> isStray(column, kind, besideAnnotations)
              : this::lacksTheQuantity;
      return kind.columns().stream().filter(stray::test);
    }
    return kind.columns().stream()
        .filter(column -> !families().containsKey(table.words(column).family()))
        .filter(column -> samples().differs(table.cells(column)));
  }

  /** For a column with a plain name, where the samples' say what was measured. */
  private boolean lacksTheQuantity(int column) {
    ColumnName name = table.words(column);
    Cells cells = table.cells(column);
    return name.isControl()
        ? cells.countsRows()
        : name.isNumbered() ? samples().rulesOut(cells) : samples().differs(cells);
  }

  /** For a column of a likely kind. Exports seldom have only one numeric annotation. */
  private boolean isStray(int column, ColumnKind kind, boolean besideAnnotations) {
    ColumnName name = table.words(column);
    boolean quantity = name.meaning() == Meaning.QUANTITY;
    if (name.isNumbered()) {
      return besideAnnotations && !name.isControl() && isCountedFamily(name.family());
    } else if (quantity && kind.columns().size() > 1) {
      return false;
    } else if (quantity && besideAnnotations && !isCore(column) && !isMeasured()) {
      // Such as "Reference intensity", where no sample's name says what was measured.
      return true;
    }
    Cells cells = table.cells(column);
    return name.isControl()
        ? cells.countsRows()
        : samples().rulesOut(cells) || standsOut(column, besideAnnotations);
  }

  /** A name without a number, among those with one. Annotations come before the samples. */
  private boolean standsOut(int column, boolean besideAnnotations) {
    Cells cells = table.cells(column);
    if (isCore(column) || !samples().standsApart(cells)) {
      return false;
    }
    boolean stray = besideAnnotations || (column < core.get(0) && !samples().mayHaveFailed(cells));
    if (!stray) {
      doubtful.add(column);
    }
    return stray;
  }

  private boolean isCore(int column) {
    return Collections.binarySearch(core, column) >= 0;
  }

  /** Whether all columns of a family hold a few small counts, among samples with fractions. */
  private boolean isCountedFamily(String family) {
    return counted.computeIfAbsent(
        family,
        key -> {
          List<Integer> own = table.seen(families().getOrDefault(family, List.of()));
          return own.size() > 1
              && own.stream()
                  .map(table::cells)
                  .allMatch(
                      cells -> cells.hasFewValues() && samples().isWholeAmongFractions(cells));
        });
  }

  private Map<String, List<Integer>> families() {
    if (families.isEmpty()) {
      families.putAll(
          reference.stream().collect(Collectors.groupingBy(at -> table.words(at).family())));
    }
    return families;
  }

  /** The columns of a kind share their fate, so that one failed replicate is not lost. */
  private boolean describes(ColumnKind kind) {
    boolean parallel = likely.stream().anyMatch(kind::parallels);
    boolean alone = kind.subjects().isEmpty();
    boolean certain = kind.meaning() == Meaning.DESCRIBES;
    if ((!named.isEmpty() && (parallel || alone || certain))
        || (certain && isMeasured() && (parallel || alone))) {
      return true;
    }
    return (kind.columns().size() <= reference.size() || isMeasured())
        && differs(kind, parallel, alone);
  }

  /** {@code parallel} is whether it is of the same samples, and {@code alone} whether of none. */
  private boolean differs(ColumnKind kind, boolean parallel, boolean alone) {
    return switch (kind.meaning()) {
      case TOTAL -> mostly(kind, cells -> Distribution.summarises(cells, allSamples()));
      // The median eminence is a tissue.
      case MEAN -> isCredible() && (alone || parallel || !kind.label().equals("median"));
      case QUANTITY -> alone || parallel ? isCredible() : mostly(kind, samples()::differs);
      case DESCRIBES ->
          (alone && table.names.get(kind.columns().get(0)).length() >= LEAST_LETTERS)
              || mostly(kind, samples()::differs);
      default ->
          parallel || !isReplicated(kind)
              ? mostly(kind, samples()::differs)
              : mostly(kind, this::isNoMeasurement);
    };
  }

  private boolean isNoMeasurement(Cells cells) {
    return samples().rulesOut(cells) || samples().isWholeAmongFractions(cells);
  }

  /** Whether its columns agree with each other, as the replicates of a condition do. */
  private boolean isReplicated(ColumnKind kind) {
    return kind.columns().size() > 1
        && (kind.columns().stream().allMatch(column -> table.words(column).isNumbered())
            || new Distribution(table, kind.columns()).isCoherent());
  }

  /** Whether the reference is more than columns with unknown names. */
  private boolean isCredible() {
    return isMeasured()
        || (reference.size() > 1
            && (core.stream().allMatch(column -> table.words(column).isNumbered())
                || samples().isCoherent()));
  }

  /** Whether the samples' names say what was measured. */
  private boolean isMeasured() {
    return 2
            * reference.stream().filter(at -> table.words(at).meaning() == Meaning.QUANTITY).count()
        >= reference.size();
  }

  private boolean mostly(ColumnKind kind, Predicate<Cells> test) {
    List<Cells> seen =
        table.seen(kind.columns()).stream()
            .map(table::cells)
            .filter(cells -> cells.values.length > 0)
            .toList();
    return 2 * seen.stream().filter(test).count() > seen.size();
  }

  private List<Cells> allSamples() {
    return table.seen(reference).stream().map(table::cells).toList();
  }

  private Distribution samples() {
    if (distribution == null) {
      distribution = new Distribution(table, core);
    }
    return distribution;
  }
}
