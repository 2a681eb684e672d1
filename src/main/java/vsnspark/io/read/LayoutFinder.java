package vsnspark.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;
import vsnspark.io.frame.ArrayColumn;
import vsnspark.io.table.ColumnChoices;
import vsnspark.io.table.ColumnRoles;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.KnownRoles;
import vsnspark.io.table.Layout;
import vsnspark.io.table.LayoutSpec;
import vsnspark.io.table.TableSource;
import vsnspark.io.table.TableSource.Content;
import vsnspark.io.table.TableSource.Field;
import vsnspark.text.Wording;

/** Settles a table's layout, and turns that into choices about its columns. */
record LayoutFinder(String input, TableSource source, InputOptions options) {
  /** The columns that it names exist. */
  LayoutSpec layoutSpec() {
    LayoutSpec given = options.layout().layoutSpec();
    List<String> names = source.names();
    List<LayoutSpec> known =
        options.columns().earlier().arrangements().stream()
            .filter(each -> each.layout() != Layout.WIDE && names.containsAll(each.columns(names)))
            .toList();
    List<String> arrays =
        source.fields().stream()
            .filter(field -> ArrayColumn.canBe(field.type()))
            .map(Field::name)
            .toList();
    Layout layout = given.layout() == null ? usualLayout(known, arrays) : given.layout();
    LayoutSpec found =
        known.stream()
            .filter(each -> each.layout() == layout)
            .reduce(given, LayoutSpec::or)
            .or(
                new LayoutSpec(
                    layout,
                    null,
                    layout == Layout.ARRAY && arrays.size() == 1 ? arrays.get(0) : null));
    check(
        "--sample-column",
        found.sampleColumn(),
        layout,
        layout == Layout.LONG,
        layout == Layout.TRANSPOSED);
    check(
        "--value-column",
        found.valueColumn(),
        layout,
        layout == Layout.LONG || layout == Layout.ARRAY,
        false);
    if (options.layout().sampleNames() != null && layout != Layout.ARRAY) {
      throw new BadInputException(
          "--sample-names names the elements of an array, and needs --layout array.");
    }
    if (layout == Layout.ARRAY && !arrays.contains(found.valueColumn())) {
      throw new BadInputException(
          ("%s: column %s is not an array of numbers or a vector. Give --value-column one"
                  + " that is, or another --layout.")
              .formatted(input, Wording.quoted(String.valueOf(found.valueColumn()))));
    }
    if (layout == Layout.LONG && Objects.equals(found.sampleColumn(), found.valueColumn())) {
      throw new BadInputException(
          "--sample-column and --value-column are the same. Give two columns.");
    }
    return found;
  }

  /** In a long table, the value is the only sample. */
  ColumnChoices ofLong(LayoutSpec layout) {
    String valueColumn = String.valueOf(layout.valueColumn());
    ColumnChoices given = options.columns();
    List<String> own = layout.columns(source.names());
    List<List<String>> ids = new ArrayList<>(given.earlier().ids());
    source.names().forEach(name -> ids.add(List.of(name)));
    ids.removeIf(choice -> !Collections.disjoint(choice, own));
    if (ids.stream().noneMatch(source.names()::containsAll)
        || !Collections.disjoint(ColumnRoles.split(given.ids(), source.names()), own)
        || given.labels().containsKey(valueColumn)) {
      throw new BadInputException(
          ("%s needs a column for the feature, one for the sample and one for the value."
                  + " Give --id, --sample-column and --value-column each their own.")
              .formatted(input));
    }
    Pattern value = Pattern.compile("\\A" + Pattern.quote(valueColumn) + "\\z");
    return new ColumnChoices(
        given.ids(), value, given.labels(), KnownRoles.ofLabels(ids, List.of()));
  }

  /**
   * The rows of a transposed table have the samples' names for their ids. {@code features} are the
   * columns that are known to be such.
   */
  ColumnChoices ofTransposed(@Nullable String sampleColumn, List<String> features) {
    ColumnChoices given = options.columns();
    KnownRoles earlier =
        new KnownRoles(
            given.earlier().ids(), given.earlier().annotations(), features, List.of(), List.of());
    List<String> ids =
        given.ids().isEmpty() || options.layout().layoutSpec().sampleColumn() != null
            ? Stream.ofNullable(sampleColumn).toList()
            : given.ids();
    return new ColumnChoices(ids, given.samplePattern(), given.labels(), earlier);
  }

  /** Beside an array, no column is a sample. */
  ColumnChoices ofArray(List<String> samples) {
    Set<String> elements = Set.copyOf(samples);
    List<String> others = source.names().stream().filter(name -> !elements.contains(name)).toList();
    return options
        .columns()
        .knowing(
            new KnownRoles(
                others.stream().limit(1).map(List::of).toList(),
                others,
                samples,
                List.of(),
                List.of()));
  }

  private Layout usualLayout(List<LayoutSpec> known, List<String> arrays) {
    LayoutSpec given = options.layout().layoutSpec();
    if (given.sampleColumn() != null) {
      // A profile or a model may know the table to be transposed.
      return given.valueColumn() == null
              && !known.isEmpty()
              && known.get(0).layout() == Layout.TRANSPOSED
          ? Layout.TRANSPOSED
          : Layout.LONG;
    } else if (options.layout().sampleNames() != null
        || (given.valueColumn() != null && arrays.contains(given.valueColumn()))) {
      return Layout.ARRAY;
    }
    long numeric =
        source.fields().stream()
            .skip(1)
            .filter(field -> field.content() == Content.NUMBERS)
            .count();
    return known.stream()
        .map(LayoutSpec::layout)
        .findFirst()
        .orElse(numeric == 0 && !arrays.isEmpty() ? Layout.ARRAY : Layout.WIDE);
  }

  private void check(
      String option, @Nullable String column, Layout layout, boolean needed, boolean optional) {
    String of = "--layout " + Wording.lower(layout);
    if (column == null && needed) {
      throw new BadInputException(
          "%s needs %s. The columns of %s are %s."
              .formatted(of, option, input, Wording.listed(source.names())));
    } else if (column != null && !needed && !optional) {
      throw new BadInputException(
          ("%s has no meaning with %s. Give the table's own layout, or leave the"
                  + " option out. In a file per sample, --sample-pattern chooses the column.")
              .formatted(option, of));
    } else if (column != null) {
      (option.equals("--sample-column")
              ? ColumnRoles.split(List.of(column), source.names())
              : List.of(column))
          .forEach(each -> ColumnRoles.position(option, each, source.names(), input));
    }
  }
}
