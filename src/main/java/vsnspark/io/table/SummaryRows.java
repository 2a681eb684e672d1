package vsnspark.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vsnspark.cohort.Cohort;
import vsnspark.engine.IdHash;
import vsnspark.spark.RddOperations;

/**
 * Rows that a program adds to its table: STAR's and HTSeq's counts of the reads that belong to no
 * feature, and the limits of detection below Olink's samples.
 */
public final class SummaryRows {
  private static final List<String> OF_HTSEQ =
      List.of("no_feature", "ambiguous", "too_low_aQual", "not_aligned", "alignment_not_unique");

  /** Old versions of HTSeq wrote no underscores in front, and R's make.names adds an X. */
  public static final List<String> IDS =
      Stream.of(
              Stream.of("N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous"),
              Stream.of("LOD", "Missing Data freq."),
              Stream.of("__", "X__", "").flatMap(start -> OF_HTSEQ.stream().map(id -> start + id)))
          .flatMap(ids -> ids)
          .toList();

  private static final long[] HASHES = IDS.stream().mapToLong(IdHash::of).sorted().toArray();

  private SummaryRows() {}

  /** Those that a table has. A lone "ambiguous" or "LOD" may be a feature. */
  public static List<String> in(Cohort table) {
    boolean[] seen =
        table.tally(
            () -> new boolean[HASHES.length],
            (chunk, own) -> {
              for (int row = 0; row < chunk.block().rows(); row++) {
                int at = Arrays.binarySearch(HASHES, chunk.block().idHash(row));
                if (at >= 0) {
                  own[at] = true;
                }
              }
            },
            (left, right) -> {
              IntStream.range(0, left.length).forEach(i -> left[i] |= right[i]);
              return left;
            });
    List<String> found =
        IDS.stream().filter(id -> seen[Arrays.binarySearch(HASHES, IdHash.of(id))]).toList();
    return List.of("ambiguous", "LOD").containsAll(found) ? List.of() : found;
  }

  /** The table is released. */
  public static Cohort without(Cohort table, int partitions) {
    return table.replace(
        table.columns(),
        RddOperations.flatMap(
            table.chunks(),
            chunk ->
                chunk.filter(row -> Arrays.binarySearch(HASHES, chunk.block().idHash(row)) < 0)),
        partitions);
  }
}
