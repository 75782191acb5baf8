package org.ulamdb.bundle;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** SQL's order of values, as the store has it. */
public final class ValueOrder {
  private static final long INFINITY_BITS = 0x7ff0000000000000L;
  private static final long NAN_BITS = 0x7ff8000000000000L;

  private ValueOrder() {}

  /** Compares two values of one type. NULL equals NULL and comes last. */
  public static int compare(
      ColumnVector left, int leftPosition, ColumnVector right, int rightPosition) {
    boolean leftNull = left.isNull(leftPosition);
    boolean rightNull = right.isNull(rightPosition);
    if (leftNull || rightNull) {
      return Boolean.compare(leftNull, rightNull);
    }
    return switch (left.type().storage()) {
      case LONG -> Long.compare(left.getLong(leftPosition), right.getLong(rightPosition));
      case DOUBLE -> compareDoubles(left.getDouble(leftPosition), right.getDouble(rightPosition));
      case OBJECT -> compareObjects(left.getObject(leftPosition), right.getObject(rightPosition));
    };
  }

  /** The two zeros are equal; NaN equals itself and exceeds every number. */
  public static int compareDoubles(double left, double right) {
    return left == right ? 0 : Double.compare(left, right);
  }

  /** A long that is ordered as {@link #compareDoubles} orders the doubles. */
  public static long code(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** The double that has a code. */
  public static double decode(long code) {
    return Double.longBitsToDouble(code ^ ((code >> 63) >>> 1));
  }

  /** Writes the codes of a vector's first values. Those under NULLs are arbitrary. */
  public static void codes(ColumnVector vector, int count, long[] codes) {
    if (vector.isConstant()) {
      Arrays.fill(codes, 0, count, code(vector, 0));
    } else if (vector.type().storage() == DataType.Storage.LONG) {
      System.arraycopy(vector.longs(), 0, codes, 0, count);
    } else {
      copyBits(vector.doubles(), codes, count);
      encodeBits(codes, count);
    }
  }

  private static void copyBits(double[] values, long[] bits, int count) {
    for (int i = 0; i < count; i++) {
      bits[i] = Double.doubleToRawLongBits(values[i]);
    }
  }

  /** As {@link #code(double)}, in integers only, which the compiler vectorises. */
  private static void encodeBits(long[] bits, int count) {
    for (int i = 0; i < count; i++) {
      long magnitude = bits[i] & Long.MAX_VALUE;
      long isNaN = (INFINITY_BITS - magnitude) >> 63;
      long code = magnitude ^ ((bits[i] & -magnitude) >> 63);
      bits[i] = code ^ ((code ^ NAN_BITS) & isNaN);
    }
  }

  /**
   * −1 if x is less than y, and else 0: the sign of the difference, corrected for overflow. A
   * branch on random values would be mispredicted half the time.
   */
  public static long lessMask(long x, long y) {
    long difference = x - y;
    return (difference ^ ((x ^ y) & (difference ^ x))) >> 63;
  }

  /** The code of a double, or the long itself, for a value that is not NULL or an object. */
  public static long code(ColumnVector vector, int position) {
    return vector.type().storage() == DataType.Storage.DOUBLE
        ? code(vector.getDouble(position))
        : vector.getLong(position);
  }

  /**
   * Compares two decimals or arrays, or two strings by code point, which is the order of their
   * UTF-8.
   */
  public static int compareObjects(Object left, Object right) {
    if (left instanceof BigDecimal decimal) {
      return decimal.compareTo((BigDecimal) right);
    }
    if (left instanceof List<?> array) {
      return compareArrays(array, (List<?>) right);
    }
    String first = (String) left;
    String second = (String) right;
    int shared = Math.min(first.length(), second.length());
    for (int i = 0; i < shared; i++) {
      if (first.charAt(i) != second.charAt(i)) {
        return Integer.compare(first.codePointAt(i), second.codePointAt(i));
      }
    }
    return Integer.compare(first.length(), second.length());
  }

  private static int compareArrays(List<?> left, List<?> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      int order =
          left.get(i) instanceof Double first && right.get(i) instanceof Double second
              ? compareDoubles(first, second)
              : Boolean.compare(left.get(i) == null, right.get(i) == null);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }
}
