package vsnspark.cli;

import java.io.IOException;
import java.util.List;
import vsnspark.operations.differential.AdjustOptions;
import vsnspark.options.Option;
import vsnspark.options.OptionValues;

/** The options of {@code vsn adjust}. {@link AdjustJob} does the work. */
final class AdjustCommand extends SparkCommand {
  static final Option<String> SHEET =
      Option.text(
          "sheet",
          "FILE",
          "A table with a row per sample, whose columns --remove and --keep name.");

  AdjustCommand() {
    super(
        "adjust INPUT... [--sheet FILE] --remove COLUMN,... --out DIR",
        "Removes batch effects and covariates from logarithms, for plots and clustering.",
        Flags.OUTPUT,
        List.of(Flags.WIDE, Flags.PRECISION, SHEET),
        AdjustOptions.ALL,
        List.of(Flags.NO_REPORT),
        InputFlags.ALL);
  }

  @Override
  void check(OptionValues given) {
    AdjustOptions.of(given);
  }

  @Override
  int run(JobRun run) throws IOException {
    return AdjustJob.run(run);
  }
}
