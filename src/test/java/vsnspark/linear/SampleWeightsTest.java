package vsnspark.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vsnspark.linear.SampleCovarianceTest.B;
import static vsnspark.linear.SampleCovarianceTest.DESIGN;
import static vsnspark.linear.SampleCovarianceTest.LIMMA;
import static vsnspark.linear.SampleCovarianceTest.assertWeights;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vsnspark.Donors;
import vsnspark.Results;
import vsnspark.WithR;

class SampleWeightsTest extends WithR {
  @ParameterizedTest
  @CsvSource({"14, 1000", "4, 1000"})
  void estimatedWeightsAreThoseOfArrayWeights(int donors, int rows) throws Exception {
    Donors data = Donors.of(rows, donors, 0, true);

    assertWeights(
        test(data.values(), data.sheet(), DESIGN, B, "--sample-weights=auto").succeeded().weights,
        r(
                data.values(),
                data.sheet(),
                LIMMA + "answer(w = arrayWeights(y, design, method = 'reml'))")
            .numbers("w"));
  }

  /** On so few rows limma warns that it stops prematurely, up to 10% short of this optimum. */
  @Test
  void onFewRowsTheyAreStillTheOptimum() throws Exception {
    Donors data = Donors.of(60, 4, 0, true);
    Results expected =
        r(
            data.values(),
            data.sheet(),
            LIMMA
                + """
                deviance <- function(logs) {
                  w <- exp(logs - mean(logs)); fit <- lm.wfit(design, t(y), w)
                  fit$df.residual * sum(log(colSums(w * fit$residuals^2))) +
                    2 * nrow(y) * sum(log(abs(diag(fit$qr$qr)))) + 10 * sum(w)
                }
                logs <- optim(0 * y[1, ], deviance, method = "BFGS",
                  control = list(reltol = 1e-14))$par
                answer(w = exp(logs - mean(logs)))
                """);

    assertThat(test(data.values(), data.sheet(), DESIGN, B, "--sample-weights=auto").weights)
        .containsExactly(expected.numbers("w"), within(1e-3));
  }

  /** limma's REML uses only complete rows, and here there is hardly one. */
  @Test
  void weightsAreFoundDespiteManyGaps() {
    Donors data = Donors.of(4000, 14, 0.5, true);
    double[] full =
        test(
                Donors.of(4000, 14, 0, true).values(),
                data.sheet(),
                DESIGN,
                B,
                "--sample-weights=auto")
            .weights;

    double[] weights =
        test(data.values(), data.sheet(), DESIGN, B, "--sample-weights=auto").succeeded().weights;

    for (int i = 0; i < full.length; i++) {
      assertThat(weights[i]).isCloseTo(full[i], withinPercentage(20));
    }
  }
}
