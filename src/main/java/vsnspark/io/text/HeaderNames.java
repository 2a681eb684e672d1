package vsnspark.io.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Completes a header whose names are blank or repeated from the lines above it. */
record HeaderNames(List<TextLine> lines, NumericColumns numeric) {
  private static final int MOST_LINES = 100;

  /** A line's names, with help from those above. Empty if some column is still not told apart. */
  Optional<List<String>> of(int line) {
    List<TextLine> above = lines.subList(Math.max(0, line - MOST_LINES), line);
    int width =
        Stream.concat(above.stream(), Stream.of(lines.get(line)))
            .mapToInt(TextLine::trimmedSize)
            .max()
            .orElse(0);
    List<String> own =
        new ArrayList<>(IntStream.range(0, width).mapToObj(lines.get(line)::cell).toList());
    if (line > 0 && own.get(0).isEmpty()) {
      // The names of the first columns were merged over both lines.
      for (int at = 0; at < width && own.get(at).isEmpty(); at++) {
        own.set(at, lines.get(line - 1).cell(at));
      }
    }
    for (int at = lines.get(line).trimmedSize(); at < width; at++) {
      // So may those of the last, which hold text.
      for (int upper = line - 1; upper >= 0 && !numeric.has(at) && own.get(at).isEmpty(); upper--) {
        own.set(at, lines.get(upper).cell(at));
      }
    }
    List<Integer> faults = numeric.faults(own);
    List<TextLine> upwards = new ArrayList<>(above);
    Collections.reverse(upwards);
    return Stream.of(
            Stream.of(own),
            above.stream()
                .filter(upper -> !faults.isEmpty())
                .map(upper -> replaced(own, upper, faults)),
            upwards.stream().map(upper -> joined(own, upper, faults)))
        .flatMap(each -> each)
        .filter(each -> numeric.faults(each).isEmpty())
        .map(HeaderNames::trimmed)
        .findFirst();
  }

  /** With the names of an upper line, throughout the stretch of it that holds the first fault. */
  private List<String> replaced(List<String> own, TextLine upper, List<Integer> faults) {
    int start = faults.get(0);
    while (numeric.has(start - 1) && !upper.cell(start - 1).isEmpty()) {
      start--;
    }
    int from = start;
    return IntStream.range(0, own.size())
        .mapToObj(at -> at < from || upper.cell(at).isEmpty() ? own.get(at) : upper.cell(at))
        .toList();
  }

  /**
   * A merged cell stands in its first column. It goes before the names under it, if one needs it.
   */
  private List<String> joined(List<String> own, TextLine upper, List<Integer> faults) {
    int[] spans = new int[own.size()];
    for (int at = 1; at < spans.length; at++) {
      spans[at] = upper.cell(at).isEmpty() ? spans[at - 1] : at;
    }
    Set<Integer> needed =
        faults.stream()
            .filter(at -> at < spans.length)
            .map(at -> spans[at])
            .collect(Collectors.toSet());
    Set<String> kinds = needed.stream().map(upper::cell).collect(Collectors.toSet());
    Set<String> repeated =
        faults.stream().filter(at -> at < spans.length).map(own::get).collect(Collectors.toSet());
    return IntStream.range(0, own.size())
        .mapToObj(
            at ->
                spans[at] > 0
                        && kinds.contains(upper.cell(spans[at]))
                        && (numeric.has(at) || repeated.contains(own.get(at)))
                    ? (upper.cell(spans[at]) + " " + own.get(at)).strip()
                    : own.get(at))
        .toList();
  }

  private static List<String> trimmed(List<String> cells) {
    int size = cells.size();
    while (size > 1 && cells.get(size - 1).isEmpty()) {
      size--;
    }
    return cells.subList(0, size);
  }
}
