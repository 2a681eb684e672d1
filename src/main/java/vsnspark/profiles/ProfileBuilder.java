package vsnspark.profiles;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vsnspark.profiles.Profile.Condition;
import vsnspark.profiles.Profile.Flag;
import vsnspark.profiles.Profile.Frame;
import vsnspark.profiles.Profile.Level;
import vsnspark.profiles.Profile.Quantity;
import vsnspark.profiles.Profile.SampleRows;
import vsnspark.profiles.Profile.Trait;

/** Lets {@link Profiles} state only what a {@link Profile} has. */
final class ProfileBuilder {
  private final String name;
  private final String title;
  private final List<Quantity> quantities = new ArrayList<>();
  private final List<Flag> flags = new ArrayList<>();
  private @Nullable Frame frame;
  private @Nullable Pattern qualifier;
  private List<Pattern> signature = List.of();
  private final List<List<String>> ids = new ArrayList<>();
  private List<String> annotations = List.of();
  private final List<List<String>> sampleColumns = new ArrayList<>();
  private final List<Level> levels = new ArrayList<>();
  private boolean transposed;
  private @Nullable Condition where;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  ProfileBuilder(String name, String title) {
    this.name = name;
    this.title = title;
  }

  ProfileBuilder framed(String first, String last) {
    return framed(first, last, null, null, null);
  }

  ProfileBuilder framed(
      String first,
      @Nullable String last,
      @Nullable String header,
      @Nullable String end,
      @Nullable String remark) {
    frame =
        new Frame(
            Pattern.compile(first),
            pattern(last),
            pattern(header),
            pattern(end),
            pattern(remark),
            false);
    return this;
  }

  ProfileBuilder sized(String first) {
    frame = new Frame(Pattern.compile(first), pattern("\\d+\\W+\\d+"), null, null, null, true);
    return this;
  }

  ProfileBuilder signature(String... patterns) {
    signature = Stream.of(patterns).map(Pattern::compile).toList();
    return this;
  }

  /** Further choices of an id column. */
  ProfileBuilder ids(String... columns) {
    Stream.of(columns).forEach(column -> ids.add(List.of(column)));
    return this;
  }

  /** A further choice, of columns that form the id together. One that ends in ? may be absent. */
  ProfileBuilder idOf(String... columns) {
    ids.add(List.of(columns));
    return this;
  }

  ProfileBuilder annotations(String... columns) {
    annotations = List.of(columns);
    return this;
  }

  ProfileBuilder quantity(String label, String pattern) {
    return quantity(label, pattern, null);
  }

  ProfileBuilder quantity(String label, String pattern, @Nullable String needs) {
    quantities.add(new Quantity(label, Pattern.compile(pattern), needs, false));
    return this;
  }

  /** As {@link Quantity#parted} says. */
  ProfileBuilder partedQuantity(String label, String pattern, @Nullable String needs) {
    quantities.add(new Quantity(label, Pattern.compile(pattern), needs, true));
    return this;
  }

  ProfileBuilder qualifier(String pattern) {
    qualifier = Pattern.compile(pattern);
    return this;
  }

  /** A further choice of the columns that name a row's sample. */
  ProfileBuilder samplesIn(String... columns) {
    sampleColumns.add(List.of(columns));
    return this;
  }

  /** A row per measurement, whose value is in one of these columns. */
  ProfileBuilder valuesIn(String... columns) {
    Stream.of(columns).forEach(column -> quantity(column, column.replaceAll("[.()]", "\\\\$0")));
    return this;
  }

  /** Columns of values that belong to one of {@code ids}, and not to the row's own feature. */
  ProfileBuilder level(String values, String... ids) {
    levels.add(new Level(Pattern.compile(values), Stream.of(ids).map(List::of).toList()));
    return this;
  }

  ProfileBuilder rowPerSample(String column) {
    transposed = true;
    return samplesIn(column);
  }

  ProfileBuilder where(String column, String sql, String others) {
    where = new Condition(column, sql, others);
    return this;
  }

  ProfileBuilder with(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  ProfileBuilder flag(String cell, String... columns) {
    Pattern pattern = Pattern.compile(cell);
    Stream.of(columns).forEach(column -> flags.add(new Flag(column, pattern)));
    return this;
  }

  Profile build() {
    return new Profile(
        name,
        title,
        frame,
        signature,
        List.copyOf(ids),
        List.copyOf(quantities),
        qualifier,
        annotations,
        sampleColumns.isEmpty()
            ? null
            : new SampleRows(List.copyOf(sampleColumns), transposed, List.copyOf(levels), where),
        List.copyOf(flags),
        Set.copyOf(traits));
  }

  private static @Nullable Pattern pattern(@Nullable String regex) {
    return regex == null ? null : Pattern.compile(regex);
  }
}
