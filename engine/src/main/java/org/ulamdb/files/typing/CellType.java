package org.ulamdb.files.typing;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.ulamdb.bundle.DataType;

/** The apparent type of one cell of text, judged without its column. */
public enum CellType {
  BLANK,
  NUMBER,
  DATE,
  TIME,
  TRUTH,
  WORDS;

  static final Spelling TRUE_OR_FALSE = Spelling.plain("(?i)true|false", DataType.BOOLEAN);

  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?:[-+−–(%\\p{Sc}]\\p{Zs}*){0,3}[.,]?\\d+(?:(?:[.,'’]|\\p{Zs}(?=\\d{3}))\\d+){0,6}(?:[eE][-+]?\\d+|[.,][-–])?"
              + "(?:\\p{Zs}*[-)%‰\\p{Sc}]){0,3}(?:\\p{Zs}*(?i:[cd]r)\\.?)?"
              + "|(?i:[cd]r)\\.?\\p{Zs}+\\p{Sc}?[\\d.,]+[.,]\\d\\d"
              + "|\\p{Sc}\\p{Zs}*[-−–]|[-−–]\\p{Zs}*\\p{Sc}");

  /** Takes a cell without the spaces around it. */
  public static CellType of(String cell) {
    if (cell.isEmpty()) {
      return BLANK;
    }
    if (cell.length() >= "1/1/24".length()
        && DateSpellings.KNOWN.stream().anyMatch(each -> each.matches(cell))) {
      return DATE;
    }
    if (AMOUNT.matcher(cell).matches()) {
      return NUMBER;
    }
    if (DateSpellings.TIME.matches(cell)) {
      return TIME;
    }
    return TRUE_OR_FALSE.matches(cell) ? TRUTH : WORDS;
  }

  /** The type of at least half of the first cells that are not blank, or else {@link #WORDS}. */
  public static CellType ofMost(List<String> cells) {
    List<CellType> looks =
        cells.stream().filter(cell -> !cell.isEmpty()).limit(20).map(CellType::of).toList();
    return Arrays.stream(values())
        .filter(
            look -> looks.contains(look) && 2 * Collections.frequency(looks, look) >= looks.size())
        .findFirst()
        .orElse(WORDS);
  }

  public boolean isValue() {
    return this != BLANK && this != WORDS;
  }
}
