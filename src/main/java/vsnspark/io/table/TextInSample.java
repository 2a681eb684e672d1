package vsnspark.io.table;

import vsnspark.BadInputException;

/** The cause of a refusal of a word among a sample's numbers. The driver can add better advice. */
public final class TextInSample extends Exception {
  private static final long serialVersionUID = 1L;

  private TextInSample(String problem) {
    super(problem, null, false, false);
  }

  static BadInputException refusal(String problem) {
    return new TextInSample(problem).withAdvice("name it with --annotations");
  }

  /** {@code ifNoSample} says what to do with a column that is none. */
  public BadInputException withAdvice(String ifNoSample) {
    return new BadInputException(
        ("%s Is that column a sample at all? If not, %s. If it is, correct the cell; or, if the"
                + " text means \"no value\", name it with --missing.")
            .formatted(getMessage(), ifNoSample),
        this);
  }
}
