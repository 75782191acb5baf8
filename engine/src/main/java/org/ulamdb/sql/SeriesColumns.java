package org.ulamdb.sql;

import org.antlr.v4.runtime.ParserRuleContext;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;

/** The types that the time and the measure of a time series may have. */
final class SeriesColumns {
  private SeriesColumns() {}

  static boolean isTime(Type type) {
    return type.isInteger() || type.equals(Type.DATE) || type.equals(Type.TIMESTAMP);
  }

  static void requireTime(Field column, ParserRuleContext where) {
    if (!isTime(column.type())) {
      throw Positions.invalid(
          where,
          "The time must be a DATE, a TIMESTAMP or an integer, but %s is a %s. Cast it in a view, or give read_csv a dateformat such as '%%Y-%%m'."
              .formatted(column.name(), column.type()));
    }
  }

  static void requireNumber(Type type, ParserRuleContext where) {
    if (!type.isNumeric() && !type.equals(Type.BOOLEAN)) {
      throw Positions.invalid(where, "A measure must be a number, but this is a " + type + ".");
    }
  }
}
