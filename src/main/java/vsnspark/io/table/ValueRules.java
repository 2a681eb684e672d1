package vsnspark.io.table;

import static vsnspark.text.Wording.quoted;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.text.Wording;

/** Turns the cell of a sample into a raw intensity, or NaN if it is missing, or a refusal. */
public final class ValueRules implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Set<String> USUAL_MISSING =
      Set.of(
          "",
          "na",
          "nan",
          "n/a",
          "#n/a",
          "<na>",
          "null",
          "none",
          "filtered",
          "#na",
          "n.a.",
          "\\n",
          "missing");

  /** Far beyond any measurement, and small enough that the kernel's squares cannot overflow. */
  private static final double LARGEST = 1e100;

  private final NumberStyle style;
  private final InputScale scale;
  private final boolean positive;
  private final Set<String> missingTexts;
  private final double[] missingNumbers;

  public ValueRules(InputOptions options, NumberStyle style) {
    this(options.missing(), options.scale(), options.positive(), style);
  }

  public ValueRules(List<String> tokens, InputScale scale, boolean positive, NumberStyle style) {
    this.style = style;
    this.scale = scale;
    this.positive = positive;
    this.missingTexts =
        Stream.concat(USUAL_MISSING.stream(), tokens.stream())
            .map(token -> token.strip().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    this.missingNumbers =
        missingTexts.stream()
            .mapToDouble(NumberStyle.PLAIN::parse)
            .filter(number -> !Double.isNaN(number))
            // A float32 column holds the nearest float to what the user typed.
            .flatMap(number -> Arrays.stream(new double[] {number, nearestFloat(number)}))
            .distinct()
            .toArray();
  }

  NumberStyle style() {
    return style;
  }

  public boolean isMissingText(String text) {
    return missingTexts.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Reads text that has been stripped of spaces. {@code place} is called only for a refusal. */
  public double fromText(String text, Supplier<String> place) {
    double number = style.parse(text);
    if (!Double.isNaN(number)) {
      return fromNumber(number, place);
    }
    if (isMissingText(text)) {
      return Double.NaN;
    }
    if (!NumberStyle.isNumberInAny(text)) {
      throw TextInSample.refusal(place.get() + ": " + quoted(text) + " is not a number.", text);
    }
    String problem = place.get() + ": " + quoted(text) + whyNotInStyle();
    throw style == NumberStyle.PLAIN
        ? RetryableReadException.Kind.DECIMAL_MARK.refusal(problem)
        : new BadInputException(problem);
  }

  /** Reads a cell of a typed table. */
  public double fromCell(@Nullable Object cell, Supplier<String> place) {
    if (cell instanceof Number number) {
      return fromNumber(number.doubleValue(), place);
    } else if (cell instanceof StoredCell && style != NumberStyle.PLAIN) {
      return fromNumber(NumberStyle.PLAIN.parse(cell.toString()), place);
    }
    return cell == null ? Double.NaN : fromText(cell.toString().strip(), place);
  }

  public double fromNumber(double number, Supplier<String> place) {
    for (double missing : missingNumbers) {
      if (number == missing) {
        return Double.NaN;
      }
    }
    double raw = scale.toRaw(number);
    if (Math.abs(raw) > LARGEST || Double.isInfinite(number)) {
      throw new BadInputException(place.get() + ": " + whyTooLarge(number));
    }
    if (positive && raw <= 0) {
      throw new BadInputException(place.get() + ": " + whyNotPositive(number));
    }
    return raw;
  }

  /** As {@link #fromNumber}, in place. {@code places} is given the index of a refused one. */
  public void fromNumbers(double[] numbers, IntFunction<String> places) {
    int first = 0;
    if (missingNumbers.length == 0 && scale == InputScale.RAW) {
      double least = positive ? Double.MIN_VALUE : -LARGEST;
      while (first < numbers.length && !(numbers[first] < least || numbers[first] > LARGEST)) {
        first++;
      }
    }
    int[] row = {first};
    Supplier<String> place = () -> places.apply(row[0]);
    for (; row[0] < numbers.length; row[0]++) {
      numbers[row[0]] = fromNumber(numbers[row[0]], place);
    }
  }

  private static double nearestFloat(double number) {
    float nearest = (float) number;
    return Float.isFinite(nearest) && nearest != 0 ? nearest : number;
  }

  private String whyNotInStyle() {
    String problem =
        style == NumberStyle.PLAIN
            ? " has a comma, and the file does not show whether that marks decimals or thousands."
            : " is not written with a decimal " + Wording.lower(style) + " like the other numbers.";
    return problem
        + " Give the decimal mark with --decimal point or --decimal comma; or, if the column is not"
        + " a sample, name it with --annotations.";
  }

  private static String whyNotPositive(double number) {
    String problem = " has no logarithm, and --calibration scale needs positive values. ";
    return number == 0
        ? "0" + problem + "If 0 means \"not detected\", add --missing 0."
        : number
            + problem
            + "Correct the cell, or fit with --calibration affine, which takes any value.";
  }

  private String whyTooLarge(double number) {
    if (Double.isInfinite(number)) {
      return "the value is infinite. Correct the cell, or treat it as missing with --missing="
          + (number < 0 ? "-Inf." : "Inf.");
    }
    if (scale != InputScale.RAW) {
      return number
          + " is too large to be a logarithm, as --input-scale "
          + Wording.lower(scale)
          + " takes it to be. If the data are raw intensities, give --input-scale raw.";
    }
    return number + " is too large to be an intensity. Correct it, or name it with --missing.";
  }
}
