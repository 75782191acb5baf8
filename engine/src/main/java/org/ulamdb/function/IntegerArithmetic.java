package org.ulamdb.function;

import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.spi.UlamException;

/**
 * Arithmetic on integers and on dates, which are counts of days. The loops wrap around; values are
 * checked one by one only in a block whose operands are large enough to overflow.
 */
final class IntegerArithmetic extends BlockKernel {
  private final Arithmetic operator;

  IntegerArithmetic(Arithmetic operator) {
    this.operator = operator;
  }

  @Override
  protected void compute(Vector[] arguments, int count, Vector result) {
    Vector left = arguments[0];
    Vector right = arguments[1];
    if (operator == Arithmetic.REMAINDER) {
      remainder(left, right, count, result);
      return;
    }
    if (mayOverflow(Magnitudes.bits(left, count), Magnitudes.bits(right, count), result.type())) {
      check(left, right, count, result);
    }
    long[] x = left.longs();
    long[] y = right.longs();
    long[] out = result.longs();
    if (operator == Arithmetic.SUBTRACT) {
      if (right.isConstant()) {
        add(x, -y[0], out, count);
      } else if (left.isConstant()) {
        subtract(x[0], y, out, count);
      } else {
        subtract(x, y, out, count);
      }
    } else if (left.isConstant() || right.isConstant()) {
      long[] values = right.isConstant() ? x : y;
      long constant = right.isConstant() ? y[0] : x[0];
      if (operator == Arithmetic.ADD) {
        add(values, constant, out, count);
      } else {
        multiply(values, constant, out, count);
      }
    } else if (operator == Arithmetic.ADD) {
      add(x, y, out, count);
    } else {
      multiply(x, y, out, count);
    }
  }

  private boolean mayOverflow(int leftBits, int rightBits, Type type) {
    int bits =
        operator == Arithmetic.MULTIPLY ? leftBits + rightBits : Math.max(leftBits, rightBits) + 1;
    return bits >= Magnitudes.bits(type.equals(Type.DATE) ? Type.INTEGER : type);
  }

  private void check(Vector left, Vector right, int count, Vector result) {
    for (int i = 0; i < count; i++) {
      if (!result.isNull(i) && !fits(left.getLong(i), right.getLong(i), result.type())) {
        throw overflow(left, right, i, result.type());
      }
    }
  }

  private boolean fits(long x, long y, Type type) {
    try {
      long value =
          switch (operator) {
            case ADD -> Math.addExact(x, y);
            case SUBTRACT -> Math.subtractExact(x, y);
            default -> Math.multiplyExact(x, y);
          };
      // The store takes the day beyond its negative infinity for a date too.
      return type.equals(Type.DATE)
          ? Dates.isDate(value) || value == Integer.MIN_VALUE
          : value <= Types.maximum(type) && value >= ~Types.maximum(type);
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  private void remainder(Vector left, Vector right, int count, Vector result) {
    long least = ~Types.maximum(result.type());
    long[] out = result.longs();
    for (int i = 0; i < count; i++) {
      if (result.isNull(i)) {
        continue;
      }
      long dividend = left.getLong(i);
      long divisor = right.getLong(i);
      if (divisor == 0) {
        throw Errors.divisionByZero();
      }
      if (divisor == -1 && dividend == least) {
        throw overflow(left, right, i, result.type());
      }
      out[i] = dividend % divisor;
    }
  }

  private UlamException overflow(Vector left, Vector right, int position, Type type) {
    String expression =
        Casts.text(left, position) + " " + operator.symbol() + " " + Casts.text(right, position);
    return type.equals(Type.DATE)
        ? Dates.outOfRange(expression)
        : Errors.overflow(expression, type);
  }

  private static void add(long[] x, long[] y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] + y[i];
    }
  }

  private static void add(long[] x, long y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] + y;
    }
  }

  private static void subtract(long[] x, long[] y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] - y[i];
    }
  }

  private static void subtract(long x, long[] y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x - y[i];
    }
  }

  private static void multiply(long[] x, long[] y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y[i];
    }
  }

  private static void multiply(long[] x, long y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y;
    }
  }
}
