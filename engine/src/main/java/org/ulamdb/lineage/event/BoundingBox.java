package org.ulamdb.lineage.event;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DoubleBisection;
import org.ulamdb.vg.family.TruncatedDistribution;

/**
 * A bounding box of an event: a set of values for each of some variables, outside which the event
 * cannot hold.
 */
public final class BoundingBox {
  private static final int MOST_ROUNDS = 12;
  private static final int MOST_VARIABLES = 16;

  /** A bound is sought only if it cuts off at least this share of what is left. */
  private static final double WORTHWHILE = 0.05;

  private final Map<Drawn, IntervalSet> regions = new LinkedHashMap<>();
  private boolean empty;

  /** The bounds that an event states outright. */
  public static BoundingBox of(RandomEvent event) {
    BoundingBox box = new BoundingBox();
    box.empty = event.isNever();
    for (RandomEvent conjunct : event.conjuncts()) {
      if (conjunct instanceof RandomEvent.Within atom && atom.law() != null) {
        box.regions.put((Drawn) atom.subject(), atom.region());
      }
    }
    return box;
  }

  /**
   * Also those that follow from the others, as in PIP's algorithm 3.2. Each variable in turn loses
   * the ends of its range in which interval arithmetic shows that the event fails.
   */
  public static BoundingBox tightened(RandomEvent event) {
    BoundingBox box = of(event);
    boolean changed = !box.empty && box.regions.size() < event.conjuncts().size();
    if (changed
        && (!box.allows(event, null, IntervalSet.NONE)
            || FourierMotzkinElimination.refutes(event))) {
      box.empty = true;
    }
    if (!changed || event.variables().length > MOST_VARIABLES) {
      return box;
    }
    Collection<Drawn> cells = SubtermVisitor.cells(event.subjects()).values();
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      changed = false;
      for (Drawn cell : cells) {
        Optional<Distribution> law = cell.variable().distribution();
        changed |= !box.empty && law.isPresent() && box.tighten(event, cell, law.get());
      }
    }
    return box;
  }

  private boolean tighten(RandomEvent event, Drawn cell, Distribution law) {
    IntervalSet region = regionOf(cell).on(law);
    double low = region.low(0);
    double high = region.high(region.intervals() - 1);
    Distribution spread = requireNonNull(TruncatedDistribution.of(law, low, high));
    double newLow = low;
    double newHigh = high;
    if (!allows(event, cell, IntervalSet.between(low, spread.quantile(WORTHWHILE)))) {
      newLow =
          DoubleBisection.least(x -> allows(event, cell, IntervalSet.between(low, x)), low, high);
    }
    if (!allows(event, cell, IntervalSet.between(spread.quantile(1 - WORTHWHILE), high))) {
      newHigh =
          -DoubleBisection.least(
              x -> allows(event, cell, IntervalSet.between(-x, high)), -high, -low);
    }
    IntervalSet narrower = region.and(IntervalSet.between(newLow, newHigh)).on(law);
    if (narrower.equals(region)) {
      return false;
    }
    regions.put(cell, narrower);
    empty = narrower.isEmpty() || !allows(event, null, IntervalSet.NONE);
    return true;
  }

  /** Whether an event may hold in the box, with another range for one cell if that is given. */
  private boolean allows(RandomEvent event, @Nullable Drawn cell, IntervalSet range) {
    if (event instanceof CompoundEvent junction) {
      for (RandomEvent part : junction.parts) {
        if (allows(part, cell, range) == junction.any) {
          return junction.any;
        }
      }
      return !junction.any;
    }
    RandomEvent.Within atom = (RandomEvent.Within) event;
    ValueBounds bounds =
        ValueBounds.of(atom.subject(), each -> hull(each.equals(cell) ? range : regions.get(each)));
    return !IntervalSet.between(bounds.least(), bounds.greatest())
        .withNull(bounds.mayBeNull())
        .and(atom.region())
        .isEmpty();
  }

  private static @Nullable ValueBounds hull(@Nullable IntervalSet region) {
    return region == null || !region.hasValues()
        ? null
        : new ValueBounds(region.low(0), region.high(region.intervals() - 1), false);
  }

  public boolean isEmpty() {
    return empty;
  }

  public Map<Drawn, IntervalSet> regions() {
    return regions;
  }

  public IntervalSet regionOf(Drawn cell) {
    return regions.getOrDefault(cell, IntervalSet.VALUES);
  }

  public static LogScaledNumber mass(Drawn cell, IntervalSet region) {
    return DistributionInterval.mass(cell.variable().distribution().orElseThrow(), region);
  }

  public LogScaledNumber mass() {
    return empty ? LogScaledNumber.ZERO : mass(regions);
  }

  public static LogScaledNumber mass(Map<Drawn, IntervalSet> regions) {
    LogScaledNumber mass = LogScaledNumber.ONE;
    for (Map.Entry<Drawn, IntervalSet> side : regions.entrySet()) {
      mass = mass.times(mass(side.getKey(), side.getValue()));
    }
    return mass;
  }
}
