package vsnspark.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParamWordingTest {
  /** Files that only the command line reaches, or messages of theirs that only it can get. */
  private static final Pattern OF_FILES =
      Pattern.compile(
          "/(cli|report|simulation|options|profiles|arrays|tables|into|cohort/join)/"
              + "|/io/(text|parquet|fs|output|lake|where|assembly|scans)/"
              + "|ParamWording|Kernel|io/shape/"
              + "|io/read/(?!Sample(Sheet|Spellings)|SheetKey)"
              + "|io/table/(?!ValueRules|TextInSample)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --lts-quantile 0.2 is out of range      | ltsQuantile 0.2 is out of range
          Use --compare or --contrast.            | Use Param compare or Param contrast.
          --strata 'a --seed b' is odd            | strataCol 'a --seed b' is odd
          the row's id, and the samples' --seed   | the row's id, and the samples' Param seed
          --missing=Inf                           | Param missing Inf
          --sheet (a DataFrame) has two rows      | The sheet has two rows
          --offsets has no column                 | The DataFrame of offsets has no column
          ids in --fit-on (the Param fitOn) are   | ids in fitOn are
          give --driver-java-options              | give --driver-java-options
          the model /lake/--seed/x--seed $1       | the model /lake/--seed/x--seed $1
          """)
  void flagsBecomeParamsAndUsersTextStays(String message, String expected) {
    assertThat(ParamWording.of(message)).isEqualTo(expected);
  }

  @Test
  void noMessageThatTheApiCanGiveKeepsAFlag() throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(path -> !OF_FILES.matcher(path.toString()).find())
              .toList()) {
        String source = Files.readString(file).replaceAll("\"\\s+\\+ \"", "");
        Pattern.compile("\"(\\\\.|[^\"\\\\\\n])*+\"")
            .matcher(source)
            .results()
            .forEach(text -> texts.add(text.group()));
      }
    }

    assertThat(texts)
        .filteredOn(text -> text.contains("--"))
        .hasSizeGreaterThan(80)
        .map(text -> ParamWording.of(text.replace("%s--", "%s --")))
        .filteredOn(text -> text.matches(".*--(?!inverse)[a-z].*"))
        .isEmpty();
  }
}
