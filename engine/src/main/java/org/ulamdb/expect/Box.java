package org.ulamdb.expect;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DoubleBisection;
import org.ulamdb.vg.distribution.Truncated;

/**
 * A bounding box of an event: a set of values for each of some variables, outside which the event
 * cannot hold.
 */
final class Box {
  private static final int MOST_ROUNDS = 12;
  private static final int MOST_VARIABLES = 16;

  /** A bound is sought only if it cuts off at least this share of what is left. */
  private static final double WORTHWHILE = 0.05;

  private final Map<Drawn, Region> regions = new LinkedHashMap<>();
  private boolean empty;

  /** The bounds that an event states outright. */
  static Box of(Event event) {
    Box box = new Box();
    box.empty = event.isNever();
    for (Event conjunct : event.conjuncts()) {
      if (conjunct instanceof Event.Within atom && atom.law() != null) {
        box.regions.put((Drawn) atom.subject(), atom.region());
      }
    }
    return box;
  }

  /**
   * Also those that follow from the others, as in PIP's algorithm 3.2. Each variable in turn loses
   * the ends of its range in which interval arithmetic shows that the event fails.
   */
  static Box tightened(Event event) {
    Box box = of(event);
    boolean changed = !box.empty && box.regions.size() < event.conjuncts().size();
    if (changed && (!box.allows(event, null, Region.NONE) || Elimination.refutes(event))) {
      box.empty = true;
    }
    if (!changed || event.variables().length > MOST_VARIABLES) {
      return box;
    }
    Collection<Drawn> cells = Parts.cells(event.subjects()).values();
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      changed = false;
      for (Drawn cell : cells) {
        Optional<Distribution> law = cell.variable().distribution();
        changed |= !box.empty && law.isPresent() && box.tighten(event, cell, law.get());
      }
    }
    return box;
  }

  private boolean tighten(Event event, Drawn cell, Distribution law) {
    Region region = regionOf(cell).on(law);
    double low = region.low(0);
    double high = region.high(region.intervals() - 1);
    Distribution spread = requireNonNull(Truncated.of(law, low, high));
    double newLow = low;
    double newHigh = high;
    if (!allows(event, cell, Region.between(low, spread.quantile(WORTHWHILE)))) {
      newLow = DoubleBisection.least(x -> allows(event, cell, Region.between(low, x)), low, high);
    }
    if (!allows(event, cell, Region.between(spread.quantile(1 - WORTHWHILE), high))) {
      newHigh =
          -DoubleBisection.least(x -> allows(event, cell, Region.between(-x, high)), -high, -low);
    }
    Region narrower = region.and(Region.between(newLow, newHigh)).on(law);
    if (narrower.equals(region)) {
      return false;
    }
    regions.put(cell, narrower);
    empty = narrower.isEmpty() || !allows(event, null, Region.NONE);
    return true;
  }

  /** Whether an event may hold in the box, with another range for one cell if that is given. */
  private boolean allows(Event event, @Nullable Drawn cell, Region range) {
    if (event instanceof Junction junction) {
      for (Event part : junction.parts) {
        if (allows(part, cell, range) == junction.any) {
          return junction.any;
        }
      }
      return !junction.any;
    }
    Event.Within atom = (Event.Within) event;
    Bounds bounds =
        Bounds.of(atom.subject(), each -> hull(each.equals(cell) ? range : regions.get(each)));
    return !Region.between(bounds.least(), bounds.greatest())
        .withNull(bounds.mayBeNull())
        .and(atom.region())
        .isEmpty();
  }

  private static @Nullable Bounds hull(@Nullable Region region) {
    return region == null || !region.hasValues()
        ? null
        : new Bounds(region.low(0), region.high(region.intervals() - 1), false);
  }

  boolean isEmpty() {
    return empty;
  }

  Map<Drawn, Region> regions() {
    return regions;
  }

  Region regionOf(Drawn cell) {
    return regions.getOrDefault(cell, Region.VALUES);
  }

  static Amount mass(Drawn cell, Region region) {
    return Slice.mass(cell.variable().distribution().orElseThrow(), region);
  }

  Amount mass() {
    return empty ? Amount.ZERO : mass(regions);
  }

  static Amount mass(Map<Drawn, Region> regions) {
    Amount mass = Amount.ONE;
    for (Map.Entry<Drawn, Region> side : regions.entrySet()) {
      mass = mass.times(mass(side.getKey(), side.getValue()));
    }
    return mass;
  }
}
