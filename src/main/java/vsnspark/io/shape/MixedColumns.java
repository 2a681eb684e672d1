package vsnspark.io.shape;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;
import vsnspark.text.Wording;

/**
 * Checks what is left of an export that has numeric annotations. It seldom has only those whose
 * names are known, so here a column's place counts too: samples stand side by side, and one that
 * stands among the annotations is in doubt.
 */
final class MixedColumns {
  private final Evidence table;
  private final List<Integer> remaining;
  private final LikelySamples likely;

  /** Whether the samples' names say what was measured. */
  private final boolean measured;

  /** The columns that stand with the samples, or are named as replicates are. */
  private final Set<Integer> placed = new TreeSet<>();

  private final Map<String, List<Integer>> families;

  /** Those that the others are compared with. */
  private final List<Integer> core;

  private final Distribution samples;

  MixedColumns(Evidence table, List<Integer> remaining, LikelySamples likely) {
    this.table = table;
    this.remaining = remaining;
    this.likely = likely;
    this.families =
        remaining.stream().collect(Collectors.groupingBy(at -> table.words(at).family()));
    this.measured =
        likely.measured
            && likely.columns.stream()
                    .filter(at -> table.words(at).meaning() == Meaning.QUANTITY)
                    .count()
                > 1;
    runsOfSamples().forEach(placed::addAll);
    List<Integer> best =
        placed.stream().filter(at -> measured ? likely.isLikely(at) : likely.isCore(at)).toList();
    this.core = best.size() > 1 ? best : List.copyOf(placed);
    this.samples = new Distribution(table, core);
  }

  /** Whether a column is an annotation by its name, and holds charges, flags or probabilities. */
  static boolean showAnnotations(Evidence table, List<Integer> columns) {
    return columns.stream()
            .filter(at -> !table.words(at).mayMeasure() && table.words(at).subject().isEmpty())
            .anyMatch(at -> table.cells(at).isSmall())
        && table.seen(columns).stream().anyMatch(at -> table.cells(at).isLarge());
  }

  /**
   * The columns that differ from the samples in name, in place and in distribution.
   *
   * @throws BadInputException if others differ in two of those
   */
  List<Integer> annotations() {
    if (!isCohort()) {
      throw noSamples();
    }
    List<Integer> strays = table.seen(remaining).stream().filter(this::isStray).toList();
    List<Integer> doubts =
        table.seen(remaining).stream().filter(at -> !strays.contains(at) && isInDoubt(at)).toList();
    List<Integer> kept = remaining.stream().filter(at -> !strays.contains(at)).toList();
    if (!doubts.isEmpty() && doubts.size() < kept.size()) {
      PatternAdvice advice = new PatternAdvice(table);
      throw new BadInputException(
          ("%s has numbers that are not samples, and %s may be more of them. If so, give %s. If"
                  + " not, give %s.")
              .formatted(
                  table.files.name(),
                  Wording.listed(table.namesOf(doubts)),
                  advice.pattern(kept.stream().filter(at -> !doubts.contains(at)).toList()),
                  advice.pattern(kept)));
    }
    return strays;
  }

  private boolean isStray(int column) {
    ColumnName name = table.words(column);
    Cells cells = table.cells(column);
    if (name.isControl() || !isNamedOtherwise(column)) {
      return false;
    } else if (cells.values.length == 0) {
      return table.isComplete() || !placed.contains(column);
    }
    return !placed.contains(column)
        && !name.isNumbered()
        && (!name.mayMeasure() || samples.differs(cells));
  }

  private boolean isInDoubt(int column) {
    ColumnName name = table.words(column);
    Cells cells = table.cells(column);
    if (cells.values.length == 0) {
      return false;
    } else if (isReplicate(column)) {
      return !name.isControl()
          && table.mostly(families.getOrDefault(name.family(), List.of()), samples::rulesOut);
    } else if (!placed.contains(column)) {
      return samples.differs(cells) || (isNamedOtherwise(column) && !name.isControl());
    } else if (name.isNumbered() || name.isControl()) {
      return false;
    }
    return (name.subject().isEmpty() && name.meaning() != Meaning.PLAIN && isNamedOtherwise(column))
        || (samples.differs(cells) && !samples.follows(cells) && !samples.mayHaveFailed(cells));
  }

  /** Whether it lacks what the samples' names have: a quantity, a file's ending or a number. */
  private boolean isNamedOtherwise(int column) {
    if (measured) {
      return !likely.isLikely(column);
    }
    return Stream.<Predicate<ColumnName>>of(ColumnName::ofFile, ColumnName::isNumbered)
        .anyMatch(
            trait ->
                !trait.test(table.words(column))
                    && core.stream().anyMatch(at -> at != column && isSeen(at))
                    && core.stream()
                        .filter(at -> at != column && isSeen(at))
                        .allMatch(at -> trait.test(table.words(at))));
  }

  /** Of a very wide table only some columns are looked at. */
  private boolean isSeen(int column) {
    return table.cells(column).values.length > 0;
  }

  /** Those with the samples' quantity or with replicates, and the longest if it could be such. */
  private List<List<Integer>> runsOfSamples() {
    List<List<Integer>> runs = runs();
    Predicate<List<Integer>> known =
        run -> run.stream().anyMatch(at -> measured ? likely.isLikely(at) : isReplicate(at));
    boolean anyKnown = runs.stream().anyMatch(known);
    int longest = runs.stream().mapToInt(List::size).max().orElse(0);
    return runs.stream()
        .filter(
            run ->
                known.test(run)
                    || (run.size() == longest && (!anyKnown || (!measured && agree(run)))))
        .toList();
  }

  private boolean agree(List<Integer> columns) {
    return columns.stream().allMatch(at -> table.words(at).isNumbered())
        || (new Distribution(table, columns).isCoherent() && areOnOneScale(columns));
  }

  private boolean isReplicate(int column) {
    ColumnName name = table.words(column);
    return name.isNumbered() && families.getOrDefault(name.family(), List.of()).size() > 1;
  }

  /** Samples agree in their names, in their ups and downs, or at least in their scale. */
  private boolean isCohort() {
    return !samples.arePositions()
        && (core.stream().allMatch(at -> table.words(at).meaning() == Meaning.QUANTITY)
            || core.stream().allMatch(at -> table.words(at).isNumbered())
            || 2 * core.stream().filter(this::isReplicate).count() > core.size()
            || samples.isCoherent()
            || areOnOneScale(core));
  }

  private boolean areOnOneScale(List<Integer> columns) {
    DoubleSummaryStatistics sizes =
        table.seen(columns).stream()
            .filter(at -> !table.words(at).isControl())
            .mapToDouble(at -> table.cells(at).magnitude())
            .filter(size -> size > 0)
            .summaryStatistics();
    return sizes.getMax() <= Distribution.OTHER_SCALE * sizes.getMin();
  }

  private BadInputException noSamples() {
    return new BadInputException(
        ("%s has numeric columns that do not look like the samples of one cohort: %s. If some are"
                + " samples, choose them with --sample-pattern. If each row is one measurement,"
                + " give --id, --sample-column and --value-column. Its columns of text are %s.")
            .formatted(
                table.files.name(),
                Wording.listed(table.namesOf(remaining)),
                Wording.listed(
                    table.namesOf(
                        table.stored().filter(at -> !table.holdsNumbers(at)).boxed().toList()))));
  }

  /** The groups of neighbours. */
  private List<List<Integer>> runs() {
    List<List<Integer>> runs = new ArrayList<>();
    for (int i = 0; i < remaining.size(); i++) {
      if (i == 0 || remaining.get(i) > remaining.get(i - 1) + 1) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(remaining.get(i));
    }
    return runs;
  }
}
