package vsnspark.io.read;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import vsnspark.io.fs.SparkAccess;
import vsnspark.io.shape.SheetNames;
import vsnspark.io.table.InputFiles;

/** A sheet, as evidence of a table's shape. If it cannot be read, its own reader will say why. */
final class NamesOfSheet implements SheetNames {
  private final SparkAccess spark;
  private final InputFiles files;
  private @Nullable List<LabelTable> tables;

  private NamesOfSheet(SparkAccess spark, InputFiles files) {
    this.spark = spark;
    this.files = files;
  }

  static SheetNames of(SparkAccess spark, @Nullable InputFiles files) {
    return files == null ? NONE : new NamesOfSheet(spark, files);
  }

  @Override
  public Found among(List<String> names) {
    if (tables == null) {
      tables = LabelTable.readEach(spark, files);
    }
    List<List<String>> spellings = SampleSpellings.of(names);
    return tables.stream()
        .map(table -> found(table, spellings))
        .max(Comparator.comparingInt(found -> found.names().size()))
        .orElse(Found.NOTHING);
  }

  /** Groups and running numbers match by chance, and so do a few names among many. */
  private static Found found(LabelTable table, List<List<String>> spellings) {
    List<String> names = spellings.get(0);
    SheetKey key = SheetKey.find(table, spellings);
    List<String> cells = table.columns().get(key.column());
    Set<String> distinct = Set.copyOf(cells);
    if (2 * distinct.size() <= cells.size()
        || 2 * key.found() < Math.min(names.size(), distinct.size())
        || (!key.isUsual(table)
            && cells.stream().allMatch(StringUtils::isNumeric)
            && distinct.contains("1"))) {
      return Found.NOTHING;
    }
    Set<String> found =
        IntStream.range(0, names.size())
            .filter(i -> distinct.contains(key.spellings().get(i)))
            .filter(i -> isTelling(names.get(i), key.spellings().get(i)))
            .mapToObj(names::get)
            .collect(Collectors.toSet());
    return new Found(found, found.size() == distinct.size());
  }

  /** What is left of OTU1 or Mouse_1 matches any number. */
  private static boolean isTelling(String name, String cell) {
    return name.equals(cell) || !(StringUtils.isNumeric(name) || StringUtils.isNumeric(cell));
  }
}
