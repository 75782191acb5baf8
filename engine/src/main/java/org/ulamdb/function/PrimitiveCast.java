package org.ulamdb.function;

import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.random.Kernels;

/** The casts among BOOLEAN, the integers and DOUBLE, and that of any type to itself. */
final class PrimitiveCast extends BlockKernel {

  private final boolean givesNull;

  PrimitiveCast(boolean givesNull) {
    this.givesNull = givesNull;
  }

  static boolean handles(Type from, Type to) {
    return Types.isNumberOrBoolean(from)
        && Types.isNumberOrBoolean(to)
        && !from.isDecimal()
        && !to.isDecimal();
  }

  @Override
  protected void compute(Vector[] arguments, int count, Vector result) {
    Vector source = arguments[0];
    Type to = result.type();
    boolean fromDouble = source.type().equals(Type.DOUBLE);
    if (to.storage() == Type.Storage.OBJECT) {
      System.arraycopy(source.objects(), 0, result.objects(), 0, count);
    } else if (to.equals(Type.DOUBLE) && fromDouble) {
      System.arraycopy(source.doubles(), 0, result.doubles(), 0, count);
    } else if (to.equals(Type.DOUBLE)) {
      Kernels.forBlock(count).toDoubles(source.longs(), result.doubles(), count);
    } else if (to.equals(Type.BOOLEAN)) {
      toBoolean(source, result.longs(), count);
    } else if (fromDouble) {
      round(source, count, result);
    } else {
      System.arraycopy(source.longs(), 0, result.longs(), 0, count);
      if (Types.wholeDigits(to) < Types.wholeDigits(source.type())) {
        checkRange(source, count, result);
      }
    }
  }

  private static void toBoolean(Vector source, long[] out, int count) {
    boolean fromDouble = source.type().equals(Type.DOUBLE);
    for (int i = 0; i < count; i++) {
      long bits =
          fromDouble ? Double.doubleToRawLongBits(source.doubles()[i]) << 1 : source.longs()[i];
      out[i] = (bits | -bits) >>> (Long.SIZE - 1);
    }
  }

  private void round(Vector source, int count, Vector result) {
    double limit = -(double) ~Types.maximum(result.type());
    double[] values = source.doubles();
    long[] out = result.longs();
    for (int i = 0; i < count; i++) {
      double rounded = Math.rint(values[i]);
      out[i] = (long) rounded;
      if (!(rounded >= -limit && rounded < limit)) {
        reject(source, i, result);
      }
    }
  }

  private void checkRange(Vector source, int count, Vector result) {
    long maximum = Types.maximum(result.type());
    long[] values = source.longs();
    for (int i = 0; i < count; i++) {
      if (values[i] > maximum || values[i] < ~maximum) {
        reject(source, i, result);
      }
    }
  }

  private void reject(Vector source, int position, Vector result) {
    if (!givesNull && !source.isNull(position)) {
      throw Errors.cannotCast(Casts.text(source, position), result.type());
    }
    result.setNull(position);
  }
}
