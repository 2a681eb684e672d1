package vsnspark.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private Spelling() {}

  /**
   * The candidate that is fewest edits away, if any is close. Case, spaces and punctuation count
   * for little.
   */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    String plain = plain(name);
    LevenshteinDistance few = new LevenshteinDistance(Math.max(1, plain.length() / 3));
    return candidates.stream()
        .filter(candidate -> few.apply(plain, plain(candidate)) >= 0)
        .min(
            Comparator.comparing((String candidate) -> few.apply(plain, plain(candidate)))
                .thenComparing(candidate -> edits.apply(name, candidate)));
  }

  /** A question to end a message with, after a space, or nothing. */
  public static String hint(String name, Collection<String> candidates) {
    return nearest(name, candidates)
        .map(near -> " Did you mean " + Wording.quoted(near) + "?")
        .orElse("");
  }

  /** With each accented letter as one character. macOS often writes it as two, which look alike. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** As {@link #composed}, and with one form of look-alikes, such as the two signs for micro. */
  public static String compatible(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
