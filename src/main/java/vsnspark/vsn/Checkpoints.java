package vsnspark.vsn;

import java.util.Optional;

/** Keeps a fit's state from round to round, and from run to run. */
public interface Checkpoints {
  /** Keeps nothing. */
  Checkpoints NONE = new Checkpoints() {};

  /** The state that an earlier run of the same fit left. */
  default Optional<FitState> latest() {
    return Optional.empty();
  }

  default void save(FitState state) {}

  /** Has those of each fit of one cohort. */
  interface Source {
    Checkpoints of(VsnOptions options);
  }
}
