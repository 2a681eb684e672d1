package vsnspark.linear;

import java.util.stream.DoubleStream;
import vsnspark.BadInputException;
import vsnspark.engine.OrderStatistics;
import vsnspark.engine.PerBlock;

/** One correlation for all rows: the trimmed mean of their own, on the artanh scale. */
final class ConsensusCorrelation {
  /** From each end, as in limma. */
  private static final double TRIM = 0.15;

  private ConsensusCorrelation() {}

  static double of(PerBlock<WeightedRows> rows, LinearModel model) {
    try (PerBlock.Cached<double[]> own = rows.map(each -> estimates(each, model)).cache()) {
      OrderStatistics order =
          own.orderStatistics(
              1, (values, sink) -> DoubleStream.of(values).forEach(x -> sink.accept(0, x)));
      long count = order.count(0);
      if (count == 0) {
        throw new BadInputException(
            "No row has enough values to estimate the correlation within --block: it takes 3"
                + " residual df, and two repeats within blocks. Add samples, or assume one with"
                + " --correlation.");
      }
      long cut = (long) (TRIM * count);
      OrderStatistics.Ranked[] ends = order.select(new long[][] {{cut, count - 1 - cut}})[0];
      double low = ends[0].value();
      double high = ends[1].value();
      // Clamping counts ties rightly: each value that is cut then stands at its end.
      double clamped =
          own.sum(
                  1,
                  (values, sum) ->
                      sum[0] +=
                          DoubleStream.of(values).map(x -> Math.max(low, Math.min(high, x))).sum())[
              0];
      return Math.tanh((clamped - cut * (low + high)) / (count - 2 * cut));
    }
  }

  private static double[] estimates(WeightedRows rows, LinearModel model) {
    RowCorrelation workspace = new RowCorrelation(model);
    DoubleStream.Builder found = DoubleStream.builder();
    rows.forEach((values, weights) -> found.add(workspace.estimate(values, weights)));
    return found.build().filter(Double::isFinite).toArray();
  }
}
