package org.ulamdb.lineage;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;

/**
 * A symbolic expression over random variables, which is the lineage of a value. Terms are
 * immutable, and equal if they are built alike.
 *
 * <p>Any term can be evaluated in any world. One that could fail has a guard, which holds wherever
 * its value matters, and is NULL elsewhere. So all parts of a term can be computed in any order.
 */
public sealed interface Term permits Term.Constant, Term.Drawn, ComputedTerm {
  Constant TRUE = new Constant(DataType.BOOLEAN, true);
  Constant FALSE = new Constant(DataType.BOOLEAN, false);

  DataType type();

  /** False if it is known to have a value wherever its guards hold. */
  boolean mayBeNull();

  /**
   * The keys of the variables that its value depends on, in increasing order. Those in their
   * arguments count, and those in guards do not. The array is shared, and must not be changed.
   */
  long[] variables();

  static Constant of(double value) {
    return new Constant(DataType.DOUBLE, value);
  }

  /** The same in all worlds, boxed as {@link BoxedValues} describes. */
  record Constant(DataType type, @Nullable Object value) implements Term {
    public static Constant at(ColumnVector vector, int position) {
      return new Constant(vector.type(), BoxedValues.get(vector, position));
    }

    @Override
    public boolean mayBeNull() {
      return value == null;
    }

    @Override
    public long[] variables() {
      return VariableKeys.NONE;
    }

    /** A number, a truth value or a date's day as a double. Anything else, and NULL, is NaN. */
    public double number() {
      if (value instanceof Long whole) {
        // Past 2^53, numbers that differ would become equal.
        return Math.abs(whole) <= 1L << 53 ? (double) whole : Double.NaN;
      }
      if (value instanceof Number number) {
        return number.doubleValue();
      }
      if (value instanceof Boolean truth) {
        return truth ? 1 : 0;
      }
      return value instanceof LocalDate date ? (double) date.toEpochDay() : Double.NaN;
    }

    public ColumnVector toVector() {
      return ColumnVector.constant(type, value);
    }
  }

  /**
   * One cell of what a VG call gives.
   *
   * @param row the identity of the output row
   */
  record Drawn(RandomVariable variable, long row, int column) implements Term {
    @Override
    public DataType type() {
      return variable.call().outputs().get(column).type();
    }

    @Override
    public boolean mayBeNull() {
      return variable.mayGiveNull();
    }

    @Override
    public long[] variables() {
      return variable.keys();
    }
  }
}
