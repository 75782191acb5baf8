package org.ulamdb.method.expectation.exact;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.AggregateOrigin;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;

/** A value with the condition under which it counts, as one row's share of a sum or a mean. */
public record ConditionalValue(Term condition, Term value) {
  /** What a row adds to a sum or a count. */
  public static Term summand(AggregateOrigin group, int row) {
    return group.function().equals("count")
        ? NumericTerms.ONE
        : Terms.toDouble(group.values().get(row));
  }

  public int variables() {
    return Math.max(1, condition.variables().length + value.variables().length);
  }

  /** The worlds in which it counts and is not NULL. */
  public RandomEvent event() {
    return EventBuilder.holds(condition).and(EventBuilder.hasValue(value));
  }

  /** The same, with a condition that leaves out the worlds in which the value is NULL. */
  public ConditionalValue withoutNulls() {
    ConditionalValue branch = branch(other -> other.value() == null);
    return branch != null
        ? branch.withoutNulls()
        : new ConditionalValue(Terms.and(condition, Terms.isNotNull(value)), value);
  }

  /** The same total, with a condition that also leaves out where the value is plainly zero. */
  public ConditionalValue withoutZeros() {
    ConditionalValue branch = branch(other -> other.value() == null || other.number() == 0);
    return branch != null
        ? branch.withoutZeros()
        : new ConditionalValue(Terms.and(withoutNulls().condition, isNotZero(value)), value);
  }

  /** The branch of a CASE whose other branch is a constant that passes a test. */
  private @Nullable ConditionalValue branch(Predicate<Constant> isVoid) {
    if (!(value instanceof ComputedTerm choice && choice.is(OperatorKind.IF))) {
      return null;
    }
    if (choice.operand(2) instanceof Constant otherwise && isVoid.test(otherwise)) {
      return new ConditionalValue(Terms.and(condition, choice.operand(0)), choice.operand(1));
    }
    return choice.operand(1) instanceof Constant then && isVoid.test(then)
        ? new ConditionalValue(
            Terms.and(condition, Terms.isNotTrue(choice.operand(0))), choice.operand(2))
        : null;
  }

  /** TRUE unless there is a reason to think that zero is common. */
  private static Term isNotZero(Term value) {
    if (value.type().equals(DataType.BOOLEAN)) {
      return value;
    }
    boolean mayRest = value instanceof Drawn && value.type().isInteger();
    if (value instanceof ComputedTerm computed) {
      if (PiecewiseMonotoneFunction.isWidening(computed)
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
    ValueBounds bounds = mayRest ? ValueBounds.of(value) : null;
    return bounds != null && (bounds.least() == 0 || bounds.greatest() == 0)
        ? NumericTerms.call("<>", value, NumericTerms.ZERO)
        : Term.TRUE;
  }
}
