package vsnspark.io.parquet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.spark.api.java.JavaRDD;
import vsnspark.cohort.Chunk;
import vsnspark.io.fs.InputFile;
import vsnspark.io.fs.SparkAccess;
import vsnspark.io.parquet.ParquetRows.Decoding;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.ReadTasks;
import vsnspark.io.table.TableSource.Content;
import vsnspark.io.table.TableSource.Field;
import vsnspark.spark.Partitioning;
import vsnspark.spark.RowShuffle;

/**
 * Parquet files of {@link FlatType}s, read a column at a time. Their columns are matched by name.
 *
 * <p>Their rows are dealt evenly and in order to the partitions, whatever the files and row groups,
 * so even a single row group is read on all cores. Each partition reads its own rows, unless that
 * would read too many pages again.
 */
final class FlatParquetRows implements ParquetRows {
  /** A slice is decoded whole. These bound its values to 128 MB, and its ids to some 20 MB. */
  private static final long MAX_SLICE_CELLS = 1 << 24;

  private static final long MAX_SLICE_ROWS = 1 << 18;

  /** The most that is read again, as a share of the files, or else in bytes. */
  private static final double MAX_REREAD_SHARE = 0.75;

  private static final long NEGLIGIBLE_BYTES = 1 << 16;

  private final SparkAccess spark;
  private final List<InputFile> files;
  final List<ParquetShape> shapes;
  private final List<Field> stored = new ArrayList<>();

  private FlatParquetRows(SparkAccess spark, List<InputFile> files, List<ParquetShape> shapes) {
    this.spark = spark;
    this.files = files;
    this.shapes = shapes;
    List<ParquetShape> kinds = shapes.stream().filter(shape -> !shape.likeFirst).toList();
    Map<String, Set<String>> spellings = new LinkedHashMap<>();
    kinds.forEach(
        shape ->
            shape.columns.forEach(
                (name, type) -> spellings.computeIfAbsent(name, key -> new TreeSet<>()).add(type)));
    Map<String, FlatType> types = new HashMap<>();
    spellings.forEach(
        (name, all) ->
            stored.add(
                fieldOf(
                    name,
                    all.stream()
                        .filter(type -> !type.equals(ParquetShape.UNTYPED))
                        .map(type -> types.computeIfAbsent(type, FlatType::parse))
                        .toList())));
  }

  /** Numbers that some files hold as text are judged as a text file's are. */
  private static Field fieldOf(String name, List<FlatType> types) {
    Field field = types.stream().reduce(FlatType::widen).orElse(FlatType.STRING).field(name);
    return field.content() == Content.TEXT && types.stream().anyMatch(FlatType::isNumeric)
        ? new Field(name, field.type(), Content.UNTYPED)
        : field;
  }

  /** Empty for files that need Spark SQL. {@code first} is the footer of the first. */
  static Optional<ParquetRows> of(SparkAccess spark, InputFiles input, ParquetMetadata first) {
    if (ParquetFile.mayBeEncrypted(spark.hadoop())
        || first.getFileMetaData().getSchema().getFields().stream()
            .anyMatch(column -> FlatType.of(column).isEmpty())) {
      return Optional.empty();
    }
    List<ParquetShape> shapes = ParquetShape.of(spark, input.files(), first);
    return shapes.stream().anyMatch(shape -> shape.columns.containsValue(ParquetShape.NESTED))
        ? Optional.empty()
        : Optional.of(new FlatParquetRows(spark, input.files(), shapes));
  }

  @Override
  public List<Field> stored() {
    return stored;
  }

  @Override
  public List<String> storedIn(int file) {
    return List.copyOf(shapes.get(file).columns.keySet());
  }

  @Override
  public JavaRDD<Chunk> chunks(Decoding decoding, int requested) {
    long rows = shapes.stream().mapToLong(ParquetShape::rows).sum();
    long weight = decoding.columns().weight();
    int partitions =
        (int)
            Math.max(
                1, Math.min(rows, Partitioning.of(spark.context().sc(), rows * weight, requested)));
    long perPartition = Math.max(1, (rows + partitions - 1) / partitions);
    List<List<FileSlices>> tasks =
        Stream.<List<FileSlices>>generate(ArrayList::new)
            .limit(Math.max(1, (rows + perPartition - 1) / perPartition))
            .toList();
    long dealt = 0;
    for (int file = 0; file < files.size(); file++) {
      long before = dealt;
      List<ParquetSlice> slices =
          slice(file, weight, row -> perPartition - (before + row) % perPartition);
      slices.stream()
          .collect(
              Collectors.groupingBy(slice -> (int) ((before + slice.firstInFile()) / perPartition)))
          .forEach((task, own) -> tasks.get(task).add(piece(own, decoding)));
      dealt += shapes.get(file).rows();
    }
    return read(tasks);
  }

  @Override
  public JavaRDD<Chunk> chunks(Map<Integer, Decoding> decodings) {
    List<FileSlices> pieces = new ArrayList<>();
    List<Long> cells = new ArrayList<>();
    decodings.forEach(
        (file, decoding) -> {
          long weight = decoding.columns().weight();
          for (ParquetSlice slice :
              slice(file, shapes.get(file).columns.size(), row -> Long.MAX_VALUE)) {
            pieces.add(piece(List.of(slice), decoding));
            cells.add(slice.rows() * weight + ReadTasks.CELLS_PER_FILE);
          }
        });
    int tasks =
        Partitioning.of(
            spark.context().sc(),
            cells.stream().mapToLong(Long::longValue).sum(),
            Partitioning.AUTOMATIC);
    return read(ReadTasks.deal(pieces, cells, tasks).stream().map(this::byFile).toList());
  }

  /** The driver reads them, from the first pages. */
  @Override
  public List<Chunk> first(Decoding decoding, int rows) {
    List<ParquetSlice> slices = new ArrayList<>();
    for (int file = 0; file < files.size() && slices.isEmpty(); file++) {
      int left = rows;
      for (ParquetSlice slice : slice(file, 1, row -> Long.MAX_VALUE)) {
        if (left > 0) {
          slices.add(slice.part(0, Math.min(left, slice.rows())));
          left -= slice.rows();
        }
      }
    }
    return slices.isEmpty()
        ? List.of()
        : RowShuffle.toList(piece(slices, decoding).read(spark.hadoop()));
  }

  @Override
  public OptionalLong count() {
    return OptionalLong.of(shapes.stream().mapToLong(ParquetShape::rows).sum());
  }

  private JavaRDD<Chunk> read(List<List<FileSlices>> partitions) {
    List<FileSlices> all = partitions.stream().flatMap(List::stream).toList();
    long bytes =
        all.stream()
            .map(piece -> piece.slices().get(0).file())
            .distinct()
            .mapToLong(InputFile::length)
            .sum();
    return all.stream().mapToLong(FileSlices::rereadBytes).sum()
            <= Math.max(NEGLIGIBLE_BYTES, MAX_REREAD_SHARE * bytes)
        ? ReadTasks.chunks(spark.context(), partitions)
        : ColumnShuffle.chunks(spark.context(), partitions);
  }

  private FileSlices piece(List<ParquetSlice> slices, Decoding decoding) {
    return new FileSlices(shapes.get(slices.get(0).number()), decoding, slices);
  }

  /** Joins the pieces of each file. */
  private List<FileSlices> byFile(List<FileSlices> pieces) {
    return pieces.stream()
        .collect(
            Collectors.groupingBy(
                piece -> piece.slices().get(0).number(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            own ->
                piece(
                    own.stream().flatMap(piece -> piece.slices().stream()).toList(),
                    own.get(0).decoding()))
        .toList();
  }

  /** {@code room} tells how many rows a slice may have that starts at a row of the file. */
  private List<ParquetSlice> slice(int file, long weight, LongUnaryOperator room) {
    long most = Math.max(1, Math.min(MAX_SLICE_ROWS, MAX_SLICE_CELLS / Math.max(1, weight)));
    List<ParquetSlice> slices = new ArrayList<>();
    long inFile = 0;
    for (int group = 0; group < shapes.get(file).groupRows.length; group++) {
      long groupRows = shapes.get(file).groupRows[group];
      for (long first = 0; first < groupRows; ) {
        int size =
            (int) Math.min(most, Math.min(groupRows - first, room.applyAsLong(inFile + first)));
        slices.add(new ParquetSlice(files.get(file), file, inFile + first, group, first, size));
        first += size;
      }
      inFile += groupRows;
    }
    return slices;
  }
}
