package org.ulamdb.expect;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Aggregated;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;

/** A value with the condition under which it counts, as one row's share of a sum or a mean. */
record Piece(Term condition, Term value) {
  /** What a row adds to a sum or a count. */
  static Term summand(Aggregated group, int row) {
    return group.function().equals("count") ? Numbers.ONE : Terms.toDouble(group.values().get(row));
  }

  int variables() {
    return Math.max(1, condition.variables().length + value.variables().length);
  }

  /** The worlds in which it counts and is not NULL. */
  Event event() {
    return Conditions.holds(condition).and(Conditions.hasValue(value));
  }

  /** The same, with a condition that leaves out the worlds in which the value is NULL. */
  Piece withoutNulls() {
    Piece branch = branch(other -> other.value() == null);
    return branch != null
        ? branch.withoutNulls()
        : new Piece(Terms.and(condition, Terms.isNotNull(value)), value);
  }

  /** The same total, with a condition that also leaves out where the value is plainly zero. */
  Piece withoutZeros() {
    Piece branch = branch(other -> other.value() == null || other.number() == 0);
    return branch != null
        ? branch.withoutZeros()
        : new Piece(Terms.and(withoutNulls().condition, isNotZero(value)), value);
  }

  /** The branch of a CASE whose other branch is a constant that passes a test. */
  private @Nullable Piece branch(Predicate<Constant> isVoid) {
    if (!(value instanceof Computed choice && choice.is(OperatorKind.IF))) {
      return null;
    }
    if (choice.operand(2) instanceof Constant otherwise && isVoid.test(otherwise)) {
      return new Piece(Terms.and(condition, choice.operand(0)), choice.operand(1));
    }
    return choice.operand(1) instanceof Constant then && isVoid.test(then)
        ? new Piece(Terms.and(condition, Terms.isNotTrue(choice.operand(0))), choice.operand(2))
        : null;
  }

  /** TRUE unless there is a reason to think that zero is common. */
  private static Term isNotZero(Term value) {
    if (value.type().equals(Type.BOOLEAN)) {
      return value;
    }
    boolean mayRest = value instanceof Drawn && value.type().isInteger();
    if (value instanceof Computed computed) {
      if (Curve.isWidening(computed)
          || computed.is(OperatorKind.DIVIDE)
          || computed.is(OperatorKind.POWER)) {
        boolean vanishes =
            !computed.is(OperatorKind.POWER)
                || (computed.operand(1) instanceof Constant exponent && exponent.number() > 0);
        return vanishes ? isNotZero(computed.operand(0)) : Term.TRUE;
      }
      if (computed.is(OperatorKind.MULTIPLY)) {
        return Terms.and(isNotZero(computed.operand(0)), isNotZero(computed.operand(1)));
      }
      mayRest =
          computed.is(OperatorKind.IF)
              || (computed.operation().isExtreme() && computed.operands().size() == 2);
    }
    Bounds bounds = mayRest ? Bounds.of(value) : null;
    return bounds != null && (bounds.least() == 0 || bounds.greatest() == 0)
        ? Numbers.call("<>", value, Numbers.ZERO)
        : Term.TRUE;
  }
}
