package org.ulamdb.vg;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamKeys;

/** Folds the values that identify a row into the key of its random stream. */
public final class RowKeys {
  private static final long NULL_MARK = StreamKeys.ofText("NULL");

  private RowKeys() {}

  /**
   * Folds in one value. Values that SQL holds equal give equal keys: the two zeros, integers of any
   * width, and decimals of any scale.
   */
  public static long combine(long key, ColumnVector value, int position) {
    if (value.isNull(position)) {
      // No fixed part can stand for NULL, as every long is some BIGINT's part.
      return StreamKeys.combine(NULL_MARK, key);
    }
    return switch (value.type().storage()) {
      case LONG -> StreamKeys.combine(key, value.getLong(position));
      // Adding 0.0 turns -0.0 into 0.0.
      case DOUBLE ->
          StreamKeys.combine(key, Double.doubleToLongBits(value.getDouble(position) + 0.0));
      case OBJECT -> combineObject(key, value.getObject(position));
    };
  }

  private static long combineObject(long key, Object value) {
    if (value instanceof String text) {
      return StreamKeys.combine(key, StreamKeys.ofText(text));
    }
    if (value instanceof List<?> array) {
      long folded = StreamKeys.combine(key, array.size());
      for (Object element : array) {
        folded =
            StreamKeys.combine(
                folded,
                element instanceof Double number
                    ? Double.doubleToLongBits(number + 0.0)
                    : NULL_MARK);
      }
      return folded;
    }
    BigDecimal decimal = ((BigDecimal) value).stripTrailingZeros();
    if (decimal.scale() < 0) {
      decimal = decimal.setScale(0);
    }
    BigInteger digits = decimal.unscaledValue();
    long low = StreamKeys.combine(key, digits.longValue());
    if (decimal.scale() == 0 && digits.bitLength() < Long.SIZE) {
      // A whole decimal is keyed as the integer, so widening a key column keeps its draws.
      return low;
    }
    long high = digits.shiftRight(Long.SIZE).longValue();
    return StreamKeys.combine(StreamKeys.combine(low, high), decimal.scale());
  }
}
