package org.ulamdb.function;

import java.math.BigDecimal;
import org.ulamdb.bundle.Vector;

/** The kernel of negation and of the absolute value, for any numeric type. */
final class SignKernel extends BlockKernel {
  private final boolean absolute;

  private SignKernel(boolean absolute) {
    this.absolute = absolute;
  }

  static Kernel negate() {
    return new SignKernel(false);
  }

  static Kernel abs() {
    return new SignKernel(true);
  }

  @Override
  protected void compute(Vector[] arguments, int count, Vector result) {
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

  private void checkRange(Vector argument, int count) {
    long least = ~Types.maximum(argument.type());
    long[] values = argument.longs();
    for (int i = 0; i < count; i++) {
      if (values[i] == least && !argument.isNull(i)) {
        throw Errors.overflow((absolute ? "abs(" : "-(") + least + ")", argument.type());
      }
    }
  }
}
