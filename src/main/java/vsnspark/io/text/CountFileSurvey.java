package vsnspark.io.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import vsnspark.io.table.FileChoices;
import vsnspark.io.table.InputFiles;
import vsnspark.io.table.NumberStyle;
import vsnspark.io.table.RetryableReadException;
import vsnspark.io.table.Separator;
import vsnspark.profiles.Profiles;

/**
 * The files of an input that begin as HTSeq's or STAR's do.
 *
 * @param skipped the names of the others
 */
record CountFileSurvey(List<TextPart> parts, List<String> skipped, boolean star) {
  /** An id, any further attributes and a count. A header's first cell would say "id" or so. */
  private static final Pattern FIRST_LINE =
      Pattern.compile(
          "(?i)(?![#!]|(?:gene|feature|probe)?[_. ]?(?:id|name)?\t)[^\t]+(?:\t(?![\\d.]+\t)[^\t]*)*"
              + "\t\\d+(?:\\.\\d+)?");

  private static final Pattern FIRST_OF_STAR = Pattern.compile("N_unmapped(\t\\d+){3}");

  /** Empty unless there are several, or a name or --profile says what they are. */
  static Optional<CountFileSurvey> of(
      InputFiles files,
      FileChoices choices,
      Set<RetryableReadException.Kind> dropped,
      Configuration hadoop) {
    boolean forced =
        List.of(Profiles.HTSEQ.name(), Profiles.STAR.name()).contains(choices.profile());
    if (!forced && !isLikely(files, choices)) {
      return Optional.empty();
    }
    List<TextFile> texts =
        files.files().stream().map(file -> TextFile.of(file, choices, dropped)).toList();
    List<String> firsts = texts.stream().map(file -> firstLine(file, hadoop)).toList();
    boolean star =
        forced
            ? choices.profile().equals(Profiles.STAR.name())
            : firsts.stream().anyMatch(FIRST_OF_STAR.asMatchPredicate());
    List<TextPart> parts = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (int number = 0; number < texts.size(); number++) {
      String first = firsts.get(number);
      if ((star ? FIRST_OF_STAR : FIRST_LINE).matcher(first).matches()) {
        TextSpan lines = TextSpan.whole(texts.get(number), new Dialect(Separator.TAB, false), 0);
        TextHeader header = TextHeader.absent(star ? StarStrand.COLUMNS : namesFor(first));
        parts.add(new TextPart(lines, header, NumberStyle.PLAIN, null, number, List.of()));
      } else {
        skipped.add(files.files().get(number).relative());
      }
    }
    return parts.size() < (forced || star ? 1 : Math.min(2, texts.size()))
        ? Optional.empty()
        : Optional.of(new CountFileSurvey(parts, skipped, star));
  }

  private static boolean isLikely(InputFiles files, FileChoices choices) {
    String name = files.files().get(0).path().getName().toLowerCase(Locale.ROOT);
    return (files.files().size() > 1 || name.contains("htseq") || name.contains("readspergene"))
        && choices.profile().equals(Profiles.AUTO)
        && choices.headerLine() == null;
  }

  private static String firstLine(TextFile file, Configuration hadoop) {
    try (Reader text = file.open(hadoop)) {
      return Objects.requireNonNullElse(new LineStarts(text).next(), "");
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static List<String> namesFor(String line) {
    List<String> names = new ArrayList<>(List.of("id"));
    IntStream.range(1, line.split("\t").length - 1).forEach(i -> names.add("attribute_" + i));
    names.add("count");
    return names;
  }
}
