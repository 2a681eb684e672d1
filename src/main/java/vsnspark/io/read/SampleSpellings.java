package vsnspark.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import vsnspark.text.Spelling;
import vsnspark.text.Wording;

/**
 * The ways in which a sheet may name a table's samples: in full, or without a beginning or an
 * ending that all share, such as "LFQ intensity " or "Aligned.out.bam". Paths may also lose their
 * folders.
 */
final class SampleSpellings {
  private static final int MAX_CUTS = 8;
  private static final int MAX_PAIRS = 4;

  private SampleSpellings() {}

  /** Lists of all the names, the fullest first. */
  static List<List<String>> of(List<String> names) {
    return of(names, false);
  }

  /** With {@code joined}, also where no separator stands at the cut. */
  static List<List<String>> of(List<String> names, boolean joined) {
    List<String> files = names.stream().map(name -> name.replaceFirst(".*[/\\\\]", "")).toList();
    boolean distinct = !files.contains("") && Set.copyOf(files).size() == files.size();
    List<List<String>> wholes = distinct ? List.of(names, files) : List.of(names);
    return wholes.stream().flatMap(whole -> shortened(whole, joined).stream()).distinct().toList();
  }

  private static List<List<String>> shortened(List<String> names, boolean joined) {
    List<String> reversed = names.stream().map(StringUtils::reverse).toList();
    List<List<String>> spellings = new ArrayList<>();
    for (int front : cuts(names, joined)) {
      for (int back : cuts(reversed, joined)) {
        if (front + back == 0 || names.stream().allMatch(name -> name.length() > front + back)) {
          spellings.add(
              names.stream().map(name -> name.substring(front, name.length() - back)).toList());
        }
      }
    }
    spellings.sort(Comparator.comparing(spelling -> -spelling.get(0).length()));
    return spellings;
  }

  /**
   * A sentence, after a space, that pairs the first few samples with the nearest names in whichever
   * column tells them apart best. Empty if none is near.
   */
  static String nearest(List<String> samples, List<List<String>> columns) {
    List<String> some = samples.stream().limit(MAX_PAIRS).toList();
    List<String> names =
        Collections.max(
            columns,
            Comparator.comparingLong(
                column ->
                    some.stream()
                        .flatMap(sample -> Spelling.nearest(sample, column).stream())
                        .distinct()
                        .count()));
    String pairs =
        some.stream()
            .flatMap(
                sample ->
                    Spelling.nearest(sample, names)
                        .map(near -> Wording.quoted(near) + " for " + Wording.quoted(sample))
                        .stream())
            .collect(Collectors.joining(", "));
    return pairs.isEmpty() ? "" : " The nearest spellings in the sheet are " + pairs + ".";
  }

  /** Zero, and the last lengths of the common start at which a word begins. */
  private static List<Integer> cuts(List<String> names, boolean joined) {
    String common = StringUtils.getCommonPrefix(names.toArray(String[]::new));
    List<Integer> cuts = new ArrayList<>(List.of(0));
    for (int end = common.length(); end > 0 && cuts.size() < MAX_CUTS; end--) {
      if (!Character.isLetterOrDigit(common.charAt(end - 1))
          || (joined && mayPart(names, end, end == common.length()))) {
        cuts.add(end);
      }
    }
    return cuts;
  }

  /**
   * Whether words may meet there: where the letter case changes, digits meet letters or the common
   * part ends. A number is never cut, as S11 and S21 would become S1 and S2.
   */
  private static boolean mayPart(List<String> names, int at, boolean last) {
    for (String name : names) {
      if (name.length() <= at) {
        return false;
      }
      char before = name.charAt(at - 1);
      char after = name.charAt(at);
      if (Character.getType(before) == Character.getType(after)
          && (Character.isDigit(before) || !last)) {
        return false;
      }
    }
    return true;
  }
}
