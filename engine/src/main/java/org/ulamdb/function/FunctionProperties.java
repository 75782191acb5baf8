package org.ulamdb.function;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What symbolic analysis may assume of a scalar function. A function's definition states it, so its
 * aliases share it. The defaults promise nothing, which is always safe: a query is then sampled
 * where it could have been solved.
 */
public interface FunctionProperties {
  FunctionProperties UNKNOWN = of(OperatorKind.OTHER, Nulls.UNKNOWN);

  /** When the result is NULL. */
  enum Nulls {
    NEVER,
    /** Exactly where some operand is. */
    STRICT,
    /** At most where some operand is, as for AND. */
    ONLY_IF_ANY,
    /** Exactly where all operands are, as for GREATEST. */
    IF_ALL,
    UNKNOWN
  }

  /**
   * That a function of one operand is monotone, so that bisection can invert it.
   *
   * @param low with {@code high}, the ends of the operands for which it has a value
   * @param turns whether it may change direction or jump at zero
   * @param values the function on numbers of any type. Without it, the kernel is used, and the
   *     operand must be a DOUBLE.
   */
  record Monotonicity(
      double low, double high, boolean turns, @Nullable DoubleUnaryOperator values) {
    public static final Monotonicity EVERYWHERE = on(-Double.MAX_VALUE, Double.MAX_VALUE);

    public static Monotonicity on(double low, double high) {
      return new Monotonicity(low, high, false, null);
    }

    public static Monotonicity of(DoubleUnaryOperator values) {
      return new Monotonicity(-Double.MAX_VALUE, Double.MAX_VALUE, false, values);
    }

    public Monotonicity turningAtZero() {
      return new Monotonicity(low, high, true, values);
    }
  }

  /** Those of a function that is not known to be monotone. */
  record Plain(OperatorKind kind, Nulls nulls) implements FunctionProperties {}

  static FunctionProperties of(OperatorKind kind, Nulls nulls) {
    return new Plain(kind, nulls);
  }

  default OperatorKind kind() {
    return OperatorKind.OTHER;
  }

  default Nulls nulls() {
    return Nulls.UNKNOWN;
  }

  /**
   * How it depends on one operand, or null if it is not known to be monotone in that.
   *
   * @param operands all operands, which are finite constants but for the one that varies
   */
  default @Nullable Monotonicity monotonicity(int varying, double[] operands) {
    return null;
  }
}
