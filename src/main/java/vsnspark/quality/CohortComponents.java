package vsnspark.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import vsnspark.cohort.Cohort;
import vsnspark.cohort.MarkedCohort;
import vsnspark.engine.Tally;
import vsnspark.numerics.linalg.Vectors;
import vsnspark.numerics.stats.PrincipalComponents;

/** The principal components of any cohort of logarithms, from the rows that vary most. */
public final class CohortComponents {
  private static final int COMPONENTS = 2;

  private CohortComponents() {}

  private static final class Rows implements Tally<Rows> {
    private static final long serialVersionUID = 1L;
    final ArrayList<double[]> centred = new ArrayList<>();

    @Override
    public void addAll(Rows later) {
      centred.addAll(later.centred);
    }
  }

  /** It takes two passes. A gap counts as its row's mean. */
  public static PrincipalComponents of(Cohort cohort) {
    int samples = cohort.sampleNames().size();
    MarkedCohort rows = MarkedCohort.of(cohort);
    HighestScores highest =
        rows.tallyLarge(
            () -> new HighestScores(VariableRows.countFor(samples)),
            (chunk, scores) -> {
              double[] squares =
                  new ScaledRows(chunk.block().withValues(chunk.block().values()), null)
                      .sumsOfSquares;
              for (int row = 0; row < squares.length; row++) {
                scores.add(chunk.firstRow() + row, squares[row]);
              }
            });
    Set<Long> wanted = Arrays.stream(highest.numbers()).boxed().collect(Collectors.toSet());
    List<double[]> found =
        rows.tallyLarge(
                Rows::new,
                (chunk, into) -> {
                  for (int row = 0; row < chunk.rows(); row++) {
                    if (wanted.contains(chunk.firstRow() + row)) {
                      double[] cells = new double[samples];
                      chunk.block().copyRow(row, cells);
                      double mean = Vectors.meanOfKnown(cells);
                      Arrays.setAll(cells, i -> Double.isNaN(cells[i]) ? 0 : cells[i] - mean);
                      into.centred.add(cells);
                    }
                  }
                })
            .centred;
    return PrincipalComponents.of(found.toArray(double[][]::new), COMPONENTS);
  }
}
