package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarKernel;

/**
 * An operation with one random operand, as a function that is monotone on each side of zero and so
 * can be inverted by bisection. It rounds as the kernel does, so a comparison with its value has
 * the same outcome. One thread uses it.
 *
 * @param low with {@code high}, the ends of the operands for which it has a value
 * @param turns whether it may change direction or jump at zero
 */
public record PiecewiseMonotoneFunction(
    Term operand, DoubleUnaryOperator function, double low, double high, boolean turns) {
  /** The curve of a term, if all operands but one are constants and it is monotone in that. */
  public static @Nullable PiecewiseMonotoneFunction of(ComputedTerm term) {
    int varying = -1;
    double[] numbers = new double[term.operands().size()];
    for (int i = 0; i < numbers.length; i++) {
      if (term.operand(i) instanceof Term.Constant known) {
        numbers[i] = known.number();
        if (!Double.isFinite(numbers[i])) {
          return null;
        }
      } else if (varying < 0) {
        varying = i;
      } else {
        return null;
      }
    }
    if (varying < 0 || !isNumber(term.type()) || !isNumber(term.operand(varying).type())) {
      return null;
    }
    Term operand = term.operand(varying);
    Monotonicity stated = term.operation().properties().monotonicity(varying, numbers);
    if (stated == null || (stated.values() == null && !operand.type().equals(DataType.DOUBLE))) {
      return null;
    }
    DoubleUnaryOperator function = stated.values() != null ? stated.values() : ofKernel(term);
    return new PiecewiseMonotoneFunction(
        operand, function, stated.low(), stated.high(), stated.turns());
  }

  /** Whether {@link Term.Constant#number} gives the values of a type. */
  public static boolean isNumber(DataType type) {
    return type.isNumeric() || type.equals(DataType.BOOLEAN) || type.equals(DataType.DATE);
  }

  /** Whether a term is a cast that leaves each number as it is. */
  public static boolean isWidening(ComputedTerm term) {
    if (term.is(OperatorKind.EXACT)) {
      return true;
    }
    if (!term.is(OperatorKind.CAST) || !term.type().isNumeric()) {
      return false;
    }
    DataType from = term.operand(0).type();
    return from.isInteger()
        || from.equals(DataType.BOOLEAN)
        || (from.isNumeric() && term.type().equals(DataType.DOUBLE))
        || (from.isDecimal() && term.type().scale() >= from.scale());
  }

  private static DoubleUnaryOperator ofKernel(ComputedTerm term) {
    ScalarKernel kernel = term.operation().newKernel();
    ColumnVector input = new ColumnVector(DataType.DOUBLE).reset(1);
    ColumnVector[] arguments = new ColumnVector[term.operands().size()];
    Arrays.setAll(
        arguments, i -> term.operand(i) instanceof Term.Constant known ? known.toVector() : input);
    ColumnVector result = new ColumnVector(term.type());
    boolean whole = term.type().isInteger();
    // A negative power fails at zero, where its limit is wanted.
    double atZero =
        term.is(OperatorKind.POWER)
                && term.operand(1) instanceof Term.Constant exponent
                && exponent.number() < 0
            ? Double.MIN_VALUE
            : 0;
    return x -> {
      input.doubles()[0] = x == 0 ? atZero : x;
      kernel.apply(arguments, 1, result);
      return whole ? (double) result.getLong(0) : result.getDouble(0);
    };
  }

  public double at(double x) {
    return function.applyAsDouble(x);
  }

  /** The pairs of ends of the pieces of a range on which it is defined and monotone. */
  public double[] pieces(double least, double greatest) {
    double from = Math.max(low, least);
    double to = Math.min(high, greatest);
    if (from > to) {
      return new double[0];
    }
    // Adding zero turns minus zero, whose reciprocal is on the other side, into zero.
    return turns && from < 0 && to >= 0
        ? new double[] {from, -Double.MIN_VALUE, 0, to + 0.0}
        : new double[] {from + 0.0, to + 0.0};
  }
}
