package vsnspark.vsn;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import vsnspark.engine.Block;
import vsnspark.vsn.VsnOptions.IncompleteRows;
import vsnspark.vsn.likelihood.Kernels;
import vsnspark.vsn.likelihood.RowResiduals;
import vsnspark.vsn.likelihood.StratumParameters;

/** How trimming scores a row: by its variance, which with batches is the one within them. */
record RowScoring(IncompleteRows incompleteRows, @Nullable SampleBatches batches)
    implements Serializable {
  RowScores of(Block block, StratumParameters parameters) {
    return of(block, parameters, Kernels.current().residuals(block, parameters));
  }

  /** {@code residuals} are those under the parameters. */
  RowScores of(Block block, StratumParameters parameters, RowResiduals residuals) {
    RowScores found = aboutRowMeans(block, residuals);
    if (batches != null) {
      Block transformed = parameters.arsinh(block);
      double[] cells = new double[block.samples()];
      for (int row = 0; row < block.rows(); row++) {
        if (!Double.isNaN(found.scores[row])) {
          transformed.copyRow(row, cells);
          found.scores[row] = batches.variance(cells);
        }
      }
    }
    return found;
  }

  /** As if there were no batches. */
  RowScores aboutRowMeans(Block block, RowResiduals residuals) {
    int needed = incompleteRows == IncompleteRows.DROP ? block.samples() : 2;
    double[] scores = new double[block.rows()];
    for (int row = 0; row < scores.length; row++) {
      int observed = residuals.observed[row];
      scores[row] = observed >= needed ? residuals.sumRR[row] / (observed - 1) : Double.NaN;
    }
    return new RowScores(block.stratum(), residuals.means, scores);
  }
}
