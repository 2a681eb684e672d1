package vsnspark.vsn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vsnspark.Matrix;
import vsnspark.Mixture;
import vsnspark.engine.Block;
import vsnspark.simulation.Simulation.Settings;
import vsnspark.vsn.VsnOptions.IncompleteRows;
import vsnspark.vsn.likelihood.Calibration;
import vsnspark.vsn.likelihood.StratumParameters;

/** Scores within batches. */
class RowScoringTest {
  private static final List<String> BATCHES = List.of("a", "b", "a", "c", "b", "a", "b");

  private static double bruteForceScore(double[] h, List<String> batches) {
    double squares = 0;
    int df = 0;
    for (String batch : batches.stream().distinct().toList()) {
      double[] own =
          BruteForce.observed(
              IntStream.range(0, h.length)
                  .filter(i -> batches.get(i).equals(batch))
                  .mapToDouble(i -> h[i])
                  .toArray());
      squares += BruteForce.sumOfSquares(own);
      df += Math.max(0, own.length - 1);
    }
    return df == 0 ? Double.NaN : squares / df;
  }

  @Property(seed = "1", tries = 60)
  void scoresAreThePooledVariances(
      @ForAll @IntRange(min = 2, max = 12) int samples,
      @ForAll @IntRange(min = 1, max = 8) int batches,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<String> labels = random.ints(samples, 0, batches).mapToObj(i -> "b" + i).toList();
    Matrix data = Matrix.simulated(45, Settings.of(samples, seed).withMissingShare(0.3));
    double[] position = random.doubles(2L * samples, -1, 1).toArray();

    RowScores found =
        new RowScoring(IncompleteRows.KEEP, new SampleBatches(labels))
            .of(data.blocks().get(0), new StratumParameters(position));

    assertThat(found.scores)
        .containsExactly(
            Arrays.stream(data.values())
                .mapToDouble(row -> bruteForceScore(BruteForce.arsinh(row, position), labels))
                .toArray(),
            within(1e-12));
  }

  /**
   * A fit with gaps and a batch of one sample, against trimming and least squares by definition.
   */
  @Example
  void aWholeFitIsThatOfTheDefinition() {
    Matrix data = Mixture.labelFree(600, 7, 0.2).draw(1);
    Random random = new Random(2);
    for (double[] row : data.values()) {
      double effect = Math.exp(0.5 * random.nextGaussian());
      Arrays.setAll(
          row,
          i ->
              random.nextDouble() < 0.25
                  ? Double.NaN
                  : row[i] * (BATCHES.get(i).equals("a") ? effect : 1));
    }
    double[][] logs = data.map(Math::log).values();
    boolean[] kept = new boolean[600];
    Arrays.fill(kept, true);
    double[] b = leastSquares(logs, kept);
    for (int round = 2; round <= 7; round++) {
      kept = betterHalf(logs, b);
      b = leastSquares(logs, kept);
    }

    VsnFit fit =
        data.fit(
            VsnOptions.DEFAULTS
                .as(Calibration.SCALE)
                .with(VsnOptions.LTS_QUANTILE, 0.5)
                .with(VsnOptions.TRIM_LOWEST_SLICE, true)
                .with(new SampleBatches(BATCHES)));

    assertThat(IntStream.range(0, 7).mapToDouble(i -> fit.transform().b(0, i)).toArray())
        .containsExactly(b, within(1e-6));
    Block all = data.blocks().get(0);
    RowMeans rows = fit.rowMeans();
    assertThat(rows.trimmed(all, new int[600], row -> true, rows.of(all, new int[600])).kept)
        .isEqualTo(kept);
  }

  private static double[] shifted(double[] row, double[] b) {
    return IntStream.range(0, b.length).mapToDouble(i -> row[i] + b[i]).toArray();
  }

  private static boolean[] betterHalf(double[][] logs, double[] b) {
    int[] slices =
        BruteForce.slices(
            Arrays.stream(logs).mapToDouble(row -> BruteForce.mean(shifted(row, b))).toArray(), 5);
    double[] scores =
        Arrays.stream(logs).mapToDouble(row -> bruteForceScore(shifted(row, b), BATCHES)).toArray();
    boolean[] kept = new boolean[logs.length];
    for (int slice = 0; slice < 5; slice++) {
      int own = slice;
      int[] rows = IntStream.range(0, logs.length).filter(row -> slices[row] == own).toArray();
      double limit =
          BruteForce.quantile(Arrays.stream(rows).mapToDouble(k -> scores[k]).toArray(), 0.5);
      Arrays.stream(rows).forEach(row -> kept[row] = scores[row] <= limit);
    }
    return kept;
  }

  /** Alternates between the rows' means and the samples' constants, which sum to zero. */
  private static double[] leastSquares(double[][] logs, boolean[] kept) {
    double[] b = new double[logs[0].length];
    for (int step = 0; step < 30; step++) {
      double[] old = b.clone();
      Arrays.setAll(
          b,
          i ->
              BruteForce.mean(
                  IntStream.range(0, logs.length)
                      .filter(row -> kept[row])
                      .mapToDouble(row -> BruteForce.mean(shifted(logs[row], old)) - logs[row][i])
                      .toArray()));
    }
    double mean = BruteForce.mean(b);
    return Arrays.stream(b).map(own -> own - mean).toArray();
  }
}
