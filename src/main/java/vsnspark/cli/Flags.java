package vsnspark.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;
import vsnspark.BadInputException;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.Precision;
import vsnspark.io.table.TableFormat;
import vsnspark.operations.differential.AdjustOptions;
import vsnspark.options.Option;
import vsnspark.options.OptionValues;
import vsnspark.text.Wording;

/** The flags that several commands have, and how an {@link Option} becomes a flag. */
final class Flags {
  static final Option<String> OUT = Option.text("out", "DIR", "The folder to write.");
  static final Option<TableFormat> FORMAT =
      Option.choice(
          "format",
          "FORMAT",
          TableFormat.values(),
          "tsv, csv or parquet. Default: tsv for text input, else parquet.");
  static final Option<Precision> PRECISION =
      Option.choice(
              "precision",
              "TYPE",
              Precision.values(),
              "double or float: the type of the values in Parquet. float halves the output, and"
                  + " keeps 7 digits.")
          .withDefault(Precision.DOUBLE);
  static final Option<Boolean> OVERWRITE =
      Option.toggle("overwrite", "Replace an earlier output in DIR.");
  static final Option<Boolean> SKIP_IF_DONE =
      Option.toggle(
          "skip-if-done",
          "Exit 0 at once if DIR holds a finished run of the same input and options.");
  static final Option<String> RUN_ID =
      Option.text(
          "run-id",
          "TEXT",
          "Names this run in summary.json, in _SUCCESS and in the table of --into.");
  static final Option<String> INTO =
      Option.text(
          "into",
          "TABLE",
          "Adds the samples that TABLE lacks to it, in one commit: table:NAME, delta:PATH or a"
              + " folder of Parquet. DIR keeps the run's record.");
  static final Option<Boolean> REPLACE =
      Option.toggle("replace", "With --into, also replaces the samples that TABLE has.");
  static final Option<Boolean> WIDE =
      Option.toggle(
          "wide", "Write a row per feature and a column per sample, whatever the input's layout.");
  static final Option<Boolean> NO_REPORT = Option.toggle("no-report", "Leave out report.html.");
  static final Option<Boolean> VERBOSE =
      Option.toggle("verbose", "Show Spark's log, and stack traces.");

  /** Those of every command that writes a folder. */
  static final List<Option<?>> OUTPUT = List.of(OUT, FORMAT, OVERWRITE, SKIP_IF_DONE, RUN_ID);

  private Flags() {}

  static void check(OptionValues given) {
    if (given.isGiven(INTO) && given.get(PRECISION) == Precision.FLOAT) {
      throw new BadInputException("The table of --into holds doubles. Leave out --precision.");
    }
    if (given.isGiven(RUN_ID) && !given.get(RUN_ID).matches("(?=\\S)\\P{Cc}{1,200}(?<=\\S)")) {
      throw new BadInputException(
          ("--run-id %s is not one line of 1 to 200 characters. Give such a text, with"
                  + " no space at either end.")
              .formatted(Wording.quoted(given.get(RUN_ID))));
    }
  }

  static OptionSpec of(Option<?> option, boolean required) {
    boolean toggle = option.type() == Boolean.class;
    boolean list = option.type() == List.class;
    boolean usual =
        option.usual() != null && !toggle && !list && !option.help().contains("Default:");
    OptionSpec.Builder flag =
        OptionSpec.builder(option.flag())
            .type(toggle ? boolean.class : option.type())
            .required(required)
            .initialValue(list ? new ArrayList<String>() : option.usual())
            .description(
                option.help()
                    + (list ? " Repeatable." : "")
                    + (usual ? " Default: " + Option.stored(option.usual()) + "." : ""));
    if (!toggle) {
      flag.paramLabel(option.label());
    }
    if (list) {
      flag.auxiliaryTypes(String.class)
          .splitRegex(
              List.of(InputOptions.MISSING, AdjustOptions.REMOVE).contains(option) ? "," : "");
    } else if (option.type().isEnum()) {
      List<Enum<?>> choices = option.choices().stream().<Enum<?>>map(Enum.class::cast).toList();
      flag.converters(word -> Wording.choose(choices, word, TypeConversionException::new));
    }
    return flag.build();
  }
}
