package vsnspark.vsn;

import java.io.Serializable;
import java.util.Arrays;
import vsnspark.engine.OrderStatistics;

/** Each row's mean and residual variance under one fit. NaN where a row has none. */
public final class RowScores implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int stratum;
  public final double[] means;
  public final double[] scores;

  public RowScores(int stratum, double[] means, double[] scores) {
    this.stratum = stratum;
    this.means = means;
    this.scores = scores;
  }

  void listMeans(OrderStatistics.Sink sink) {
    for (double mean : means) {
      sink.accept(0, mean);
    }
  }

  RowScores select(int[] rows) {
    return new RowScores(
        stratum,
        Arrays.stream(rows).mapToDouble(row -> means[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> scores[row]).toArray());
  }
}
