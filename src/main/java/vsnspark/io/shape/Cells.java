package vsnspark.io.shape;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import vsnspark.io.table.LabelColumn;
import vsnspark.io.table.NumberStyle;

/** Some of the cells of one column. */
final class Cells {
  /** Fewer values tell nothing of their distribution. */
  static final int LEAST_VALUES = 20;

  /** Flags, charges and plates take no more values than this. */
  private static final int FEW_VALUES = 10;

  /** Probabilities stand out among samples that are this large on average. */
  private static final double LEAST_INTENSITY = 20;

  final List<String> texts;

  /** NaN where a cell is no number. */
  final double[] numbers;

  /** The numbers without the gaps. */
  final double[] values;

  final int distinct;
  final int missing;

  Cells(List<String> texts, NumberStyle style) {
    this.texts = texts;
    this.numbers = texts.stream().mapToDouble(cell -> parse(cell, style)).toArray();
    this.values = Arrays.stream(numbers).filter(Double::isFinite).toArray();
    this.distinct = new HashSet<>(texts).size();
    this.missing = (int) texts.stream().filter(LabelColumn::isMissing).count();
  }

  int size() {
    return texts.size();
  }

  boolean isNumeric() {
    return 2 * values.length > size() - missing;
  }

  /** Whether some cell is neither a number nor missing. */
  boolean hasWords() {
    return values.length + missing < size();
  }

  boolean isWhole() {
    return values.length > 0 && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Zeros aside, which stand for gaps in many exports. */
  boolean isFractional() {
    return 2 * Arrays.stream(values).filter(value -> value != Math.rint(value)).count()
        > Arrays.stream(values).filter(value -> value != 0).count();
  }

  /** Whether it could name features or samples: text or whole numbers, with few gaps. */
  boolean couldName() {
    return size() > 0 && 2 * missing < size() && (!isNumeric() || isWhole());
  }

  boolean hasFewValues() {
    return distinct <= FEW_VALUES && size() >= 2 * distinct;
  }

  /**
   * Whether it holds what probabilities, correlations, flags or charges do, a row of totals aside.
   */
  boolean isSmall() {
    return values.length >= LEAST_VALUES
        && ((isWhole() && hasFewValues() && magnitude() < LEAST_INTENSITY)
            || 20 * Arrays.stream(values).filter(value -> Math.abs(value) > 1).count()
                <= values.length);
  }

  boolean isLarge() {
    return magnitude() > LEAST_INTENSITY;
  }

  /** Whether nine values in ten exceed the one above, as row numbers and positions do. */
  boolean ascends() {
    return values.length >= LEAST_VALUES && 10 * steps(step -> step > 0) >= 9L * size();
  }

  boolean countsRows() {
    return values.length >= 4 && 10 * steps(step -> step == 1) >= 9L * (size() - 1);
  }

  boolean hasNegatives() {
    return 20 * Arrays.stream(values).filter(value -> value < 0).count() > values.length;
  }

  double quantile(double share) {
    return quantile(values, share);
  }

  /** The interquartile range of the positive values, on a log scale. */
  double logSpread() {
    double[] positive = Arrays.stream(values).filter(value -> value > 0).toArray();
    return Math.log(quantile(positive, 0.75) / quantile(positive, 0.25));
  }

  /** The mean of the absolute values. */
  double magnitude() {
    return Arrays.stream(values).map(Math::abs).average().orElse(Double.NaN);
  }

  /** Of those that are no NaN. It is NaN if all are. */
  static double quantile(double[] values, double share) {
    return new Percentile().evaluate(values, 100 * share);
  }

  private long steps(DoublePredicate wanted) {
    return IntStream.range(1, values.length)
        .filter(row -> wanted.test(values[row] - values[row - 1]))
        .count();
  }

  /** A typed number has a point in any style. */
  private static double parse(String cell, NumberStyle style) {
    double number = style.parse(cell);
    number = Double.isNaN(number) ? NumberStyle.PLAIN.parse(cell) : number;
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
