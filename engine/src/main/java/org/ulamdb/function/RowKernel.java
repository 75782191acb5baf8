package org.ulamdb.function;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.Vector;

/**
 * A kernel that computes one value at a time, for functions whose own cost far exceeds that of a
 * call for each value.
 */
final class RowKernel extends BlockKernel {
  private final Row row = new Row();
  private final Step step;
  private final boolean strict;

  /** Computes and stores one value. */
  @FunctionalInterface
  interface Step {
    void write(Row row, Vector result, int position);
  }

  private RowKernel(Step step, boolean strict) {
    this.step = step;
    this.strict = strict;
  }

  static RowKernel of(Step step) {
    return new RowKernel(step, true);
  }

  static RowKernel ofLong(ToLongFunction<Row> function) {
    return of((row, result, i) -> result.longs()[i] = function.applyAsLong(row));
  }

  static RowKernel ofBoolean(Predicate<Row> function) {
    return of((row, result, i) -> result.longs()[i] = function.test(row) ? 1 : 0);
  }

  static RowKernel ofDouble(ToDoubleFunction<Row> function) {
    return of((row, result, i) -> result.doubles()[i] = function.applyAsDouble(row));
  }

  static RowKernel ofObject(Function<Row, Object> function) {
    return of((row, result, i) -> result.objects()[i] = function.apply(row));
  }

  /** The same kernel, but called for NULL arguments too. */
  RowKernel seeingNulls() {
    return new RowKernel(step, false);
  }

  @Override
  protected boolean isStrict() {
    return strict;
  }

  @Override
  protected void compute(Vector[] arguments, int count, Vector result) {
    for (int i = 0; i < count; i++) {
      if (!result.isNull(i)) {
        row.moveTo(arguments, i);
        step.write(row, result, i);
      }
    }
  }
}
