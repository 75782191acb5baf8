package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Kernel;

/**
 * An operation on one random number, as a function that is monotone on each side of zero. It rounds
 * as the kernel does, so a comparison with its value has the same outcome. One thread uses it.
 *
 * @param low with {@code high}, the ends of the operands for which it has a value
 * @param turns whether it may change direction or jump at zero
 */
public record Curve(
    Term operand, DoubleUnaryOperator function, double low, double high, boolean turns) {
  private static final double MAX = Double.MAX_VALUE;

  /** The curve of a term, if all operands but one are numbers and the operation is known. */
  public static @Nullable Curve of(Computed term) {
    int count = term.operands().size();
    boolean inverts = term.operation().name().startsWith(Operation.INVERSE_CDF);
    if (inverts || term.operation().name().startsWith(Operation.CDF)) {
      return term.operands().subList(0, count - 1).stream()
              .allMatch(Term.Constant.class::isInstance)
          ? ofKernel(
              term,
              term.operand(count - 1),
              inverts ? 0 : -MAX,
              inverts ? Math.nextDown(1.0) : MAX,
              false)
          : null;
    }
    if (count == 0 || count > 2 || !isNumber(term.type())) {
      return null;
    }
    boolean first = !(term.operand(0) instanceof Term.Constant);
    Term operand = term.operand(first ? 0 : count - 1);
    if (operand instanceof Term.Constant || !isNumber(operand.type())) {
      return null;
    }
    if (count == 1) {
      return unary(term, operand);
    }
    double other =
        term.operand(first ? 1 : 0) instanceof Term.Constant known ? known.number() : Double.NaN;
    return Double.isFinite(other) ? binary(term, operand, first, other) : null;
  }

  /** Whether {@link Term.Constant#number} gives the values of a type. */
  public static boolean isNumber(Type type) {
    return type.isNumeric() || type.equals(Type.BOOLEAN) || type.equals(Type.DATE);
  }

  /** Whether a term is a cast that leaves each number as it is. */
  public static boolean isWidening(Computed term) {
    if (term.is(Operation.EXACT)) {
      return true;
    }
    if (!term.is(Operation.CAST) || !term.type().isNumeric()) {
      return false;
    }
    Type from = term.operand(0).type();
    return from.isInteger()
        || from.equals(Type.BOOLEAN)
        || (from.isNumeric() && term.type().equals(Type.DOUBLE))
        || (from.isDecimal() && term.type().scale() >= from.scale());
  }

  private static @Nullable Curve unary(Computed term, Term operand) {
    boolean real = operand.type().equals(Type.DOUBLE);
    return switch (term.operation().name()) {
      case "-" -> monotone(operand, x -> -x);
      case "abs" -> new Curve(operand, Math::abs, -MAX, MAX, true);
      case Operation.CAST -> real && term.type().isInteger() ? monotone(operand, Math::rint) : null;
      case "exp",
          "cbrt",
          "atan",
          "sinh",
          "tanh",
          "asinh",
          "degrees",
          "radians",
          "sign",
          "floor",
          "ceil",
          "round",
          "trunc" ->
          ofKernel(term, operand, -MAX, MAX, false);
      case "cosh" -> ofKernel(term, operand, -MAX, MAX, true);
      case "ln", "log", "log10", "log2" -> ofKernel(term, operand, Double.MIN_VALUE, MAX, false);
      case "sqrt" -> ofKernel(term, operand, 0, MAX, false);
      case "asin", "acos", "atanh" -> ofKernel(term, operand, -1, 1, false);
      default -> null;
    };
  }

  private static @Nullable Curve binary(Computed term, Term operand, boolean first, double other) {
    return switch (term.operation().name()) {
      case "+" -> monotone(operand, x -> x + other);
      case "-" -> monotone(operand, first ? x -> x - other : x -> other - x);
      case "*" -> monotone(operand, x -> x * other);
      case "/" ->
          other == 0
              ? null
              : new Curve(operand, first ? x -> x / other : x -> other / x, -MAX, MAX, !first);
      case "round", "trunc" -> first ? ofKernel(term, operand, -MAX, MAX, false) : null;
      case "power" -> {
        if (first) {
          yield ofKernel(term, operand, other % 1 == 0 ? -MAX : 0, MAX, true);
        }
        yield other > 0 ? ofKernel(term, operand, -MAX, MAX, false) : null;
      }
      default -> null;
    };
  }

  private static Curve monotone(Term operand, DoubleUnaryOperator function) {
    return new Curve(operand, function, -MAX, MAX, false);
  }

  private static @Nullable Curve ofKernel(
      Computed term, Term operand, double low, double high, boolean turns) {
    if (!operand.type().equals(Type.DOUBLE) || operand instanceof Term.Constant) {
      return null;
    }
    Kernel kernel = term.operation().newKernel();
    Vector input = new Vector(Type.DOUBLE).reset(1);
    Vector[] arguments = new Vector[term.operands().size()];
    Arrays.setAll(
        arguments, i -> term.operand(i) instanceof Term.Constant known ? known.toVector() : input);
    Vector result = new Vector(term.type());
    boolean whole = term.type().isInteger();
    // A negative power fails at zero, where its limit is wanted.
    double atZero =
        term.is("power")
                && term.operand(1) instanceof Term.Constant exponent
                && exponent.number() < 0
            ? Double.MIN_VALUE
            : 0;
    DoubleUnaryOperator function =
        x -> {
          input.doubles()[0] = x == 0 ? atZero : x;
          kernel.apply(arguments, 1, result);
          return whole ? (double) result.getLong(0) : result.getDouble(0);
        };
    return new Curve(operand, function, low, high, turns);
  }

  public double at(double x) {
    return function.applyAsDouble(x);
  }

  /** The pairs of ends of the stretches of a range on which it is defined and monotone. */
  public double[] stretches(double least, double greatest) {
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
