package vsnspark.vsn.likelihood;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SQRT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import vsnspark.engine.Block;

/**
 * The first half of {@link VectorKernel}: h, A and T of every cell of a block, and the row means.
 *
 * <p>The logarithm is computed here. The Vector API's own is slow on processors without Intel's
 * maths library, and changes in its last bit once the JIT compiles it, so that reruns would differ.
 * With x = m 2^e and m between sqrt(1/2) and sqrt 2, ln x = e ln 2 + 2 artanh z, where z = (m - 1)
 * / (m + 1). As |z| is below 0.172, the series of 2 artanh z, economised by Chebyshev polynomials
 * to seven terms, is within 3e-16. z and A share a division, so a cell costs one square root and
 * one division.
 *
 * <p>The loops are short, so that a processor can overlap their iterations. Only a sample with
 * missing cells pays for leaving them out.
 *
 * <p>No vector crosses a method boundary: one that did would be allocated whenever the JIT chose
 * not to inline the call. Cells are left out with bit operations, as masks are slow on Java 17.
 */
final class VectorArsinh {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Block.ALIGNMENT
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(2, LANES) * Float.SIZE));
  private static final float[] NO_FLOATS = new float[0];
  private static final long ONE_BITS = Double.doubleToLongBits(1);
  private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long MANTISSA_BITS = (1L << 52) - 1;
  private static final long TWO_TO_52_BITS = Double.doubleToLongBits(0x1p52);
  private static final int WINDOW = 256;
  private static final double LN_2 = StrictMath.log(2);
  private static final double[] ONES =
      DoubleStream.generate(() -> 1).limit(Block.MAX_ROWS).toArray();

  // Per cell. All three are zero where it is missing. Padding has Y = 0.
  double[] hs = new double[0];
  double[] as = new double[0];
  double[] ts = new double[0];

  // Per row. The means are zero where the count is.
  final double[] rowMeans = new double[Block.MAX_ROWS];
  final double[] rowMeanAs = new double[Block.MAX_ROWS];
  final double[] rowMeanTs = new double[Block.MAX_ROWS];
  final double[] rowCounts = new double[Block.MAX_ROWS];

  /** Per sample: whether any cell is missing. */
  boolean[] gaps = new boolean[0];

  // Of the current sample. A cell's weight is 0 if it is missing, and otherwise 1.
  private final double[] zs = new double[Block.MAX_ROWS];
  private final double[] weightsWithGaps = new double[Block.MAX_ROWS];
  private float[] floats = NO_FLOATS;
  private boolean gap;
  private double[] weights = ONES;
  private double shift;
  private double factor;

  private final Stage[] begin = {this::takeRoots};
  private final Stage[] beginWithFloats = {this::takeRootsOfFloats};
  private final Stage[] finish = {this::reduce, this::addSeries};
  private final Stage[] finishWithGaps = {this::leaveOutGaps, this::reduce, this::addSeries};

  /** A loop over one sample's cells. */
  private interface Stage {
    void run(int start, int stride);
  }

  void compute(Block block, StratumParameters parameters) {
    int stride = block.stride();
    int samples = block.samples();
    reserve(stride * samples);
    if (gaps.length < samples) {
      gaps = new boolean[samples];
    }
    for (double[] sums : List.of(rowMeans, rowMeanAs, rowMeanTs, rowCounts)) {
      Arrays.fill(sums, 0, stride, 0);
    }
    // Two floats make no vector that every processor has.
    float[] narrow = LANES >= 4 ? block.floats() : null;
    floats = narrow == null ? NO_FLOATS : narrow;
    int wholeSamples = 0;
    for (int sample = 0, start = 0; sample < samples; sample++, start += stride) {
      shift = parameters.shift(sample);
      factor = parameters.factor(sample);
      if (narrow == null) {
        block.copySample(sample, ts, start);
        Arrays.fill(ts, start + block.rows(), start + stride, -shift);
      }
      run(narrow == null ? begin : beginWithFloats, start, stride);
      gaps[sample] = gap;
      wholeSamples += gaps[sample] ? 0 : 1;
      weights = gaps[sample] ? weightsWithGaps : ONES;
      run(gaps[sample] ? finishWithGaps : finish, start, stride);
    }
    divideByCounts(stride, wholeSamples);
    block.copyReferenceMeans(rowMeans);
    floats = NO_FLOATS;
  }

  /** Replaces each Y by its h, some at a time. */
  void replace(double[] cells) {
    reserve(WINDOW);
    shift = 0;
    factor = 1;
    weights = ONES;
    for (int start = 0; start < cells.length; start += WINDOW) {
      int count = Math.min(WINDOW, cells.length - start);
      System.arraycopy(cells, start, ts, 0, count);
      run(begin, 0, count);
      run(finish, 0, count);
      System.arraycopy(hs, 0, cells, start, count);
    }
  }

  /**
   * One call with many targets, which the JIT does not inline. Together the stages can exceed its
   * budget for a method, and the last would then allocate its vectors.
   */
  private static void run(Stage[] stages, int start, int stride) {
    for (Stage stage : stages) {
      stage.run(start, stride);
    }
  }

  private void reserve(int cells) {
    if (hs.length < cells) {
      hs = new double[cells];
      as = new double[cells];
      ts = new double[cells];
    }
  }

  /** Takes the values from {@link #ts}. Leaves Y there, and 1 / A in {@link #as}. */
  private void takeRoots(int start, int stride) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector shifts = DoubleVector.broadcast(SPECIES, shift);
    DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
    DoubleVector sum = one;
    for (int cell = start; cell < start + stride; cell += LANES) {
      DoubleVector y = DoubleVector.fromArray(SPECIES, ts, cell).add(shifts).mul(factors);
      y.intoArray(ts, cell);
      DoubleVector square = y.fma(y, one);
      square.lanewise(SQRT).intoArray(as, cell);
      sum = sum.add(square);
    }
    gap = Double.isNaN(sum.reduceLanes(ADD));
  }

  /** The same from {@link #floats}, which are widened while the processor waits for the roots. */
  private void takeRootsOfFloats(int start, int stride) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector shifts = DoubleVector.broadcast(SPECIES, shift);
    DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
    DoubleVector sum = one;
    for (int cell = start; cell < start + stride; cell += LANES) {
      DoubleVector y =
          ((DoubleVector) FloatVector.fromArray(FLOATS, floats, cell).convertShape(F2D, SPECIES, 0))
              .add(shifts)
              .mul(factors);
      y.intoArray(ts, cell);
      DoubleVector square = y.fma(y, one);
      square.lanewise(SQRT).intoArray(as, cell);
      sum = sum.add(square);
    }
    gap = Double.isNaN(sum.reduceLanes(ADD));
  }

  /** Gives the missing cells Y = 0 and no weight, and counts the others. */
  private void leaveOutGaps(int start, int stride) {
    for (int row = 0; row < stride; row += LANES) {
      LongVector root = DoubleVector.fromArray(SPECIES, as, start + row).reinterpretAsLongs();
      // All ones, or zero for NaN, whose exponent alone carries into the sign bit.
      LongVector observed = root.and(Long.MAX_VALUE).add(1L << 52).lanewise(LSHR, 63).sub(1);
      root.sub(ONE_BITS)
          .and(observed)
          .add(ONE_BITS)
          .reinterpretAsDoubles()
          .intoArray(as, start + row);
      LongVector y = DoubleVector.fromArray(SPECIES, ts, start + row).reinterpretAsLongs();
      y.and(observed).reinterpretAsDoubles().intoArray(ts, start + row);
      DoubleVector weight = observed.and(ONE_BITS).reinterpretAsDoubles();
      weight.intoArray(weightsWithGaps, row);
      weight.add(DoubleVector.fromArray(SPECIES, rowCounts, row)).intoArray(rowCounts, row);
    }
  }

  /** Leaves A and T in their places, z in {@link #zs}, and e in {@link #hs}. */
  private void reduce(int start, int stride) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int row = 0; row < stride; row += LANES) {
      DoubleVector y = DoubleVector.fromArray(SPECIES, ts, start + row);
      DoubleVector root = DoubleVector.fromArray(SPECIES, as, start + row);
      LongVector bits = y.abs().add(root).reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
      DoubleVector m = bits.and(MANTISSA_BITS).add(ROOT_HALF_BITS).reinterpretAsDoubles();
      // The exponent's bits, placed in the mantissa of 2^52: AVX2 cannot convert longs.
      bits.lanewise(LSHR, 52)
          .or(TWO_TO_52_BITS)
          .reinterpretAsDoubles()
          .sub(0x1p52 + 1023)
          .intoArray(hs, start + row);
      DoubleVector mPlusOne = m.add(one);
      DoubleVector inverse = DoubleVector.fromArray(SPECIES, weights, row).div(root.mul(mPlusOne));
      m.sub(one).mul(root).mul(inverse).intoArray(zs, row);
      DoubleVector a = mPlusOne.mul(inverse);
      a.intoArray(as, start + row);
      a.mul(y).intoArray(ts, start + row);
    }
  }

  /** Completes h, and adds to the rows' sums. */
  private void addSeries(int start, int stride) {
    for (int row = 0; row < stride; row += LANES) {
      DoubleVector z = DoubleVector.fromArray(SPECIES, zs, row);
      DoubleVector z2 = z.mul(z);
      DoubleVector z4 = z2.mul(z2);
      DoubleVector even =
          DoubleVector.broadcast(SPECIES, 0.1662264740824695)
              .fma(z4, DoubleVector.broadcast(SPECIES, 0.222228638058459))
              .fma(z4, DoubleVector.broadcast(SPECIES, 0.4000000001126361))
              .fma(z4, DoubleVector.broadcast(SPECIES, 2.0));
      DoubleVector odd =
          DoubleVector.broadcast(SPECIES, 0.18140133630103855)
              .fma(z4, DoubleVector.broadcast(SPECIES, 0.2857142412254174))
              .fma(z4, DoubleVector.broadcast(SPECIES, 0.6666666666666206));
      DoubleVector size =
          odd.fma(z2, even).fma(z, DoubleVector.fromArray(SPECIES, hs, start + row).mul(LN_2));
      DoubleVector t = DoubleVector.fromArray(SPECIES, ts, start + row);
      DoubleVector h =
          size.reinterpretAsLongs()
              .or(t.reinterpretAsLongs().and(Long.MIN_VALUE))
              .reinterpretAsDoubles();
      h.intoArray(hs, start + row);
      h.add(DoubleVector.fromArray(SPECIES, rowMeans, row)).intoArray(rowMeans, row);
      t.add(DoubleVector.fromArray(SPECIES, rowMeanTs, row)).intoArray(rowMeanTs, row);
      DoubleVector.fromArray(SPECIES, as, start + row)
          .add(DoubleVector.fromArray(SPECIES, rowMeanAs, row))
          .intoArray(rowMeanAs, row);
    }
  }

  private void divideByCounts(int stride, int wholeSamples) {
    for (int row = 0; row < stride; row += LANES) {
      DoubleVector count = DoubleVector.fromArray(SPECIES, rowCounts, row).add(wholeSamples);
      count.intoArray(rowCounts, row);
      DoubleVector divisor = count.max(1);
      DoubleVector.fromArray(SPECIES, rowMeans, row).div(divisor).intoArray(rowMeans, row);
      DoubleVector.fromArray(SPECIES, rowMeanAs, row).div(divisor).intoArray(rowMeanAs, row);
      DoubleVector.fromArray(SPECIES, rowMeanTs, row).div(divisor).intoArray(rowMeanTs, row);
    }
  }
}
