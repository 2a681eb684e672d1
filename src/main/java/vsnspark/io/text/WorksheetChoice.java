package vsnspark.io.text;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import vsnspark.BadInputException;
import vsnspark.io.table.FileChoices;
import vsnspark.io.table.InputOptions;
import vsnspark.io.table.RetryableReadException;
import vsnspark.profiles.Profiles;
import vsnspark.text.Wording;

/** Finds the sheet of a workbook that holds the data, and never guesses between two. */
public record WorksheetChoice(WorkbookFile file, ReadableWorkbook book, FileChoices choices) {
  static OpenedText open(
      WorkbookFile file,
      InputOptions options,
      Set<RetryableReadException.Kind> dropped,
      Configuration hadoop) {
    try (WorkbookFile.Opened opened = file.open(true, hadoop)) {
      WorksheetChoice choice = new WorksheetChoice(file, opened.book(), options.file());
      String wanted = options.file().worksheet();
      Worksheet sheet = wanted == null ? choice.onlyCandidate() : choice.named(wanted);
      return OpenedText.of(
          sheet, choice.headOf(sheet), Preamble.of(options.file()), options, dropped, hadoop);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  public static List<String> visibleTitles(WorkbookFile file, Configuration hadoop) {
    try (WorkbookFile.Opened opened = file.open(true, hadoop)) {
      return opened
          .book()
          .getSheets()
          .filter(WorksheetChoice::isVisible)
          .map(sheet -> String.valueOf(sheet.getName()))
          .toList();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static boolean isVisible(Sheet sheet) {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  private Worksheet named(String wanted) {
    List<Worksheet> all = sheets(sheet -> true);
    return Stream.<Predicate<Worksheet>>of(
            sheet -> sheet.title().equals(wanted),
            sheet -> sheet.title().strip().equalsIgnoreCase(wanted.strip()),
            sheet -> wanted.equals(Integer.toString(sheet.index() + 1)))
        .flatMap(test -> all.stream().filter(test))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--worksheet %s is not a sheet of %s. Give the name or number of one of %s."
                        .formatted(Wording.quoted(wanted), file.name(), listed(all))));
  }

  private Worksheet onlyCandidate() {
    List<Worksheet> visible = sheets(WorksheetChoice::isVisible);
    List<Worksheet> candidates =
        visible.size() == 1 ? visible : visible.stream().filter(this::couldHoldData).toList();
    List<Worksheet> raw =
        candidates.stream()
            .filter(sheet -> Profiles.RAW_WORKSHEETS.contains(sheet.title()))
            .toList();
    if (raw.size() == 1 && !choices.profile().equals(Profiles.NONE)) {
      return raw.get(0);
    } else if (candidates.size() != 1) {
      throw new BadInputException(
          "%s has %s: %s. Choose one with --worksheet, by its name or number."
              .formatted(
                  file.name(),
                  candidates.isEmpty()
                      ? "no sheet that is clearly a table of numbers"
                      : "several sheets that could hold the data",
                  listed(candidates.isEmpty() ? sheets(sheet -> true) : candidates)));
    }
    return candidates.get(0);
  }

  /** Two rows with two numbers each, or many with one, as in a long table. */
  private boolean couldHoldData(Worksheet sheet) {
    List<TextLine> lines = headOf(sheet).lines();
    return lines.stream().filter(line -> line.numbers() > 1).count() > 1
        || lines.stream().filter(line -> line.numbers() > 0).count() > 40;
  }

  private TextHead headOf(Worksheet sheet) {
    Preamble preamble = Preamble.of(choices);
    try {
      return TextHead.of(sheet.linesIn(book), preamble.lines(), preamble.rowsUnderHeader(choices));
    } catch (IOException | RuntimeException e) {
      throw file.unreadable(e);
    }
  }

  private List<Worksheet> sheets(Predicate<Sheet> test) {
    return book.getSheets()
        .filter(test)
        .map(sheet -> new Worksheet(file, sheet.getIndex(), String.valueOf(sheet.getName())))
        .toList();
  }

  private static String listed(List<Worksheet> sheets) {
    return sheets.stream()
        .map(sheet -> (sheet.index() + 1) + " " + Wording.quoted(sheet.title()))
        .collect(Collectors.joining(", "));
  }
}
