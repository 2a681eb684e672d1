package vsnspark.cli;

import java.io.PrintWriter;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import vsnspark.model.ProductVersion;

/** The command line. Neither it nor its commands load a Spark class until they run. */
final class VsnCommand {
  private VsnCommand() {}

  /** Runs a command line and returns its exit code. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    return create(out, err).execute(args);
  }

  static CommandLine create(PrintWriter out, PrintWriter err) {
    CommandSpec root = CommandSpec.create().name("vsn");
    describe(
        root,
        "COMMAND",
        "Variance-stabilising normalisation and differential expression on Apache Spark.");
    root.usageMessage().footer("%nRun 'vsn COMMAND --help' for a command's options.");
    Stream.of(
            new InspectCommand(),
            new ConvertCommand(),
            new NormalizeCommand(),
            new TransformCommand(),
            new SummarizeCommand(),
            new TestCommand(),
            new AdjustCommand(),
            new SizeFactorsCommand(),
            new SimulateCommand())
        .forEach(command -> root.addSubcommand(command.spec.name(), command.spec));
    return new CommandLine(root)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setParameterExceptionHandler((failure, args) -> reportUsage(failure, err));
  }

  /** Gives a command its --help and --version. */
  static void describe(CommandSpec spec, String synopsis, String description) {
    spec.mixinStandardHelpOptions(true).version("vsn-spark " + ProductVersion.version());
    spec.usageMessage()
        .customSynopsis("vsn [spark-submit options] " + synopsis + " [options]")
        .description(description)
        .sortOptions(false);
  }

  private static int reportUsage(ParameterException failure, PrintWriter err) {
    String message = failure.getMessage() == null ? "Bad options" : failure.getMessage();
    String hint = "See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
    if (failure instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "? " + hint;
    }
    err.println("error: " + Progress.printable(message.replaceAll("\\.$", "")) + ". " + hint);
    return ExitCodes.BAD_INPUT;
  }
}
