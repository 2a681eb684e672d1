package vsnspark.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vsnspark.Lab;
import vsnspark.Matrix;
import vsnspark.Workspace;
import vsnspark.cli.Read;

class StarStrandTest extends Workspace {
  private static final Matrix COUNTS = Lab.DATA.map(y -> 20 * Math.rint(y / 1000));

  /** {@code forward} is the share of each library's reads on that strand. */
  private Path star(double... forward) throws IOException {
    Path files = Files.createDirectory(next());
    for (int sample = 0; sample < 6; sample++) {
      double share = forward[sample % forward.length];
      double[] counts = COUNTS.column(sample);
      Files.writeString(
          files.resolve(COUNTS.samples().get(sample) + "_ReadsPerGene.out.tab"),
          Lab.table(
              "N_unmapped|9|9|9\nN_multimapping|8|8|8\nN_noFeature|7|70000000|7\nN_ambiguous|6|6|6",
              60,
              row ->
                  "f%d|%.0f|%.0f|%.0f"
                      .formatted(
                          row, counts[row], counts[row] * share, counts[row] * (1 - share))));
    }
    return files;
  }

  @ParameterizedTest
  @CsvSource({"0.05, reverse, 0.95", "0.9, forward, 0.9", "0.5, unstranded, 1"})
  void theGenesReadsShowTheStrand(double forward, String column, double kept) throws IOException {
    Read.of(star(forward))
        .is(COUNTS.map(y -> Math.rint(y * kept)))
        .says("star", "values:      " + column + "\n")
        .quietly();
  }

  @Test
  void librariesOfSeveralKindsAreRefusedUntilAColumnIsChosen() throws IOException {
    Path files = star(0.05, 0.05, 0.5);

    inspect(files).refused("unstranded in 'A3', 'B3'", "--value-column unstranded");
    Read.of(files, "--value-column=unstranded").is(COUNTS);
  }
}
