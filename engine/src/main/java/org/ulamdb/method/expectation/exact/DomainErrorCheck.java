package org.ulamdb.method.expectation.exact;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.AggregateOrigin;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.event.BoundingBox;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.Continuity;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.RandomEvent;

/**
 * A check for domain errors: an operation that fails in some worlds, such as the logarithm of a
 * number that can be negative. A formula would pass over those worlds in silence, so such a query
 * runs on bundles, where it fails if it meets one.
 */
public final class DomainErrorCheck {
  /** No sample would meet a failure as rare as this. */
  static final double NEGLIGIBLE = 1e-12;

  private final CTableRow row;
  private final Predicate<RandomEvent> isNegligible;
  private final SubtermVisitor parts = new SubtermVisitor(this::visit);

  private DomainErrorCheck(CTableRow row, Predicate<RandomEvent> isNegligible) {
    this.row = row;
    this.isNegligible = isNegligible;
  }

  /** Takes the way to an event's probability, which gives null if there is no formula. */
  public static void requireNone(
      CTableRow row, Function<RandomEvent, @Nullable LogScaledNumber> probability) {
    DomainErrorCheck hazards =
        new DomainErrorCheck(
            row,
            event -> {
              LogScaledNumber known = probability.apply(event);
              return known != null
                  ? known.toDouble() < NEGLIGIBLE
                  : BoundingBox.tightened(event).mass().toDouble() < NEGLIGIBLE;
            });
    hazards.parts.visit(row.condition());
    hazards.parts.visit(row.values());
  }

  private boolean visit(Term part) {
    if (!(part instanceof ComputedTerm term)) {
      return true;
    }
    AggregateOrigin origin = term.origin();
    if (origin != null) {
      // The aggregate's own operations are safe. A visitor for each row keeps nothing in memory.
      for (int i = 0; i < origin.values().size(); i++) {
        new SubtermVisitor(this::visit)
            .visit(List.of(origin.values().get(i), origin.conditions().get(i)));
      }
      return false;
    }
    RandomEvent failure =
        term.operation().canFail() || term.is(OperatorKind.POWER)
            ? failure(term)
            : CompoundEvent.NEVER;
    Term where = term.operation().canFail() ? term.guard() : row.condition();
    if (!failure.isNever() && !isNegligible.test(failure.and(EventBuilder.holds(where)))) {
      throw new NoLineageException(
          NoFormulaException.text(term) + ", which is undefined in some worlds");
    }
    return true;
  }

  private static RandomEvent failure(ComputedTerm term) {
    if (term.is(OperatorKind.ERROR) || term.variables().length == 0) {
      return CompoundEvent.ALWAYS;
    }
    if (term.is(OperatorKind.DIVIDE)
        || term.is(OperatorKind.RATIO)
        || term.is(OperatorKind.REMAINDER)) {
      return Continuity.isContinuous(term.operand(1))
          ? CompoundEvent.NEVER
          : EventBuilder.within(term.operand(1), IntervalSet.point(0));
    }
    PiecewiseMonotoneFunction curve =
        term.type().isInteger() && term.operands().size() == 2
            ? null
            : PiecewiseMonotoneFunction.of(term);
    if (curve == null || curve.low() == -Double.MAX_VALUE) {
      return CompoundEvent.NEVER;
    }
    IntervalSet above =
        curve.high() == Double.MAX_VALUE ? IntervalSet.NONE : IntervalSet.above(curve.high());
    // A continuous number that is never negative is never zero either.
    double low =
        curve.low() == Double.MIN_VALUE && Continuity.isContinuous(curve.operand())
            ? 0
            : curve.low();
    return EventBuilder.within(curve.operand(), IntervalSet.below(low).or(above));
  }
}
