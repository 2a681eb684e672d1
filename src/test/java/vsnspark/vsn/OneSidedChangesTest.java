package vsnspark.vsn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vsnspark.vsn.VsnOptions.DEFAULTS;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vsnspark.Matrix;
import vsnspark.Mixture;
import vsnspark.Shared;
import vsnspark.simulation.Simulation.Settings;
import vsnspark.vsn.likelihood.Calibration;

class OneSidedChangesTest {
  private static final VsnOptions REMEDY =
      DEFAULTS.with(VsnOptions.LTS_QUANTILE, 0.5).with(VsnOptions.TRIM_LOWEST_SLICE, true);

  @ParameterizedTest
  @CsvSource({"2000, 6, 0.2", "2000, 6, 0.3", "5000, 6, 0.4", "3000, 2, 0.2", "500, 400, 0.2"})
  void theDoubtHasTheTrueShiftAndItsRemedyRemovesThat(int rows, int samples, double up) {
    Mixture mixture = Mixture.array(rows, samples, up, 0);
    for (long seed = 1; seed <= 3; seed++) {
      Matrix data = mixture.draw(seed);
      VsnFit fit = data.fit(DEFAULTS);
      double bias = mixture.bias(data.transform(fit));

      assertThat(fit.doubt()).isNotNull();
      assertThat(fit.doubt().shift()).isCloseTo(-bias, within(0.06));
      assertThat(fit.doubt().low()).isNotEmpty().allMatch(sample -> 2 * sample >= samples);
      assertThat(fit.doubt().high()).isNotEmpty().allMatch(sample -> 2 * sample < samples);
      assertThat(mixture.bias(data.transform(data.fit(REMEDY)))).isCloseTo(0, within(0.06));
    }
  }

  /** The noise is twice the usual, so that a change is less than twice the noise of a value. */
  @ParameterizedTest
  @CsvSource({"0.3, 0, 18, 20", "0, 0, 0, 0", "0.15, 0.15, 0, 0"})
  void inNoisyCohortsTheShiftSpeaksForItself(double up, double down, int least, int most) {
    Mixture mixture = Mixture.array(4000, 6, up, down);
    Random random = new Random(1);

    assertThat(
            LongStream.range(0, 20)
                .mapToObj(
                    seed -> mixture.draw(seed).map(y -> y * Math.exp(0.26 * random.nextGaussian())))
                .filter(data -> data.fit(DEFAULTS).doubt() != null)
                .count())
        .isBetween((long) least, (long) most);
  }

  /** A fifth of the rows are fourfold down, and fill the worst fifth with those that are up. */
  @Test
  void aFewLargeChangesTheOtherWayDoNotHideTheShift() {
    Matrix data = Matrix.read(Shared.file("data/spike-ins/lfqbench-diann/data.tsv.gz"));

    CalibrationDoubt doubt = data.fit(DEFAULTS.as(Calibration.SCALE)).doubt();

    // R's vsn, with the same trimming, shifts this background by 0.24.
    assertThat(doubt.shift()).isCloseTo(0.24, within(0.06));
    assertThat(doubt.warning(DisplayNames.of(data.samples()), DEFAULTS)).doesNotContain("%", "NaN");
  }

  /** There every sample but the first has the changes. */
  @ParameterizedTest
  @ValueSource(ints = {2, 8, 40})
  void itFindsThoseOfThePapersSimulation(int samples) {
    Matrix data =
        Matrix.simulated(4000, Settings.of(samples, 1).withChangedShare(0.2).withUpShare(1));

    assertThat(data.fit(DEFAULTS).doubt().high()).containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource({"1000, 6, 0", "1000, 6, 0.15", "300, 2, 0", "300, 2, 0.15", "100, 60, 0.1"})
  void nullAndBalancedCohortsAreQuiet(int rows, int samples, double eachWay) {
    Mixture mixture = Mixture.array(rows, samples, eachWay, eachWay);

    assertThat(
            LongStream.range(0, 100)
                .filter(seed -> mixture.draw(seed).fit(DEFAULTS).doubt() != null))
        .hasSizeLessThanOrEqualTo(5);
  }

  @Test
  void itSurvivesGapsStrataAndAnotherOrderOfRows() {
    Matrix data = Mixture.array(3000, 6, 0.3, 0).draw(1);
    IntStream.range(0, 3000).forEach(row -> data.values()[row][row / 2 % 6] = Double.NaN);
    double shift = data.fit(DEFAULTS).doubt().shift();

    assertThat(data.shuffledRows(1).fit(DEFAULTS).doubt().shift()).isCloseTo(shift, within(1e-6));
    assertThat(data.fit(2, DEFAULTS).doubt().shift()).isCloseTo(shift, within(0.03));
  }
}
