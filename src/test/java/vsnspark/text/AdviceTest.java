package vsnspark.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdviceTest {
  @Test
  void aValueSurvivesTheShell() {
    assertThat(Advice.option("--id", "File.Name")).isEqualTo("--id File.Name");
    assertThat(Advice.option("--id", "a'; rm $b")).isEqualTo("--id 'a'\\''; rm $b'");
    assertThat(Advice.option("--id", "-x")).isEqualTo("--id='-x'");
  }

  @Test
  void aPatternTakesTheWantedNamesAndNoOthers() {
    Random random = new Random(1);
    List<String> parts = List.of("a", "b", "1", "22", " ", ".", "(", "\\", "$", "|", "\u00e9", "[");
    for (int trial = 0; trial < 500; trial++) {
      List<String> all =
          Stream.generate(
                  () ->
                      random
                          .ints(1 + random.nextInt(4), 0, parts.size())
                          .mapToObj(parts::get)
                          .collect(Collectors.joining()))
              .distinct()
              .limit(2 + random.nextInt(6))
              .toList();
      List<String> wanted = all.subList(0, 1 + random.nextInt(all.size()));
      String pattern = Advice.samplePattern(wanted, all).replaceAll("^\\S+ '?|'$", "");

      assertThat(all.stream().filter(Pattern.compile(pattern).asPredicate())).isEqualTo(wanted);
    }
  }

  @Test
  void longNamesShowThePartThatDiffers() {
    List<String> names =
        Stream.of("A1", "B2")
            .map(own -> "/data/project".repeat(7) + "_" + own + ".sorted".repeat(12))
            .toList();

    assertThat(Wording.listed(names)).isEqualTo("'...A1...', '...B2...'");
    assertThat(Wording.quoted("/data/project".repeat(9) + "/A1.raw"))
        .endsWith("/A1.raw'")
        .hasSizeLessThan(90);
  }
}
