package vsnspark.io.shape;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;

/** The columns whose names say the same of their numbers, such as all "Peak area" columns. */
record ColumnKind(String label, Meaning meaning, List<Integer> columns, Set<String> subjects) {
  /** A mean or a p-value is not among these, as it is that of a group. */
  private static final Set<String> OF_RUNS =
      Set.of(
          ("rt retention mz mass ppm charge prob probability score background detection coverage"
                  + " fwhm rank psm psms peptides spec spectra spectral nbeads")
              .split(" "));

  /** A column that names no sample is a kind of its own: "Intensity" is not "Intensity A". */
  static List<ColumnKind> of(Evidence table, List<Integer> columns) {
    return of(columns, table::words);
  }

  static List<ColumnKind> of(List<Integer> columns, IntFunction<ColumnName> words) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int column : columns) {
      ColumnName name = words.apply(column);
      boolean alone = name.subject().isEmpty() && name.meaning() != Meaning.PLAIN;
      groups
          .computeIfAbsent(
              alone
                  ? "=" + column
                  : name.kind() + (name.meaning() == Meaning.QUANTITY && name.ofFile()),
              key -> new ArrayList<>())
          .add(column);
    }
    return groups.values().stream()
        .map(
            group ->
                new ColumnKind(
                    words.apply(group.get(0)).kind(),
                    words.apply(group.get(0)).meaning(),
                    group,
                    group.stream()
                        .map(column -> words.apply(column).subject())
                        .filter(subject -> !subject.isEmpty())
                        .collect(Collectors.toSet())))
        .toList();
  }

  /** Whether the two are of the same samples. */
  boolean parallels(ColumnKind other) {
    return overlap(subjects, other.subjects)
        || (meaning.compareTo(Meaning.MAY_DESCRIBE) >= 0
            && overlap(withoutLastWords(), other.subjects));
  }

  /** The words for a kind may be unknown, as in "A1 n children" and "A1 conf lo". */
  private Set<String> withoutLastWords() {
    return subjects.stream()
        .flatMap(
            subject ->
                IntStream.range(0, subject.length())
                    .filter(at -> subject.charAt(at) == ' ')
                    .mapToObj(at -> subject.substring(0, at)))
        .collect(Collectors.toSet());
  }

  private static boolean overlap(Set<String> one, Set<String> other) {
    long shared = one.stream().filter(other::contains).count();
    return shared >= 2 && 2 * shared > Math.min(one.size(), other.size());
  }

  /** Whether it is what a program reports of each run beside the intensity, such as its RT. */
  boolean describesRuns() {
    return subjects.size() > 1
        && meaning.compareTo(Meaning.QUANTITY) > 0
        && Stream.of(label.split(" ")).anyMatch(OF_RUNS::contains);
  }

  /** Whether its name says what was measured, and not in which sample. */
  boolean isBareQuantity() {
    return meaning == Meaning.QUANTITY && subjects.isEmpty();
  }

  /** Whether its names could be those of samples, and say nothing else. */
  boolean namesSamples() {
    return meaning == Meaning.PLAIN || (meaning == Meaning.QUANTITY && !subjects.isEmpty());
  }
}
