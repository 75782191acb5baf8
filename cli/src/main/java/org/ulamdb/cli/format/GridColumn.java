package org.ulamdb.cli.format;

import java.util.List;

/** A column of text for a {@link TextGrid}. */
public record GridColumn(String name, List<String> cells, boolean isNumeric) {
  public static GridColumn ofText(String name, List<String> cells) {
    return new GridColumn(
        TerminalText.visible(name), cells.stream().map(TerminalText::visible).toList(), false);
  }

  /** Lines up the points of numbers that have different numbers of decimals. */
  public static GridColumn ofNumbers(String name, List<String> cells) {
    int longest = cells.stream().mapToInt(GridColumn::fraction).max().orElse(0);
    List<String> aligned =
        cells.stream()
            .map(cell -> isPlain(cell) ? cell + " ".repeat(longest - fraction(cell)) : cell)
            .toList();
    return new GridColumn(TerminalText.visible(name), aligned, true);
  }

  private static boolean isPlain(String cell) {
    return cell.chars().noneMatch(Character::isLetter);
  }

  private static int fraction(String cell) {
    return isPlain(cell) && cell.contains(".") ? cell.length() - cell.indexOf('.') : 0;
  }

  int width() {
    int widest = cells.stream().mapToInt(TerminalText::width).max().orElse(0);
    return Math.max(1, Math.max(widest, TerminalText.width(name)));
  }

  /** The column with long text cut short. A number is never cut. */
  GridColumn narrowedTo(int width) {
    List<String> kept =
        isNumeric ? cells : cells.stream().map(cell -> TerminalText.cut(cell, width)).toList();
    return new GridColumn(TerminalText.cut(name, width), kept, isNumeric);
  }
}
