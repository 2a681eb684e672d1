package vsnspark.io.table;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * What the words of a column's name say of its numbers.
 *
 * @param kind its words that say what was measured or computed, such as "peak area"
 * @param subject its other words, which may name a sample
 * @param ofFile whether it holds the name of an instrument's file
 * @param isControl whether it names a kind of sample that is meant to differ from the others
 */
public record ColumnName(
    String kind, String subject, Meaning meaning, boolean ofFile, boolean isControl) {
  /** Where a name has words of several, the last of these holds. */
  public enum Meaning {
    /** It has no word that is known here. */
    PLAIN,
    /** A sum or an extreme of the samples, or a sample such as total RNA. */
    TOTAL,
    /** A measurement, such as an intensity. */
    QUANTITY,
    /** An average of samples. */
    MEAN,
    /** An annotation or a sample: RT is a retention time, and room temperature. */
    MAY_DESCRIBE,
    /** An annotation, such as a score. */
    DESCRIBES
  }

  private static final Pattern FILE_ENDING =
      Pattern.compile("(?i)\\.(raw|d|wiff|mzx?ml|cdf|bam|sam|cram|cel|fastq)(\\.gz)?(?=$|[ :])");
  private static final Pattern DATA_FILE = Pattern.compile("(?s).+" + FILE_ENDING.pattern());
  private static final Pattern OF_SAMPLES =
      Pattern.compile(
          "(?i)(%s)[\\W_]?(%s)?\\W?"
              .formatted(
                  "((parent|client|r|sample.?info)[\\W_]?)?(samples?|patient|subject|specimen"
                      + "|mouse|animal|donor|run|replicate)"
                      + "|(r|raw|spectrum|reference|data)?[\\W_]?file",
                  "ids?|names?|identifi(er|cation)|accession|(bar.?)?code|label|no|number"));
  private static final Pattern OF_FEATURES =
      Pattern.compile(
          "(?i)gene|probe|protein|peptid|sequence|precursor|transcript|feature|compound|metabolite"
              + "|molecule|lipid|analyte|assay|target|accession|symbol|uniprot|biochemical|mirna"
              + "|proforma");

  private static final Pattern FEATURE_ID =
      Pattern.compile(
          "(?i:z?otu|asv)[_.]?\\d+|ENS[A-Z]*[GTP]\\d{11}(\\.\\d+)?|(cg|HMDB|ILMN_|OID)\\d{5,}"
              + "|X?\\d+(_[a-z])?_at|seq\\.\\d+\\.\\d+|[a-z]{3}[-.](miR|let)[-.].+|[dkpcofgs]__.+");

  public static ColumnName of(String name) {
    // A file may be called anything.
    Matcher file = DATA_FILE.matcher(name);
    int start = name.indexOf('.') >= 0 && file.lookingAt() ? file.end() : 0;
    Words words = Words.of(name.substring(start));
    StringJoiner kind = new StringJoiner(" ");
    StringJoiner subject = new StringJoiner(" ");
    Words.of(name.substring(0, start)).all().forEach(subject::add);
    Meaning meaning = Meaning.PLAIN;
    for (int i = 0; i < words.all().size(); i++) {
      Meaning own = words.meaningAt(i);
      meaning = own.compareTo(meaning) > 0 ? own : meaning;
      if (own != Meaning.PLAIN || words.isQualifierAt(i)) {
        kind.add(words.all().get(i));
      } else if (!words.isFillerAt(i)) {
        subject.add(words.all().get(i));
      }
    }
    return new ColumnName(kind.toString(), subject.toString(), meaning, start > 0, words.control());
  }

  /** Reads a file's name too, as "PSMs_A.raw" may be a field and a file. */
  public static ColumnName ofAllWords(String name) {
    return of(FILE_ENDING.matcher(name).replaceAll(""));
  }

  /** Whether a column of this name would hold the names of samples. */
  public static boolean namesSamples(String name) {
    return OF_SAMPLES.matcher(name).matches();
  }

  /** Whether a column of this name would hold the ids or names of features. */
  public static boolean namesFeatures(String name) {
    return OF_FEATURES.matcher(name).find() && !namesSamples(name);
  }

  /** Whether it is itself the id of a gene, a probe or the like. */
  public static boolean isFeatureId(String name) {
    return FEATURE_ID.matcher(name).matches();
  }

  /** Whether nothing in the name speaks against a measurement. */
  public boolean mayMeasure() {
    return meaning.compareTo(Meaning.QUANTITY) <= 0;
  }

  public boolean isNumbered() {
    return subject.chars().anyMatch(Character::isDigit);
  }

  /** What the names of replicates have in common. */
  public String family() {
    return kind + "|" + StringUtils.replaceChars(subject, "0123456789", null);
  }
}
