package org.ulamdb.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ulamdb.cli.format.GridColumn;
import org.ulamdb.cli.format.HeadAndTail;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.TerminalText;

/**
 * A result's rounded rows, as the page shows them. A single row is a list of figures. A wide table
 * is cut into parts that fit a sheet of paper, each after a copy of the columns that name the rows.
 *
 * @param notes what the figures are, and the columns that only said the same in every row
 */
record ReportTable(List<Cell> figures, List<Part> parts, List<String> notes) {
  /** About the characters that fit across a sheet. */
  private static final int WIDTH = 104;

  private static final int LONGEST_WORD = 24;
  private static final int LONGEST_CELL = 2000;

  /** Columns that say how an estimate was made. */
  private static final Set<String> METHOD =
      Set.of(
          "measure",
          "presence",
          "iterations",
          "method",
          "draws",
          "model",
          "source",
          "levels",
          "roots",
          "steps",
          "evaluations");

  record Cell(String name, String text, boolean numeric) {}

  record Row(List<Cell> cells) {}

  record Part(List<Cell> header, List<Row> rows) {}

  static ReportTable of(List<GridColumn> all, HeadAndTail<?> rows, List<String> remarks) {
    List<String> notes = new ArrayList<>();
    List<GridColumn> columns = new ArrayList<>();
    boolean isEstimate =
        all.stream()
            .anyMatch(column -> Set.of("ci_low", "low", "share", "±").contains(column.name()));
    for (GridColumn column : all) {
      List<String> values = column.cells().stream().map(String::strip).distinct().toList();
      if (!isEstimate
          || values.size() != 1
          || !(METHOD.contains(column.name()) || values.get(0).equals("NULL"))) {
        columns.add(column);
      } else if (!values.get(0).equals("NULL") && !isImplied(column.name(), values.get(0))) {
        notes.add(column.name() + ": " + values.get(0));
      }
    }
    notes.addAll(remarks);
    if (rows.gap() >= 0) {
      notes.add(
          "the first and last %s of %s"
              .formatted(rows.gap(), NumberRounding.count(rows.count(), "row")));
    } else if (rows.count() == 0) {
      notes.add("no rows");
    }
    return rows.count() == 1
        ? new ReportTable(cells(columns, 0), List.of(), notes)
        : new ReportTable(
            List.of(), split(columns).stream().map(part -> part(part, rows.gap())).toList(), notes);
  }

  /** The page gives the worlds itself, and a presence only counts below 1. */
  private static boolean isImplied(String name, String value) {
    return name.equals("iterations") || (name.equals("presence") && value.equals("1"));
  }

  private static List<List<GridColumn>> split(List<GridColumn> columns) {
    int total = width(columns);
    if (total <= WIDTH) {
      return List.of(columns);
    }
    int naming = 1;
    while (naming < columns.size()
        && !columns.get(naming).isNumeric()
        && width(columns.subList(0, naming + 1)) < WIDTH / 2) {
      naming++;
    }
    List<GridColumn> names = columns.subList(0, naming);
    int room = WIDTH - width(names);
    int rest = total - width(names);
    int even = rest / ((rest - 1) / room + 1);
    List<List<GridColumn>> parts = new ArrayList<>();
    int used = room;
    for (GridColumn column : columns.subList(naming, columns.size())) {
      int width = width(List.of(column));
      if (used >= even || used + width > room) {
        parts.add(new ArrayList<>(names));
        used = 0;
      }
      parts.get(parts.size() - 1).add(column);
      used += width;
    }
    return parts;
  }

  /** Text and names wrap at their spaces, and numbers do not. */
  private static int width(List<GridColumn> columns) {
    int sum = 0;
    for (GridColumn column : columns) {
      int cells = column.cells().stream().mapToInt(cell -> cell.strip().length()).max().orElse(0);
      int name = Stream.of(column.name().split(" ", -1)).mapToInt(String::length).max().orElse(0);
      sum += 2 + Math.min(LONGEST_WORD, Math.max(cells, name));
    }
    return sum;
  }

  private static Part part(List<GridColumn> columns, int gap) {
    List<Cell> header =
        columns.stream().map(each -> new Cell(each.name(), each.name(), each.isNumeric())).toList();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; !columns.isEmpty() && row < columns.get(0).cells().size(); row++) {
      if (row == gap) {
        rows.add(
            new Row(header.stream().map(each -> new Cell(each.name, "⋮", each.numeric)).toList()));
      }
      rows.add(new Row(cells(columns, row)));
    }
    return new Part(header, rows);
  }

  private static List<Cell> cells(List<GridColumn> columns, int row) {
    return columns.stream()
        .map(
            column ->
                new Cell(column.name(), text(column, column.cells().get(row)), column.isNumeric()))
        .toList();
  }

  /** A space as wide as a digit keeps the points of a column in line. */
  private static String text(GridColumn column, String cell) {
    if (cell.equals("NULL")) {
      return "–";
    }
    if (!column.isNumeric()) {
      return TerminalText.cut(cell, LONGEST_CELL);
    }
    String number = cell.replace("Infinity", "∞");
    return (number.contains(".") ? number : number.replaceFirst(" ", "\u2008"))
        .replace(' ', '\u2007');
  }
}
