package vsnspark.vsn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vsnspark.engine.IdHash;

/**
 * Finds out from some normalised rows whether one-sided changes have pulled the calibration.
 *
 * <p>The rows are split in two by their ids. One part's {@link HalfTrimming} says which samples lie
 * low and which high. The other part then gives the distance between those, and shows on which side
 * its worst rows fall. Then they change places. Noise thus cannot confirm itself, however many
 * samples there are to choose from.
 */
public final class OneSidedChanges {
  /** In log2. */
  private static final double LEAST_SHIFT = 0.05;

  /**
   * Real data are seldom quite symmetric. So a shift below {@link #LARGE_SHIFT} counts only if this
   * share of the worst rows lies on one side.
   */
  private static final double CLEAR_MAJORITY = 2.0 / 3;

  private static final double LARGE_SHIFT = 0.15;

  /**
   * One that is beyond chance by itself counts from here, however the worst rows lie. Half trimming
   * moves the samples of sound arrays, such as those of lymphoma, by up to 0.12.
   */
  private static final double LONE_SHIFT = 0.13;

  /**
   * Of the sign test on the worst rows, or else of the shift itself. A few large changes the other
   * way can balance the worst rows, and leave the shift.
   */
  private static final double LEAST_Z = 3.5;

  /**
   * The standard error of a shift between two samples, in units of the noise over the root of the
   * rows. It is sqrt(2 / 0.07), as half trimming has an efficiency of 7%.
   */
  private static final double SHIFT_ERROR = 5.3;

  /** A sample lies low or high if it is within this share of the range from its end. */
  private static final double END_SHARE = 0.25;

  private static final long SPLIT_SEED = 17;

  private final int samples;
  private final SampleBatches batches;
  private final List<List<HalfTrimming.Row>> parts = List.of(new ArrayList<>(), new ArrayList<>());

  OneSidedChanges(int samples, SampleBatches batches) {
    this.samples = samples;
    this.batches = batches;
  }

  /** For rows of one new sample, each beside a reference's mean. */
  public static OneSidedChanges ofPairs() {
    return new OneSidedChanges(2, SampleBatches.one(2));
  }

  /** Takes a row in log2. {@code hash} decides its part. */
  public void add(long hash, double[] values) {
    HalfTrimming.Row row = new HalfTrimming.Row(values);
    if (!Double.isNaN(row.mean)) {
      parts.get(IdHash.draw(hash, SPLIT_SEED) < 0.5 ? 0 : 1).add(row);
    }
  }

  /** Empty unless the shift is both large and beyond chance. */
  public Optional<CalibrationDoubt> find() {
    HalfTrimming first = new HalfTrimming(parts.get(0), samples, batches);
    HalfTrimming second = new HalfTrimming(parts.get(1), samples, batches);
    double shift =
        (distance(first.levels, second.levels) + distance(second.levels, first.levels)) / 2;
    long opposed =
        opposed(first.levels, second.worstRows) + opposed(second.levels, first.worstRows);
    int worst = first.worstRows.size() + second.worstRows.size();
    boolean leans = 2 * opposed - worst >= LEAST_Z * Math.sqrt(worst);
    double least = opposed >= CLEAR_MAJORITY * worst ? LEAST_SHIFT : LARGE_SHIFT;
    if (!((leans && shift >= least)
        || shift >= Math.max(LONE_SHIFT, LEAST_Z * error(first, second)))) {
      return Optional.empty();
    }
    double[] levels = new double[samples];
    Arrays.setAll(levels, i -> (first.levels[i] + second.levels[i]) / 2);
    return Optional.of(
        new CalibrationDoubt(
            shift,
            leans ? (double) opposed / worst : Double.NaN,
            Arrays.stream(levels).boxed().toList(),
            end(levels, -1).boxed().toList(),
            end(levels, 1).boxed().toList()));
  }

  /** The standard error of the shift, which is less where several samples lie at each end. */
  private double error(HalfTrimming first, HalfTrimming second) {
    double perSample =
        Stream.of(first, second)
            .flatMap(part -> Stream.of(end(part.levels, -1), end(part.levels, 1)))
            .mapToDouble(some -> 1.0 / some.count())
            .average()
            .orElseThrow();
    double noise = (first.noise + second.noise) / 2;
    return SHIFT_ERROR * noise * Math.sqrt(perSample / (parts.get(0).size() + parts.get(1).size()));
  }

  /** By {@code measured}, how far the high samples of {@code chosen} lie above its low ones. */
  private static double distance(double[] chosen, double[] measured) {
    return mean(end(chosen, 1), measured) - mean(end(chosen, -1), measured);
  }

  private static double mean(IntStream some, double[] levels) {
    return some.mapToDouble(i -> levels[i]).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** The samples at the high end for a {@code side} of 1, and at the low end for -1. */
  private static IntStream end(double[] levels, int side) {
    DoubleSummaryStatistics range =
        Arrays.stream(levels).filter(Double::isFinite).map(x -> side * x).summaryStatistics();
    double limit = range.getMax() - END_SHARE * (range.getMax() - range.getMin());
    IntPredicate near = i -> side * levels[i] >= limit;
    return IntStream.range(0, levels.length).filter(near);
  }

  /** The rows that are high where the levels are low, as those are that have pushed them there. */
  private static long opposed(double[] levels, List<HalfTrimming.Row> rows) {
    return rows.stream()
        .filter(
            row -> {
              double sum = 0;
              for (int sample = 0; sample < levels.length; sample++) {
                double term = levels[sample] * row.residuals[sample];
                sum += Double.isNaN(term) ? 0 : term;
              }
              return sum < 0;
            })
        .count();
  }
}
