package org.ulamdb.files.xlsx;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cell's format makes of its number. A workbook has no other mark of a date. */
enum NumberFormatKind {
  NUMBER,
  DATE,
  TIME,
  TIMESTAMP;

  /**
   * What says nothing of the kind: literals, padding, colours, locales, a second's decimals
   * (ECMA-376, part 1, 18.8.31).
   */
  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*\\]|am/pm|a/p|general|standard|(?<=s)[.,]0+");

  private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+)\\]");

  /** The East Asian and Thai formats that a workbook names by number alone (18.8.30). */
  private static final Pattern BUILT_IN_DATE = Pattern.compile("2[789]|3[0146]|5[0-8]|7[1-4]|81");

  private static final Pattern BUILT_IN_TIME = Pattern.compile("3[235]|7[568]|80");

  static NumberFormatKind of(int id, @Nullable String code) {
    if (code == null) {
      if (BUILT_IN_DATE.matcher(Integer.toString(id)).matches()) {
        return DATE;
      }
      return BUILT_IN_TIME.matcher(Integer.toString(id)).matches() ? TIME : NUMBER;
    }
    String lower = code.toLowerCase(Locale.ROOT);
    String letters = DECORATION.matcher(lower).replaceAll("");
    // A duration may pass 24 hours, and so stays a number of days.
    if (ELAPSED.matcher(lower).find() || letters.matches("(?s).*[#0?].*")) {
      return NUMBER;
    }
    if (letters.matches("(?s).*[hs].*")) {
      return letters.matches("(?s).*[yd].*") ? TIMESTAMP : TIME;
    }
    return letters.matches("(?s).*[ymd].*") ? DATE : NUMBER;
  }
}
