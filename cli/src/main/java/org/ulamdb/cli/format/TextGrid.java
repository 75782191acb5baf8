package org.ulamdb.cli.format;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Lays out columns in a width. Long text is cut if that makes them fit. Otherwise the columns that
 * are left over continue below, after a copy of the first, so that no number is hidden.
 */
public final class TextGrid {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private static final String GAP = "  ";
  private static final int SHORTEST_TEXT = 20;
  private static final int SHORTEST_BAR = 8;
  private static final int LONGEST_BAR = 40;

  private final List<GridColumn> columns;
  private final int width;

  public TextGrid(List<GridColumn> columns, int width) {
    this.columns = columns;
    this.width = width;
  }

  /** Adds a bar for each row's share, in the room that is left. */
  public TextGrid withBars(List<Double> shares) {
    int room =
        Math.max(SHORTEST_BAR, Math.min(LONGEST_BAR, width - widthOf(columns) - GAP.length()));
    double largest = shares.stream().max(Double::compare).orElse(1.0);
    List<String> bars =
        shares.stream().map(share -> TerminalText.bar(share / largest, room)).toList();
    List<GridColumn> all = new ArrayList<>(columns);
    all.add(GridColumn.ofText("", bars));
    return new TextGrid(all, width);
  }

  /** The lines, with a mark for omitted rows before the row {@code gap} if there is such a row. */
  public String text(int gap) {
    StringJoiner text = new StringJoiner("\n");
    panels().forEach(panel -> text.add(lines(panel, gap)));
    return text.toString();
  }

  public String text() {
    return text(-1);
  }

  private List<List<GridColumn>> panels() {
    // One column alone, as in EXPLAIN, is better wrapped by the terminal than cut.
    if (columns.size() == 1 || widthOf(columns) <= width) {
      return List.of(columns);
    }
    if (widthOf(narrowedTo(SHORTEST_TEXT)) <= width) {
      int longest = SHORTEST_TEXT;
      while (widthOf(narrowedTo(longest + 1)) <= width) {
        longest++;
      }
      return List.of(narrowedTo(longest));
    }
    GridColumn first = columns.get(0).narrowedTo(Math.max(2, width / 3));
    List<List<GridColumn>> panels = new ArrayList<>();
    List<GridColumn> panel = new ArrayList<>(List.of(first));
    for (GridColumn whole : columns.subList(1, columns.size())) {
      GridColumn column = whole.narrowedTo(Math.max(2, width - first.width() - GAP.length()));
      if (panel.size() > 1 && widthOf(panel) + GAP.length() + column.width() > width) {
        panels.add(panel);
        panel = new ArrayList<>(List.of(first));
      }
      panel.add(column);
    }
    panels.add(panel);
    return panels;
  }

  private List<GridColumn> narrowedTo(int longest) {
    return columns.stream().map(column -> column.narrowedTo(longest)).toList();
  }

  private static int widthOf(List<GridColumn> panel) {
    return panel.stream().mapToInt(GridColumn::width).sum() + GAP.length() * (panel.size() - 1);
  }

  private String lines(List<GridColumn> panel, int gap) {
    int[] widths = panel.stream().mapToInt(each -> Math.min(width, each.width())).toArray();
    List<List<String>> rows = new ArrayList<>();
    rows.add(panel.stream().map(GridColumn::name).toList());
    rows.add(
        panel.stream()
            .map(each -> each.name().isEmpty() ? "" : "─".repeat(Math.min(width, each.width())))
            .toList());
    for (int i = 0; i < panel.get(0).cells().size(); i++) {
      int row = i;
      if (row == gap) {
        rows.add(panel.stream().map(each -> each.name().isEmpty() ? "" : "⋮").toList());
      }
      rows.add(panel.stream().map(each -> each.cells().get(row)).toList());
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(GAP);
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - TerminalText.width(row.get(i))));
        line.add(panel.get(i).isNumeric() ? padding + row.get(i) : row.get(i) + padding);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
