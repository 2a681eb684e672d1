package vsnspark.cli;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.io.scans.ScanOptions;
import vsnspark.io.table.CohortOptions;
import vsnspark.io.table.ColumnChoices;
import vsnspark.io.table.FileChoices;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.KnownRoles;
import vsnspark.io.table.Layout;
import vsnspark.io.table.LayoutChoices;
import vsnspark.io.table.LayoutSpec;
import vsnspark.io.table.NumberStyle;
import vsnspark.io.table.Separator;
import vsnspark.options.Option;
import vsnspark.options.OptionValues;
import vsnspark.profiles.Profiles;
import vsnspark.text.Wording;

/** The options that say how to read INPUT. */
final class InputFlags {
  static final Option<String> PROFILE =
      Option.text(
              "profile",
              "NAME",
              "The program that wrote INPUT: " + String.join(", ", Profiles.choices()) + ".")
          .withDefault(Profiles.AUTO);
  static final Option<Layout> LAYOUT =
      Option.choice(
          "layout",
          "LAYOUT",
          Layout.values(),
          "wide: a row per feature and a column per sample. long: a row per measurement. array: a"
              + " row per feature, with an array of values. transposed: a row per sample. Default:"
              + " what the table shows.");
  static final Option<String> SAMPLE_COLUMN =
      Option.text(
          "sample-column",
          "COLUMN[,COLUMN...]",
          "The samples' names, in a long or transposed table.");
  static final Option<String> VALUE_COLUMN =
      Option.text("value-column", "COLUMN", "The values, in a long or array table.");
  static final Option<String> SAMPLE_NAMES =
      Option.text(
          "sample-names",
          "FILE",
          "Names the elements of the arrays, one on each line. Default: the column's metadata.");
  static final Option<List<String>> ID =
      Option.texts(
          "id",
          "COLUMN[,COLUMN...]",
          "The feature ids. Default: a stored pandas index, or the first column unless it is a"
              + " sample.");
  static final Option<String> SAMPLE_PATTERN =
      Option.text(
          "sample-pattern",
          "REGEX",
          "The samples are the columns whose names contain a match. Default: the numeric"
              + " columns that look like samples.");
  static final Option<List<String>> ANNOTATIONS =
      Option.texts(
          "annotations",
          "COLUMN[,COLUMN...]",
          "Columns that are not samples, although they hold numbers.");
  static final Option<NumberStyle> DECIMAL =
      Option.choice(
          "decimal",
          "MARK",
          new NumberStyle[] {NumberStyle.POINT, NumberStyle.COMMA},
          "point or comma: a text file's decimal mark. Default: what its numbers show.");
  static final Option<String> ENCODING =
      Option.text(
          "encoding",
          "CHARSET",
          "A text file's character set. Default: UTF-8, UTF-16 or Windows-1252, as found.");
  static final Option<Separator> SEPARATOR =
      Option.choice(
          "separator",
          "NAME",
          Separator.values(),
          "tab, comma, semicolon, bar, space, or spaces for any number of them. Default: what suits"
              + " the first lines.");
  static final Option<Integer> HEADER_LINE =
      Option.integer(
              "header-line",
              "N",
              "The line or row with the column names. Default: the first that is no title or"
                  + " comment.")
          .atLeast(1);
  static final Option<Integer> SKIP_ROWS =
      Option.integer(
              "skip-rows",
              "N",
              "Rows under the header that describe the samples, and are no features.")
          .atLeast(0);
  static final Option<String> WORKSHEET =
      Option.text(
          "worksheet",
          "NAME",
          "A workbook's sheet, by name or number. Default: the only one that could hold the data.");

  static final List<Option<?>> ALL =
      Stream.concat(
              Stream.<Option<?>>of(
                  PROFILE,
                  LAYOUT,
                  SAMPLE_COLUMN,
                  VALUE_COLUMN,
                  SAMPLE_NAMES,
                  ID,
                  SAMPLE_PATTERN,
                  ANNOTATIONS,
                  InputOptions.MISSING,
                  DECIMAL,
                  ENCODING,
                  SEPARATOR,
                  HEADER_LINE,
                  SKIP_ROWS,
                  WORKSHEET),
              Stream.concat(CohortOptions.ALL.stream(), ScanOptions.ALL.stream()))
          .toList();

  private InputFlags() {}

  static InputOptions toOptions(OptionValues given) {
    Profiles.allowed(given.get(PROFILE));
    new CohortOptions(given).check();
    ScanOptions.check(given);
    ColumnChoices columns =
        new ColumnChoices(
            given.get(ID),
            given.isGiven(SAMPLE_PATTERN)
                ? CohortOptions.pattern(SAMPLE_PATTERN.flag(), given.get(SAMPLE_PATTERN))
                : null,
            Map.of(),
            KnownRoles.NONE);
    for (String annotation : given.get(ANNOTATIONS)) {
      columns = columns.withLabel(ColumnChoices.ANNOTATIONS, annotation);
    }
    return new InputOptions(
        columns,
        given.get(InputOptions.MISSING),
        given.get(InputOptions.SCALE),
        false,
        new FileChoices(
            given.orNull(DECIMAL),
            given.isGiven(ENCODING) ? charsetName(given.get(ENCODING)) : null,
            given.orNull(SEPARATOR),
            given.orNull(HEADER_LINE),
            given.orNull(SKIP_ROWS),
            given.orNull(WORKSHEET),
            given.get(PROFILE)),
        new LayoutChoices(
            new LayoutSpec(
                given.orNull(LAYOUT), given.orNull(SAMPLE_COLUMN), given.orNull(VALUE_COLUMN)),
            given.orNull(SAMPLE_NAMES)),
        InputOptions.partitionsIn(given));
  }

  /** With a column that another option names, and that is therefore no sample. */
  static InputOptions toOptions(OptionValues given, Option<String> label) {
    InputOptions options = toOptions(given);
    return options.withColumns(options.columns().withLabel(label.flag(), given.orNull(label)));
  }

  private static String charsetName(String name) {
    try {
      return Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding %s is unknown. Give a name such as UTF-8, ISO-8859-2 or Shift_JIS."
              .formatted(Wording.quoted(name)),
          e);
    }
  }
}
