package vsnspark.io.shape;

import java.util.List;
import java.util.Set;

/** Tells which names are those of a sample sheet. */
public interface SheetNames {
  SheetNames NONE = names -> Set.of();

  /** Empty unless the sheet names too many of them for chance. */
  Set<String> among(List<String> names);
}
