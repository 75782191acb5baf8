package org.ulamdb.function;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.ColumnVector;

/**
 * A kernel that computes one value at a time, for functions whose own cost far exceeds that of a
 * call for each value.
 */
public final class RowKernel extends BlockKernel {
  private final ArgumentRow row = new ArgumentRow();
  private final Step step;
  private final boolean strict;

  /** Computes and stores one value. */
  @FunctionalInterface
  public interface Step {
    void write(ArgumentRow row, ColumnVector result, int position);
  }

  private RowKernel(Step step, boolean strict) {
    this.step = step;
    this.strict = strict;
  }

  public static RowKernel of(Step step) {
    return new RowKernel(step, true);
  }

  public static RowKernel ofLong(ToLongFunction<ArgumentRow> function) {
    return of((row, result, i) -> result.longs()[i] = function.applyAsLong(row));
  }

  public static RowKernel ofBoolean(Predicate<ArgumentRow> function) {
    return of((row, result, i) -> result.longs()[i] = function.test(row) ? 1 : 0);
  }

  public static RowKernel ofDouble(ToDoubleFunction<ArgumentRow> function) {
    return of((row, result, i) -> result.doubles()[i] = function.applyAsDouble(row));
  }

  public static RowKernel ofObject(Function<ArgumentRow, Object> function) {
    return of((row, result, i) -> result.objects()[i] = function.apply(row));
  }

  /** The same kernel, but called for NULL arguments too. */
  public RowKernel seeingNulls() {
    return new RowKernel(step, false);
  }

  @Override
  protected boolean isStrict() {
    return strict;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    for (int i = 0; i < count; i++) {
      if (!result.isNull(i)) {
        row.moveTo(arguments, i);
        step.write(row, result, i);
      }
    }
  }
}
