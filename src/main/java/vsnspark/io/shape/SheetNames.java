package vsnspark.io.shape;

import java.util.List;
import java.util.Set;

/** Tells which names are those of a sample sheet. */
public interface SheetNames {
  SheetNames NONE = names -> Found.NOTHING;

  /**
   * The names that a sheet has.
   *
   * @param all whether the sheet has no others, of which one might be misspelt
   */
  record Found(Set<String> names, boolean all) {
    public static final Found NOTHING = new Found(Set.of(), false);
  }

  /** Nothing, unless the sheet has too many of them for chance. */
  Found among(List<String> names);
}
