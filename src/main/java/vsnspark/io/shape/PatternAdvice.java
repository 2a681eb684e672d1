package vsnspark.io.shape;

import java.util.List;
import vsnspark.BadInputException;
import vsnspark.text.Advice;
import vsnspark.text.Wording;

/** Words the choices of samples that a refusal offers. */
record PatternAdvice(Evidence table) {
  /** The option that takes these columns, and no others. */
  String pattern(List<Integer> columns) {
    return Advice.samplePattern(
        table.namesOf(columns),
        table.positions().filter(at -> !table.roles.isId(at)).mapToObj(table.names::get).toList());
  }

  /** A sentence, with a space before it. */
  String choice(List<Integer> columns) {
    return " For %s%s, give %s."
        .formatted(
            columns.size() == 1 ? "" : "the " + Wording.count(columns.size(), "column") + " like ",
            Wording.quoted(table.names.get(columns.get(0))),
            pattern(columns));
  }

  /** {@code together} are the columns to offer as one more choice, if there are any. */
  BadInputException severalKinds(List<List<Integer>> kinds, List<Integer> together) {
    return new BadInputException(
        "%s has %d kinds of measurement, which must not be mixed.%s%s"
            .formatted(
                table.files.name(),
                kinds.size(),
                String.join("", kinds.stream().map(this::choice).toList()),
                together.isEmpty()
                    ? ""
                    : " If all are different samples, give %s.".formatted(pattern(together))));
  }
}
