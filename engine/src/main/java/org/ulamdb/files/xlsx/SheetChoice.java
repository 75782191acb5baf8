package org.ulamdb.files.xlsx;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;

/** Finds the sheet that is meant: the one that is named, or else the only one with a table. */
final class SheetChoice {
  private final String file;
  private final List<Sheet> sheets;
  private final FileOptions options;

  SheetChoice(String file, ReadableWorkbook workbook, FileOptions options) {
    this.file = file;
    this.options = options;
    sheets = workbook.getSheets().toList();
  }

  Sheet sheet(FileContext work) {
    return options.text(FileOption.SHEET).map(this::named).orElseGet(() -> only(work));
  }

  private Sheet named(String name) {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    int position = CellText.indexOf(name, names);
    if (position < 0) {
      throw UlamException.invalidData(
          "The workbook %s has no sheet %s.%s Its sheets are %s."
              .formatted(file, CellText.show(name), NearMiss.hint(name, names), list(sheets)));
    }
    return sheets.get(position);
  }

  private Sheet only(FileContext work) {
    List<Sheet> visible =
        sheets.stream().filter(each -> each.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<Sheet> filled = new ArrayList<>();
    List<Sheet> tables = new ArrayList<>();
    for (Sheet sheet : visible) {
      try (SheetReader reader = new SheetReader(file, sheet, CellRange.ALL, options)) {
        List<SheetRow> head = reader.head();
        if (!head.isEmpty()) {
          filled.add(sheet);
        }
        if (head.stream().filter(SheetChoice::isMoreThanANote).count() > 1) {
          tables.add(sheet);
        }
      }
    }
    if (filled.size() == 1) {
      return filled.get(0);
    }
    if (tables.size() != 1) {
      throw UlamException.invalidData(
          "The workbook %s has the sheets %s. Say which is meant, as in %s."
              .formatted(
                  file, list(sheets), advice(tables.isEmpty() ? "..." : tables.get(0).getName())));
    }
    filled.removeAll(tables);
    String name = tables.get(0).getName();
    work.warn(
        "The sheet %s of %s was read, as no table was found in %s. Confirm or change this with %s."
            .formatted(CellText.show(name), file, list(filled), advice(name)));
    return tables.get(0);
  }

  private static boolean isMoreThanANote(SheetRow row) {
    return row.cells().size() > 1 || row.cells().get(0).kind() == SheetCell.Kind.VALUE;
  }

  private String advice(String name) {
    return options.advice(FileOption.SHEET, name);
  }

  static String list(List<Sheet> sheets) {
    return sheets.stream().map(each -> CellText.show(each.getName())).collect(joining(", "));
  }
}
