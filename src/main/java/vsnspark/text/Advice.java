package vsnspark.text;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells options for a message, so that a user can paste them into a shell. */
public final class Advice {
  private static final Pattern SAFE = Pattern.compile("\\w[\\w.,/+-]*");

  private Advice() {}

  /** An option with its value, which is never shortened. */
  public static String option(String flag, String value) {
    return SAFE.matcher(value).matches()
        ? flag + " " + value
        : flag + (value.startsWith("-") ? "='" : " '") + value.replace("'", "'\\''") + "'";
  }

  /** A short --sample-pattern that finds the {@code wanted} names, and no other of {@code all}. */
  public static String samplePattern(List<String> wanted, List<String> all) {
    Set<String> taken = Set.copyOf(wanted);
    List<String> others = all.stream().filter(name -> !taken.contains(name)).toList();
    SharedEnds shared = SharedEnds.of(wanted);
    Stream<String> byEnds =
        Stream.of(shared.wholeWords(), shared)
            .filter(ends -> !(ends.start() + ends.end()).isEmpty())
            .flatMap(
                ends ->
                    Stream.of(
                        "^" + escaped(ends.start()),
                        escaped(ends.end()) + "$",
                        "^" + escaped(ends.start()) + ".*" + escaped(ends.end()) + "$"));
    Stream<String> byLists =
        Stream.of(true, false)
            .flatMap(
                anyNumber ->
                    Stream.of(
                        "^(" + choice(wanted, anyNumber) + ")$",
                        "^(?!(" + choice(others, anyNumber) + ")$)"))
            .sorted(Comparator.comparingInt(String::length));
    return option(
        "--sample-pattern",
        Stream.concat(wanted.size() > 1 ? byEnds : Stream.empty(), byLists)
            .filter(regex -> regex.length() > 1 && parts(Pattern.compile(regex), wanted, others))
            .findFirst()
            .orElseThrow());
  }

  private static boolean parts(Pattern pattern, List<String> wanted, List<String> others) {
    return others.stream().noneMatch(pattern.asPredicate())
        && wanted.stream().allMatch(pattern.asPredicate());
  }

  private static String choice(List<String> names, boolean anyNumber) {
    return names.stream()
        .map(Advice::escaped)
        .map(name -> anyNumber ? name.replaceAll("\\d+", "\\\\d+") : name)
        .distinct()
        .collect(Collectors.joining("|"));
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }
}
