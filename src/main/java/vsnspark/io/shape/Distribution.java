package vsnspark.io.shape;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** How a table's samples are distributed, to compare another column with. */
final class Distribution {
  private static final int MOST_SAMPLES = 24;

  /** Below this rank correlation among the samples, a lack of it says nothing. */
  private static final double LEAST_AGREEMENT = 0.4;

  /** A column is on another scale if it lies by this factor beyond every sample. */
  private static final double OTHER_SCALE = 20;

  /** Probabilities stand out among samples that are this large on average. */
  private static final double LEAST_INTENSITY = 20;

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

  /** Whether the cells are of a kind that no measurement beside these samples is. */
  boolean rulesOut(Cells cells) {
    if (samples.isEmpty() || cells.values.length < Cells.LEAST_VALUES) {
      return false;
    } else if (cells.ascends() || cells.countsRows()) {
      return samples.stream().noneMatch(Cells::ascends) && (cells.countsRows() || !follows(cells));
    } else if (cells.hasFewValues()) {
      // A blank may be all zeros, and a failed library has a few small counts.
      return isWholeAmongFractions(cells);
    }
    return !follows(cells)
        && (isWholeAmongFractions(cells)
            || (cells.isFractional()
                && cells.quantile(1) <= 1
                && mostly(sample -> sample.magnitude() > LEAST_INTENSITY)));
  }

  /** Whether the cells differ from the samples' in any clear way, as a failed sample's may too. */
  boolean differs(Cells cells) {
    if (samples.isEmpty() || cells.values.length < LEAST_VALUES) {
      return false;
    }
    double size = cells.magnitude();
    return rulesOut(cells)
        || cells.countsRows()
        || isWholeAmongFractions(cells)
        || (cells.hasFewValues() && samples.stream().noneMatch(Cells::hasFewValues))
        || (cells.isFractional() && samples.stream().allMatch(Cells::isWhole))
        || samples.stream().allMatch(sample -> size > OTHER_SCALE * sample.magnitude())
        || samples.stream().allMatch(sample -> OTHER_SCALE * size < sample.magnitude())
        || (isCoherent()
            ? correlation(cells.numbers, medians) < agreement / 2
            : !follows(cells) && samples.stream().allMatch(sample -> liesApart(cells, sample)));
  }

  /** As {@link #differs}, leaving out what a deeper or shallower sample would show. */
  boolean standsApart(Cells cells) {
    return differs(cells) && (!follows(cells) || isWholeAmongFractions(cells));
  }

  boolean isWholeAmongFractions(Cells cells) {
    return !samples.isEmpty()
        && cells.isWhole()
        && cells.magnitude() > 0
        && mostly(Cells::isFractional);
  }

  /** Whether the cells could be the counts of a library that failed. */
  boolean mayHaveFailed(Cells cells) {
    return cells.magnitude() == 0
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

  /** Whether most cells are the sum, the least or the greatest of their row's {@code parts}. */
  static boolean summarises(Cells cells, List<Cells> parts) {
    int[] equal = new int[3];
    int rows = 0;
    for (int row = 0; row < cells.size(); row++) {
      int at = row;
      DoubleSummaryStatistics all =
          parts.stream()
              .mapToDouble(part -> part.numbers[at])
              .filter(Double::isFinite)
              .summaryStatistics();
      double own = cells.numbers[row];
      if (all.getCount() > 1 && all.getMax() > all.getMin() && Math.abs(own) > 0) {
        rows++;
        double[] summaries = {all.getSum(), all.getMin(), all.getMax()};
        Arrays.setAll(equal, i -> equal[i] + (Math.abs(summaries[i] / own - 1) < 0.01 ? 1 : 0));
      }
    }
    return rows >= LEAST_VALUES && Arrays.stream(equal).max().orElse(0) > 0.9 * rows;
  }

  private boolean follows(Cells cells) {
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
