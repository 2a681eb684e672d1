package vsnspark.io.read;

import org.jspecify.annotations.Nullable;
import vsnspark.io.scans.DesignFiles;
import vsnspark.io.scans.ScanSettings;
import vsnspark.io.table.CohortOptions;
import vsnspark.io.table.InputFiles;

/** The {@link CohortOptions}, with the files that they name. */
public record CohortRequest(
    CohortOptions options,
    @Nullable InputFiles only,
    @Nullable InputFiles drop,
    @Nullable InputFiles features,
    @Nullable InputFiles sheet,
    KnownSamples known,
    @Nullable DesignFiles design,
    @Nullable ScanSettings modelScans) {
  /** The whole input, in the usual way. */
  public static final CohortRequest WHOLE =
      new CohortRequest(
          CohortOptions.DEFAULTS, null, null, null, null, KnownSamples.NONE, null, null);

  public CohortRequest without(KnownSamples samples) {
    return new CohortRequest(options, only, drop, features, sheet, samples, design, modelScans);
  }

  /** With a sample sheet, which tells the samples from other columns. */
  public CohortRequest withSheet(@Nullable InputFiles files) {
    return new CohortRequest(options, only, drop, features, files, known, design, modelScans);
  }

  /** For samples that must be scans of the kind that a model was fitted to, if they are scans. */
  public CohortRequest like(@Nullable ScanSettings scans) {
    return new CohortRequest(options, only, drop, features, sheet, known, design, scans);
  }
}
