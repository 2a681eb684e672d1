package vsnspark.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.NumericType;
import vsnspark.BadInputException;
import vsnspark.cohort.Columns;
import vsnspark.cohort.Columns.Role;
import vsnspark.io.fs.ExceptionCauses;
import vsnspark.io.table.ColumnEvidence;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.SeparateFiles;
import vsnspark.io.table.TableSource;
import vsnspark.io.table.TextInSample;
import vsnspark.io.table.ValueRules;
import vsnspark.spark.OrderedTree;
import vsnspark.text.Advice;
import vsnspark.text.Wording;

/** Finds the --sample-pattern that leaves out every column whose text would stop a read. */
record TextAdvice(TableSource source, InputOptions options, Columns columns) {
  /** Empty unless text stopped the read, and some samples have none. */
  Optional<BadInputException> on(Exception failure) {
    Optional<TextInSample> text = TextInSample.in(failure);
    List<Integer> untyped =
        Arrays.stream(columns.samplePositions())
            .filter(at -> !(source.fields().get(at).type() instanceof NumericType))
            .boxed()
            .toList();
    List<String> numbers =
        source.names().stream().filter(name -> name.matches("\\d+\\.\\d{3,}")).toList();
    if (text.isPresent() && !numbers.isEmpty() && options.file().headerLine() == null) {
      return Optional.of(
          new BadInputException(
              ("%s The header has the number %s. If it is a row of data, add a line of column names"
                      + " above it; if not, confirm it with --header-line.")
                  .formatted(text.get().getMessage(), numbers.get(0))));
    }
    if (text.isPresent()
        && columns.names(Role.SAMPLE).contains(text.get().cell())
        && text.get().cell().length() > 1) {
      return Optional.of(
          new BadInputException(
              text.get().getMessage()
                  + " It is the name of a sample, so the header may be repeated there. If the rows"
                  + " below it have the same columns, remove that line; if not, save each table as"
                  + " a file of its own."));
    }
    if (text.isEmpty()
        || untyped.isEmpty()
        || source.separateFiles().flatMap(SeparateFiles::whyNotStackable).isPresent()) {
      return Optional.empty();
    }
    List<String> flawed = flawedAmong(untyped);
    Set<String> left = Set.copyOf(flawed);
    List<String> clean =
        columns.names(Role.SAMPLE).stream().filter(name -> !left.contains(name)).toList();
    if (flawed.isEmpty() || clean.isEmpty()) {
      return Optional.empty();
    }
    List<String> open = new ArrayList<>(columns.names(Role.ANNOTATION));
    open.addAll(columns.names(Role.SAMPLE));
    return text.map(
        cause ->
            cause.withAdvice(
                "give %s, which takes %s and leaves out %s"
                    .formatted(
                        Advice.samplePattern(clean, open),
                        Wording.listed(clean),
                        Wording.listed(flawed))));
  }

  /** None if the table has another fault, which the next read will name. */
  private List<String> flawedAmong(List<Integer> positions) {
    ColumnEvidence[] evidence;
    try {
      evidence =
          OrderedTree.reduce(
              source.chunks(source.asLabels(positions), options),
              new LabelEvidence(
                  IntStream.range(0, positions.size()).boxed().toList(),
                  new ValueRules(options, source.style())));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (ExceptionCauses.find(e, BadInputException.class).isEmpty()) {
        throw e;
      }
      return List.of();
    }
    List<String> names = source.names();
    return IntStream.range(0, evidence.length)
        .filter(i -> evidence[i].hasText())
        .mapToObj(i -> names.get(positions.get(i)))
        .toList();
  }
}
