package org.ulamdb.aggregate;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.spi.UlamException;

/** An aggregate's second argument, if it has one, which must be the same in all rows. */
final class ConstantSetting {
  private @Nullable Object value;

  /** Takes a row that has no NULL. */
  void keep(ColumnVector[] arguments, int position) {
    if (arguments.length < 2) {
      return;
    }
    Object given = Objects.requireNonNull(BoxedValues.get(arguments[1], position));
    if (value == null) {
      value = given;
    } else if (!value.equals(given)) {
      throw UlamException.invalidStatement(
          "The fraction of a quantile and the separator of string_agg must be constants.");
    }
  }

  Object or(Object otherwise) {
    return value == null ? otherwise : value;
  }
}
