package vsnspark.vsn.reference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vsnspark.engine.Block;
import vsnspark.engine.IdHash;
import vsnspark.engine.Mapping;
import vsnspark.engine.MemoryPerBlock;
import vsnspark.engine.SampleValues;
import vsnspark.numerics.optim.Lbfgs.Stop;
import vsnspark.vsn.CalibrationDoubt;
import vsnspark.vsn.FitStatus;
import vsnspark.vsn.IntensitySlices;
import vsnspark.vsn.OneSidedChanges;
import vsnspark.vsn.RowScores;
import vsnspark.vsn.SampleQuantiles;
import vsnspark.vsn.Transform;
import vsnspark.vsn.TrimmingRule;
import vsnspark.vsn.VsnOptions;
import vsnspark.vsn.likelihood.Calibration;
import vsnspark.vsn.likelihood.Kernels;

/** The fit of one new sample against a reference, with its own trimming. */
final class SampleFit implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough values to tell raw intensities from logarithms, and to see one-sided changes. */
  private static final int PREVIEWED_VALUES = 2000;

  // For each stratum; NaN where the sample has no rows.
  final double[] a;
  final double[] b;

  final boolean vectorKernel = Kernels.isVector();
  final SampleQuantiles quantiles;

  /** Over all of the sample's rows, with those that its own trimming left out. */
  final double residualSd;

  /**
   * In log2: how far above the reference's means one-sided changes have left the unchanged rows.
   * Zero unless that is large and beyond chance.
   */
  final double shift;

  int rounds;
  int evaluations;
  Stop stop = Stop.CONVERGED;

  SampleFit(SampleValues sample, Transform reference, double variance, VsnOptions options) {
    SortedMap<Integer, Calibrator> strata = new TreeMap<>();
    for (int s = 0; s < reference.strata(); s++) {
      List<Block> rows = sample.strata().get(s);
      if (!rows.isEmpty()) {
        strata.put(
            s,
            switch (reference.calibration()) {
              case AFFINE -> AffineCalibrator.matchingQuantiles(rows, variance);
              case SCALE -> new ScaleCalibrator(rows);
              case NONE ->
                  new AffineCalibrator(rows, variance, reference.a(s, 0), reference.b(s, 0));
            });
      }
    }
    boolean fits = reference.calibration() != Calibration.NONE;
    List<RowScores> scores = fitRounds(strata, fits ? options.effectiveRounds() : 0, options);
    a = new double[reference.strata()];
    b = new double[reference.strata()];
    for (int s = 0; s < a.length; s++) {
      Calibrator fitted = strata.get(s);
      a[s] = fits ? (fitted == null ? Double.NaN : fitted.a()) : reference.a(s, 0);
      b[s] = fits ? (fitted == null ? Double.NaN : fitted.b()) : reference.b(s, 0);
    }
    residualSd =
        Math.sqrt(
            scores.stream().flatMapToDouble(s -> Arrays.stream(s.scores)).average().orElseThrow());
    quantiles = new SampleQuantiles(preview(sample));
    shift = CalibrationDoubt.appliesTo(options) ? shiftOf(sample, reference) : 0;
  }

  FitStatus status() {
    return new FitStatus(rounds, evaluations, 1, stop, vectorKernel);
  }

  /** Returns the scores under the last fit. The reference's means, and so the slices, are fixed. */
  private List<RowScores> fitRounds(
      SortedMap<Integer, Calibrator> strata, int wanted, VsnOptions options) {
    List<RowScores> scores = scores(strata);
    IntensitySlices slices = IntensitySlices.of(new MemoryPerBlock<>(scores), options.ltsSlices());
    while (rounds < wanted && stop == Stop.CONVERGED) {
      Mapping<RowScores, boolean[]> rule =
          rounds++ == 0
              ? SampleFit::everyRow
              : TrimmingRule.of(
                  new MemoryPerBlock<>(scores), strata.lastKey() + 1, options, slices);
      Map<Integer, List<boolean[]>> kept = new HashMap<>();
      scores.forEach(
          s -> kept.computeIfAbsent(s.stratum, k -> new ArrayList<>()).add(rule.apply(s)));
      strata.forEach((s, stratum) -> refit(stratum, Objects.requireNonNull(kept.get(s)), options));
      scores = scores(strata);
    }
    return scores;
  }

  /** Goes by some rows, which their means choose, as a sample's blocks have no ids. */
  private double shiftOf(SampleValues sample, Transform reference) {
    Transform own =
        new Transform(reference.calibration(), column(a), column(b), new double[a.length]);
    List<Block> blocks = sample.strata().stream().flatMap(List::stream).toList();
    double share = (double) PREVIEWED_VALUES / blocks.stream().mapToInt(Block::rows).sum();
    OneSidedChanges changes = OneSidedChanges.ofPairs();
    for (Block block : blocks) {
      double[] means = Objects.requireNonNull(block.referenceMeans());
      for (int row = 0; row < block.rows(); row++) {
        long hash = IdHash.spread(Float.floatToIntBits((float) means[row]));
        if (IdHash.isChosen(hash, share)) {
          double value = own.apply(block.get(row, 0), block.stratum(), 0);
          changes.add(hash, new double[] {value, means[row] / Math.log(2)});
        }
      }
    }
    return changes
        .find()
        .map(doubt -> doubt.low().contains(0) ? -doubt.shift() : doubt.shift())
        .orElse(0.0);
  }

  private static double[][] column(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  private void refit(Calibrator stratum, List<boolean[]> kept, VsnOptions options) {
    int budget = options.maxPasses() - stratum.evaluations();
    Stop ended = budget > 0 ? stratum.fit(kept, budget) : Stop.OUT_OF_EVALUATIONS;
    stop = stop == Stop.CONVERGED ? ended : stop;
    evaluations = Math.max(evaluations, stratum.evaluations());
  }

  private static List<RowScores> scores(SortedMap<Integer, Calibrator> strata) {
    return strata.values().stream().flatMap(stratum -> stratum.scores().stream()).toList();
  }

  private static boolean[] everyRow(RowScores block) {
    boolean[] kept = new boolean[block.means.length];
    Arrays.fill(kept, true);
    return kept;
  }

  private static double[] preview(SampleValues sample) {
    List<Block> blocks = sample.strata().stream().flatMap(List::stream).toList();
    int step = 1 + blocks.stream().mapToInt(Block::rows).sum() / PREVIEWED_VALUES;
    return blocks.stream()
        .flatMapToDouble(
            block ->
                IntStream.iterate(0, r -> r < block.rows(), r -> r + step)
                    .mapToDouble(r -> block.get(r, 0)))
        .toArray();
  }
}
