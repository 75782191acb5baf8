package org.ulamdb.store;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.Casts;

/**
 * A value for a parameter of the store's SQL.
 *
 * @param value boxed as {@link BoxedValues} describes
 */
public record StoreParameter(DataType type, @Nullable Object value) {
  /**
   * The value as the driver takes it. One of exactly the parameter's type spares the store a new
   * plan.
   */
  @Nullable Object forDriver() {
    if (value instanceof Long whole) {
      return switch (type.kind()) {
        case TINYINT -> Byte.valueOf(whole.byteValue());
        case SMALLINT -> Short.valueOf(whole.shortValue());
        case INTEGER -> Integer.valueOf(whole.intValue());
        default -> (Object) whole;
      };
    }
    // Times of day and far dates go as text, which covers their whole range.
    int year =
        value instanceof LocalDate date
            ? date.getYear()
            : value instanceof LocalDateTime time ? time.getYear() : 0;
    boolean asText = value instanceof Temporal && (year < 1970 || year > 2200);
    return asText ? Casts.text(ColumnVector.constant(type, value), 0) : value;
  }
}
