package vsnspark.operations.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.io.output.SmallTable;
import vsnspark.io.read.SampleSheet;
import vsnspark.linear.design.Design;
import vsnspark.linear.design.Formula;
import vsnspark.linear.design.Predictor;
import vsnspark.text.Wording;

/**
 * A formula's design for the samples that a sheet describes.
 *
 * @param samples where the design's samples stand among those that were given
 */
public record SheetDesign(Design design, List<Integer> samples, List<String> sampleNames) {
  private static final int MAX_CODES = 12;
  private static final Pattern BATCH =
      Pattern.compile(
          "(?i)(^|[\\W_])(batch|plate|plex|lane|slide|chip|site|cent(re|er))"
              + "([\\W_]?(id|no|nr|number))?$");

  /** Leaves out the samples that the sheet lacks, or for which it lacks a value. */
  static SheetDesign of(
      Formula formula, @Nullable SampleSheet sheet, List<String> names, Consumer<String> warnings) {
    List<Integer> kept = new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
    List<Predictor> predictors = new ArrayList<>();
    if (sheet != null) {
      Set<String> absent = Set.copyOf(sheet.absent());
      kept.removeIf(sample -> absent.contains(names.get(sample)));
      for (Formula.Variable variable : formula.variables()) {
        dropUnknown(sheet.column("--design", variable.column()), kept, names, warnings);
      }
      for (Formula.Variable variable : formula.variables()) {
        predictors.add(
            predictor(
                variable, sheet.column("--design", variable.column()).select(kept), warnings));
      }
    }
    return new SheetDesign(
        new Design(formula, predictors, kept.size()), kept, kept.stream().map(names::get).toList());
  }

  /** The columns that are taken as numbers, and not as factors. */
  public List<String> numericColumns() {
    return design.predictors().stream()
        .filter(predictor -> !predictor.isFactor())
        .map(Predictor::label)
        .toList();
  }

  public int residualDf() {
    return design.samples() - design.rank();
  }

  /** In a sentence or two. */
  public String describe() {
    return "The design %s has %s for %s, which leaves %d residual df.%s"
        .formatted(
            design.formula().text(),
            Wording.count(design.rank(), "coefficient"),
            Wording.count(design.samples(), "sample"),
            residualDf(),
            numericColumns().isEmpty()
                ? ""
                : " Taken as numeric: " + Wording.listed(numericColumns()) + ".");
  }

  /** The design matrix, after a column of the samples' names. */
  public SmallTable table() {
    List<String> names = design.names();
    return new SmallTable(
        Stream.concat(Stream.of("sample"), names.stream()).toList(),
        IntStream.range(0, design.samples())
            .mapToObj(
                sample ->
                    Stream.<Object>concat(
                            Stream.of(sampleNames.get(sample)),
                            IntStream.range(0, names.size())
                                .mapToObj(column -> design.cell(sample, column)))
                        .toList())
            .toList());
  }

  /** The columns {@code sample, weight}. */
  public SmallTable table(double[] weights) {
    return new SmallTable(
        List.of("sample", "weight"),
        IntStream.range(0, weights.length)
            .mapToObj(i -> List.<Object>of(sampleNames.get(i), weights[i]))
            .toList());
  }

  private static void dropUnknown(
      SampleSheet.SheetColumn column,
      List<Integer> kept,
      List<String> names,
      Consumer<String> warnings) {
    List<String> unknown =
        kept.stream().filter(sample -> column.cells().get(sample) == null).map(names::get).toList();
    if (unknown.size() == kept.size()) {
      throw new BadInputException(
          "Column %s of the sheet has no value for %s. Fill it in, or leave it out of --design."
              .formatted(Wording.quoted(column.name()), Wording.listed(unknown)));
    }
    if (!unknown.isEmpty()) {
      warnings.accept(
          "Left out %s with no value in column %s of the sheet: %s."
              .formatted(
                  Wording.count(unknown.size(), "sample"),
                  Wording.quoted(column.name()),
                  Wording.listed(unknown)));
      kept.removeIf(sample -> column.cells().get(sample) == null);
    }
  }

  static Predictor predictor(
      Formula.Variable variable, SampleSheet.SheetColumn column, Consumer<String> warnings) {
    List<String> cells = column.cells().stream().map(String::valueOf).toList();
    double[] numbers = column.numbers().orElse(null);
    if (variable.asFactor()) {
      twoSpellings(column)
          .ifPresent(problem -> warnings.accept(problem + " As they stand, they are one level."));
      return numbers == null
          ? Predictor.factor(variable, cells)
          : Predictor.factor(variable, cells, numbers);
    }
    String name = Wording.quoted(column.name());
    if (column.doubtfulCell().isPresent()) {
      throw new BadInputException(
          ("Column %s of the sheet has %s, and does not show whether a comma marks decimals or"
                  + " thousands. Write its numbers without commas, or use factor(%s).")
              .formatted(name, Wording.quoted(column.doubtfulCell().get()), column.name()));
    }
    if (numbers == null) {
      List<String> words =
          cells.stream()
              .distinct()
              .filter(cell -> new SampleSheet.SheetColumn("", List.of(cell)).numbers().isEmpty())
              .toList();
      if (cells.stream().distinct().count() > 3L * words.size()) {
        warnings.accept(
            ("Column %s of the sheet is mostly numbers, but is taken as a factor because of %s."
                    + " Correct that, or write factor(%s).")
                .formatted(
                    name,
                    words.isEmpty() ? "its mixed decimal marks" : Wording.listed(words),
                    column.name()));
      }
      return Predictor.factor(variable, cells);
    }
    if (looksLikeCodes(numbers) || numbersBatches(column.name(), numbers)) {
      warnings.accept(
          ("Column %s of the sheet repeats a few whole numbers, and is fitted as a slope. If those"
                  + " name groups or subjects, write factor(%s).")
              .formatted(name, column.name()));
    }
    return Predictor.numeric(variable, numbers);
  }

  /**
   * Whole numbers that all repeat, and are either few, as batches are, or come in small sets, as
   * subjects do. Two values fit alike either way.
   */
  private static boolean looksLikeCodes(double[] numbers) {
    Map<Double, Long> repeats =
        Arrays.stream(numbers)
            .boxed()
            .collect(Collectors.groupingBy(number -> number, Collectors.counting()));
    return repeats.size() > 2
        && repeats.keySet().stream().allMatch(number -> number == Math.rint(number))
        && 10 * Collections.frequency(repeats.values(), 1L) <= repeats.size()
        && (repeats.size() <= MAX_CODES || Set.copyOf(repeats.values()).size() <= 2);
  }

  /** Whole numbers that repeat, and either count up without a gap or are called batches. */
  private static boolean numbersBatches(String name, double[] numbers) {
    double[] codes = Arrays.stream(numbers).distinct().sorted().toArray();
    return codes.length > 2
        && 2 * codes.length <= numbers.length
        && Arrays.stream(codes).allMatch(code -> code == Math.rint(code))
        && (BATCH.matcher(name).find()
            || (codes[0] == 1 && codes[codes.length - 1] == codes.length));
  }

  /** For a column of labels. */
  static void requireOneSpelling(SampleSheet.SheetColumn column) {
    twoSpellings(column)
        .ifPresent(
            problem -> {
              throw new BadInputException(problem);
            });
  }

  /** The labels 1.1 and 1.10 may be two, where 1 and 1.0 are one. */
  private static Optional<String> twoSpellings(SampleSheet.SheetColumn column) {
    double[] numbers = column.numbers().orElseGet(() -> new double[0]);
    Map<Double, String> first = new HashMap<>();
    for (int i = 0; i < numbers.length; i++) {
      String cell = String.valueOf(column.cells().get(i));
      String other = first.putIfAbsent(numbers[i], cell);
      if (other != null && !other.equals(cell) && numbers[i] != Math.rint(numbers[i])) {
        return Optional.of(
            ("Column %s of the sheet has %s and %s, which are the same number. Spell them alike;"
                    + " or, if they differ, put a letter before each label.")
                .formatted(
                    Wording.quoted(column.name()), Wording.quoted(other), Wording.quoted(cell)));
      }
    }
    return Optional.empty();
  }
}
