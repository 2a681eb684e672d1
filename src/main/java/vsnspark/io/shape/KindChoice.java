package vsnspark.io.shape;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;
import vsnspark.io.table.KnownRoles;

/** Chooses the kinds of column that are samples if any are, by their names and the sheet. */
record KindChoice(Evidence table, List<ColumnKind> kinds) {
  /**
   * Empty where no name could be a sample's.
   *
   * @throws BadInputException if there are several kinds of measurement
   */
  List<ColumnKind> likely() {
    Set<Integer> named = table.inSheet();
    if (!named.isEmpty()) {
      return kinds.stream()
          .filter(kind -> kind.columns().stream().anyMatch(named::contains))
          .toList();
    }
    List<ColumnKind> ofSamples = kinds.stream().filter(ColumnKind::namesSamples).toList();
    boolean few = ofSamples.stream().allMatch(kind -> kind.columns().size() < 2);
    List<ColumnKind> rivals =
        few
            ? kinds.stream().filter(ColumnKind::isBareQuantity).toList()
            : ofSamples.stream()
                .filter(kind -> ofSamples.stream().anyMatch(other -> areRivals(kind, other)))
                .toList();
    if (rivals.size() > 1) {
      return List.of(chosenByModel(rivals).orElseThrow(() -> whichOf(rivals)));
    } else if (few) {
      List<ColumnKind> single = Stream.concat(ofSamples.stream(), rivals.stream()).toList();
      return single.isEmpty() ? despiteTheirNames() : single;
    }
    List<ColumnKind> measured =
        ofSamples.stream()
            .filter(kind -> kind.meaning() == Meaning.QUANTITY && kind.columns().size() > 1)
            .toList();
    return measured.isEmpty() ? ofSamples : measured;
  }

  /** Two kinds of the same samples, or one quantity of the files and of something else. */
  private boolean areRivals(ColumnKind one, ColumnKind other) {
    return !one.equals(other)
        && (isMarked(one) || isMarked(other))
        && (one.parallels(other) || one.label().equals(other.label()));
  }

  /** Programs put the quantity before or after a sample's name. "Tumor_area_1" is a sample. */
  private boolean isMarked(ColumnKind kind) {
    String name =
        table.names.get(kind.columns().get(0)).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    return kind.meaning() == Meaning.QUANTITY
        && Stream.of(kind.label().split(" "))
            .anyMatch(word -> name.startsWith(word) || name.endsWith(word));
  }

  /** The kind that a reference was fitted to. */
  private Optional<ColumnKind> chosenByModel(List<ColumnKind> rivals) {
    KnownRoles earlier = table.options.columns().earlier();
    List<String> values =
        earlier.arrangements().stream()
            .flatMap(each -> Stream.ofNullable(each.valueColumn()))
            .toList();
    Set<String> known =
        (values.isEmpty() ? earlier.relatives() : values)
            .stream().map(name -> ColumnName.of(name).kind()).collect(Collectors.toSet());
    return rivals.stream().filter(kind -> known.equals(Set.of(kind.label()))).findFirst();
  }

  private BadInputException whichOf(List<ColumnKind> rivals) {
    return new PatternAdvice(table)
        .severalKinds(
            rivals.stream().map(kind -> rivalling(kind, rivals)).toList(),
            rivals.get(0).isBareQuantity()
                ? List.of()
                : rivals.stream().flatMap(kind -> kind.columns().stream()).sorted().toList());
  }

  /** Plain names are of one kind whatever they say, so only those count that a rival has too. */
  private List<Integer> rivalling(ColumnKind kind, List<ColumnKind> rivals) {
    return kind.columns().stream()
        .filter(
            column ->
                kind.meaning() == Meaning.QUANTITY
                    || rivals.stream()
                        .filter(other -> !other.equals(kind))
                        .anyMatch(
                            other -> other.subjects().contains(table.words(column).subject())))
        .toList();
  }

  /** The only kind whose columns are numbered and agree, though a word speaks against it. */
  private List<ColumnKind> despiteTheirNames() {
    List<ColumnKind> found =
        kinds.size() < 2
            ? List.of()
            : kinds.stream()
                .filter(kind -> kind.meaning() == Meaning.MAY_DESCRIBE && kind.columns().size() > 2)
                .filter(
                    kind -> kind.columns().stream().allMatch(at -> table.words(at).isNumbered()))
                .filter(kind -> new Distribution(table, kind.columns()).isCoherent())
                .toList();
    return found.size() == 1 ? found : List.of();
  }
}
