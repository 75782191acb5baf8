package org.ulamdb.function;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.LongConversions;

/** The casts among BOOLEAN, the integers and DOUBLE, and that of any type to itself. */
final class PrimitiveCastKernel extends BlockKernel implements CheapKernel {

  private final boolean givesNull;

  PrimitiveCastKernel(boolean givesNull) {
    this.givesNull = givesNull;
  }

  static boolean handles(DataType from, DataType to) {
    return TypeCoercion.isNumberOrBoolean(from)
        && TypeCoercion.isNumberOrBoolean(to)
        && !from.isDecimal()
        && !to.isDecimal();
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    ColumnVector source = arguments[0];
    DataType to = result.type();
    boolean fromDouble = source.type().equals(DataType.DOUBLE);
    if (to.storage() == DataType.Storage.OBJECT) {
      System.arraycopy(source.objects(), 0, result.objects(), 0, count);
    } else if (to.equals(DataType.DOUBLE) && fromDouble) {
      System.arraycopy(source.doubles(), 0, result.doubles(), 0, count);
    } else if (to.equals(DataType.DOUBLE)) {
      LongConversions.toDoubles(source.longs(), result.doubles(), count);
    } else if (to.equals(DataType.BOOLEAN)) {
      toBoolean(source, result.longs(), count);
    } else if (fromDouble) {
      round(source, count, result);
    } else {
      System.arraycopy(source.longs(), 0, result.longs(), 0, count);
      if (TypeCoercion.wholeDigits(to) < TypeCoercion.wholeDigits(source.type())) {
        checkRange(source, count, result);
      }
    }
  }

  private static void toBoolean(ColumnVector source, long[] out, int count) {
    boolean fromDouble = source.type().equals(DataType.DOUBLE);
    for (int i = 0; i < count; i++) {
      long bits =
          fromDouble ? Double.doubleToRawLongBits(source.doubles()[i]) << 1 : source.longs()[i];
      out[i] = (bits | -bits) >>> (Long.SIZE - 1);
    }
  }

  private void round(ColumnVector source, int count, ColumnVector result) {
    double limit = -(double) ~TypeCoercion.maximum(result.type());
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

  private void checkRange(ColumnVector source, int count, ColumnVector result) {
    long maximum = TypeCoercion.maximum(result.type());
    long[] values = source.longs();
    for (int i = 0; i < count; i++) {
      if (values[i] > maximum || values[i] < ~maximum) {
        reject(source, i, result);
      }
    }
  }

  private void reject(ColumnVector source, int position, ColumnVector result) {
    if (!givesNull && !source.isNull(position)) {
      throw KernelErrors.cannotCast(Casts.text(source, position), result.type());
    }
    result.setNull(position);
  }
}
