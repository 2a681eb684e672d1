package vsnspark.vsn;

import java.io.Serializable;
import java.util.List;
import vsnspark.engine.Block;
import vsnspark.vsn.likelihood.StratumParameters;

/**
 * The choice of a round's rows.
 *
 * @param scoredAt each stratum's parameters when the rows were scored
 */
record Trimming(TrimmingRule rule, List<StratumParameters> scoredAt, RowScoring scoring)
    implements Serializable {
  RowScores scores(Block block) {
    return scoring.of(block, scoredAt.get(block.stratum()));
  }
}
