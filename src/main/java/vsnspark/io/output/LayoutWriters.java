package vsnspark.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import vsnspark.cohort.Chunk;
import vsnspark.cohort.Columns;
import vsnspark.cohort.Columns.Column;
import vsnspark.cohort.Columns.Role;
import vsnspark.cohort.PackedLabels;
import vsnspark.engine.Block;
import vsnspark.io.frame.ArrayColumn;
import vsnspark.io.fs.SparkAccess;
import vsnspark.io.table.Layout;
import vsnspark.io.table.LayoutSpec;
import vsnspark.io.table.TableFormat;
import vsnspark.spark.RddOperations;

/** Writes a cohort in a layout that need not be its input's. */
public final class LayoutWriters {
  private LayoutWriters() {}

  /** {@code layout} is wide, long or array. */
  public static TableWriter of(
      SparkAccess spark, Columns columns, TableFormat format, Layout layout) {
    List<Column> labels = columns.all().stream().filter(Column::isLabel).toList();
    List<String> taken = labels.stream().map(Column::name).toList();
    List<String> samples = columns.names(Role.SAMPLE);
    if (layout == Layout.ARRAY) {
      String name = Columns.freeName("values", taken);
      return new TableWriter(
          spark,
          columns,
          format,
          new LayoutSpec(layout, null, name),
          new ArrayColumn(name, columns.samplePositions()[0], samples.size(), false),
          UnaryOperator.identity());
    } else if (layout != Layout.LONG) {
      return new TableWriter(spark, columns, format);
    }
    LayoutSpec names =
        new LayoutSpec(layout, Columns.freeName("sample", taken), Columns.freeName("value", taken));
    List<Column> all = new ArrayList<>(labels);
    all.add(
        new Column(String.valueOf(names.sampleColumn()), Role.ANNOTATION, DataTypes.StringType));
    all.add(new Column(String.valueOf(names.valueColumn()), Role.SAMPLE, DataTypes.DoubleType));
    return new TableWriter(
        spark,
        new Columns(all, Arrays.stream(columns.idIndices()).boxed().toList()),
        format,
        names,
        null,
        rows -> RddOperations.flatMap(rows, chunk -> measurements(chunk, samples)));
  }

  /**
   * Feature by feature. A missing value has its row too, which keeps the order of features and
   * samples.
   */
  private static Iterator<Chunk> measurements(Chunk chunk, List<String> samples) {
    Block block = chunk.block();
    @Nullable Object[][] labels = chunk.labels();
    int count = samples.size();
    int cells = block.rows() * count;
    return IntStream.iterate(0, first -> first < cells, first -> first + Block.MAX_ROWS)
        .mapToObj(
            first -> {
              int rows = Math.min(Block.MAX_ROWS, cells - first);
              double[] values = new double[Block.strideOf(rows)];
              Arrays.setAll(
                  values,
                  i -> i < rows ? block.get((first + i) / count, (first + i) % count) : Double.NaN);
              byte[] packed =
                  PackedLabels.pack(
                      labels.length + 1,
                      rows,
                      (label, i) ->
                          label < labels.length
                              ? labels[label][(first + i) / count]
                              : samples.get((first + i) % count));
              return new Chunk(chunk.origin(), Block.of(new long[rows], values), packed);
            })
        .iterator();
  }
}
