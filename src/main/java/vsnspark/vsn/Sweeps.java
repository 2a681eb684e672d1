package vsnspark.vsn;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.engine.Block;
import vsnspark.engine.Blocks;
import vsnspark.engine.PerBlock;
import vsnspark.engine.Tally;
import vsnspark.engine.ValueCounts;
import vsnspark.vsn.likelihood.Likelihood;
import vsnspark.vsn.likelihood.Objective;
import vsnspark.vsn.likelihood.StrataSums;
import vsnspark.vsn.likelihood.StratumParameters;

/**
 * A fit's work on the data. Each sweep sums the likelihood of the kept rows, and scores all rows.
 * So the sweep that ends one round chooses the rows of the next and, once it is corrected for the
 * rows whose fate has changed, is that round's first evaluation too.
 */
final class Sweeps implements AutoCloseable {
  /** Of the rows near the limits of trimming, whose values the driver fetches. */
  private static final int MAX_FETCHED_CELLS = 1 << 19;

  /** A lost cache of scores is computed from the round before. This bounds that chain. */
  private static final int MAX_LINEAGE = 10;

  private final Blocks blocks;
  private final Objective objective;
  private final VsnOptions options;

  private PerBlock<KeptRows> rows;
  private PerBlock.@Nullable Cached<?> chosenBy;
  private @Nullable Trimming trimming;
  private @Nullable Sweep latest;
  private int trimmings;

  private @Nullable Likelihood unchanged;

  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record KeptRows(Block block, boolean @Nullable [] kept) {}

  private record Sweep(
      List<StratumParameters> at,
      PerBlock.Scanned<SweptRows, Sums> result,
      Likelihood likelihood) {}

  private static final class Sums implements Tally<Sums> {
    private static final long serialVersionUID = 1L;
    final StrataSums likelihood;
    final ValueCounts means = new ValueCounts(1);

    Sums(int samples) {
      likelihood = new StrataSums(samples);
    }

    @Override
    public void addAll(Sums other) {
      likelihood.addAll(other.likelihood);
      means.addAll(other.means);
    }
  }

  Sweeps(Blocks blocks, Objective objective, VsnOptions options) {
    this.blocks = blocks;
    this.objective = objective;
    this.options = options;
    this.rows = blocks.map(block -> new KeptRows(block, null));
  }

  /** Null until rows have been trimmed. */
  @Nullable Trimming trimming() {
    return trimming;
  }

  /** Whether it is from the sweep that {@link #trim} would go on from. */
  boolean isLatest(Likelihood likelihood) {
    return latest != null && latest.likelihood.equals(likelihood);
  }

  /** Whether it is from a sweep that the last trimming left as it was. */
  boolean isUnchanged(Likelihood likelihood) {
    return likelihood.equals(unchanged);
  }

  /** The sweeps that only renewed the scores. */
  int renewals() {
    return trimmings / MAX_LINEAGE;
  }

  Likelihood sweep(double[] position) {
    releaseLatest();
    List<StratumParameters> at = objective.parametersAt(position);
    int samples = blocks.samples();
    RowScoring scoring = options.scoring();
    PerBlock.Scanned<SweptRows, Sums> result =
        rows.scan(
            () -> new Sums(samples),
            (own, sums) -> {
              RowScores scores =
                  scoring.of(
                      own.block,
                      at.get(own.block.stratum()),
                      sums.likelihood.add(own.block, own.kept, at));
              scores.listMeans(sums.means);
              return new SweptRows(scores, own.kept);
            },
            StrataSums.areLarge(at));
    latest = new Sweep(at, result, objective.at(at, result.total().likelihood));
    return latest.likelihood;
  }

  /**
   * Chooses rows by the scores of the latest sweep, and returns their likelihood at its point. That
   * is empty if it takes a sweep to know.
   */
  Optional<Likelihood> trim() {
    Sweep sweep = Objects.requireNonNull(latest);
    PerBlock.Cached<SweptRows> swept = sweep.result.items();
    TrimmingSearch search =
        new TrimmingSearch(
            swept.map(own -> own.scores),
            sweep.result.total().means,
            blocks.strata(),
            options,
            MAX_FETCHED_CELLS / blocks.samples());
    FateChanges changes =
        blocks
            .zip(swept, FateChanges.Swept::new)
            .reduce(new FateChanges.Pass(search, search.roughRule(), sweep.at));
    TrimmingRule rule = search.finish(changes.open());
    changes.settle(rule, sweep.at);
    choose(new Trimming(rule, sweep.at, options.scoring()), swept);

    unchanged = changes.gained.isEmpty() && changes.lost.isEmpty() ? sweep.likelihood : null;
    if (unchanged != null) {
      return Optional.of(unchanged);
    }
    StrataSums sums = changes.gained;
    sums.addAll(sweep.result.total().likelihood);
    return sums.remove(changes.lost) ? Optional.of(objective.at(sweep.at, sums)) : Optional.empty();
  }

  @Override
  public void close() {
    releaseLatest();
    Stream.ofNullable(chosenBy).forEach(PerBlock.Cached::close);
  }

  private void choose(Trimming chosen, PerBlock.Cached<SweptRows> swept) {
    Stream.ofNullable(chosenBy).forEach(PerBlock.Cached::close);
    PerBlock.Cached<SweptRows> scores = swept;
    if (++trimmings % MAX_LINEAGE == 0) {
      releaseLatest();
      scores = blocks.map(block -> new SweptRows(chosen.scores(block), null)).cache();
    }
    TrimmingRule rule = chosen.rule();
    rows = blocks.zip(scores, (block, own) -> new KeptRows(block, rule.apply(own.scores)));
    chosenBy = scores;
    trimming = chosen;
    latest = null;
  }

  private void releaseLatest() {
    if (latest != null) {
      latest.result.items().close();
      latest = null;
    }
  }
}
