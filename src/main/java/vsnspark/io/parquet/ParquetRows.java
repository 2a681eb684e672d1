package vsnspark.io.parquet;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import vsnspark.cohort.Chunk;
import vsnspark.cohort.Columns;
import vsnspark.io.frame.ArrayColumn;
import vsnspark.io.table.TableSource.Field;
import vsnspark.io.table.ValueRules;
import vsnspark.text.Wording;

/** A way to read the rows of Parquet or ORC files, or of Spark's tables. */
interface ParquetRows {
  /** The columns that any of the files holds. */
  List<Field> stored();

  /** The names of one file's. */
  List<String> storedIn(int file);

  /** All files, under each other. */
  JavaRDD<Chunk> chunks(Decoding decoding, int partitions);

  /**
   * Some files by their numbers, each decoded in its own way. They are divided alike whatever is
   * read.
   */
  JavaRDD<Chunk> chunks(Map<Integer, Decoding> files);

  /** Some of the first rows, and up to {@code rows} of them where that can be told. */
  default List<Chunk> first(Decoding decoding, int rows) {
    return chunks(decoding, 1).take(1);
  }

  /** How many rows there are, where that is known without reading them. */
  default OptionalLong count() {
    return OptionalLong.empty();
  }

  /**
   * How cells become a cohort's.
   *
   * @param columns the stored columns, then those of the partition folders, and then a described
   *     index
   * @param array a stored column whose elements stand in its place
   */
  record Decoding(
      Columns columns,
      List<String> folderKeys,
      PandasIndex index,
      ValueRules rules,
      @Nullable ArrayColumn array)
      implements Serializable {
    Decoding with(Columns others) {
      return new Decoding(others, folderKeys, index, rules, array);
    }

    int storedColumns() {
      return columns.all().size() - folderKeys.size() - (index.isDescribed() ? 1 : 0);
    }

    boolean isDescribedIndex(int position) {
      return index.isDescribed() && position == columns.all().size() - 1;
    }

    /** {@code row} is its id in quotes, or its number. */
    String place(String file, String row, int position) {
      return "%s, row %s, column %s"
          .formatted(file, row, Wording.quoted(columns.all().get(position).name()));
    }
  }
}
