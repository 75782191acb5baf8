package org.ulamdb.lineage;

import java.util.IdentityHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;

/**
 * Interval arithmetic on terms: finds the {@link ValueBounds} of each from those of its operands.
 */
final class IntervalArithmetic {
  private final Function<Term.Drawn, @Nullable ValueBounds> narrowed;
  private final IdentityHashMap<Term, ValueBounds> known = new IdentityHashMap<>(8);

  IntervalArithmetic(Function<Term.Drawn, @Nullable ValueBounds> narrowed) {
    this.narrowed = narrowed;
  }

  ValueBounds of(Term term) {
    if (term instanceof Term.Constant constant) {
      return ValueBounds.ofConstant(constant);
    }
    ValueBounds bounds = term instanceof Term.Drawn cell ? narrowed.apply(cell) : null;
    bounds = bounds != null ? bounds : known.get(term);
    if (bounds == null) {
      bounds =
          term instanceof Term.Drawn cell
              ? ValueBounds.ofCell(cell, this::of)
              : ofComputed((ComputedTerm) term);
      known.put(term, bounds);
    }
    return bounds;
  }

  private ValueBounds ofComputed(ComputedTerm term) {
    if (PiecewiseMonotoneFunction.isWidening(term)) {
      return of(term.operand(0));
    }
    if (term.operands().isEmpty()) {
      return ValueBounds.unknown(term);
    }
    ValueBounds first = of(term.operand(0));
    boolean mayBeFalse = first.least() <= 0;
    return switch (term.kind()) {
      case AND -> connect(term, false);
      case OR -> connect(term, true);
      case TOTAL -> total(term);
      case GREATEST -> extreme(term, 1);
      case LEAST -> extreme(term, -1);
      case IF -> {
        if (first.isAlwaysTrue() || !first.mayBeTrue()) {
          yield of(term.operand(first.mayBeTrue() ? 1 : 2));
        }
        yield of(term.operand(1)).or(of(term.operand(2)));
      }
      case NOT -> ValueBounds.truth(first.mayBeTrue(), mayBeFalse, first.mayBeNull());
      case IS_TRUE -> ValueBounds.truth(!first.isAlwaysTrue(), first.mayBeTrue(), false);
      case IS_NOT_TRUE -> ValueBounds.truth(first.mayBeTrue(), !first.isAlwaysTrue(), false);
      case IS_NULL -> ValueBounds.truth(!first.isAlwaysNull(), first.mayBeNull(), false);
      case IS_NOT_NULL -> ValueBounds.truth(first.mayBeNull(), !first.isAlwaysNull(), false);
      default -> term.operation().isStrict() ? strict(term, first) : ValueBounds.unknown(term);
    };
  }

  private ValueBounds connect(ComputedTerm term, boolean any) {
    boolean decided = false;
    boolean surelyDecided = false;
    boolean neutral = true;
    boolean mayBeNull = false;
    for (Term operand : term.operands()) {
      ValueBounds part = of(operand);
      boolean decides = any ? part.mayBeTrue() : part.least() <= 0;
      boolean passes = any ? part.least() <= 0 : part.mayBeTrue();
      decided |= decides;
      surelyDecided |= !passes && !part.mayBeNull();
      neutral &= passes;
      mayBeNull |= part.mayBeNull();
    }
    return ValueBounds.truth(
        any ? neutral : decided, any ? decided : neutral, mayBeNull && !surelyDecided);
  }

  private ValueBounds total(ComputedTerm term) {
    double least = 0;
    double greatest = 0;
    for (Term operand : term.operands()) {
      ValueBounds part = of(operand);
      least += part.mayBeNull() ? Math.min(0, part.least()) : part.least();
      greatest += part.mayBeNull() ? Math.max(0, part.greatest()) : part.greatest();
    }
    return ValueBounds.between(least, greatest);
  }

  /** The greatest of the operands times a sign, times that sign. */
  private ValueBounds extreme(ComputedTerm term, double sign) {
    double possible = Double.POSITIVE_INFINITY;
    double certain = Double.NEGATIVE_INFINITY;
    double top = Double.NEGATIVE_INFINITY;
    boolean mayBeNull = true;
    for (Term operand : term.operands()) {
      ValueBounds part = of(operand);
      double low = sign > 0 ? part.least() : -part.greatest();
      possible = Math.min(possible, low);
      certain = part.mayBeNull() ? certain : Math.max(certain, low);
      top = Math.max(top, sign > 0 ? part.greatest() : -part.least());
      mayBeNull &= part.mayBeNull();
    }
    double bottom = Math.max(possible, certain);
    return bottom > top
        ? ValueBounds.ofNull()
        : ValueBounds.between(sign * bottom, sign * top).withNull(mayBeNull);
  }

  private ValueBounds strict(ComputedTerm term, ValueBounds first) {
    boolean mayBeNull = false;
    for (Term operand : term.operands()) {
      if (of(operand).isAlwaysNull()) {
        return ValueBounds.ofNull();
      }
      mayBeNull |= of(operand).mayBeNull();
    }
    PiecewiseMonotoneFunction curve = PiecewiseMonotoneFunction.of(term);
    ValueBounds values;
    if (curve != null) {
      values = along(curve, of(curve.operand()));
    } else if (term.is(OperatorKind.SIN) || term.is(OperatorKind.COS)) {
      values = sinusoid(term, first);
    } else if (term.is(OperatorKind.CDF)) {
      values = ValueBounds.between(0, 1);
    } else {
      values =
          term.operands().size() == 2
              ? binary(term, first, of(term.operand(1)))
              : ValueBounds.unknown(term);
    }
    return new ValueBounds(values.least(), values.greatest(), mayBeNull || values.isAlwaysNull());
  }

  private static ValueBounds along(PiecewiseMonotoneFunction curve, ValueBounds operand) {
    double[] ends = curve.pieces(operand.least(), operand.greatest());
    ValueBounds all = ValueBounds.ofNull();
    for (int i = 0; i < ends.length; i += 2) {
      all = all.or(ValueBounds.between(limit(curve, ends[i]), limit(curve, ends[i + 1])));
    }
    return all;
  }

  /** A value that is still large at the last double is taken to have no bound. */
  private static double limit(PiecewiseMonotoneFunction curve, double x) {
    double value = curve.at(x);
    return Math.abs(x) == Double.MAX_VALUE && Math.abs(value) > 1e100
        ? value * Double.POSITIVE_INFINITY
        : value;
  }

  /** A sine moves no faster than its angle. */
  private static ValueBounds sinusoid(ComputedTerm term, ValueBounds angle) {
    double reach = (angle.greatest() - angle.least()) / 2;
    if (!(reach < 2)) {
      return ValueBounds.between(-1, 1);
    }
    double middle =
        term.is(OperatorKind.SIN)
            ? StrictMath.sin(angle.least() + reach)
            : StrictMath.cos(angle.least() + reach);
    return ValueBounds.between(Math.max(-1, middle - reach), Math.min(1, middle + reach));
  }

  private static ValueBounds binary(ComputedTerm term, ValueBounds left, ValueBounds right) {
    if (!PiecewiseMonotoneFunction.isNumber(term.operand(0).type())) {
      return ValueBounds.unknown(term);
    }
    boolean mayBeLess = left.least() < right.greatest();
    boolean mayBeGreater = left.greatest() > right.least();
    boolean mayBeEqual = left.least() <= right.greatest() && right.least() <= left.greatest();
    return switch (term.kind()) {
      case LESS -> ValueBounds.truth(mayBeGreater || mayBeEqual, mayBeLess, false);
      case LESS_OR_EQUAL -> ValueBounds.truth(mayBeGreater, mayBeLess || mayBeEqual, false);
      case GREATER -> ValueBounds.truth(mayBeLess || mayBeEqual, mayBeGreater, false);
      case GREATER_OR_EQUAL -> ValueBounds.truth(mayBeLess, mayBeGreater || mayBeEqual, false);
      case EQUAL -> ValueBounds.truth(mayBeLess || mayBeGreater, mayBeEqual, false);
      case NOT_EQUAL -> ValueBounds.truth(mayBeEqual, mayBeLess || mayBeGreater, false);
      case ADD ->
          ValueBounds.between(left.least() + right.least(), left.greatest() + right.greatest());
      case SUBTRACT ->
          ValueBounds.between(left.least() - right.greatest(), left.greatest() - right.least());
      case MULTIPLY -> product(left, right, term.operand(0).equals(term.operand(1)));
      case DIVIDE -> quotient(left, right);
      case REMAINDER -> remainder(left, right);
      default -> ValueBounds.unknown(term);
    };
  }

  private static ValueBounds product(ValueBounds left, ValueBounds right, boolean isSquare) {
    ValueBounds all =
        ValueBounds.between(
            times(left.least(), right.least()), times(left.greatest(), right.greatest()));
    if (isSquare) {
      return left.least() < 0 && left.greatest() > 0 ? ValueBounds.between(0, all.greatest()) : all;
    }
    return all.or(
        ValueBounds.between(
            times(left.least(), right.greatest()), times(left.greatest(), right.least())));
  }

  private static double times(double first, double second) {
    return first == 0 || second == 0 ? 0 : first * second;
  }

  private static ValueBounds quotient(ValueBounds left, ValueBounds right) {
    if (right.least() < 0 && right.greatest() >= 0) {
      return ValueBounds.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double least = right.least() + 0.0;
    return ValueBounds.between(over(left.least(), least), over(left.greatest(), right.greatest()))
        .or(
            ValueBounds.between(
                over(left.least(), right.greatest()), over(left.greatest(), least)));
  }

  /** The other corners cover what 0/0 and ∞/∞ may stand for. */
  private static double over(double dividend, double divisor) {
    return dividend == 0 || Double.isInfinite(divisor) ? 0 : dividend / divisor;
  }

  private static ValueBounds remainder(ValueBounds left, ValueBounds right) {
    if (left.least() == left.greatest() && right.least() == right.greatest()) {
      return ValueBounds.between(left.least() % right.least(), left.least() % right.least());
    }
    double size = Math.max(-right.least(), right.greatest());
    return ValueBounds.between(
        Math.max(-size, Math.min(0, left.least())), Math.min(size, Math.max(0, left.greatest())));
  }
}
