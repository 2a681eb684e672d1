package vsnspark.io.shape;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** How a table's samples are distributed, to compare another column with. */
final class Distribution {
  private static final int MOST_SAMPLES = 24;

  /** Below this rank correlation among the samples, a lack of it says nothing. */
  private static final double LEAST_AGREEMENT = 0.4;

  /** A column is on another scale if it lies by this factor beyond every sample. */
  static final double OTHER_SCALE = 20;

  /** A share of the samples' spread. */
  private static final double NARROW = 0.6;

  private static final double LEAST_POSITION = 1e5;
  private static final int LEAST_VALUES = 5;

  private final List<Cells> samples;
  private final double[] medians;

  /** The usual rank correlation of a sample with the others. NaN where it is not known. */
  private final double agreement;

  Distribution(Evidence table, List<Integer> columns) {
    List<Cells> all =
        table.seen(columns).stream()
            .map(table::cells)
            .filter(cells -> cells.values.length >= LEAST_VALUES)
            .toList();
    int step = all.size() / MOST_SAMPLES + 1;
    samples = IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get).toList();
    medians = medians(0, 1);
    double[][] halves = {medians(1, 2), medians(0, 2)};
    agreement =
        Cells.quantile(
            IntStream.range(0, samples.size() < 2 ? 0 : samples.size())
                .mapToDouble(i -> correlation(samples.get(i).numbers, halves[i % 2]))
                .toArray(),
            0.5);
  }

  /** Whether the samples rise and fall together, as measurements of the same features do. */
  boolean isCoherent() {
    return agreement > LEAST_AGREEMENT;
  }

  /** Whether they are whole numbers that agree to a thousandth, as positions in a genome do. */
  boolean arePositions() {
    return samples.size() > 1
        && samples.stream()
            .allMatch(
                sample ->
                    sample.isWhole()
                        && sample.quantile(0.25) > LEAST_POSITION
                        && Math.abs(sample.quantile(0.5) / samples.get(0).quantile(0.5) - 1) < 1e-3)
        && IntStream.range(0, medians.length)
                .filter(row -> Math.abs(samples.get(0).numbers[row] / medians[row] - 1) < 1e-3)
                .count()
            > 0.9 * medians.length;
  }

  /** Whether the cells are of a kind that no measurement beside these samples is. */
  boolean rulesOut(Cells cells) {
    if (samples.isEmpty() || cells.values.length < Cells.LEAST_VALUES) {
      return false;
    } else if (cells.ascends() || cells.countsRows()) {
      return samples.stream().noneMatch(Cells::ascends) && (cells.countsRows() || !follows(cells));
    } else if (cells.hasFewValues()) {
      // A blank may be all zeros, and a failed library has a few small counts.
      return cells.distinct > 1 && isWholeAmongFractions(cells);
    }
    return !follows(cells)
        && (isWholeAmongFractions(cells)
            || (cells.isFractional() && cells.quantile(1) <= 1 && mostly(Cells::isLarge)));
  }

  /** Whether the cells differ from the samples' in any clear way, as a failed sample's may too. */
  boolean differs(Cells cells) {
    if (samples.isEmpty() || cells.values.length < LEAST_VALUES) {
      return false;
    }
    return rulesOut(cells)
        || cells.countsRows()
        || isWholeAmongFractions(cells)
        || (cells.hasFewValues() && samples.stream().noneMatch(Cells::hasFewValues))
        || (cells.isFractional() && samples.stream().allMatch(Cells::isWhole))
        || isOnOtherScale(cells)
        || (isCoherent()
            ? correlation(cells.numbers, medians) < agreement / 2
            : !follows(cells) && samples.stream().allMatch(sample -> liesApart(cells, sample)));
  }

  /** As {@link #differs}, leaving out what a deeper sample or another tissue would show. */
  boolean standsApart(Cells cells) {
    return hasOtherShape(cells) || (differs(cells) && !follows(cells) && isOnOtherScale(cells));
  }

  /** Masses and retention times lie close together, where measurements span orders of magnitude. */
  boolean hasOtherShape(Cells cells) {
    return differs(cells)
        && (isWholeAmongFractions(cells)
            || (!follows(cells)
                && (mostly(sample -> cells.logSpread() < NARROW * sample.logSpread())
                    || (cells.hasNegatives() && mostly(sample -> !sample.hasNegatives())))));
  }

  boolean isOnOtherScale(Cells cells) {
    double size = cells.magnitude();
    return samples.stream().allMatch(sample -> size > OTHER_SCALE * sample.magnitude())
        || samples.stream().allMatch(sample -> OTHER_SCALE * size < sample.magnitude());
  }

  boolean isWholeAmongFractions(Cells cells) {
    return !samples.isEmpty()
        && cells.isWhole()
        && cells.magnitude() > 0
        && mostly(Cells::isFractional);
  }

  /** Whether the cells could be those of a sample that failed. */
  boolean mayHaveFailed(Cells cells) {
    return cells.distinct == 1
        || (cells.isWhole()
            && samples.stream()
                .allMatch(sample -> sample.isWhole() && cells.magnitude() < sample.magnitude()));
  }

  /** Whether there is evidence for a sample, and none against. */
  boolean resembles(Cells cells) {
    return !samples.isEmpty()
        && !differs(cells)
        && (follows(cells) || (cells.isFractional() && mostly(Cells::isFractional)));
  }

  /** Whether nearly all cells lie within their row's {@code parts}, as a mean of some does. */
  static boolean averages(Cells cells, List<Cells> parts) {
    int[] rows = tellingRows(cells, parts);
    return rows.length >= LEAST_VALUES
        && Arrays.stream(rows)
                .filter(
                    row ->
                        cells.numbers[row] >= across(parts, row).getMin()
                            && cells.numbers[row] <= across(parts, row).getMax())
                .count()
            > 0.98 * rows.length;
  }

  /** Whether most cells are the sum, the least or the greatest of their row's {@code parts}. */
  static boolean summarises(Cells cells, List<Cells> parts) {
    int[] rows = tellingRows(cells, parts);
    return rows.length >= LEAST_VALUES
        && Stream.<ToDoubleFunction<DoubleSummaryStatistics>>of(
                DoubleSummaryStatistics::getSum,
                DoubleSummaryStatistics::getMin,
                DoubleSummaryStatistics::getMax)
            .anyMatch(
                summary ->
                    Arrays.stream(rows)
                            .filter(
                                row ->
                                    Math.abs(
                                            summary.applyAsDouble(across(parts, row))
                                                    / cells.numbers[row]
                                                - 1)
                                        < 0.01)
                            .count()
                        > 0.9 * rows.length);
  }

  private static int[] tellingRows(Cells cells, List<Cells> parts) {
    return IntStream.range(0, cells.size())
        .filter(row -> Math.abs(cells.numbers[row]) > 0)
        .filter(row -> across(parts, row).getMax() > across(parts, row).getMin())
        .toArray();
  }

  private static DoubleSummaryStatistics across(List<Cells> parts, int row) {
    return parts.stream()
        .mapToDouble(part -> part.numbers[row])
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  boolean follows(Cells cells) {
    return correlation(cells.numbers, medians) > LEAST_AGREEMENT;
  }

  private boolean mostly(Predicate<Cells> test) {
    return 3 * samples.stream().filter(test).count() >= 2L * samples.size();
  }

  private static boolean liesApart(Cells one, Cells other) {
    return one.quantile(0.25) > other.quantile(0.75) || one.quantile(0.75) < other.quantile(0.25);
  }

  /** Each row's, over every {@code step}th sample. */
  private double[] medians(int first, int step) {
    return IntStream.range(0, samples.isEmpty() ? 0 : samples.get(0).size())
        .mapToDouble(
            row ->
                Cells.quantile(
                    IntStream.iterate(first, i -> i < samples.size(), i -> i + step)
                        .mapToDouble(i -> samples.get(i).numbers[row])
                        .toArray(),
                    0.5))
        .toArray();
  }

  /** Spearman's, over the rows that both have. NaN if those are few. */
  private static double correlation(double[] one, double[] other) {
    int[] rows =
        IntStream.range(0, Math.min(one.length, other.length))
            .filter(row -> !Double.isNaN(one[row] + other[row]))
            .toArray();
    return rows.length < Cells.LEAST_VALUES
        ? Double.NaN
        : new SpearmansCorrelation()
            .correlation(
                Arrays.stream(rows).mapToDouble(row -> one[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> other[row]).toArray());
  }
}
