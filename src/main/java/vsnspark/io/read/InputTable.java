package vsnspark.io.read;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.Columns;
import vsnspark.cohort.RepeatRule;
import vsnspark.cohort.reshape.Unpivot;
import vsnspark.io.frame.ArrayColumn;
import vsnspark.io.fs.SparkAccess;
import vsnspark.io.output.TableWriter;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.Layout;
import vsnspark.io.table.LayoutSpec;
import vsnspark.io.table.TableFormat;
import vsnspark.profiles.Profile;
import vsnspark.text.Wording;

/**
 * An input that has been read: its cohort, how it was understood, and the way back to its layout.
 *
 * @param options those that were given, with what a profile has added
 */
public record InputTable(
    InputFiles files,
    Cohort cohort,
    StoredTable stored,
    InputOptions options,
    Interpretation interpretation,
    InputRecord origin)
    implements AutoCloseable {

  /**
   * How the table was understood.
   *
   * @param format in a few words
   * @param flaggedRows how many rows {@code flags} marks
   */
  public record Interpretation(
      String format,
      ProfileMatch profileMatch,
      LayoutSpec layoutSpec,
      @Nullable ArrayColumn array,
      RowFlags flags,
      long flaggedRows,
      RepeatRule repeated) {}

  /** Writes the cohort's rows as the input had them, where the format allows it, or else wide. */
  public TableWriter writer(SparkAccess spark, TableFormat format, boolean wide) {
    ArrayColumn array = interpretation.array();
    Profile profile = interpretation.profileMatch().profile();
    boolean folderOfSamples = profile != null && profile.is(Profile.Trait.FILE_PER_SAMPLE);
    Layout layout = interpretation.layoutSpec().layout();
    // A transposed table has no place for the annotations of its features, nor for their choice.
    boolean reshaped =
        layout == Layout.TRANSPOSED
            && (cohort.rows() != stored.columns().samplePositions().length
                || !cohort.columns().names(Columns.Role.ANNOTATION).isEmpty());
    if (wide
        || layout == Layout.WIDE
        || reshaped
        || folderOfSamples
        || files.addedRuns().isPresent()
        || (array != null && format != TableFormat.PARQUET)) {
      return new TableWriter(spark, cohort.columns(), format);
    }
    if (stored instanceof StoredTable.Tiles tiles) {
      return TableWriter.of(spark, tiles.table(), cohort, format, interpretation.layoutSpec());
    }
    Cohort table = ((StoredTable.Rows) stored).table();
    return new TableWriter(
        spark,
        stored.columns(),
        format,
        interpretation.layoutSpec(),
        array,
        rows ->
            !table.equals(cohort)
                ? Unpivot.into(table, rows, interpretation.repeated() != RepeatRule.ERROR)
                : rows);
  }

  /** For an output with a row per measurement. {@code otherwise} goes on with the remedy. */
  public void requireDistinctIds(String output, String otherwise) {
    if (origin.distinctIds() < cohort.rows()) {
      throw new BadInputException(
          ("%s has %s and only %s, and %s cannot tell rows with one id apart. Give --id all the"
                  + " columns that tell a feature%s.")
              .formatted(
                  files.name(),
                  Wording.count(cohort.rows(), "row"),
                  Wording.count(origin.distinctIds(), "distinct id"),
                  output,
                  otherwise));
    }
  }

  /** The pattern that chose the samples, if one did. */
  public @Nullable String samplePattern() {
    Pattern pattern = options.columns().samplePattern();
    return pattern == null ? null : pattern.pattern();
  }

  /** Releases the caches. */
  @Override
  public void close() {
    cohort.close();
    if (stored instanceof StoredTable.Rows rows && !rows.table().equals(cohort)) {
      rows.table().close();
    }
  }
}
