package vsnspark.vsn;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a fit.
 *
 * @param options those that it ran with, in which the calibration is settled
 * @param sigmaSquared the residual variance, on the natural-log scale, of the last round's rows
 * @param cells the observed cells in those rows
 * @param floorStrata those that ended at the noise floor
 * @param linearStrata those whose transform is close to a straight line
 * @param avoided what the affine fit did to the first stratum, if {@code auto} has replaced it
 */
public record VsnFit(
    VsnOptions options,
    Transform transform,
    RowMeans rowMeans,
    double sigmaSquared,
    long cells,
    List<Integer> floorStrata,
    List<Integer> linearStrata,
    FitStatus status,
    @Nullable Shrinkage avoided,
    @Nullable CalibrationDoubt doubt) {
  public boolean atNoiseFloor() {
    return !floorStrata.isEmpty();
  }

  public boolean nearlyLinear() {
    return !linearStrata.isEmpty();
  }

  VsnFit withMoreWork(int passes, int sweeps) {
    return with(status.plus(passes, sweeps), avoided, doubt);
  }

  VsnFit inPlaceOf(Shrinkage affine) {
    return with(status, affine, doubt);
  }

  VsnFit with(@Nullable CalibrationDoubt found) {
    return with(status, avoided, found);
  }

  private VsnFit with(
      FitStatus work, @Nullable Shrinkage affine, @Nullable CalibrationDoubt found) {
    return new VsnFit(
        options,
        transform,
        rowMeans,
        sigmaSquared,
        cells,
        floorStrata,
        linearStrata,
        work,
        affine,
        found);
  }
}
