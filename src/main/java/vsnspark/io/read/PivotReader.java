package vsnspark.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.cohort.Chunk;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.Columns;
import vsnspark.cohort.Columns.Column;
import vsnspark.cohort.Columns.Role;
import vsnspark.cohort.MarkedChunk;
import vsnspark.cohort.RepeatRule;
import vsnspark.cohort.reshape.GatheredFeature;
import vsnspark.cohort.reshape.GatheredFeatures;
import vsnspark.cohort.reshape.Pivot;
import vsnspark.cohort.reshape.PivotSummary;
import vsnspark.cohort.reshape.Unpivot;
import vsnspark.io.table.AddedRuns;
import vsnspark.io.table.CohortOptions;
import vsnspark.io.table.ColumnChoices;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.LabelColumn;
import vsnspark.text.NameIndex;
import vsnspark.text.Wording;

/** Makes a cohort of a long or a transposed table that has been read as it is. */
final class PivotReader {
  /** A table that would fill less of its cohort than this has the wrong columns for its ids. */
  private static final double LEAST_FILL = 0.01;

  private static final long SMALL_CELLS = 1 << 24;

  private final String input;
  private final Cohort table;
  private final InputOptions options;
  private final RepeatRule rule;
  private final SampleColumn names;
  private final RepeatedCells repeats;
  private final boolean ofRuns;

  /** Whether rows are expected to repeat their feature's value. */
  private final boolean copies;

  private boolean repeated;

  PivotReader(
      InputFiles files, Cohort table, TablePlan plan, CohortOptions choices, SampleColumn names) {
    this.input = files.name();
    this.table = table;
    this.ofRuns = files.addedRuns().isPresent();
    this.options = plan.options();
    this.rule = plan.ruleFor(choices);
    this.copies = plan.repeatsValues();
    this.names = names;
    this.repeats = new RepeatedCells(files, table, choices);
  }

  /** The table's rows, without the measurements that --repeated passed over for {@code cohort}. */
  JavaRDD<Chunk> takenRows(Cohort cohort) {
    return repeated && rule.choosesOne()
        ? Unpivot.into(table, cohort.chunks(), true)
        : table.chunks();
  }

  /** Annotations that are the same throughout each feature become the cohort's. */
  Cohort ofLong() {
    Columns stored = table.columns();
    List<String> samples = chosenSamples();
    int[] positions = stored.labelPositions();
    int run = ofRuns ? stored.labelIndex(AddedRuns.RUN) : -1;
    int[] labels =
        IntStream.range(0, positions.length)
            .filter(i -> !names.label().indices().contains(i) && i != run)
            .toArray();
    NameIndex numbers = new NameIndex(samples);
    Pivot pivot =
        new Pivot(
            table,
            new Measurements(
                input,
                LabelColumn.ids(stored),
                names,
                numbers,
                Arrays.stream(labels).boxed().toList(),
                repeats.ranks()),
            samples.size());
    check(pivot.summary(), samples);
    List<Column> columns = new ArrayList<>();
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < labels.length; i++) {
      Column column = stored.all().get(positions[labels[i]]);
      Optional<String> varying =
          column.role() == Role.ID ? Optional.empty() : pivot.summary().varyingIn(i);
      varying.ifPresent(
          id -> refuseIfWanted(column.name(), "differs between the rows of " + Wording.quoted(id)));
      if (varying.isEmpty()) {
        columns.add(column);
        kept.add(i);
      }
    }
    refuseIfWanted(names.label().name(), "names the samples");
    List<Integer> ids =
        stored.ids().stream().map(id -> columns.indexOf(stored.all().get(id))).toList();
    return pivot.cache(
        new Columns(Columns.of(columns, samples).all(), ids),
        kept.build().toArray(),
        rule,
        options.partitions());
  }

  Cohort ofTransposed() {
    options
        .columns()
        .labels()
        .keySet()
        .forEach(column -> refuseIfWanted(column, "describes the samples of a transposed table"));
    List<String> samples = names.distinct(table);
    if (samples.size() < table.rows() && rule == RepeatRule.ERROR && table.files().size() <= 1) {
      throw new BadInputException(
          ("%s has %s, and only %s in column %s. If samples were measured again,"
                  + " choose with --repeated first, last or mean. Otherwise give each its own"
                  + " name, or name another column with --sample-column.")
              .formatted(
                  input,
                  Wording.count(table.rows(), "row"),
                  Wording.count(samples.size(), "sample name"),
                  Wording.quoted(names.label().name())));
    }
    Pivot pivot =
        new Pivot(
            table,
            new SampleRows(table.sampleNames(), names, new NameIndex(samples), repeats.ranks()),
            samples.size());
    int width = table.sampleNames().size();
    pivot
        .summary()
        .repeat()
        .ifPresent(
            repeat ->
                repeats.check(
                    "sample " + Wording.quoted(samples.get(repeat.sample)) + " has two rows",
                    repeat.first / width,
                    repeat.second / width,
                    "Otherwise give each its own name."));
    repeated = pivot.summary().repeat().isPresent();
    Column id =
        new Column(samples.contains("id") ? "feature" : "id", Role.ID, DataTypes.StringType);
    return pivot.cache(Columns.of(List.of(id), samples), new int[] {0}, rule, options.partitions());
  }

  private List<String> chosenSamples() {
    Pattern pattern = options.columns().samplePattern();
    List<String> all = names.distinct(table);
    List<String> samples =
        pattern == null ? all : all.stream().filter(pattern.asPredicate()).toList();
    if (pattern != null && samples.isEmpty()) {
      throw new BadInputException(
          "--sample-pattern %s matches no sample of %s. They are %s."
              .formatted(Wording.quoted(pattern.pattern()), input, Wording.listed(all)));
    }
    return samples;
  }

  private void check(PivotSummary summary, List<String> samples) {
    String ids = Wording.listed(table.columns().names(Role.ID));
    (copies ? summary.conflict() : summary.repeat())
        .ifPresent(
            repeat ->
                repeats.check(
                    "feature %s is measured twice in sample %s"
                        .formatted(
                            Wording.quoted(repeat.id), Wording.quoted(samples.get(repeat.sample))),
                    repeat.first,
                    repeat.second,
                    summary.conflict().isEmpty()
                        ? "All such rows have the same value. If that is a larger feature's, as a"
                            + " precursor's stands beside each fragment, give --repeated first."
                        : "If these are two features, such as two charges of a peptide, give --id"
                            + " all the columns that tell one, and no column that tells a batch"
                            + " or a date. If they are two samples, such as two channels, give"
                            + " --sample-column all that tell one."));
    repeated = summary.repeat().isPresent();
    double cells = (double) summary.features() * samples.size();
    if (cells > SMALL_CELLS && table.rows() < LEAST_FILL * cells) {
      throw new BadInputException(
          "%s: its %s would fill under 1%% of %s (%s) x %s (%s). Check --id and --sample-column."
              .formatted(
                  input,
                  Wording.count(table.rows(), "row"),
                  Wording.count(summary.features(), "feature"),
                  ids,
                  Wording.count(samples.size(), "sample"),
                  Wording.quoted(names.label().name())));
    }
  }

  private void refuseIfWanted(String column, String why) {
    String option = options.columns().labels().getOrDefault(column, ColumnChoices.ANNOTATIONS);
    if (!option.equals(ColumnChoices.ANNOTATIONS)) {
      throw new BadInputException(
          "%s: %s %s %s. Give a column with one value for each feature."
              .formatted(input, option, Wording.quoted(column), why));
    }
  }

  /** The rows of a long table. Those of a sample that has no number are passed over. */
  private record Measurements(
      String input,
      LabelColumn ids,
      SampleColumn names,
      NameIndex samples,
      List<Integer> labels,
      RepeatedCells.Ranks ranks)
      implements Pivot.RowSplitter {
    @Override
    public void split(MarkedChunk chunk, GatheredFeatures features) {
      @Nullable Object[][] cells = chunk.chunk().labels();
      String[] rowIds = ids.apply(cells, chunk.rows());
      String[] rowSamples = names.of(cells, chunk.rows());
      int[] rowRanks = ranks.of(cells, chunk.rows());
      @Nullable Object[] own = new Object[labels.size()];
      for (int row = 0; row < rowIds.length; row++) {
        if (rowIds[row].isEmpty()) {
          throw new BadInputException(
              "%s: row %s has no id in column %s. Name its feature, or remove it."
                  .formatted(
                      input,
                      Wording.count(chunk.firstRow() + row + 1),
                      Wording.quoted(ids.name())));
        }
        for (int i = 0; i < own.length; i++) {
          own[i] = cells[labels.get(i)][row];
        }
        int sample = samples.of(rowSamples[row]);
        if (sample >= 0) {
          features
              .get(rowIds[row], own)
              .add(
                  sample,
                  chunk.block().get(row, 0),
                  GatheredFeature.ranked(chunk.firstRow() + row, rowRanks[row]));
        }
      }
    }
  }

  /** The rows of a transposed table. */
  private record SampleRows(
      List<String> ids, SampleColumn names, NameIndex samples, RepeatedCells.Ranks ranks)
      implements Pivot.RowSplitter {
    @Override
    public void split(MarkedChunk chunk, GatheredFeatures features) {
      @Nullable Object[][] cells = chunk.chunk().labels();
      int[] rowSamples = samples.ofAll(List.of(names.of(cells, chunk.rows())));
      int[] rowRanks = ranks.of(cells, chunk.rows());
      for (int column = 0; column < ids.size(); column++) {
        GatheredFeature feature = features.get(ids.get(column), new Object[] {ids.get(column)});
        for (int row = 0; row < chunk.rows(); row++) {
          long source = (chunk.firstRow() + row) * ids.size() + column;
          feature.add(
              rowSamples[row],
              chunk.block().get(row, column),
              GatheredFeature.ranked(source, rowRanks[row]));
        }
      }
    }
  }
}
