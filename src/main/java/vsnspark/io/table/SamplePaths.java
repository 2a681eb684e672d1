package vsnspark.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.io.fs.FileListing;
import vsnspark.io.fs.InputFile;
import vsnspark.text.Wording;

/**
 * Names the sample of a file by that file's path, and by nothing else.
 *
 * @param pattern the user's, whose first group is the name
 */
public record SamplePaths(@Nullable Pattern pattern) {
  private static final Pattern ENDINGS =
      Pattern.compile(
          "(?i)(\\.(gz|bz2|zip|snappy|zstd|lz4|zlib"
              + "|parquet|parq|pq|orc|tsv|csv|txt|tab|dat|xlsx|sf))+$");
  private static final Pattern COUNT_ENDINGS =
      Pattern.compile("(?i)([._-](gz|bz2|zip|txt|tsv|tab|out|counts?|htseq)|[._-]?ReadsPerGene)+$");
  private static final Pattern SAMPLE_KEY = Pattern.compile("(?i)sample([-_. ]?(id|name))?");

  /** Words for what was measured, and not for whose it is. */
  private static final Pattern GENERIC =
      Pattern.compile(
          "(?i)([-_.\\s]*+(intensit(y|ies)|values?|signals?|counts?|expr(ession)?"
              + "|abundances?|quant(ity)?|measurements?|reads|tpm|fpkm|area|lfq|ibaq|raw|mean"
              + "|median|num|est|gene|probe|htseq|out(put)?|results?))++|y");

  /** Whether a column's or a file's name could be that of any sample. */
  public static boolean isGeneric(String name) {
    return name.length() < 100 && GENERIC.matcher(name).matches();
  }

  /**
   * For HTSeq's and STAR's files, which also lose such endings as _counts. In a folder for each
   * sample all files have one name, and their paths are taken.
   */
  public List<String> namesOfCountFiles(List<InputFile> files) {
    List<String> names =
        files.stream()
            .map(file -> COUNT_ENDINGS.matcher(file.path().getName()).replaceFirst(""))
            .toList();
    boolean oneName = names.size() > 1 && Set.copyOf(names).size() == 1;
    List<String> samples = new ArrayList<>();
    for (InputFile file : files) {
      String name = names.get(samples.size());
      if (pattern != null) {
        samples.add(nameOf(file));
      } else if (oneName || name.isEmpty() || isGeneric(name)) {
        samples.add(
            file.relative().contains("/")
                ? file.relative()
                : file.path().getParent().getName() + "/" + file.relative());
      } else {
        samples.add(name);
      }
    }
    return samples;
  }

  /** Empty where the pattern does not fit. */
  public Optional<String> find(InputFile file) {
    if (pattern == null) {
      return Optional.of(usualName(file.path()));
    }
    return Stream.of(file.fileName(), file.relative(), file.uri().getPath())
        .map(pattern::matcher)
        .filter(Matcher::find)
        .map(match -> Objects.requireNonNullElse(match.group(Math.min(1, match.groupCount())), ""))
        .filter(name -> !name.isBlank())
        .findFirst();
  }

  public String nameOf(InputFile file) {
    return find(file)
        .orElseThrow(
            () ->
                new BadInputException(
                    ("--sample-from-path %s finds no name in the path of %s. Give a"
                            + " pattern that fits every file, with the name in brackets.")
                        .formatted(Wording.quoted(String.valueOf(pattern)), file.name())));
  }

  /** A name such as part-00000 or quant tells nothing, so the folder's is taken. */
  private static String usualName(Path file) {
    Path folder = file.getParent();
    Map<String, String> pairs = InputFile.foldersOf(file, 0);
    for (Path above = folder; above.getName().contains("="); above = above.getParent()) {
      String key = above.getName().split("=", 2)[0];
      if (SAMPLE_KEY.matcher(key).matches() && pairs.containsKey(key)) {
        return pairs.get(key);
      }
    }
    String name = ENDINGS.matcher(file.getName()).replaceFirst("");
    if (folder.isRoot()
        || !(name.isEmpty() || isGeneric(name) || FileListing.PART_NAME.matcher(name).matches())) {
      return name;
    }
    return InputFile.foldersOf(file, folder.depth() - 1).values().stream()
        .findFirst()
        .orElse(ENDINGS.matcher(folder.getName()).replaceFirst(""));
  }
}
