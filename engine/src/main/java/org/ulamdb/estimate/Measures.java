package org.ulamdb.estimate;

import java.math.BigDecimal;
import org.ulamdb.bundle.ColumnVector;

/** Reads measures as numbers. */
public final class Measures {
  private Measures() {}

  /** A number or a truth value as a DOUBLE, and NULL as NaN. */
  public static double toDouble(ColumnVector column, int position) {
    if (column.isNull(position)) {
      return Double.NaN;
    }
    return switch (column.type().storage()) {
      case DOUBLE -> column.getDouble(position);
      case LONG -> (double) column.getLong(position);
      case OBJECT -> ((BigDecimal) column.getObject(position)).doubleValue();
    };
  }
}
