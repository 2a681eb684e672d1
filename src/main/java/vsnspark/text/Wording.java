package vsnspark.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Puts users' names and values into messages, at a readable length. */
public final class Wording {
  /** Joins the cells of several id columns into one id: ASCII's unit separator. */
  public static final String ID_JOINT = "\u001f";

  private static final int MAX_LENGTH = 80;
  private static final int MAX_NAMES = 6;
  private static final int CONTEXT = 8;

  private Wording() {}

  /** A long text loses its middle, and more of its start than of its end, where paths differ. */
  public static String quoted(String text) {
    String shown =
        text.length() > MAX_LENGTH
            ? text.substring(0, MAX_LENGTH / 3)
                + "..."
                + StringUtils.right(text, 2 * MAX_LENGTH / 3)
            : text;
    return "'" + shown.replace(ID_JOINT, "' + '") + "'";
  }

  /** All of a short list; the first names and the last of a long one. */
  public static String listed(List<String> names) {
    boolean all = names.size() <= MAX_NAMES;
    List<String> shown = new ArrayList<>(all ? names : names.subList(0, MAX_NAMES / 2));
    if (!all) {
      shown.add(names.get(names.size() - 1));
    }
    List<String> texts = distinctive(shown).stream().map(Wording::quoted).toList();
    return all
        ? String.join(", ", texts)
        : String.join(", ", texts.subList(0, MAX_NAMES / 2)) + " ... " + texts.get(MAX_NAMES / 2);
  }

  /** Where some of the names are too long to show, they lose the words that all share. */
  public static List<String> distinctive(List<String> names) {
    List<String> tooLong = names.stream().filter(name -> name.length() > MAX_LENGTH).toList();
    if (Set.copyOf(tooLong).size() < 2) {
      return names;
    }
    SharedEnds shared = SharedEnds.of(tooLong);
    int front = Math.max(shared.wholeWords().start().length(), shared.start().length() - CONTEXT);
    int back = Math.max(shared.wholeWords().end().length(), shared.end().length() - CONTEXT);
    return names.stream()
        .map(name -> name.length() > MAX_LENGTH ? without(name, front, back) : name)
        .toList();
  }

  /** An end that is hardly longer than its mark stays. */
  private static String without(String name, int front, int back) {
    String rest = back > CONTEXT ? name.substring(0, name.length() - back) + "..." : name;
    return front > CONTEXT ? "..." + rest.substring(front) : rest;
  }

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** "1 row" or "2,000 rows". */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A constant as an option's value spells it. */
  public static String word(Enum<?> constant) {
    return lower(constant).replace('_', '-');
  }

  /** A constant as a table spells it. */
  public static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /**
   * The constant that a word spells, in any case. {@code refusal} is given what is wrong with any
   * other.
   */
  public static <E extends Enum<?>> E choose(
      List<E> allowed, String word, Function<String, RuntimeException> refusal) {
    for (E choice : allowed) {
      if (word(choice).equalsIgnoreCase(word)) {
        return choice;
      }
    }
    String words = allowed.stream().map(Wording::word).collect(Collectors.joining(", "));
    throw refusal.apply(quoted(word) + " is not one of " + words);
  }

  /** To three significant digits, without trailing zeros. */
  public static String rounded(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NA" : number > 0 ? "infinite" : "-infinite";
    }
    BigDecimal digits = new BigDecimal(number, new MathContext(3)).stripTrailingZeros();
    return Math.abs(number) < 1e-4
        ? String.format(Locale.ROOT, number == 0 ? "%.0f" : "%.2e", number)
        : digits.toPlainString();
  }
}
