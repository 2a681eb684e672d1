package vsnspark.io.shape;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;

/** The columns whose names say the same of their numbers, such as all "Peak area" columns. */
record ColumnKind(String label, Meaning meaning, List<Integer> columns, Set<String> subjects) {
  /** A column that names no sample is a kind of its own: "Intensity" is not "Intensity A". */
  static List<ColumnKind> of(Evidence table, List<Integer> columns) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int column : columns) {
      ColumnName name = table.words(column);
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
                    table.words(group.get(0)).kind(),
                    table.words(group.get(0)).meaning(),
                    group,
                    group.stream()
                        .map(column -> table.words(column).subject())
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

  /** Whether its name says what was measured, and not in which sample. */
  boolean isBareQuantity() {
    return meaning == Meaning.QUANTITY && subjects.isEmpty();
  }

  /** Whether its names could be those of samples, and say nothing else. */
  boolean namesSamples() {
    return meaning == Meaning.PLAIN || (meaning == Meaning.QUANTITY && !subjects.isEmpty());
  }
}
