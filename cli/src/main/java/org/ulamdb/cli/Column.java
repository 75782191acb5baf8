package org.ulamdb.cli;

import java.util.List;

/** A column of text for a {@link Grid}. */
record Column(String name, List<String> cells, boolean isNumeric) {
  static Column ofText(String name, List<String> cells) {
    return new Column(Glyphs.visible(name), cells.stream().map(Glyphs::visible).toList(), false);
  }

  /** Lines up the points of numbers that have different numbers of decimals. */
  static Column ofNumbers(String name, List<String> cells) {
    int longest = cells.stream().mapToInt(Column::fraction).max().orElse(0);
    List<String> aligned =
        cells.stream()
            .map(cell -> isPlain(cell) ? cell + " ".repeat(longest - fraction(cell)) : cell)
            .toList();
    return new Column(Glyphs.visible(name), aligned, true);
  }

  private static boolean isPlain(String cell) {
    return cell.chars().noneMatch(Character::isLetter);
  }

  private static int fraction(String cell) {
    return isPlain(cell) && cell.contains(".") ? cell.length() - cell.indexOf('.') : 0;
  }

  int width() {
    int widest = cells.stream().mapToInt(Glyphs::width).max().orElse(0);
    return Math.max(1, Math.max(widest, Glyphs.width(name)));
  }

  /** The column with long text cut short. A number is never cut. */
  Column narrowedTo(int width) {
    List<String> kept =
        isNumeric ? cells : cells.stream().map(cell -> Glyphs.cut(cell, width)).toList();
    return new Column(Glyphs.cut(name, width), kept, isNumeric);
  }
}
