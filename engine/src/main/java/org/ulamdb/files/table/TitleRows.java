package org.ulamdb.files.table;

import java.util.List;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;

/** Tells the rows of a title from the table below them. */
public final class TitleRows {
  private static final int MOST_TITLE_ROWS = 50;

  private TitleRows() {}

  /** Whether the options leave it open where the table starts. */
  public static boolean arePossible(FileOptions options) {
    return !options.has(FileOption.SKIP) && options.flag(FileOption.HEADER).orElse(true);
  }

  /**
   * Counts the rows of a title: those that are mostly empty, group the columns or are set off by a
   * blank row, provided that a header follows. Anything less certain stays, and is then reported as
   * a bad row.
   *
   * @param all the first rows that are not blank
   * @param size the usual number of cells in a row, at least 2
   */
  public static int count(List<TextRow> all, int size) {
    int width =
        all.stream().filter(row -> row.size() == size).mapToInt(TextRow::extent).max().orElse(0);
    int count = 0;
    boolean setOff = false;
    for (int i = 0; i < Math.min(all.size() - 1, MOST_TITLE_ROWS); i++) {
      TextRow row = all.get(i);
      boolean remark = row.cell(0).startsWith("#") && row.size() != size;
      if (!remark && row.filled() >= (row.cell(0).isEmpty() ? width - 1 : width)) {
        break;
      }
      boolean gap = all.get(i + 1).line() > row.line() + 1;
      boolean padded = row.size() == size && all.get(i + 1).filled() == width;
      boolean groupsColumns =
          padded && !row.hasValues() && TextRow.standsOut(all.subList(i + 1, all.size()));
      if (gap || (count == i && (remark || groupsColumns || 2 * row.filled() <= width))) {
        count = i + 1;
        setOff = gap || remark || padded;
      }
    }
    List<TextRow> table = all.subList(count, all.size());
    boolean headed =
        table.get(0).hasValues()
            ? setOff && (table.get(0).namesYears() || TextRow.standsOut(table))
            : setOff || TextRow.standsOut(table);
    return headed ? count : 0;
  }

  /** Over a single column, a title is the words that a blank row sets off from the heading. */
  public static int countOverOneColumn(List<TextRow> all) {
    int heading = (int) all.stream().takeWhile(row -> !row.hasValues()).count() - 1;
    boolean setOff =
        heading > 0
            && heading < all.size() - 1
            && all.get(heading).line() > all.get(heading - 1).line() + 1;
    return setOff ? heading : 0;
  }

  /** Tells the user that the rows between two were left out. */
  public static String warning(String file, TextRow title, TextRow header, FileOptions options) {
    return "The table in %s was taken to start at %s %s, below %s. Confirm or change this with %s."
        .formatted(
            file,
            options.format().rowNoun(),
            header.line(),
            CellText.show(CellText.trim(String.join(" ", title.cells()))),
            options.advice(FileOption.SKIP, header.line() - 1));
  }
}
