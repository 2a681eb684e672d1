package vsnspark.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetKeyTest {
  private static SheetKey match(String samples, String cells) {
    return SheetKey.find(sheet(cells), SampleSpellings.of(List.of(samples.split(" "))));
  }

  private static LabelTable sheet(String cells) {
    return new LabelTable(List.of("name"), List.of(List.of(cells.split(" "))));
  }

  @ParameterizedTest
  @CsvSource({
    "star/A1Aligned.sortedByCoord.out.bam star/B2Aligned.sortedByCoord.out.bam, B2 A1, A1 B2",
    "wtcounts kocounts, ko wt, wt ko",
    "IntensityWT1 IntensityKO1, KO1 WT1, WT1 KO1",
    "X1a X2b, 2b 1a, 1a 2b",
    "A1 B2, B2.fastq.gz A1.fastq.gz, A1.fastq.gz B2.fastq.gz",
    "K\u00f6ln 5\u00b5g, 5\u03bcg Ko\u0308ln, Ko\u0308ln 5\u03bcg"
  })
  void namesMayLackWhatAllShare(String samples, String cells, String expected) {
    SheetKey key = match(samples, cells);

    assertThat(key.spellings()).containsExactly(expected.split(" "));
    assertThat(key.describe(sheet(cells), List.of(samples.split(" "))))
        .contains("'" + expected.split(" ")[0] + "' was matched", "1 more");
  }

  @ParameterizedTest
  @CsvSource({"S11 S21, S1 S2", "WT_a WT_b, KO_a KO_b", "A1x A2x, 1 2"})
  void butNumbersAreNotCutAndOnlyOneSideIs(String samples, String cells) {
    assertThat(match(samples, cells).found()).isZero();
  }

  @Test
  void aColumnWithTheFullNamesComesBeforeALooseMatch() {
    LabelTable sheet =
        new LabelTable(List.of("sample", "file"), List.of(List.of("1", "2"), List.of("S2", "S1")));

    assertThat(SheetKey.find(sheet, SampleSpellings.of(List.of("S1", "S2"))).column()).isEqualTo(1);
  }

  @Test
  void namesThatDifferOnlyInTheirFormStayApart() {
    assertThat(match("5\u00b5g 5\u03bcg", "5\u03bcg 5\u00b5g").spellings())
        .containsExactly("5\u00b5g", "5\u03bcg");
  }
}
