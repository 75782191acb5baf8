package org.ulamdb.function.numeric;

import java.math.BigDecimal;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.CheapKernel;
import org.ulamdb.function.KernelErrors;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.function.TypeCoercion;

/** The kernel of negation and of the absolute value, for any numeric type. */
final class SignKernel extends BlockKernel implements CheapKernel {
  private final boolean absolute;

  private SignKernel(boolean absolute) {
    this.absolute = absolute;
  }

  static ScalarKernel negate() {
    return new SignKernel(false);
  }

  static ScalarKernel abs() {
    return new SignKernel(true);
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    switch (result.type().storage()) {
      case DOUBLE -> onDoubles(arguments[0].doubles(), result.doubles(), count);
      case LONG -> {
        checkRange(arguments[0], count);
        onLongs(arguments[0].longs(), result.longs(), count);
      }
      case OBJECT -> {
        for (int i = 0; i < count; i++) {
          if (!result.isNull(i)) {
            BigDecimal value = (BigDecimal) arguments[0].getObject(i);
            result.objects()[i] = absolute ? value.abs() : value.negate();
          }
        }
      }
    }
  }

  private void onDoubles(double[] x, double[] out, int count) {
    if (absolute) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.abs(x[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = -x[i];
      }
    }
  }

  private void onLongs(long[] x, long[] out, int count) {
    if (absolute) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.abs(x[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = -x[i];
      }
    }
  }

  private void checkRange(ColumnVector argument, int count) {
    long least = ~TypeCoercion.maximum(argument.type());
    long[] values = argument.longs();
    for (int i = 0; i < count; i++) {
      if (values[i] == least && !argument.isNull(i)) {
        throw KernelErrors.overflow((absolute ? "abs(" : "-(") + least + ")", argument.type());
      }
    }
  }
}
