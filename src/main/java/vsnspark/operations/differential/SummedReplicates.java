package vsnspark.operations.differential;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.engine.Block;
import vsnspark.io.read.SampleSheet;
import vsnspark.linear.design.Predictor;
import vsnspark.text.Wording;

/**
 * Samples of a cohort, each of which is the sum of some of its columns.
 *
 * @param members for each sample, where its columns stand
 */
public record SummedReplicates(List<String> names, List<List<Integer>> members)
    implements Serializable {
  private static final String OPTION = "--sum-replicates";

  /** Each column by itself. */
  public static SummedReplicates none(List<String> columns) {
    return new SummedReplicates(
        columns, IntStream.range(0, columns.size()).mapToObj(List::of).toList());
  }

  /**
   * Adds up the columns that have one value in the sheet's {@code column}, and leaves out those
   * that the sheet lacks.
   */
  public static SummedReplicates of(SampleSheet sheet, String column, List<String> columns) {
    List<@Nullable String> cells = sheet.column(OPTION, column).cells();
    Set<String> absent = Set.copyOf(sheet.absent());
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      String cell = cells.get(i);
      if (cell != null) {
        groups.computeIfAbsent(cell, name -> new ArrayList<>()).add(i);
      } else if (!absent.contains(columns.get(i))) {
        throw new BadInputException(
            "Sample %s has no value in %s %s. Give every sample one, also where it has no repeat."
                .formatted(Wording.quoted(columns.get(i)), OPTION, Wording.quoted(column)));
      }
    }
    Predictor.requireDistinctSpellings(column, List.copyOf(groups.keySet()));
    return new SummedReplicates(List.copyOf(groups.keySet()), List.copyOf(groups.values()));
  }

  /**
   * The sheet of the sums, with some columns, each under the flag that names it. Repeats must agree
   * in those.
   */
  SampleSheet merge(SampleSheet sheet, Map<String, String> flags) {
    List<SampleSheet.SheetColumn> merged = new ArrayList<>();
    for (Map.Entry<String, String> use : flags.entrySet()) {
      String name = use.getKey();
      SampleSheet.SheetColumn column = sheet.column(use.getValue(), name);
      for (int sample = 0; sample < names.size(); sample++) {
        List<String> cells =
            column.select(members.get(sample)).cells().stream()
                .map(cell -> cell == null ? "NA" : cell)
                .distinct()
                .toList();
        if (cells.size() > 1) {
          throw new BadInputException(
              ("The repeats of %s differ in column %s of the sheet: %s. Correct the sheet, or leave"
                      + " that column out of %s.")
                  .formatted(
                      Wording.quoted(names.get(sample)),
                      Wording.quoted(name),
                      Wording.listed(cells),
                      use.getValue()));
        }
      }
      merged.add(column.select(members.stream().map(columns -> columns.get(0)).toList()));
    }
    return new SampleSheet(sheet.name(), sheet.key(), merged, List.of(), List.of(), "");
  }

  SummedReplicates select(List<Integer> samples) {
    return new SummedReplicates(
        samples.stream().map(names::get).toList(), samples.stream().map(members::get).toList());
  }

  public int[] columns() {
    return members.stream().flatMap(List::stream).mapToInt(i -> i).toArray();
  }

  /** Whether these are just the columns of a table that has so many. */
  boolean isAll(int columns) {
    return names.size() == columns
        && Arrays.equals(columns(), IntStream.range(0, columns).toArray());
  }

  Block sum(Block block) {
    int stride = block.stride();
    double[] values = block.values();
    double[] sums = new double[stride * names.size()];
    for (int sample = 0; sample < names.size(); sample++) {
      for (int column : members.get(sample)) {
        for (int row = 0; row < stride; row++) {
          sums[sample * stride + row] += values[column * stride + row];
        }
      }
    }
    return Block.of(new long[block.rows()], sums);
  }
}
