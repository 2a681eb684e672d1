package vsnspark.io.text;

import java.io.Serializable;
import vsnspark.BadInputException;
import vsnspark.text.Wording;

/**
 * Rows under a header that seem to describe the columns, and not to be features.
 *
 * @param count the value of --skip-rows that passes over them
 * @param coded whether the first has numbers, such as codes of groups
 * @param header the number of one that could be the header instead, or zero
 */
record ColumnRows(int count, boolean coded, long header) implements Serializable {
  /** {@code cell} is one of their first row's, at {@code place}. */
  BadInputException refusal(String place, String cell) {
    boolean one = count == 1;
    return new BadInputException(
        ("%s: %s stands in %s to describe the columns. If so, pass over %s with"
                + " --skip-rows %d;%s %s.")
            .formatted(
                place,
                Wording.quoted(cell),
                one ? "a row that seems" : "one of " + count + " rows that seem",
                one ? "it" : "them",
                count,
                header == 0
                    ? ""
                    : " if line %d is the header, give --header-line %<d;".formatted(header),
                coded
                    ? "if not, give --skip-rows 0"
                    : "if the text means \"no value\", name it with --missing"));
  }
}
