package vsnspark.io.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;

/** Finds the columns that are no samples, although their names have no word against them. */
final class StrayColumns {
  /** Those that stand apart, but not enough to be left out. */
  final List<Integer> doubtful = new ArrayList<>();

  private final Evidence table;
  private final LikelySamples likely;
  private final Map<String, Boolean> counted = new HashMap<>();

  StrayColumns(Evidence table, LikelySamples likely) {
    this.table = table;
    this.likely = likely;
  }

  /** {@code besideAnnotations} is whether the table has numeric ones of other kinds. */
  Stream<Integer> of(ColumnKind kind, boolean besideAnnotations) {
    if (likely.columns.size() < 2 && likely.kinds.contains(kind)) {
      return Stream.empty();
    } else if (table.inSheet().isEmpty()) {
      IntPredicate stray =
          likely.kinds.contains(kind)
              ? column -> isStray(column, kind, besideAnnotations)
              : this::lacksTheQuantity;
      // A word may stand for a low value. If not, the error about it says what to do.
      return kind.columns().stream()
          .filter(
              column ->
                  stray.test(column)
                      && !(table.cells(column).hasWords() && likely.kinds.contains(kind)));
    }
    // A name that the sheet has left over may be a slip for this one.
    boolean matched = table.isSheetMatched();
    return kind.columns().stream()
        .filter(column -> !likely.families().containsKey(table.words(column).family()))
        .filter(
            column ->
                matched
                    ? likely.distribution().differs(table.cells(column))
                    : likely.distribution().rulesOut(table.cells(column)));
  }

  /** For a column with a plain name, where the samples' say what was measured. */
  private boolean lacksTheQuantity(int column) {
    ColumnName name = table.words(column);
    Cells cells = table.cells(column);
    return name.isControl()
        ? cells.countsRows()
        : name.isNumbered()
            ? likely.distribution().rulesOut(cells)
            : likely.distribution().rulesOut(cells) || likely.distribution().standsApart(cells);
  }

  /** For a column of a likely kind. Exports seldom have only one numeric annotation. */
  private boolean isStray(int column, ColumnKind kind, boolean besideAnnotations) {
    ColumnName name = table.words(column);
    boolean quantity = name.meaning() == Meaning.QUANTITY;
    if (name.isNumbered()) {
      return !name.isControl() && isStrayFamily(column, besideAnnotations);
    } else if (quantity && kind.columns().size() > 1) {
      return false;
    } else if (quantity && besideAnnotations && !likely.isCore(column) && !likely.measured) {
      // Such as "Reference intensity", where no sample's name says what was measured.
      return true;
    }
    Cells cells = table.cells(column);
    return name.isControl()
        ? cells.countsRows()
        : likely.distribution().rulesOut(cells) || standsOut(column, besideAnnotations);
  }

  /** A name without a number, among those with one. Annotations come before the samples. */
  private boolean standsOut(int column, boolean besideAnnotations) {
    Cells cells = table.cells(column);
    if (likely.isCore(column)
        || !likely.distribution().differs(cells)
        || (likely.distribution().follows(cells) && !likely.distribution().standsApart(cells))) {
      return false;
    }
    boolean stray =
        besideAnnotations
            ? likely.distribution().standsApart(cells)
            : column < likely.core.get(0)
                && likely.distribution().hasOtherShape(cells)
                && !likely.distribution().mayHaveFailed(cells);
    if (!stray) {
      doubtful.add(column);
    }
    return stray;
  }

  /** For a name with a number, such as "group 1" or "Q1". Few have their like. */
  private boolean isStrayFamily(int column, boolean besideAnnotations) {
    String family = table.words(column).family();
    if (besideAnnotations && isCountedFamily(family)) {
      return true;
    }
    int own = likely.families().getOrDefault(family, List.of()).size();
    if (own <= 2
        && likely.families().size() <= likely.core.size() / 2
        && 3 * own < likely.core.size()
        && likely.distribution().standsApart(table.cells(column))) {
      doubtful.add(column);
    }
    return false;
  }

  /** Whether all columns of a family hold a few small counts, among samples with fractions. */
  private boolean isCountedFamily(String family) {
    return counted.computeIfAbsent(
        family,
        key -> {
          List<Integer> own = table.seen(likely.families().getOrDefault(family, List.of()));
          return own.size() > 1
              && own.stream()
                  .map(table::cells)
                  .allMatch(
                      cells ->
                          cells.hasFewValues()
                              && likely.distribution().isWholeAmongFractions(cells));
        });
  }
}
