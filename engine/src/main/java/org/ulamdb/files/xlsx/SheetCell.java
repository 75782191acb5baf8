package org.ulamdb.files.xlsx;

/**
 * A cell that is not blank.
 *
 * @param text a value is spelt plainly, whatever its format shows
 */
record SheetCell(int column, Kind kind, String text, boolean hasFormula) {
  enum Kind {
    TEXT,
    /** A number, a date, a time or a truth value. */
    VALUE,
    ERROR,
    /**
     * A formula that gave empty text or was never computed, which the library cannot tell apart.
     */
    NO_RESULT
  }
}
