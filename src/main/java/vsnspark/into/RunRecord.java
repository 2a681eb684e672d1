package vsnspark.into;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vsnspark.io.output.SmallTable;
import vsnspark.io.table.OutputNames;

/** What a table keeps of one run. docs/nightly.md describes the fields. */
public record RunRecord(JsonNode json) {
  /** One sample's row of samples.tsv, and whether the run added it. */
  public record Sample(JsonNode json) {
    public String name() {
      return json.path("sample").asText();
    }

    public boolean isAdded() {
      return json.path("added").asBoolean();
    }

    /** NaN where it is missing. */
    public double number(String column) {
      return json.path(column).asDouble(Double.NaN);
    }
  }

  /**
   * A run's record, before it is stored.
   *
   * @param quality samples.tsv
   * @param added whether a sample is to be added, and not held back
   * @param expectedSd the residual SD of a sample that is like the reference's own, or NaN for the
   *     run that fitted the reference
   */
  public static RunRecord of(
      String id, String input, SmallTable quality, Predicate<String> added, double expectedSd) {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode json =
        mapper
            .createObjectNode()
            .put("run_id", id)
            .put("time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
            .put("input", input);
    json.put("expected_residual_sd", Double.isNaN(expectedSd) ? null : Double.valueOf(expectedSd));
    ArrayNode samples = json.putArray("samples");
    for (List<Object> row : quality.rows()) {
      ObjectNode sample = samples.addObject();
      for (int i = 0; i < row.size(); i++) {
        boolean missing = row.get(i) instanceof Double number && !Double.isFinite(number);
        sample.set(
            quality.names().get(i), missing ? mapper.nullNode() : mapper.valueToTree(row.get(i)));
      }
      sample.put("added", added.test(row.get(0).toString()));
    }
    return new RunRecord(json);
  }

  /** The same, of values that are plain logarithms by the choice of {@code auto}. */
  public RunRecord switched() {
    return new RunRecord(json.<ObjectNode>deepCopy().put(OutputNames.SWITCHED, true));
  }

  /** The same, of values from which {@code adjust} has removed these effects. */
  public RunRecord without(List<String> effects) {
    if (effects.isEmpty()) {
      return this;
    }
    ObjectNode adjusted = json.deepCopy();
    effects.forEach(adjusted.putArray(OutputNames.REMOVED)::add);
    return new RunRecord(adjusted);
  }

  List<String> removedEffects() {
    return items(json.path(OutputNames.REMOVED)).stream().map(JsonNode::asText).toList();
  }

  boolean isSwitched() {
    return json.path(OutputNames.SWITCHED).asBoolean();
  }

  public String id() {
    return json.path("run_id").asText();
  }

  /** NaN for the run that fitted the reference. */
  public double expectedSd() {
    return json.path("expected_residual_sd").asDouble(Double.NaN);
  }

  public List<Sample> samples() {
    return items(json.path("samples")).stream().map(Sample::new).toList();
  }

  /** The same run, with some of its samples. */
  RunRecord only(Predicate<Sample> wanted) {
    ObjectNode fewer = JsonNodeFactory.instance.objectNode().setAll((ObjectNode) json);
    fewer.putArray("samples").addAll(samples().stream().filter(wanted).map(Sample::json).toList());
    return new RunRecord(fewer);
  }

  static List<JsonNode> items(JsonNode list) {
    return IntStream.range(0, list.size()).mapToObj(list::get).toList();
  }
}
