package vsnspark.text;

import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** What all of some names begin and end with. The two never overlap. */
public record SharedEnds(String start, String end) {
  public static SharedEnds of(List<String> names) {
    String start = StringUtils.getCommonPrefix(names.toArray(String[]::new));
    String end =
        StringUtils.getCommonPrefix(
            names.stream()
                .map(name -> StringUtils.reverse(name.substring(start.length())))
                .toArray(String[]::new));
    return new SharedEnds(start, StringUtils.reverse(end));
  }

  /** Without the parts of words whose other parts differ. */
  public SharedEnds wholeWords() {
    int to = start.length();
    while (to > 0 && !isJoint(start.charAt(to - 1))) {
      to--;
    }
    int from = 0;
    while (from < end.length() && !isJoint(end.charAt(from))) {
      from++;
    }
    return new SharedEnds(start.substring(0, to), end.substring(from));
  }

  private static boolean isJoint(char c) {
    return !Character.isLetterOrDigit(c) && !Character.isSurrogate(c);
  }
}
