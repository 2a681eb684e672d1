package vsnspark.linear.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vsnspark.BadInputException;
import vsnspark.numerics.linalg.OrthonormalBasis;
import vsnspark.numerics.linalg.Vectors;
import vsnspark.text.Wording;

/**
 * The design matrix of a formula, with the columns and names that R's {@code model.matrix} gives
 * it.
 *
 * <p>Fits use an orthonormal basis of its columns instead. That has no aliased columns, and does
 * not suffer from a covariate's units.
 */
public final class Design {
  private static final String INTERCEPT = "(Intercept)";

  /** Each task holds the basis, and a few squares of its rank. */
  private static final int MAX_COLUMNS = 2000;

  private final Formula formula;
  private final Map<Formula.Variable, Predictor> predictors = new LinkedHashMap<>();
  private final int samples;
  private final List<Coefficient> coefficients = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final OrthonormalBasis basis = new OrthonormalBasis();
  private final List<Integer> independent = new ArrayList<>();

  /**
   * A column: the product of some numeric variables and of the indicators of some levels.
   *
   * @param levels for each variable of its term. That of a numeric one is 0
   */
  record Coefficient(String name, Formula.Term term, List<Integer> levels) {
    String termLabel() {
      return levels.isEmpty() ? "the intercept" : Wording.quoted(term.label());
    }
  }

  /** {@code predictors} has one for each variable of the formula. */
  public Design(Formula formula, List<Predictor> predictors, int samples) {
    this.formula = formula;
    this.samples = samples;
    predictors.forEach(predictor -> this.predictors.put(predictor.variable(), predictor));
    if (formula.intercept()) {
      add(new Coefficient(INTERCEPT, new Formula.Term(List.of()), List.of()));
    }
    boolean spansConstant = formula.intercept();
    for (int t = 0; t < formula.terms().size(); t++) {
      Formula.Term term = formula.terms().get(t);
      List<Integer> firstLevels = new ArrayList<>();
      for (Formula.Variable variable : term.variables()) {
        boolean factor = predictor(variable).isFactor();
        firstLevels.add(factor && spansConstant && hasMargin(t, variable) ? 1 : 0);
        spansConstant |= factor;
      }
      addAll(term, firstLevels, List.of());
    }
  }

  public Formula formula() {
    return formula;
  }

  public int samples() {
    return samples;
  }

  public int rank() {
    return basis.rank();
  }

  public List<Predictor> predictors() {
    return List.copyOf(predictors.values());
  }

  /** The names of the columns. */
  public List<String> names() {
    return coefficients.stream().map(Coefficient::name).toList();
  }

  public double cell(int sample, int column) {
    return columns.get(column)[sample];
  }

  /** The orthonormal basis, with a row for each sample. */
  public double[][] rows() {
    return Vectors.transposed(basis.vectors(), samples);
  }

  /** Why some columns are not needed, in plain words. Empty for a design of full rank. */
  public List<String> aliasing() {
    Set<String> problems = new LinkedHashSet<>();
    List<String> empty = new ArrayList<>();
    for (int column : aliased()) {
      Coefficient own = coefficients.get(column);
      double length = Vectors.norm(columns.get(column));
      double[] multiples = basis.combination(columns.get(column));
      List<String> others =
          IntStream.range(0, rank())
              .filter(
                  k ->
                      Math.abs(multiples[k]) * Vectors.norm(columns.get(independent.get(k)))
                          > 1e-7 * length)
              .mapToObj(k -> coefficients.get(independent.get(k)))
              .filter(other -> !other.levels().isEmpty() && !other.term().equals(own.term()))
              .map(Coefficient::termLabel)
              .distinct()
              .toList();
      if (length == 0) {
        empty.add(own.name());
      } else {
        problems.add(
            own.termLabel()
                + " is confounded with "
                + (others.isEmpty() ? "the overall mean" : String.join(" and ", others)));
      }
    }
    if (!empty.isEmpty()) {
      problems.add("no sample has " + Wording.listed(empty));
    }
    return List.copyOf(problems);
  }

  /** Whether it can fit a mean of its own to each of these groups of samples. */
  public boolean explains(int[][] groups) {
    return groups.length <= rank()
        && Stream.of(groups)
            .allMatch(
                group -> {
                  double[] indicator = new double[samples];
                  IntStream.of(group).forEach(sample -> indicator[sample] = 1);
                  double[] own = basis.coordinates(indicator);
                  return Vectors.dot(own, own) > group.length * (1 - 1e-9);
                });
  }

  /**
   * The column of a factor that has repeats, and within each level of which another is constant.
   */
  Optional<String> nestedFactor() {
    return predictors().stream()
        .filter(inner -> inner.isFactor() && inner.levels().size() < samples)
        .filter(inner -> predictors().stream().anyMatch(inner::isNestedIn))
        .max(Comparator.comparingInt(inner -> inner.levels().size()))
        .map(inner -> inner.variable().column());
  }

  Predictor predictor(Formula.Variable variable) {
    return Objects.requireNonNull(predictors.get(variable));
  }

  List<Coefficient> coefficients() {
    return coefficients;
  }

  /**
   * A contrast of the columns as one of the basis. It is the same contrast only if it is estimable.
   */
  double[] inBasis(double[] contrast) {
    return basis.dual(independent.stream().mapToDouble(column -> contrast[column]).toArray());
  }

  /**
   * For each aliased column, how much of a contrast the data say nothing about. All are zero if it
   * is estimable.
   */
  double[] inestimable(double[] contrast) {
    double[] own = inBasis(contrast);
    return aliased().stream()
        .mapToDouble(
            column -> {
              double rest =
                  contrast[column] - Vectors.dot(own, basis.coordinates(columns.get(column)));
              return Math.abs(rest) > 1e-8 * Vectors.norm(own) * Vectors.norm(columns.get(column))
                  ? rest
                  : 0;
            })
        .toArray();
  }

  private List<Integer> aliased() {
    return IntStream.range(0, columns.size())
        .filter(column -> Collections.binarySearch(independent, column) < 0)
        .boxed()
        .toList();
  }

  /**
   * R's rule: a factor loses its baseline if an earlier term holds all the term's other variables.
   */
  private boolean hasMargin(int term, Formula.Variable factor) {
    List<Formula.Variable> others =
        formula.terms().get(term).variables().stream()
            .filter(other -> !other.equals(factor))
            .toList();
    return others.isEmpty()
        || formula.terms().stream()
            .limit(term)
            .anyMatch(earlier -> earlier.variables().containsAll(others));
  }

  /** Adds the columns that end in the {@code chosen} levels. The first variable varies fastest. */
  private void addAll(Formula.Term term, List<Integer> firstLevels, List<Integer> chosen) {
    int next = firstLevels.size() - 1 - chosen.size();
    if (next < 0) {
      String name =
          IntStream.range(0, chosen.size())
              .mapToObj(
                  i -> {
                    Predictor predictor = predictor(term.variables().get(i));
                    return predictor.label()
                        + (predictor.isFactor() ? predictor.levels().get(chosen.get(i)) : "");
                  })
              .collect(Collectors.joining(":"));
      add(new Coefficient(name, term, chosen));
      return;
    }
    int levels = Math.max(1, predictor(term.variables().get(next)).levels().size());
    for (int level = firstLevels.get(next); level < levels; level++) {
      addAll(term, firstLevels, Stream.concat(Stream.of(level), chosen.stream()).toList());
    }
  }

  private void add(Coefficient coefficient) {
    if (columns.size() == MAX_COLUMNS) {
      throw new BadInputException(
          ("--design %s has more than %s columns, by its term %s. Check that each factor puts the"
                  + " samples into a few groups.")
              .formatted(
                  Wording.quoted(formula.text()),
                  Wording.count(MAX_COLUMNS),
                  coefficient.termLabel()));
    }
    double[] column = new double[samples];
    Arrays.fill(column, 1);
    for (int i = 0; i < coefficient.levels().size(); i++) {
      Predictor predictor = predictor(coefficient.term().variables().get(i));
      int level = coefficient.levels().get(i);
      Arrays.setAll(column, sample -> column[sample] * predictor.at(sample, level));
    }
    if (basis.add(column)) {
      independent.add(columns.size());
    }
    coefficients.add(coefficient);
    columns.add(column);
  }
}
