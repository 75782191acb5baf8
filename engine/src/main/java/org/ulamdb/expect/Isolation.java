package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DoubleBisection;
import org.ulamdb.vg.distribution.Tail;

/**
 * Root isolation by interval bisection, for a condition in which a continuous variable occurs
 * several times. Its range is halved until interval arithmetic decides each part.
 */
final class Isolation {
  private static final double LAST_TAIL = -800;
  private static final double FARTHEST = 1e60;

  /** A part that is this narrow, beside its place or the distribution's width, is one point. */
  private static final double RESOLUTION = 1e-14;

  private static final int MOST_PARTS = 20_000;
  private static final int PARTS_PER_STEP = 16;

  private final Event.Within atom;
  private final Work work;
  private final double scale;
  private final List<Region> inside = new ArrayList<>();
  private boolean lastInside;
  private int parts;

  private Isolation(Event.Within atom, Distribution law, Work work) {
    this.atom = atom;
    this.work = work;
    scale = law.minimum() == 0 ? 0 : law.quantile(0.75) - law.quantile(0.25);
  }

  /** The values of an event's only variable for which it holds. */
  static Region solve(Event event, Distribution law, Work work) {
    if (event instanceof Event.Within atom) {
      return atom.subject() instanceof Drawn
          ? atom.region()
          : new Isolation(atom, law, work).solve(law);
    }
    Junction junction = (Junction) event;
    Region region = junction.any ? Region.NONE : Region.VALUES;
    for (Event part : junction.parts) {
      region =
          junction.any ? region.or(solve(part, law, work)) : region.and(solve(part, law, work));
    }
    return region;
  }

  private Region solve(Distribution law) {
    double low = Math.max(-FARTHEST, law.inverseLogTail(LAST_TAIL, Tail.LOWER));
    double high = Math.min(FARTHEST, law.inverseLogTail(LAST_TAIL, Tail.UPPER));
    divide(low, high);
    Region found = Region.union(inside);
    return Region.union(
        List.of(
            found,
            found.contains(low) ? Region.atMost(low) : Region.NONE,
            found.contains(high) ? Region.atLeast(high) : Region.NONE));
  }

  private void divide(double low, double high) {
    if (++parts % PARTS_PER_STEP == 0) {
      work.spend(1);
    }
    if (parts > MOST_PARTS) {
      throw NoFormula.of(List.of(), atom);
    }
    Bounds range = new Bounds(low, high, false);
    Bounds values = Bounds.of(atom.subject(), cell -> range);
    Region reached = Region.between(values.least(), values.greatest()).withNull(values.mayBeNull());
    Region common = reached.and(atom.region());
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
      inside.add(Region.between(low, high));
    }
  }
}
