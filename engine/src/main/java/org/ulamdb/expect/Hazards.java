package org.ulamdb.expect;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Aggregated;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.NoLineage;
import org.ulamdb.lineage.Row;
import org.ulamdb.lineage.Term;

/**
 * A check for domain errors: an operation that fails in some worlds, such as the logarithm of a
 * number that can be negative. A formula would pass over those worlds in silence, so such a query
 * runs on bundles, where it fails if it meets one.
 */
final class Hazards {
  /** No sample would meet a failure as rare as this. */
  static final double NEGLIGIBLE = 1e-12;

  private final Row row;
  private final Predicate<Event> isNegligible;
  private final Parts parts = new Parts(this::visit);

  private Hazards(Row row, Predicate<Event> isNegligible) {
    this.row = row;
    this.isNegligible = isNegligible;
  }

  /** Takes the way to an event's probability, which gives null if there is no formula. */
  static void requireNone(Row row, Function<Event, @Nullable Amount> probability) {
    Hazards hazards =
        new Hazards(
            row,
            event -> {
              Amount known = probability.apply(event);
              return known != null
                  ? known.toDouble() < NEGLIGIBLE
                  : Box.tightened(event).mass().toDouble() < NEGLIGIBLE;
            });
    hazards.parts.visit(row.condition());
    hazards.parts.visit(row.values());
  }

  private boolean visit(Term part) {
    if (!(part instanceof Computed term)) {
      return true;
    }
    Aggregated origin = term.origin();
    if (origin != null) {
      // The aggregate's own operations are safe. A visitor for each row keeps nothing in memory.
      for (int i = 0; i < origin.values().size(); i++) {
        new Parts(this::visit).visit(List.of(origin.values().get(i), origin.conditions().get(i)));
      }
      return false;
    }
    Event failure =
        term.operation().canFail() || term.is(OperatorKind.POWER) ? failure(term) : Junction.NEVER;
    Term where = term.operation().canFail() ? term.guard() : row.condition();
    if (!failure.isNever() && !isNegligible.test(failure.and(Conditions.holds(where)))) {
      throw new NoLineage(NoFormula.text(term) + ", which is undefined in some worlds");
    }
    return true;
  }

  private static Event failure(Computed term) {
    if (term.is(OperatorKind.ERROR) || term.variables().length == 0) {
      return Junction.ALWAYS;
    }
    if (term.is(OperatorKind.DIVIDE)
        || term.is(OperatorKind.RATIO)
        || term.is(OperatorKind.REMAINDER)) {
      return Parts.isContinuous(term.operand(1))
          ? Junction.NEVER
          : Conditions.within(term.operand(1), Region.point(0));
    }
    Curve curve = term.type().isInteger() && term.operands().size() == 2 ? null : Curve.of(term);
    if (curve == null || curve.low() == -Double.MAX_VALUE) {
      return Junction.NEVER;
    }
    Region above = curve.high() == Double.MAX_VALUE ? Region.NONE : Region.above(curve.high());
    // A continuous number that is never negative is never zero either.
    double low =
        curve.low() == Double.MIN_VALUE && Parts.isContinuous(curve.operand()) ? 0 : curve.low();
    return Conditions.within(curve.operand(), Region.below(low).or(above));
  }
}
