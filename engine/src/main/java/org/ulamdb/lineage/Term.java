package org.ulamdb.lineage;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * A symbolic expression over random variables, which is the lineage of a value. Terms are
 * immutable, and equal if they are built alike.
 *
 * <p>Any term can be evaluated in any world. One that could fail has a guard, which holds wherever
 * its value matters, and is NULL elsewhere. So all parts of a term can be computed in any order.
 */
public sealed interface Term permits Term.Constant, Term.Drawn, Computed {
  Constant TRUE = new Constant(Type.BOOLEAN, true);
  Constant FALSE = new Constant(Type.BOOLEAN, false);

  Type type();

  /** False if it is known to have a value wherever its guards hold. */
  boolean mayBeNull();

  /**
   * The keys of the variables that its value depends on, in increasing order. Those in their
   * arguments count, and those in guards do not. The array is shared, and must not be changed.
   */
  long[] variables();

  static Constant of(double value) {
    return new Constant(Type.DOUBLE, value);
  }

  /** The same in all worlds, boxed as {@link Boxes} describes. */
  record Constant(Type type, @Nullable Object value) implements Term {
    public static Constant at(Vector vector, int position) {
      return new Constant(vector.type(), Boxes.get(vector, position));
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

    public Vector toVector() {
      return Vector.constant(type, value);
    }
  }

  /**
   * One cell of what a VG call gives.
   *
   * @param row the identity of the output row
   */
  record Drawn(Variable variable, long row, int column) implements Term {
    @Override
    public Type type() {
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
