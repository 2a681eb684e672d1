package vsnspark.io.table;

import java.util.Optional;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.io.fs.ExceptionCauses;

/**
 * Marks the refusal of a word among a sample's numbers, to which the driver can add better advice.
 * It travels as suppressed, so that the refusal stays the root cause.
 */
public final class TextInSample extends Exception {
  private static final long serialVersionUID = 1L;

  private final String cell;

  private TextInSample(String problem, String cell) {
    super(problem, null, false, false);
    this.cell = cell;
  }

  static BadInputException refusal(String problem, String cell) {
    return new TextInSample(problem, cell).withAdvice("name it with --annotations");
  }

  public String cell() {
    return cell;
  }

  /** {@code ifNoSample} says what to do with a column that is none. */
  public BadInputException withAdvice(String ifNoSample) {
    BadInputException refusal =
        new BadInputException(
            ("%s Is that column a sample at all? If not, %s. If it is, correct the cell; or, if the"
                    + " text means \"no value\", name it with --missing.")
                .formatted(getMessage(), ifNoSample));
    refusal.addSuppressed(this);
    return refusal;
  }

  public static Optional<TextInSample> in(Exception failure) {
    return ExceptionCauses.find(failure, BadInputException.class).stream()
        .flatMap(refusal -> Stream.of(refusal.getSuppressed()))
        .filter(TextInSample.class::isInstance)
        .map(TextInSample.class::cast)
        .findFirst();
  }
}
