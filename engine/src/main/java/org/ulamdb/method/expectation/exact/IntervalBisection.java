package org.ulamdb.method.expectation.exact;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DoubleBisection;
import org.ulamdb.vg.distribution.TailSide;

/**
 * Root isolation by interval bisection, for a condition in which a continuous variable occurs
 * several times. Its range is halved until interval arithmetic decides each part.
 */
final class IntervalBisection {
  private static final double LAST_TAIL = -800;
  private static final double FARTHEST = 1e60;

  /** A part that is this narrow, beside its place or the distribution's width, is one point. */
  private static final double RESOLUTION = 1e-14;

  private static final int MOST_PARTS = 20_000;
  private static final int PARTS_PER_STEP = 16;

  private final RandomEvent.Within atom;
  private final StepBudget work;
  private final double scale;
  private final List<IntervalSet> inside = new ArrayList<>();
  private boolean lastInside;
  private int parts;

  private IntervalBisection(RandomEvent.Within atom, Distribution law, StepBudget work) {
    this.atom = atom;
    this.work = work;
    scale = law.minimum() == 0 ? 0 : law.quantile(0.75) - law.quantile(0.25);
  }

  /** The values of an event's only variable for which it holds. */
  static IntervalSet solve(RandomEvent event, Distribution law, StepBudget work) {
    if (event instanceof RandomEvent.Within atom) {
      return atom.subject() instanceof Drawn
          ? atom.region()
          : new IntervalBisection(atom, law, work).solve(law);
    }
    CompoundEvent junction = (CompoundEvent) event;
    IntervalSet region = junction.any ? IntervalSet.NONE : IntervalSet.VALUES;
    for (RandomEvent part : junction.parts) {
      region =
          junction.any ? region.or(solve(part, law, work)) : region.and(solve(part, law, work));
    }
    return region;
  }

  private IntervalSet solve(Distribution law) {
    double low = Math.max(-FARTHEST, law.inverseLogTail(LAST_TAIL, TailSide.LOWER));
    double high = Math.min(FARTHEST, law.inverseLogTail(LAST_TAIL, TailSide.UPPER));
    divide(low, high);
    IntervalSet found = IntervalSet.union(inside);
    return IntervalSet.union(
        List.of(
            found,
            found.contains(low) ? IntervalSet.atMost(low) : IntervalSet.NONE,
            found.contains(high) ? IntervalSet.atLeast(high) : IntervalSet.NONE));
  }

  private void divide(double low, double high) {
    if (++parts % PARTS_PER_STEP == 0) {
      work.spend(1);
    }
    if (parts > MOST_PARTS) {
      throw NoFormulaException.of(List.of(), atom);
    }
    ValueBounds range = new ValueBounds(low, high, false);
    ValueBounds values = ValueBounds.of(atom.subject(), cell -> range);
    IntervalSet reached =
        IntervalSet.between(values.least(), values.greatest()).withNull(values.mayBeNull());
    IntervalSet common = reached.and(atom.region());
    boolean decided = common.isEmpty() || common.equals(reached);
    double middle = DoubleBisection.middle(low, high);
    if (!decided && middle > low && high - low > RESOLUTION * Math.max(scale, Math.abs(middle))) {
      divide(low, middle);
      divide(middle, high);
      return;
    }
    // A point that is left undecided goes with the part before it.
    lastInside = decided ? !common.isEmpty() : lastInside;
    if (lastInside) {
      inside.add(IntervalSet.between(low, high));
    }
  }
}
