package vsnspark.vsn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vsnspark.Matrix;
import vsnspark.engine.Block;
import vsnspark.engine.Reducible;
import vsnspark.engine.Reduction;
import vsnspark.vsn.VsnOptions.IncompleteRows;
import vsnspark.vsn.likelihood.StratumParameters;

class TrimmingTest {
  private static final double NA = Double.NaN;

  private static Reducible<RowScores> only(RowScores rows) {
    return new Reducible<>() {
      @Override
      public <A> A reduce(Reduction<RowScores, A> reduction) {
        return reduction.fold(List.of(rows).iterator());
      }
    };
  }

  @Property(seed = "1", tries = 400)
  void keepsTheRowsThatRankingAndSortingKeep(
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll @IntRange(min = 1, max = 300) int distinctValues,
      @ForAll @IntRange(min = 1, max = 10) int sliceCount,
      @ForAll boolean trimLowest,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] means = new double[rows];
    double[] scores = new double[rows];
    for (int row = 0; row < rows; row++) {
      means[row] = row % 13 == 5 ? NA : random.nextInt(distinctValues) - 3;
      scores[row] = row % 13 == 5 || row % 7 == 3 ? NA : random.nextInt(distinctValues);
    }
    RowScores scored = new RowScores(0, means, scores);
    VsnOptions options =
        VsnOptions.DEFAULTS
            .with(VsnOptions.LTS_QUANTILE, 0.75)
            .with(VsnOptions.LTS_SLICES, sliceCount)
            .with(VsnOptions.TRIM_LOWEST_SLICE, trimLowest);

    boolean[] kept =
        TrimmingRule.of(only(scored), 1, options, IntensitySlices.of(only(scored), sliceCount))
            .apply(scored);

    int[] slices = BruteForce.slices(means, sliceCount);
    for (int row = 0; row < rows; row++) {
      int slice = slices[row];
      double[] peers =
          IntStream.range(0, rows)
              .filter(k -> slices[k] == slice)
              .mapToDouble(k -> scores[k])
              .toArray();
      boolean expected =
          (slice == 0 && !trimLowest) || scores[row] <= BruteForce.quantile(peers, 0.75);
      assertThat(kept[row]).as("row %d", row).isEqualTo(expected);
    }
  }

  @Example
  void slicesAreThoseOfRsCut() {
    // as.integer(cut(rank(c(1, 1, 1, 2, 3, 3, 4, 5, 5, 5, 6, 7)), 5)) - 1
    double[] means = {1, 1, 1, 2, 3, 3, 4, 5, 5, 5, 6, 7};
    IntensitySlices slices = IntensitySlices.of(only(new RowScores(0, means, means)), 5);

    assertThat(Arrays.stream(means).mapToInt(slices::sliceOf))
        .containsExactly(0, 0, 0, 0, 1, 1, 2, 3, 3, 3, 4, 4);
  }

  @Example
  void rowsWithGapsAreScoredOnWhatTheyHaveUnlessDropped() {
    double[][] arsinhs = {{1, 2, 3}, {1, NA, 4}, {NA, 2, NA}, {NA, NA, NA}};
    Block block = Matrix.of(arsinhs).map(Math::sinh).blocks().get(0);
    StratumParameters identity = new StratumParameters(new double[6]);

    RowScores keep = new RowScoring(IncompleteRows.KEEP, null).of(block, identity);
    RowScores drop = new RowScoring(IncompleteRows.DROP, null).of(block, identity);

    assertThat(rounded(keep.means)).containsExactly(2, 2.5, 2, NA);
    assertThat(rounded(keep.scores)).containsExactly(1, 4.5, NA, NA);
    assertThat(rounded(drop.scores)).containsExactly(1, NA, NA, NA);
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> Math.rint(value * 1e12) / 1e12).toArray();
  }
}
