package vsnspark.operations.normalize;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vsnspark.cohort.CachedBlocks;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.MarkedCohort;
import vsnspark.engine.Blocks;
import vsnspark.engine.MatrixStats;
import vsnspark.engine.MemoryBlocks;
import vsnspark.vsn.FitStatus;

/** The rows that a fit works on, in blocks of one stratum, where its engine wants them. */
final class FittedRows implements AutoCloseable {
  final FitEngine engine;
  final Blocks blocks;

  /** The counts and ranges of each stratum. */
  final List<MatrixStats> strata;

  private final @Nullable CachedBlocks cache;

  private FittedRows(
      FitEngine engine, Blocks blocks, List<MatrixStats> strata, @Nullable CachedBlocks cache) {
    this.engine = engine;
    this.blocks = blocks;
    this.strata = strata;
    this.cache = cache;
  }

  /** All rows in one stratum, which needs no second cache. */
  static FittedRows all(Cohort cohort, FitEngine wanted) {
    FitEngine engine = wanted.resolve(cohort.rows() * cohort.sampleNames().size());
    Blocks blocks =
        engine == FitEngine.MEMORY ? MemoryBlocks.copyOf(cohort.blocks()) : cohort.blocks();
    return new FittedRows(engine, blocks, MatrixStats.byStratum(blocks), null);
  }

  static FittedRows marked(MarkedCohort rows, int strata, FitEngine wanted) {
    CachedBlocks cache = rows.regroup(strata);
    MatrixStats total = MatrixStats.total(cache.strata());
    if (wanted.resolve(total.rows() * total.samples()) == FitEngine.SPARK) {
      return new FittedRows(FitEngine.SPARK, cache.blocks(), cache.strata(), cache);
    }
    try (cache) {
      return new FittedRows(
          FitEngine.MEMORY, MemoryBlocks.copyOf(cache.blocks()), cache.strata(), null);
    }
  }

  /** The counts and ranges of all rows of the cohort that these are from. */
  MatrixStats inputOf(Cohort cohort) {
    MatrixStats fitted = MatrixStats.total(strata);
    return fitted.rows() == cohort.rows() ? fitted : MatrixStats.of(cohort.blocks());
  }

  FitDiagnostics diagnostics(MatrixStats input, FitStatus status) {
    return new FitDiagnostics(input, MatrixStats.total(strata).rowsWithAValue(), engine, status);
  }

  @Override
  public void close() {
    if (cache != null) {
      cache.close();
    }
  }
}
