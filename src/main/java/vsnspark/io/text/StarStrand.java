package vsnspark.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import vsnspark.BadInputException;
import vsnspark.io.table.ReadTasks;
import vsnspark.profiles.Profile.Quantity;
import vsnspark.profiles.Profiles;
import vsnspark.text.Wording;

/**
 * Which of STAR's three counts suits the libraries. A stranded library has most of its genes' reads
 * on one strand, and an unstranded one has half on each.
 *
 * @param evidence says so in a few words
 */
record StarStrand(String column, String evidence) {
  static final List<String> COLUMNS =
      Stream.concat(Stream.of("id"), Profiles.STAR.quantities().stream().map(Quantity::label))
          .toList();

  private static final double STRANDED_SHARE = 0.75;

  /** A nearly empty library shows no strand. */
  private static final double LEAST_READS = 200;

  /**
   * {@code samples} has a name for each of the files.
   *
   * @throws BadInputException if the libraries are of several kinds
   */
  static StarStrand of(JavaSparkContext spark, List<TextPart> files, List<String> samples) {
    List<LineSource> lines = files.stream().map(TextPart::lines).toList();
    List<double[]> sums =
        ReadTasks.onFiles(spark, lines.size(), (file, hadoop) -> sums(lines.get(file), hadoop));
    Map<String, List<String>> kinds = new TreeMap<>();
    double[] all = new double[2];
    for (int file = 0; file < sums.size(); file++) {
      double[] own = sums.get(file);
      Arrays.setAll(all, strand -> all[strand] + own[strand]);
      if (own[0] + own[1] >= LEAST_READS) {
        kinds.computeIfAbsent(columnFor(own), key -> new ArrayList<>()).add(samples.get(file));
      }
    }
    if (kinds.size() > 1) {
      throw new BadInputException(
          ("STAR's counts show libraries of several kinds: %s. --value-column unstranded suits"
                  + " them all; then put the kind in the design.")
              .formatted(
                  kinds.entrySet().stream()
                      .map(kind -> kind.getKey() + " in " + Wording.listed(kind.getValue()))
                      .collect(Collectors.joining("; "))));
    }
    return new StarStrand(
        columnFor(all),
        Math.round(100 * all[1] / (all[0] + all[1])) + "% of the genes' reads are reverse");
  }

  private static String columnFor(double[] sums) {
    double forward = sums[0] / (sums[0] + sums[1]);
    return COLUMNS.get(forward > STRANDED_SHARE ? 2 : forward < 1 - STRANDED_SHARE ? 3 : 1);
  }

  /** The genes' reads on the forward and the reverse strand. */
  private static double[] sums(LineSource file, Configuration hadoop) {
    double[] sums = new double[2];
    try (LineSource.Opened opened = file.open(hadoop)) {
      while (opened.lines().hasNext()) {
        TextLine line = opened.lines().next();
        if (!line.cell(0).startsWith("N_")) {
          Arrays.setAll(sums, strand -> sums[strand] + NumberUtils.toDouble(line.cell(2 + strand)));
        }
      }
      return sums;
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw file.unreadable(e);
    }
  }
}
