package vsnspark.vsn.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import vsnspark.Matrix;
import vsnspark.engine.Block;
import vsnspark.vsn.BruteForce;

class KernelTest {
  // Shared by all tries, so that what one block leaves in the work arrays meets the next.
  private static final List<Kernel> KERNELS = List.of(new VectorKernel(), new ScalarKernel());

  /** Cells of either sign, whose sizes span up to {@code decades} orders of magnitude. */
  record Shape(int rows, int samples, int decades, double missingShare, long seed) {
    Block block() {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] values = new double[rows][samples];
      for (double[] row : values) {
        Arrays.setAll(
            row,
            i ->
                random.nextDouble() < missingShare
                    ? Double.NaN
                    : (random.nextDouble() - 0.2)
                        * Math.pow(10, decades * random.nextDouble() - 1));
      }
      return Matrix.of(values).blocks().get(0);
    }

    double[] position() {
      return new SplittableRandom(~seed).doubles(2L * samples, -1, 1).toArray();
    }
  }

  @Provide
  Arbitrary<Shape> shapes() {
    return Combinators.combine(
            Arbitraries.of(1, 7, 8, 9, 33, 1024),
            Arbitraries.of(2, 3, 8, 17, 200, 2000),
            Arbitraries.of(2, 30, 100),
            Arbitraries.of(0.0, 0.1, 0.7),
            Arbitraries.longs())
        .as(Shape::new);
  }

  @Example
  void testsRunWithTheVectorModule() {
    assertThat(Kernels.current()).isInstanceOf(VectorKernel.class);
  }

  @Property(seed = "1")
  void vectorSumsAgreeWithScalarSums(@ForAll("shapes") Shape shape, @ForAll boolean trimmed) {
    Block block = shape.block();
    boolean[] kept = trimmed ? new boolean[block.rows()] : null;
    for (int row = 0; trimmed && row < kept.length; row++) {
      kept[row] = row % 3 != 1;
    }
    LikelihoodSums vector = new LikelihoodSums(shape.samples());
    LikelihoodSums scalar = new LikelihoodSums(shape.samples());

    StratumParameters at = new StratumParameters(shape.position());
    RowResiduals rows = KERNELS.get(0).sweep(block.packed(), kept, at, vector);
    KERNELS.get(1).sweep(block, kept, at, scalar);
    assertThat(rows)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(KERNELS.get(0).residuals(block, at));

    var perSample = within(1e-14 * block.rows() * shape.decades() * 10);
    assertThat(vector.cells).isEqualTo(scalar.cells);
    for (int i = 0; i < scalar.perSample().size(); i++) {
      assertThat(vector.perSample().get(i)).containsExactly(scalar.perSample().get(i), perSample);
    }
    assertClose(vector.sumRR, scalar.sumRR);
    assertClose(vector.sumAAAA, scalar.sumAAAA);
    assertClose(vector.sumAAAT, scalar.sumAAAT);
    assertClose(vector.jacobian, scalar.jacobian);
    assertThat(List.of(vector.scalar, scalar.scalar)).containsExactly(false, true);
  }

  @Property(seed = "3", tries = 100)
  void cellsOf32BitsGiveTheBitsOfTheSameCellsIn64(@ForAll("shapes") Shape shape) {
    Block drawn = shape.block();
    Block block =
        drawn.withValues(
            Arrays.stream(drawn.copyOfValues()).map(y -> (float) (y % 1e30)).toArray());
    StratumParameters at = new StratumParameters(shape.position());
    LikelihoodSums narrow = new LikelihoodSums(shape.samples());
    LikelihoodSums wide = new LikelihoodSums(shape.samples());

    assertThat(block.packed().floats() != null).isEqualTo(block.rows() == block.stride());
    assertThat(List.of(KERNELS.get(0).sweep(block.packed(), null, at, narrow), narrow))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(List.of(KERNELS.get(0).sweep(block, null, at, wide), wide));
  }

  @Property(seed = "2", tries = 50)
  void bothKernelsAgreeWithTheDefinition(@ForAll("shapes") Shape shape) {
    Block block = shape.block();
    StratumParameters parameters = new StratumParameters(shape.position());
    double[] row = new double[shape.samples()];
    for (Kernel kernel : KERNELS) {
      double[] cells = block.copyOfValues();
      Arrays.setAll(
          cells,
          cell ->
              (cells[cell] + parameters.shift(cell / block.stride()))
                  * parameters.factor(cell / block.stride()));
      kernel.arsinh(cells);
      Block transformed = block.withValues(cells);
      RowResiduals residuals = kernel.residuals(block, parameters);
      for (int k = 0; k < block.rows(); k++) {
        block.copyRow(k, row);
        double[] expected = BruteForce.arsinh(row, shape.position());
        for (int i = 0; i < row.length; i++) {
          assertClose(transformed.get(k, i), expected[i], 2e-15);
        }
        assertThat(residuals.observed[k]).isEqualTo(BruteForce.observed(row).length);
        assertClose(residuals.means[k], BruteForce.mean(expected));
        assertClose(residuals.sumRR[k], BruteForce.sumOfSquares(expected));
      }
    }
  }

  private static void assertClose(double actual, double expected) {
    assertClose(actual, expected, 1e-12);
  }

  private static void assertClose(double actual, double expected, double relative) {
    if (Double.isNaN(expected)) {
      assertThat(actual).isNaN();
    } else {
      assertThat(actual).isCloseTo(expected, within(relative * (1 + Math.abs(expected))));
    }
  }
}
