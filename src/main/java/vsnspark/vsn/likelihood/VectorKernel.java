package vsnspark.vsn.likelihood;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static vsnspark.vsn.likelihood.VectorArsinh.LANES;
import static vsnspark.vsn.likelihood.VectorArsinh.SPECIES;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;
import vsnspark.engine.Block;

/**
 * The kernel on the Java Vector API. Lanes run across rows, so one code path serves any number of
 * samples, and a row's results do not depend on its neighbours or on the width of the vectors.
 */
final class VectorKernel implements Kernel {
  // The places in laneSums, each LANES long. These are per sample.
  private static final int CELLS = 0;
  private static final int RA = LANES;
  private static final int RT = 2 * LANES;
  private static final int AA = 3 * LANES;
  private static final int AT = 4 * LANES;
  private static final int RAAA = 5 * LANES;
  private static final int RAAT = 6 * LANES;
  private static final int AM = 7 * LANES;
  private static final int AU = 8 * LANES;
  private static final int TM = 9 * LANES;
  private static final int TU = 10 * LANES;

  // These run over all samples.
  private static final int AAAA = 11 * LANES;
  private static final int AAAT = 12 * LANES;
  private static final int ABS_H = 13 * LANES;

  private final VectorArsinh cells = new VectorArsinh();
  private final double[] laneSums = new double[14 * LANES];
  private final double[] laneProducts = new double[LANES];
  private final double[] rowSquares = new double[Block.MAX_ROWS];

  /** Per row: 1 if it is kept, and otherwise 0. */
  private final double[] rowWeights = new double[Block.MAX_ROWS];

  /** Without fused multiply-add in hardware, the JVM emulates it hundreds of times more slowly. */
  static boolean isFast() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return LANES >= 2 && vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }

  @Override
  public void addSums(
      Block block, boolean @Nullable [] kept, StratumParameters parameters, LikelihoodSums sums) {
    cells.compute(block, parameters);
    add(block, kept, sums, false);
  }

  @Override
  public RowResiduals sweep(
      Block block, boolean @Nullable [] kept, StratumParameters parameters, LikelihoodSums sums) {
    cells.compute(block, parameters);
    add(block, kept, sums, true);
    return residuals(block.rows());
  }

  private void add(Block block, boolean @Nullable [] kept, LikelihoodSums sums, boolean sweep) {
    int stride = block.stride();
    int keptRows = weighRows(block, kept);
    int samplesPerProduct = MAX_FACTORS / (stride / LANES);
    Arrays.fill(laneSums, 0);
    Arrays.fill(rowSquares, 0, stride, 0);
    for (int first = 0; first < block.samples(); first += samplesPerProduct) {
      Arrays.fill(laneProducts, 1);
      int end = Math.min(block.samples(), first + samplesPerProduct);
      for (int sample = first; sample < end; sample++) {
        sums.cells[sample] += cells.gaps[sample] ? fillGaps(sample * stride, stride) : keptRows;
        sumLanes(sample * stride, stride);
        sums.sumRA[sample] += total(RA);
        sums.sumRT[sample] += total(RT);
        sums.sumAA[sample] += total(AA);
        sums.sumAT[sample] += total(AT);
        if (sweep) {
          addCurvature(sample, stride, sums);
        }
      }
      for (double product : laneProducts) {
        sums.jacobian -= StrictMath.log(product);
      }
    }
    double sumRR = 0;
    double inGaps = 0;
    for (int row = 0; row < block.rows(); row++) {
      sumRR += rowWeights[row] * rowSquares[row];
      inGaps +=
          rowWeights[row]
              * (block.samples() - cells.rowCounts[row])
              * Math.abs(cells.rowMeans[row]);
    }
    sums.sumRR += sumRR;
    sums.sumAAAA += total(AAAA);
    sums.sumAAAT += total(AAAT);
    sums.jacobian += total(ABS_H) - inGaps;
  }

  /** Returns how many are kept. The means of A and T become zero in the others. */
  private int weighRows(Block block, boolean @Nullable [] kept) {
    int count = 0;
    for (int row = 0; row < block.stride(); row++) {
      int weight = row < block.rows() && (kept == null || kept[row]) ? 1 : 0;
      rowWeights[row] = weight;
      cells.rowMeanAs[row] *= weight;
      cells.rowMeanTs[row] *= weight;
      count += weight;
    }
    return count;
  }

  @Override
  public RowResiduals residuals(Block block, StratumParameters parameters) {
    cells.compute(block, parameters);
    int stride = block.stride();
    Arrays.fill(rowSquares, 0, stride, 0);
    for (int sample = 0; sample < block.samples(); sample++) {
      if (cells.gaps[sample]) {
        fillGaps(sample * stride, stride);
      }
      addSquares(sample * stride, stride);
    }
    return residuals(block.rows());
  }

  private RowResiduals residuals(int rows) {
    RowResiduals residuals = new RowResiduals(rows);
    for (int row = 0; row < rows; row++) {
      residuals.observed[row] = (int) cells.rowCounts[row];
      residuals.means[row] = residuals.observed[row] == 0 ? Double.NaN : cells.rowMeans[row];
      residuals.sumRR[row] = rowSquares[row];
    }
    return residuals;
  }

  @Override
  public void arsinh(double[] values) {
    cells.replace(values);
  }

  /** Sums one sample. The sums per sample start afresh, and the others carry on. */
  private void sumLanes(int start, int stride) {
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector sumRA = zero;
    DoubleVector sumRT = zero;
    DoubleVector sumAA = zero;
    DoubleVector sumAT = zero;
    DoubleVector sumRAAA = zero;
    DoubleVector sumRAAT = zero;
    DoubleVector sumAAAA = DoubleVector.fromArray(SPECIES, laneSums, AAAA);
    DoubleVector sumAAAT = DoubleVector.fromArray(SPECIES, laneSums, AAAT);
    DoubleVector sumAbsH = DoubleVector.fromArray(SPECIES, laneSums, ABS_H);
    DoubleVector product = DoubleVector.fromArray(SPECIES, laneProducts, 0);
    for (int row = 0; row < stride; row += LANES) {
      DoubleVector kept = DoubleVector.fromArray(SPECIES, rowWeights, row);
      DoubleVector h = DoubleVector.fromArray(SPECIES, cells.hs, start + row);
      sumAbsH = h.abs().fma(kept, sumAbsH);
      DoubleVector r = h.sub(DoubleVector.fromArray(SPECIES, cells.rowMeans, row));
      r.fma(r, DoubleVector.fromArray(SPECIES, rowSquares, row)).intoArray(rowSquares, row);
      DoubleVector a = DoubleVector.fromArray(SPECIES, cells.as, start + row).mul(kept);
      DoubleVector t = DoubleVector.fromArray(SPECIES, cells.ts, start + row).mul(kept);
      product = product.fma(t.abs(), product);
      sumRT = r.fma(t, sumRT);
      DoubleVector ra = r.mul(a);
      sumRA = sumRA.add(ra);
      DoubleVector at = a.mul(t);
      DoubleVector aa = a.mul(a);
      sumAA = sumAA.add(aa);
      sumAT = sumAT.add(at);
      sumRAAA = ra.fma(aa, sumRAAA);
      sumRAAT = ra.fma(at, sumRAAT);
      sumAAAA = aa.fma(aa, sumAAAA);
      sumAAAT = aa.fma(at, sumAAAT);
    }
    sumRA.intoArray(laneSums, RA);
    sumRT.intoArray(laneSums, RT);
    sumAA.intoArray(laneSums, AA);
    sumAT.intoArray(laneSums, AT);
    sumRAAA.intoArray(laneSums, RAAA);
    sumRAAT.intoArray(laneSums, RAAT);
    sumAAAA.intoArray(laneSums, AAAA);
    sumAAAT.intoArray(laneSums, AAAT);
    sumAbsH.intoArray(laneSums, ABS_H);
    product.intoArray(laneProducts, 0);
  }

  /**
   * Gives a sample's missing cells their row's mean for h, and so no residual. Returns how many
   * cells it has in the kept rows.
   */
  private int fillGaps(int start, int stride) {
    DoubleVector count = DoubleVector.broadcast(SPECIES, 0.0);
    for (int row = 0; row < stride; row += LANES) {
      LongVector a = DoubleVector.fromArray(SPECIES, cells.as, start + row).reinterpretAsLongs();
      // All ones where A is positive: only the bits of zero borrow from the sign bit.
      LongVector observed = a.sub(1).lanewise(LSHR, 63).sub(1);
      LongVector mean = DoubleVector.fromArray(SPECIES, cells.rowMeans, row).reinterpretAsLongs();
      LongVector h = DoubleVector.fromArray(SPECIES, cells.hs, start + row).reinterpretAsLongs();
      h.sub(mean).and(observed).add(mean).reinterpretAsDoubles().intoArray(cells.hs, start + row);
      LongVector kept = DoubleVector.fromArray(SPECIES, rowWeights, row).reinterpretAsLongs();
      count = count.add(kept.and(observed).reinterpretAsDoubles());
    }
    count.intoArray(laneSums, CELLS);
    return (int) total(CELLS);
  }

  /** One sample's terms of the exact Hessian, after {@link #sumLanes}. */
  private void addCurvature(int sample, int stride, LikelihoodSums sums) {
    int start = sample * stride;
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector sumAM = zero;
    DoubleVector sumAU = zero;
    DoubleVector sumTM = zero;
    DoubleVector sumTU = zero;
    for (int row = 0; row < stride; row += LANES) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, cells.as, start + row);
      DoubleVector t = DoubleVector.fromArray(SPECIES, cells.ts, start + row);
      DoubleVector m = DoubleVector.fromArray(SPECIES, cells.rowMeanAs, row);
      DoubleVector u = DoubleVector.fromArray(SPECIES, cells.rowMeanTs, row);
      sumAM = a.fma(m, sumAM);
      sumAU = a.fma(u, sumAU);
      sumTM = t.fma(m, sumTM);
      sumTU = t.fma(u, sumTU);
    }
    sumAM.intoArray(laneSums, AM);
    sumAU.intoArray(laneSums, AU);
    sumTM.intoArray(laneSums, TM);
    sumTU.intoArray(laneSums, TU);
    sums.sumRAAA[sample] += total(RAAA);
    sums.sumRAAT[sample] += total(RAAT);
    sums.sumAM[sample] += total(AM);
    sums.sumAU[sample] += total(AU);
    sums.sumTM[sample] += total(TM);
    sums.sumTU[sample] += total(TU);
  }

  private void addSquares(int start, int stride) {
    for (int row = 0; row < stride; row += LANES) {
      DoubleVector r =
          DoubleVector.fromArray(SPECIES, cells.hs, start + row)
              .sub(DoubleVector.fromArray(SPECIES, cells.rowMeans, row));
      r.fma(r, DoubleVector.fromArray(SPECIES, rowSquares, row)).intoArray(rowSquares, row);
    }
  }

  /** Adds lanes in a fixed order, which {@code reduceLanes} does not promise. */
  private double total(int place) {
    double total = 0;
    for (int lane = 0; lane < LANES; lane++) {
      total += laneSums[place + lane];
    }
    return total;
  }
}
