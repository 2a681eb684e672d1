package vsnspark.vsn;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vsnspark.numerics.stats.DescriptiveStatistics;

/**
 * Some normalised rows, trimmed to their better half in every slice, with a constant per sample
 * fitted to those that stay. It is a quick stand-in for a whole fit with such trimming.
 */
final class HalfTrimming {
  private static final int ROUNDS = 6;
  private static final int SLICES = 5;

  /** The share of the rows that {@link #worstRows} gives. */
  private static final double WORST_SHARE = 0.2;

  /** How far each sample lies above the others in the better half. NaN if it has no value there. */
  final double[] levels;

  /** Those that fit worst as they are given. */
  final List<Row> worstRows;

  /** The root of the median score, once the levels are taken off. */
  final double noise;

  private final SampleBatches batches;
  private final List<List<Row>> slices;
  private final double[] cells;

  /** A row's mean, and each sample's difference from that, or NaN. */
  static final class Row {
    final double mean;
    final float[] residuals;

    Row(double[] values) {
      mean = meanOf(values);
      residuals = new float[values.length];
      for (int sample = 0; sample < values.length; sample++) {
        residuals[sample] = (float) (values[sample] - mean);
      }
    }
  }

  private record Scored(Row row, double score) {}

  HalfTrimming(List<Row> rows, int samples, SampleBatches batches) {
    this.batches = batches;
    levels = new double[samples];
    cells = new double[samples];
    List<Row> sorted = rows.stream().sorted(Comparator.comparingDouble(row -> row.mean)).toList();
    slices =
        IntStream.range(0, SLICES)
            .mapToObj(i -> sorted.subList(i * rows.size() / SLICES, (i + 1) * rows.size() / SLICES))
            .toList();
    List<List<Row>> ranked = rank();
    worstRows = between(ranked, 1 - WORST_SHARE, 1);
    int[] counts = refit(between(ranked, 0, 0.5));
    for (int round = 1; round < ROUNDS; round++) {
      counts = refit(between(rank(), 0, 0.5));
    }
    noise =
        Math.sqrt(
            DescriptiveStatistics.median(
                rows.stream()
                    .mapToDouble(row -> batches.variance(levelled(row)))
                    .filter(Double::isFinite)));
    for (int sample = 0; sample < samples; sample++) {
      levels[sample] = counts[sample] == 0 ? Double.NaN : levels[sample];
    }
  }

  /** Each slice's rows that have a score, the best first. */
  private List<List<Row>> rank() {
    return slices.stream()
        .map(
            slice ->
                slice.stream()
                    .map(row -> new Scored(row, batches.variance(levelled(row))))
                    .filter(scored -> !Double.isNaN(scored.score))
                    .sorted(Comparator.comparingDouble(Scored::score))
                    .map(Scored::row)
                    .toList())
        .toList();
  }

  private static List<Row> between(List<List<Row>> ranked, double from, double to) {
    return ranked.stream()
        .map(own -> own.subList(place(own, from), place(own, to)))
        .flatMap(List::stream)
        .toList();
  }

  private static int place(List<Row> rows, double share) {
    return (int) Math.round(share * rows.size());
  }

  /** Returns how many values each sample has in these rows. */
  private int[] refit(List<Row> kept) {
    double[] sums = new double[levels.length];
    int[] counts = new int[levels.length];
    for (Row row : kept) {
      double mean = meanOf(levelled(row));
      for (int sample = 0; sample < cells.length; sample++) {
        if (!Double.isNaN(cells[sample])) {
          sums[sample] += cells[sample] - mean;
          counts[sample]++;
        }
      }
    }
    Arrays.setAll(levels, i -> levels[i] + sums[i] / Math.max(1, counts[i]));
    return counts;
  }

  /** Fills {@link #cells}. */
  private double[] levelled(Row row) {
    for (int sample = 0; sample < cells.length; sample++) {
      cells[sample] = row.residuals[sample] - levels[sample];
    }
    return cells;
  }

  private static double meanOf(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }
}
