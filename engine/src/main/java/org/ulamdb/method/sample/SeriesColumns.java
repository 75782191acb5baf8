package org.ulamdb.method.sample;

import org.antlr.v4.runtime.ParserRuleContext;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.syntax.Positions;

/** The types that the time and the measure of a time series may have. */
public final class SeriesColumns {
  private SeriesColumns() {}

  public static boolean isTime(DataType type) {
    return type.isInteger() || type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP);
  }

  public static void requireTime(ColumnSchema column, ParserRuleContext where) {
    if (!isTime(column.type())) {
      throw Positions.invalid(
          where,
          "The time must be a DATE, a TIMESTAMP or an integer, but %s is a %s. Cast it in a view, or give read_csv a dateformat such as '%%Y-%%m'."
              .formatted(column.name(), column.type()));
    }
  }

  public static void requireNumber(DataType type, ParserRuleContext where) {
    if (!type.isNumeric() && !type.equals(DataType.BOOLEAN)) {
      throw Positions.invalid(where, "A measure must be a number, but this is a " + type + ".");
    }
  }
}
