package vsnspark.io.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.text.Wording;

/**
 * A table's layout, and the columns that it hinges on. In options, null leaves a choice open.
 *
 * @param sampleColumn names the samples of a long or transposed table
 * @param valueColumn holds the values of a long or array table
 */
public record LayoutSpec(
    @Nullable Layout layout, @Nullable String sampleColumn, @Nullable String valueColumn)
    implements Serializable {
  public static final LayoutSpec WIDE = new LayoutSpec(Layout.WIDE, null, null);

  /** From an object that has the {@link #fields()}. */
  public static LayoutSpec of(JsonNode json) {
    return new LayoutSpec(
        Layout.valueOf(json.path("layout").asText("wide").toUpperCase(Locale.ROOT)),
        json.path("sample_column").textValue(),
        json.path("value_column").textValue());
  }

  /** As summary.json and a model record it. */
  public Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("layout", layout == null ? null : Wording.lower(layout));
    fields.put("sample_column", sampleColumn);
    fields.put("value_column", valueColumn);
    return fields;
  }

  /** As a table with these {@code names} has them. */
  public List<String> columns(List<String> names) {
    return Stream.concat(sampleColumns(names).stream(), Stream.ofNullable(valueColumn)).toList();
  }

  /** Several may name a sample together, as a run and a channel do. */
  public List<String> sampleColumns(List<String> names) {
    return ColumnRoles.split(Stream.ofNullable(sampleColumn).toList(), names);
  }

  /** Takes what is open here from {@code other}. */
  public LayoutSpec or(LayoutSpec other) {
    return new LayoutSpec(
        layout == null ? other.layout : layout,
        sampleColumn == null ? other.sampleColumn : sampleColumn,
        valueColumn == null ? other.valueColumn : valueColumn);
  }
}
