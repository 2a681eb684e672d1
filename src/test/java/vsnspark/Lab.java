package vsnspark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small tables in the shapes that laboratories' programs write. */
public final class Lab {
  /** Positive values with a decimal, of two groups. */
  public static final Matrix DATA = data(60);

  private Lab() {}

  public static Matrix data(int features) {
    Random random = new Random(1);
    double[][] values = new double[features][6];
    for (double[] row : values) {
      double level = 12 + 1.5 * random.nextGaussian();
      Arrays.setAll(
          row,
          sample -> Math.floor(Math.exp(level + 0.1 * sample + 0.2 * random.nextGaussian())) + 0.5);
    }
    return Matrix.of(values).named("A1", "A2", "A3", "B1", "B2", "B3");
  }

  /** Tab-separated text. {@code header} and each of the rows part their cells with bars. */
  public static String table(String header, int rows, IntFunction<String> row) {
    return Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
        .map(line -> line.replace('|', '\t') + "\n")
        .collect(Collectors.joining());
  }

  /** A row's values, parted by bars. */
  public static String cells(Matrix data, int row) {
    return Arrays.stream(data.values()[row])
        .mapToObj(Double::toString)
        .collect(Collectors.joining("|"));
  }

  /** A row per measurement, sample after sample. */
  public static String measurements(Matrix data, String header, Tables.Line line) {
    int features = data.ids().size();
    return table(
        header,
        features * data.samples().size(),
        row ->
            line.of(
                data.ids().get(row % features),
                data.samples().get(row / features),
                data.values()[row % features][row / features]));
  }

  /** The options that a message gives after {@code before}, as a shell would part them. */
  public static Object[] advice(String message, String before) {
    Matcher option =
        Pattern.compile("\\G(?:,? with)? ?(--[a-z-]+) (?:'([^']*)'|([\\w./+-]*\\w))")
            .matcher(message.substring(message.indexOf(before) + before.length()));
    List<String> words = new ArrayList<>();
    while (option.find()) {
      words.addAll(List.of(option.group(1), option.group(option.group(2) == null ? 3 : 2)));
    }
    assertThat(words).as(message).isNotEmpty();
    return words.toArray();
  }
}
