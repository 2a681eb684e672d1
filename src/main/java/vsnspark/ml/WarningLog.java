package vsnspark.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a stage's warnings, and keeps them for its summary. */
final class WarningLog implements Consumer<String> {
  private final Logger log;
  private final List<String> all = new ArrayList<>();

  WarningLog(Class<?> stage) {
    log = LoggerFactory.getLogger(stage);
  }

  @Override
  public void accept(String message) {
    String reworded = ParamWording.of(message);
    log.warn("{}", reworded);
    all.add(reworded);
  }

  /** For what the user should see, and is no cause for concern. Spark shows no lower level. */
  void note(String message) {
    log.warn("{}", ParamWording.of(message));
  }

  List<String> all() {
    return List.copyOf(all);
  }
}
