package vsnspark.cohort.reshape;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import vsnspark.engine.IdHash;
import vsnspark.engine.Reduction;
import vsnspark.spark.RowShuffle;

/** What the driver must know of a {@link Pivot}'s features before it can lay them out. */
public final class PivotSummary implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int DRAWN_PER_PARTITION = 512;

  private long features;
  private @Nullable Repeat repeat;
  private @Nullable Repeat conflict;

  /** For each label that differs within a feature, the least id of such a feature. */
  private final TreeMap<Integer, String> varying = new TreeMap<>();

  /** The first sources of a random share of the features. */
  private long[] drawn = new long[0];

  /** Two measurements of one feature in one sample, and where they came from. */
  public static final class Repeat implements Serializable {
    private static final long serialVersionUID = 1L;

    public final String id;
    public final int sample;
    public final long first;
    public final long second;

    Repeat(String id, int sample, long first, long second) {
      this.id = id;
      this.sample = sample;
      this.first = first;
      this.second = second;
    }
  }

  public long features() {
    return features;
  }

  /** The earliest, if there is one. */
  public Optional<Repeat> repeat() {
    return Optional.ofNullable(repeat);
  }

  /** A repeat whose two values differ, if there is one. */
  public Optional<Repeat> conflict() {
    return Optional.ofNullable(conflict);
  }

  /** A feature within which the label differs, if there is one. */
  public Optional<String> varyingIn(int label) {
    return Optional.ofNullable(varying.get(label));
  }

  /** The first sources at which all but the first of so many even partitions begin. */
  long[] bounds(int partitions) {
    return RowShuffle.bounds(drawn, partitions);
  }

  private static @Nullable Repeat earlier(@Nullable Repeat one, @Nullable Repeat other) {
    return other != null && (one == null || other.second < one.second) ? other : one;
  }

  private void noteVarying(int label, String id) {
    varying.merge(label, id, BinaryOperator.minBy(Comparator.<String>naturalOrder()));
  }

  /** Surveys parcels that hold all measurements of their features. */
  record Pass(int samples) implements Reduction<byte[], PivotSummary> {
    @Override
    public PivotSummary fold(Iterator<byte[]> parcels) {
      PivotSummary summary = new PivotSummary();
      List<GatheredFeature> all = GatheredFeatures.unpack(parcels).inOrder();
      long[] seen = new long[samples];
      Arrays.fill(seen, -1);
      double[] values = new double[samples];
      for (GatheredFeature feature : all) {
        feature.varying.stream().forEach(label -> summary.noteVarying(label, feature.id));
        findRepeats(feature, seen, values, summary);
      }
      double share = (double) DRAWN_PER_PARTITION / all.size();
      summary.features = all.size();
      summary.drawn =
          all.stream()
              .filter(f -> f == all.get(0) || IdHash.draw(IdHash.of(f.id), 1) < share)
              .mapToLong(feature -> feature.firstSource)
              .toArray();
      return summary;
    }

    @Override
    public PivotSummary merge(PivotSummary left, PivotSummary right) {
      left.features += right.features;
      left.repeat = earlier(left.repeat, right.repeat);
      left.conflict = earlier(left.conflict, right.conflict);
      right.varying.forEach(left::noteVarying);
      left.drawn =
          LongStream.concat(Arrays.stream(left.drawn), Arrays.stream(right.drawn)).toArray();
      return left;
    }

    /** {@code seen} is all -1, before and after. */
    private static void findRepeats(
        GatheredFeature feature, long[] seen, double[] values, PivotSummary summary) {
      for (int i = 0; i < feature.size; i++) {
        int sample = feature.samples[i];
        long source = GatheredFeature.sourceOf(feature.sources[i]);
        long other = seen[sample];
        seen[sample] = other < 0 ? source : Math.min(source, other);
        if (other >= 0) {
          Repeat repeat = new Repeat(feature.id, sample, seen[sample], Math.max(source, other));
          summary.repeat = earlier(summary.repeat, repeat);
          if (Double.compare(values[sample], feature.values[i]) != 0) {
            summary.conflict = earlier(summary.conflict, repeat);
          }
        }
        values[sample] = source <= seen[sample] ? feature.values[i] : values[sample];
      }
      for (int i = 0; i < feature.size; i++) {
        seen[feature.samples[i]] = -1;
      }
    }
  }
}
