package org.ulamdb.function.numeric;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.Casts;
import org.ulamdb.function.CheapKernel;
import org.ulamdb.function.EpochTime;
import org.ulamdb.function.KernelErrors;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.spi.UlamException;

/**
 * Arithmetic on integers and on dates, which are counts of days. The loops wrap around; values are
 * checked one by one only in a block whose operands are large enough to overflow.
 */
final class IntegerArithmeticKernel extends BlockKernel implements CheapKernel {
  private final ArithmeticOperator operator;

  IntegerArithmeticKernel(ArithmeticOperator operator) {
    this.operator = operator;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    ColumnVector left = arguments[0];
    ColumnVector right = arguments[1];
    if (operator == ArithmeticOperator.REMAINDER) {
      remainder(left, right, count, result);
      return;
    }
    if (mayOverflow(
        IntegerMagnitudes.bits(left, count), IntegerMagnitudes.bits(right, count), result.type())) {
      check(left, right, count, result);
    }
    long[] x = left.longs();
    long[] y = right.longs();
    long[] out = result.longs();
    if (operator == ArithmeticOperator.SUBTRACT) {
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
      if (operator == ArithmeticOperator.ADD) {
        add(values, constant, out, count);
      } else {
        multiply(values, constant, out, count);
      }
    } else if (operator == ArithmeticOperator.ADD) {
      add(x, y, out, count);
    } else {
      multiply(x, y, out, count);
    }
  }

  private boolean mayOverflow(int leftBits, int rightBits, DataType type) {
    int bits =
        operator == ArithmeticOperator.MULTIPLY
            ? leftBits + rightBits
            : Math.max(leftBits, rightBits) + 1;
    return bits >= IntegerMagnitudes.bits(type.equals(DataType.DATE) ? DataType.INTEGER : type);
  }

  private void check(ColumnVector left, ColumnVector right, int count, ColumnVector result) {
    for (int i = 0; i < count; i++) {
      if (!result.isNull(i) && !fits(left.getLong(i), right.getLong(i), result.type())) {
        throw overflow(left, right, i, result.type());
      }
    }
  }

  private boolean fits(long x, long y, DataType type) {
    try {
      long value =
          switch (operator) {
            case ADD -> Math.addExact(x, y);
            case SUBTRACT -> Math.subtractExact(x, y);
            default -> Math.multiplyExact(x, y);
          };
      // The store takes the day beyond its negative infinity for a date too.
      return type.equals(DataType.DATE)
          ? EpochTime.isDate(value) || value == Integer.MIN_VALUE
          : value <= TypeCoercion.maximum(type) && value >= ~TypeCoercion.maximum(type);
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  private void remainder(ColumnVector left, ColumnVector right, int count, ColumnVector result) {
    long least = ~TypeCoercion.maximum(result.type());
    long[] out = result.longs();
    for (int i = 0; i < count; i++) {
      if (result.isNull(i)) {
        continue;
      }
      long dividend = left.getLong(i);
      long divisor = right.getLong(i);
      if (divisor == 0) {
        throw KernelErrors.divisionByZero();
      }
      if (divisor == -1 && dividend == least) {
        throw overflow(left, right, i, result.type());
      }
      out[i] = dividend % divisor;
    }
  }

  private UlamException overflow(
      ColumnVector left, ColumnVector right, int position, DataType type) {
    String expression =
        Casts.text(left, position) + " " + operator.symbol() + " " + Casts.text(right, position);
    return type.equals(DataType.DATE)
        ? EpochTime.outOfRange(expression)
        : KernelErrors.overflow(expression, type);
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
