package org.ulamdb.lineage.event;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.DataType;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.UsualSpread;

/**
 * The importance function for splitting: a signed distance to an event, which is zero or more
 * wherever the event holds. It is the least over an AND and the greatest over an OR, of distances
 * in units of their usual spread.
 */
public final class EventDistance {

  private static final double FARTHEST = 1e300;
  private static final int FEW_PARTS = 4;

  private final Map<Term, Double> spreads = new HashMap<>();

  private EventDistance() {}

  public static Term of(RandomEvent event) {
    return of(event, false);
  }

  /**
   * The same with the sum of the shortfalls in place of the least distance, where the event is an
   * AND of many parts. That rises with each part that comes to hold.
   */
  public static Term summed(RandomEvent event) {
    return of(event, event.conjuncts().size() > FEW_PARTS);
  }

  private static Term of(RandomEvent event, boolean summed) {
    EventDistance margin = new EventDistance();
    List<Term> subjects =
        event.subjects().stream().filter(EventDistance::isMeasured).distinct().toList();
    double[] spreads = UsualSpread.of(subjects.stream().map(NumericTerms::real).toList());
    for (int i = 0; i < spreads.length; i++) {
      margin.spreads.put(subjects.get(i), spreads[i]);
    }
    Term distance =
        summed
            ? Terms.total(event.conjuncts().stream().map(margin::shortfall).toList())
            : margin.distance(event);
    Term floored = Terms.extreme(List.of(distance, Term.of(-FARTHEST)), true);
    return Terms.extreme(List.of(floored, Term.of(FARTHEST)), false);
  }

  private Term shortfall(RandomEvent part) {
    return Terms.extreme(
        List.of(
            Terms.extreme(List.of(distance(part), Term.of(-FARTHEST)), true), NumericTerms.ZERO),
        false);
  }

  private static boolean isMeasured(Term subject) {
    return PiecewiseMonotoneFunction.isNumber(subject.type());
  }

  private Term distance(RandomEvent event) {
    if (event instanceof CompoundEvent junction) {
      return junction.parts.isEmpty()
          ? Term.of(junction.any ? -1 : 0)
          : Terms.extreme(junction.parts.stream().map(this::distance).toList(), junction.any);
    }
    RandomEvent.Within atom = (RandomEvent.Within) event;
    IntervalSet region = atom.region();
    Term ofValue =
        isMeasured(atom.subject()) && region.hasValues()
            ? distance(atom.subject(), region)
            : Term.of(region.hasValues() ? 0 : -1);
    return region.hasNull()
        ? Terms.choose(Terms.isNotNull(atom.subject()), ofValue, NumericTerms.ZERO)
        : ofValue;
  }

  private Term distance(Term subject, IntervalSet region) {
    if (subject.type().equals(DataType.BOOLEAN)) {
      return Terms.choose(NumericTerms.isIn(subject, region), NumericTerms.ZERO, Term.of(-1));
    }
    List<Term> intervals = new ArrayList<>();
    for (int i = 0; i < region.intervals(); i++) {
      List<Term> sides = new ArrayList<>();
      if (Double.isFinite(region.low(i))) {
        sides.add(NumericTerms.call("-", subject, Term.of(region.low(i))));
      }
      if (Double.isFinite(region.high(i))) {
        sides.add(NumericTerms.call("-", Term.of(region.high(i)), subject));
      }
      intervals.add(sides.isEmpty() ? NumericTerms.ZERO : Terms.extreme(sides, false));
    }
    return NumericTerms.times(
        1 / requireNonNull(spreads.get(subject)), Terms.extreme(intervals, true));
  }
}
