package vsnspark.io.shape;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;

/**
 * Sorts the columns of an export that has several for each sample, such as "A_RT", "A_MS1" and
 * "A_Corr". One field with a known name gives the samples' names, and those give the other fields.
 */
final class SampleFields {
  /** What tells replicates and channels apart, and not fields. */
  private static final Pattern REPLICATE = Pattern.compile("\\d+|(?<!\\p{L})\\p{L}(?!\\p{L})");

  private final Evidence table;
  private final List<Integer> remaining;

  /** The columns of each field. Empty unless most of the remaining ones have a field. */
  private final List<List<Integer>> fields;

  private final Map<Integer, String> fieldOf;

  /** {@code remaining} are the numeric columns that nothing has yet shown to be annotations. */
  SampleFields(Evidence table, List<Integer> remaining) {
    List<ColumnKind> kinds =
        ColumnKind.of(
            table.numeric,
            at ->
                table.words(at).ofFile()
                    ? ColumnName.ofAllWords(table.names.get(at))
                    : table.words(at));
    this.table = table;
    this.remaining = remaining;
    this.fieldOf =
        kinds.stream()
            .filter(kind -> describesRuns(kind, kinds))
            .flatMap(kind -> Stream.of(fieldsBy(kind, false), fieldsBy(kind, true)))
            .filter(found -> 2 * found.size() > remaining.size())
            .max(Comparator.comparingInt(Map::size))
            .orElse(Map.of());
    this.fields =
        List.copyOf(
            fieldOf.keySet().stream()
                .collect(
                    Collectors.groupingBy(
                        column -> REPLICATE.matcher(fieldOf.get(column)).replaceAll(""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
  }

  /**
   * The columns of the fields that are no measurements.
   *
   * @throws vsnspark.BadInputException if several fields are
   */
  List<Integer> annotations() {
    List<List<Integer>> measured = fields.stream().filter(this::mayMeasure).toList();
    if (measured.size() > 1) {
      throw new PatternAdvice(table)
          .severalKinds(measured, measured.stream().flatMap(List::stream).sorted().toList());
    }
    return measured.isEmpty()
        ? List.of()
        : fields.stream().filter(field -> !measured.contains(field)).flatMap(List::stream).toList();
  }

  /** "RT" may be a condition, unless its values or a second known field speak against that. */
  private boolean describesRuns(ColumnKind kind, List<ColumnKind> kinds) {
    return kind.describesRuns()
        && (!remaining.contains(kind.columns().get(0))
            || kinds.stream()
                .filter(other -> !other.equals(kind) && other.meaning() != Meaning.PLAIN)
                .anyMatch(kind::parallels));
  }

  private boolean mayMeasure(List<Integer> field) {
    ColumnName name = ColumnName.ofAllWords(fieldOf.getOrDefault(field.get(0), ""));
    return name.meaning() == Meaning.QUANTITY
        || (name.mayMeasure()
            && !(table.mostly(field, cells -> cells.isSmall() || cells.distinct == 1)
                && fields.stream().anyMatch(other -> table.mostly(other, Cells::isLarge))));
  }

  /** With {@code leading}, fields stand before the samples' names, so names are read backwards. */
  private Map<Integer, String> fieldsBy(ColumnKind known, boolean leading) {
    List<String> names = known.columns().stream().map(at -> spelt(at, leading)).toList();
    String common =
        StringUtils.getCommonPrefix(
            names.stream().map(StringUtils::reverse).toArray(String[]::new));
    if (ColumnName.ofAllWords(leading ? common : StringUtils.reverse(common)).mayMeasure()) {
      return Map.of();
    }
    int shared = common.length();
    Set<String> stems =
        names.stream()
            .map(name -> name.substring(0, endOfWord(name, name.length() - shared)))
            .collect(Collectors.toSet());
    Map<String, Long> counts =
        remaining.stream()
            .flatMap(column -> rests(spelt(column, leading), stems).limit(1))
            .collect(Collectors.groupingBy(rest -> rest, Collectors.counting()));
    counts.values().removeIf(count -> count < 2);
    Map<Integer, String> found = new LinkedHashMap<>();
    for (int column : remaining) {
      String name = spelt(column, leading);
      // A sample may lack the known field, or have it under a name that was read otherwise.
      Stream.concat(rests(name, stems).limit(1), tails(name))
          .filter(counts::containsKey)
          .findFirst()
          .ifPresent(rest -> found.put(column, leading ? StringUtils.reverse(rest) : rest));
    }
    return found;
  }

  /** What follows a sample's name, for the longest name first. */
  private static Stream<String> rests(String name, Set<String> stems) {
    return Stream.concat(Stream.of(""), tails(name).sorted(Comparator.comparingInt(String::length)))
        .filter(rest -> stems.contains(name.substring(0, name.length() - rest.length())));
  }

  /** From each separator to the end. */
  private static Stream<String> tails(String name) {
    return Stream.iterate(
            endOfWord(name, 1), at -> at < name.length(), at -> endOfWord(name, at + 1))
        .map(name::substring);
  }

  private static int endOfWord(String name, int from) {
    int at = from;
    while (at < name.length() && Character.isLetterOrDigit(name.charAt(at))) {
      at++;
    }
    return at;
  }

  private String spelt(int column, boolean backwards) {
    return backwards ? StringUtils.reverse(table.names.get(column)) : table.names.get(column);
  }
}
