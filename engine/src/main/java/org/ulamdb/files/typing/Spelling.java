package org.ulamdb.files.typing;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.StoreSql;

/**
 * A text format of the values of a type, such as 31/12/2024 for dates or 1.234,5 for numbers.
 *
 * @param pattern what the text looks like, in the syntax that Java and the store share
 * @param standard from SQL for such text, gives SQL that can be cast to the type; it never fails
 * @param setting the value of the option that chooses this spelling's convention
 * @param grouped whether it allows marks between the thousands
 */
record Spelling(
    Pattern pattern,
    DataType type,
    UnaryOperator<String> standard,
    Convention convention,
    String setting,
    boolean grouped) {

  /** Fits a column without values. */
  static final Spelling NOTHING = plain("[^\\s\\S]", DataType.VARCHAR);

  /** What the writer must have meant, where others would mean something else by the same text. */
  enum Convention {
    NONE,
    DECIMAL_POINT,
    DECIMAL_COMMA,
    DAY_FIRST,
    MONTH_FIRST,
    /** A year of two digits leaves both the order and the century open. */
    SHORT_YEAR;

    boolean opposes(Convention other) {
      return switch (this) {
        case DECIMAL_POINT -> other == DECIMAL_COMMA;
        case DECIMAL_COMMA -> other == DECIMAL_POINT;
        case DAY_FIRST -> other == MONTH_FIRST;
        case MONTH_FIRST -> other == DAY_FIRST;
        case NONE, SHORT_YEAR -> false;
      };
    }
  }

  /** A spelling that the store's own cast reads. */
  static Spelling plain(String pattern, DataType type) {
    return of(pattern, type, UnaryOperator.identity());
  }

  static Spelling of(String pattern, DataType type, UnaryOperator<String> standard) {
    return new Spelling(Pattern.compile(pattern), type, standard, Convention.NONE, "", false);
  }

  Spelling under(Convention chosen, String chosenBy) {
    return new Spelling(pattern, type, standard, chosen, chosenBy, grouped);
  }

  Spelling withGroups() {
    return new Spelling(pattern, type, standard, convention, setting, true);
  }

  boolean matches(String text) {
    return pattern.matcher(text).matches();
  }

  /** SQL for whether some text is so spelt. A pattern alone would pass the 30th of February. */
  String fits(String text) {
    String matches = "regexp_full_match(" + text + ", " + StoreSql.text(pattern.pattern()) + ")";
    return type.equals(DataType.DOUBLE)
        ? matches
        : "%s AND TRY_CAST(%s AS %s) IS NOT NULL".formatted(matches, standard.apply(text), type);
  }
}
