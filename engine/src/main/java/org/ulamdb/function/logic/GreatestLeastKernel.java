package org.ulamdb.function.logic;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.CheapKernel;

/** The kernel of {@code greatest} and {@code least}, which skip NULLs. */
final class GreatestLeastKernel extends BlockKernel implements CheapKernel {
  private final boolean greatest;

  GreatestLeastKernel(boolean greatest) {
    this.greatest = greatest;
  }

  @Override
  protected boolean isStrict() {
    return false;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    boolean primitive = result.type().storage() != DataType.Storage.OBJECT && arguments.length > 1;
    int first = 0;
    for (int i = 0; i < arguments.length; i++) {
      primitive &= !arguments[i].hasNulls();
      first = arguments[first].isConstant() ? i : first;
    }
    if (!primitive) {
      for (int i = 0; i < count; i++) {
        choose(arguments, i, result);
      }
      return;
    }
    ColumnVector best = arguments[first];
    for (int i = 0; i < arguments.length; i++) {
      if (i != first) {
        fold(best, arguments[i], count, result);
        best = result;
      }
    }
    if (!greatest && result.type().equals(DataType.DOUBLE)) {
      // Math.min lets NaN win, but in SQL it is the greatest.
      double[] out = result.doubles();
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(out[i])) {
          choose(arguments, i, result);
        }
      }
    }
  }

  private void choose(ColumnVector[] arguments, int position, ColumnVector result) {
    ColumnVector best = arguments[0];
    for (ColumnVector next : arguments) {
      if (!next.isNull(position) && (best.isNull(position) || beats(next, best, position))) {
        best = next;
      }
    }
    result.set(position, best, position);
  }

  private boolean beats(ColumnVector next, ColumnVector best, int position) {
    // Unlike SQL's order, this tells the zeros apart, as the loops below do.
    int order =
        next.type().equals(DataType.DOUBLE)
            ? Double.compare(next.getDouble(position), best.getDouble(position))
            : ValueOrder.compare(next, position, best, position);
    return greatest ? order > 0 : order < 0;
  }

  private void fold(ColumnVector best, ColumnVector next, int count, ColumnVector result) {
    if (!result.type().equals(DataType.DOUBLE)) {
      if (next.isConstant()) {
        fold(best.longs(), next.getLong(0), result.longs(), count);
      } else {
        System.arraycopy(best.longs(), 0, result.longs(), 0, count);
        fold(next.longs(), result.longs(), count);
      }
    } else if (next.isConstant()) {
      fold(best.doubles(), next.getDouble(0), result.doubles(), count);
    } else {
      fold(best.doubles(), next.doubles(), result.doubles(), count);
    }
  }

  private void fold(long[] x, long y, long[] out, int count) {
    long flip = greatest ? 0 : -1;
    for (int i = 0; i < count; i++) {
      out[i] = x[i] ^ ((x[i] ^ y) & (ValueOrder.lessMask(x[i], y) ^ flip));
    }
  }

  private void fold(long[] y, long[] best, int count) {
    long flip = greatest ? -1 : 0;
    for (int i = 0; i < count; i++) {
      best[i] += (y[i] - best[i]) & (ValueOrder.lessMask(y[i], best[i]) ^ flip);
    }
  }

  private void fold(double[] x, double y, double[] out, int count) {
    if (greatest) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.max(x[i], y);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = Math.min(x[i], y);
      }
    }
  }

  private void fold(double[] x, double[] y, double[] out, int count) {
    if (greatest) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.max(x[i], y[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = Math.min(x[i], y[i]);
      }
    }
  }
}
