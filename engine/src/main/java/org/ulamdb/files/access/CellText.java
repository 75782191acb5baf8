package org.ulamdb.files.access;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.ulamdb.store.StoreSql;

/**
 * Helpers for the text of a data file's cells and column headings: trimming, quoting in messages,
 * and matching names.
 */
public final class CellText {
  private static final int LONGEST_SHOWN = 60;

  private CellText() {}

  /** Removes the same spaces as the store's {@code trim}. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char character) {
    return Character.getType(character) == Character.SPACE_SEPARATOR;
  }

  /** A value in a message. */
  public static String show(String cell) {
    String line = cell.replaceAll("\\p{Cntrl}", " ");
    return StoreSql.text(
        line.length() > LONGEST_SHOWN ? line.substring(0, LONGEST_SHOWN) + "..." : line);
  }

  /** Column names from headings, which may be blank or repeated. */
  public static List<String> names(List<String> headings) {
    List<String> stems = new ArrayList<>();
    for (String heading : headings) {
      String stem = Normalizer.normalize(trim(heading), Normalizer.Form.NFC);
      stems.add(stem.isEmpty() ? "column" + stems.size() : stem.replaceAll("\\p{Cntrl}+", " "));
    }
    Set<String> written = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    written.addAll(stems);
    Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<String> names = new ArrayList<>();
    for (String stem : stems) {
      String name = stem;
      for (int repeat = 1;
          used.contains(name) || (repeat > 1 && written.contains(name));
          repeat++) {
        name = stem + "_" + repeat;
      }
      used.add(name);
      names.add(name);
    }
    return names;
  }

  /** Where a name is in a list, or -1. Failing a closer match, "Unit Price" is unit_price. */
  public static int indexOf(String name, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    return names.stream().map(CellText::words).toList().indexOf(words(name));
  }

  private static String words(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\p{Z}\\s_-]", "");
  }
}
