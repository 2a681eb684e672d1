package vsnspark.cli;

import java.io.IOException;
import java.util.List;
import vsnspark.BadInputException;
import vsnspark.counts.TestMethod;
import vsnspark.operations.differential.TestOptions;
import vsnspark.options.Option;
import vsnspark.options.OptionValues;

/** The options of {@code vsn test}. {@link TestJob} does the work. */
final class TestCommand extends SparkCommand {

  static final Option<Boolean> NO_TREND =
      Option.toggle(
          "no-trend",
          "Keep one prior variance, also for values that --calibration auto left as plain log2.");

  TestCommand() {
    super(
        "test INPUT... [--sheet FILE] --design FORMULA --out DIR",
        "Tests each feature for differential expression.",
        Flags.OUTPUT,
        TestOptions.ALL,
        List.of(NO_TREND, Flags.NO_REPORT),
        InputFlags.ALL);
  }

  @Override
  void check(OptionValues given) {
    TestOptions.of(given);
    if (given.isGiven(NO_TREND) && given.isGiven(TestOptions.TREND)) {
      throw new BadInputException(
          "--trend and --no-trend contradict each other. Give one of them.");
    } else if (given.isGiven(NO_TREND) && given.get(TestOptions.METHOD) != TestMethod.LIMMA) {
      throw new BadInputException("--no-trend goes only with --method limma. Leave it out.");
    }
  }

  @Override
  int run(JobRun run) throws IOException {
    return TestJob.run(run);
  }
}
