package org.ulamdb.function.numeric;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.CheapKernel;
import org.ulamdb.function.KernelErrors;

/** Arithmetic on DOUBLE. Each loop is a method of its own, which the JIT compiler vectorises. */
final class DoubleArithmeticKernel extends BlockKernel implements CheapKernel {
  private final ArithmeticOperator operator;

  DoubleArithmeticKernel(ArithmeticOperator operator) {
    this.operator = operator;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    ColumnVector left = arguments[0];
    ColumnVector right = arguments[1];
    double[] x = left.doubles();
    double[] y = right.doubles();
    double[] out = result.doubles();
    if (operator == ArithmeticOperator.DIVIDE || operator == ArithmeticOperator.REMAINDER) {
      checkDivisor(right, count, result);
    }
    if (right.isConstant()) {
      switch (operator) {
        case ADD -> add(x, y[0], out, count);
        case SUBTRACT -> add(x, -y[0], out, count);
        case MULTIPLY -> multiply(x, y[0], out, count);
        case DIVIDE -> divide(x, y[0], out, count);
        case REMAINDER -> remainder(left, right, out, count);
      }
    } else if (left.isConstant()) {
      switch (operator) {
        case ADD -> add(y, x[0], out, count);
        case SUBTRACT -> subtract(x[0], y, out, count);
        case MULTIPLY -> multiply(y, x[0], out, count);
        case DIVIDE -> divide(x[0], y, out, count);
        case REMAINDER -> remainder(left, right, out, count);
      }
    } else {
      switch (operator) {
        case ADD -> add(x, y, out, count);
        case SUBTRACT -> subtract(x, y, out, count);
        case MULTIPLY -> multiply(x, y, out, count);
        case DIVIDE -> divide(x, y, out, count);
        case REMAINDER -> remainder(left, right, out, count);
      }
    }
  }

  private static void checkDivisor(ColumnVector divisor, int count, ColumnVector result) {
    double[] values = divisor.doubles();
    if (divisor.isConstant() && values[0] != 0) {
      return;
    }
    int mask = divisor.isConstant() ? 0 : -1;
    for (int i = 0; i < count; i++) {
      if (values[i & mask] == 0 && !result.isNull(i)) {
        throw KernelErrors.divisionByZero();
      }
    }
  }

  private static void add(double[] x, double[] y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] + y[i];
    }
  }

  private static void add(double[] x, double y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] + y;
    }
  }

  private static void subtract(double[] x, double[] y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] - y[i];
    }
  }

  private static void subtract(double x, double[] y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x - y[i];
    }
  }

  private static void multiply(double[] x, double[] y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y[i];
    }
  }

  private static void multiply(double[] x, double y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y;
    }
  }

  private static void divide(double[] x, double[] y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] / y[i];
    }
  }

  private static void divide(double[] x, double y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] / y;
    }
  }

  private static void divide(double x, double[] y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x / y[i];
    }
  }

  private static void remainder(ColumnVector x, ColumnVector y, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = x.getDouble(i) % y.getDouble(i);
    }
  }
}
