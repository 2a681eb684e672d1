package vsnspark.io.shape;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import vsnspark.BadInputException;
import vsnspark.io.table.ColumnName;
import vsnspark.io.table.ColumnName.Meaning;
import vsnspark.io.table.KnownRoles;
import vsnspark.io.table.TableSource.Content;
import vsnspark.text.Advice;
import vsnspark.text.Wording;

/** Looks for the id of a wide table whose first column cannot be it. */
record IdGuess(Evidence table) {
  /**
   * Empty where the first column will do.
   *
   * @throws BadInputException if that is a sample, and no other column holds ids
   */
  Optional<KnownRoles> find(Consumer<String> notes) {
    if (!table.roles.isIdGuessed() || table.source.fields().get(0).content() == Content.OTHER) {
      return Optional.empty();
    }
    String first = table.names.get(0);
    boolean sample = isSample();
    if (!sample && (ColumnName.namesFeatures(first) || !hasOtherText() || !isCategory())) {
      return Optional.empty();
    }
    String why = sample ? "is a sample" : "has too few different values";
    Optional<String> id =
        bestId().or(() -> sample ? Optional.empty() : finestFeatures()).map(table.names::get);
    if (id.isEmpty() && sample) {
      throw new BadInputException(
          ("%s has no ids: its first column, %s, is a sample by its name and its numbers, and no"
                  + " other tells the rows apart. Add a column of ids, or name one with --id.")
              .formatted(table.files.name(), Wording.quoted(first)));
    }
    id.ifPresent(
        name ->
            notes.accept(
                "Column %s was taken as the id, as the first, %s, %s. Confirm it with %s."
                    .formatted(
                        Wording.quoted(name),
                        Wording.quoted(first),
                        why,
                        Advice.option("--id", name))));
    return id.map(
        name -> KnownRoles.ofLabels(List.of(List.of(name)), sample ? List.of() : List.of(first)));
  }

  /** For an export, whose first column is no more likely to be the id than any other. */
  void requireIds() {
    if (table.roles.isIdGuessed()
        && isCategory()
        && (!ColumnName.namesFeatures(table.names.get(0)) || table.cells(0).distinct <= 2)) {
      throw new BadInputException(
          ("%s has no clear ids: its first column, %s, has too few different values. Name the"
                  + " column of ids with --id. The columns are %s.")
              .formatted(
                  table.files.name(),
                  Wording.quoted(table.names.get(0)),
                  Wording.listed(table.names)));
    }
  }

  private boolean isSample() {
    return table.holdsNumbers(0)
        && (table.inSheet().contains(0) || (isNamedAsOthers() && resemblesOthers()));
  }

  private boolean isNamedAsOthers() {
    ColumnName name = table.words(0);
    return name.mayMeasure()
        && !name.subject().isEmpty()
        && (!ColumnName.namesFeatures(table.names.get(0)) || name.meaning() == Meaning.QUANTITY)
        && !others().isEmpty();
  }

  private boolean resemblesOthers() {
    Cells cells = table.cells(0);
    Distribution others = new Distribution(table, others());
    boolean alike =
        table.words(0).isNumbered()
            || others().stream().anyMatch(at -> !table.words(at).isNumbered());
    return !(cells.ascends() && cells.isWhole())
        && others.resembles(cells)
        && (alike || others.follows(cells));
  }

  private List<Integer> others() {
    String kind = table.words(0).kind();
    return table.numeric.stream().filter(at -> table.words(at).kind().equals(kind)).toList();
  }

  private boolean hasOtherText() {
    return table.stored().anyMatch(at -> at > 0 && !table.holdsNumbers(at));
  }

  /** Such as a column of flags, or of chromosomes. */
  private boolean isCategory() {
    Cells cells = table.cells(0);
    return cells.hasFewValues() && cells.size() >= Cells.LEAST_VALUES * cells.distinct / 2;
  }

  /** Of the columns that tell nine rows in ten apart: text before numbers, and then by name. */
  private Optional<Integer> bestId() {
    return table
        .stored()
        .filter(at -> at > 0 && !table.inSheet().contains(at) && !table.names.get(at).isEmpty())
        .filter(at -> !table.holdsNumbers(at) || isCalledId(at))
        .filter(at -> table.cells(at).couldName())
        .filter(at -> 10 * table.cells(at).distinct >= 9 * table.cells(at).size())
        .boxed()
        .min(
            Comparator.comparing(table::holdsNumbers)
                .thenComparing(
                    at -> !isCalledId(at) && !ColumnName.namesFeatures(table.names.get(at))));
  }

  /** Peptides repeat in a table of spectra, and are still a better id than a flag. */
  private Optional<Integer> finestFeatures() {
    return table
        .stored()
        .filter(at -> !table.holdsNumbers(at) && ColumnName.namesFeatures(table.names.get(at)))
        .filter(at -> table.cells(at).couldName() && !table.cells(at).hasFewValues())
        .boxed()
        .max(Comparator.comparingInt(at -> table.cells(at).distinct));
  }

  private boolean isCalledId(int position) {
    return table.words(position).kind().matches(".*\\b(ids?|idx|index|entrez\\w*|geneid)\\b.*");
  }
}
