package vsnspark.io.shape;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.text.Advice;
import vsnspark.text.Wording;

/**
 * One way to read a table as long, and how to tell the user of it.
 *
 * @param samples the column that names them
 * @param fits whether no sample has an id twice
 * @param named whether that column's name, or a sheet, says that it holds samples
 * @param completing a column that would make it fit, if there is one
 */
record LongReading(
    int samples, List<Integer> ids, boolean fits, boolean named, List<Integer> completing) {
  private static final int MOST_CHOICES = 6;
  private static final String OTHERWISE = " If each row is a feature, give --layout wide.";

  String note(Evidence table, int values) {
    return ("%s was read as a long table, as its ids repeat across the samples of column %s."
                + " Confirm it with %s %s.")
            .formatted(
                table.files.name(),
                Wording.quoted(table.names.get(samples)),
                options(table),
                valueOption(table, values))
        + OTHERWISE;
  }

  /** Either all of the readings fit, or none does. */
  static BadInputException refusal(Evidence table, List<LongReading> all, List<Integer> values) {
    LongReading first = all.get(0);
    if (!first.fits && !first.named && first.completing.isEmpty()) {
      return new BadInputException(
          ("%s seems to be a long table, as its ids repeat, but no column clearly names its"
               + " samples. Give --id, --sample-column and --value-column; the first two may list"
               + " several of %s.")
                  .formatted(table.files.name(), Wording.listed(table.names))
              + OTHERWISE);
    }
    return new BadInputException(
        "%s seems to be a long table, with a row per measurement%s. Give %s, with %s.%s"
                .formatted(
                    table.files.name(),
                    all.size() * values.size() > 1 ? ", and can be read in several ways" : "",
                    either(all.stream().map(reading -> reading.options(table))),
                    either(values.stream().map(column -> valueOption(table, column))),
                    first.fits
                        ? ""
                        : !first.completing.isEmpty()
                            ? " If %s tells features apart, give it to --id instead."
                                .formatted(Wording.listed(table.namesOf(first.completing)))
                            : " Some samples have several rows for such an id. If those are"
                                + " different features or samples, add the column that tells them"
                                + " apart to --id or to --sample-column. If they were measured"
                                + " again, add --repeated.")
            + OTHERWISE);
  }

  private static String either(Stream<String> choices) {
    return choices.limit(MOST_CHOICES).collect(Collectors.joining(" or "));
  }

  private String options(Evidence table) {
    return Stream.concat(
            table.namesOf(ids).stream().map(id -> Advice.option("--id", id)),
            Stream.of(
                Advice.option(
                    "--sample-column",
                    Stream.concat(completing.stream(), Stream.of(samples))
                        .map(table.names::get)
                        .collect(Collectors.joining(",")))))
        .collect(Collectors.joining(" "));
  }

  private static String valueOption(Evidence table, int column) {
    return Advice.option("--value-column", table.names.get(column));
  }
}
