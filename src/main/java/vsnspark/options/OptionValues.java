package vsnspark.options;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vsnspark.BadInputException;

/**
 * The values that were given to some options, each within its range. The rest have their defaults.
 */
public record OptionValues(Map<String, Object> byName) implements Serializable {
  public static final OptionValues NONE = new OptionValues(Map.of());

  /**
   * From the {@link Option#stored} form of each value, which is null for one that was not given.
   */
  public static OptionValues of(
      List<Option<?>> options, Function<Option<?>, @Nullable Object> stored) {
    Map<String, Object> given = new HashMap<>();
    for (Option<?> option : options) {
      Object value = stored.apply(option);
      if (value != null) {
        given.put(option.name(), option.restore(value));
      }
    }
    return new OptionValues(given);
  }

  public <T> OptionValues with(Option<T> option, T value) {
    option.check(value);
    return new OptionValues(Map.of(option.name(), value)).over(this);
  }

  /** These, and those of {@code base} for the options that are not given here. */
  public OptionValues over(OptionValues base) {
    Map<String, Object> all = new HashMap<>(base.byName);
    all.putAll(byName);
    return new OptionValues(all);
  }

  public OptionValues without(Collection<Option<?>> options) {
    Map<String, Object> rest = new HashMap<>(byName);
    options.forEach(option -> rest.remove(option.name()));
    return new OptionValues(rest);
  }

  /** For an option that has a default, or is required. */
  public <T> T get(Option<T> option) {
    return Objects.requireNonNull(orNull(option), option.name());
  }

  @SuppressWarnings("unchecked") // It was put under this option.
  public <T> @Nullable T orNull(Option<T> option) {
    return byName.containsKey(option.name()) ? (T) byName.get(option.name()) : option.usual();
  }

  /** Whether it has a value of its own, even one that equals its default. */
  public boolean has(Option<?> option) {
    return byName.containsKey(option.name());
  }

  /** A toggle that is set to false does not count. */
  public boolean isGiven(Option<?> option) {
    return !byName.getOrDefault(option.name(), false).equals(false);
  }

  /** The fields of a JSON file, defaults included. */
  public Map<String, @Nullable Object> fields(List<Option<?>> options) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    options.forEach(option -> fields.put(option.field(), Option.stored(orNull(option))));
    return fields;
  }

  /** Refuses an option that was given without another, which it needs. */
  public void requireWith(Option<?> option, Option<?> needed) {
    if (isGiven(option) && !isGiven(needed)) {
      throw new BadInputException(
          option.flag() + " needs " + needed.flag() + ". Add that, or leave it out.");
    }
  }
}
