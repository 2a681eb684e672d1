package vsnspark.linear;

import java.io.Serializable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import vsnspark.engine.Block;

/** The rows of a chunk from which a {@link SampleCovariance} is estimated. */
public final class WeightedRows implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Block values;
  private final @Nullable Block weights;
  private final boolean[] used;

  /** {@code weights} are those of the cells, if they have any. */
  public WeightedRows(Block values, @Nullable Block weights, boolean[] used) {
    this.values = values;
    this.weights = weights;
    this.used = used;
  }

  /** Gives each row's values and weights, in arrays that the next row overwrites. */
  void forEach(BiConsumer<double[], double @Nullable []> work) {
    double[] cells = new double[values.samples()];
    double[] precisions = new double[values.samples()];
    for (int row = 0; row < used.length; row++) {
      if (used[row]) {
        values.copyRow(row, cells);
        if (weights != null) {
          weights.copyRow(row, precisions);
        }
        work.accept(cells, weights == null ? null : precisions);
      }
    }
  }
}
