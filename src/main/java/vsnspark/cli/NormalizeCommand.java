package vsnspark.cli;

import java.io.IOException;
import java.util.List;
import vsnspark.BadInputException;
import vsnspark.io.scans.ScanOptions;
import vsnspark.io.table.InputOptions;
import vsnspark.operations.normalize.NormalizeOptions;
import vsnspark.options.Option;
import vsnspark.options.OptionValues;
import vsnspark.vsn.VsnFitter;

/** The options of {@code vsn normalize}. {@link NormalizeJob} does the work. */
final class NormalizeCommand extends SparkCommand {
  static final Option<Boolean> FIT_FLAGGED =
      Option.toggle(
          "fit-flagged", "Fit also on the rows that an export flags as decoys or contaminants.");
  static final Option<String> SHEET =
      Option.text(
          "sheet",
          "FILE",
          "A table with a row per sample, for --batch and to colour the report's principal"
              + " components.");
  static final Option<String> BATCH =
      Option.text(
          "batch",
          "COLUMN",
          "The sheet's column of batches. Trimming then scores each row about its batches' means.");

  static final Option<Boolean> FAIL_ON_OUTLIERS =
      Option.toggle(
          "fail-on-outliers",
          "Exit 4 if a sample is flagged. With --into, such samples are held back and the rest are"
              + " added.");

  NormalizeCommand() {
    super(
        "normalize INPUT... --out DIR",
        "Fits vsn, writes the input on the glog2 scale, and saves the model.",
        Flags.OUTPUT,
        List.of(Flags.WIDE, Flags.PRECISION),
        InputFlags.ALL,
        List.of(InputOptions.SCALE),
        NormalizeOptions.ALL,
        List.of(
            Flags.INTO,
            Flags.REPLACE,
            FAIL_ON_OUTLIERS,
            FIT_FLAGGED,
            SHEET,
            BATCH,
            Flags.NO_REPORT));
  }

  @Override
  void check(OptionValues given) {
    if (given.isGiven(SHEET) && given.get(Flags.NO_REPORT) && !given.isGiven(BATCH)) {
      throw new BadInputException(
          "Without --batch, --sheet serves only the report. Leave out --sheet or --no-report.");
    }
    TableAddition.check(given, NormalizeOptions.REFERENCE);
    // Without a reference it serves scans, which only the input shows.
    NormalizeOptions.check(given.without(List.of(ScanOptions.SKIP_FAILED_SAMPLES)));
  }

  @Override
  JobRun start(OptionValues given, Progress progress) {
    VsnFitter.warmUp();
    return super.start(given, progress);
  }

  @Override
  int run(JobRun run) throws IOException {
    return NormalizeJob.run(run);
  }
}
