package org.ulamdb.expect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.Rewriter;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Tail;

/**
 * A test for an infinite mean of a function of several variables. By Fubini's theorem it is one if
 * the mean over one variable is, with the others held at usual values.
 */
final class Divergence {
  private static final int MOST_VARIABLES = 8;

  /** The log tail of the first variable's usual values. The others differ, lest they cancel. */
  private static final double USUAL = -7;

  private Divergence() {}

  /** An infinity, or null if none shows. */
  static @Nullable Amount find(List<Term> factors, Event event, Work work) {
    if (factors.isEmpty() || VariableKeys.union(factors, Term::variables).length > MOST_VARIABLES) {
      return null;
    }
    Map<Drawn, Slice> ranges = new LinkedHashMap<>();
    Box box = Box.of(event);
    for (Drawn cell :
        Parts.cells(Stream.concat(factors.stream(), event.subjects().stream()).toList()).values()) {
      List<Slice> slices =
          cell.variable()
              .distribution()
              .map(law -> Slice.of(law, box.regionOf(cell)))
              .orElse(List.of());
      if (slices.isEmpty() || ranges.size() == MOST_VARIABLES) {
        return null;
      }
      ranges.put(cell, slices.get(slices.size() - 1));
    }
    for (Drawn cell : ranges.keySet()) {
      for (Tail side : Tail.values()) {
        Amount found = over(cell, side, ranges, factors, event, work);
        if (!found.isZero()) {
          return found;
        }
      }
    }
    return null;
  }

  /** Holds the other variables on one side of their ranges. */
  private static Amount over(
      Drawn cell, Tail side, Map<Drawn, Slice> ranges, List<Term> factors, Event event, Work work) {
    Distribution law = cell.variable().distribution().orElseThrow();
    if (Double.isFinite(law.maximum() - law.minimum()) && !Poles.arePossible(factors)) {
      return Amount.ZERO;
    }
    List<Term> held = factors;
    Event given = event;
    double logTail = USUAL;
    try {
      for (Map.Entry<Drawn, Slice> other : ranges.entrySet()) {
        if (!other.getKey().equals(cell)) {
          work.poll(1);
          long key = other.getKey().variable().key();
          double value = other.getValue().conditional().inverseLogTail(logTail--, side);
          Rewriter setting = Rewriter.setting(key, Numbers.valueOf(other.getKey(), value));
          held = setting.apply(held);
          given = given.rewritten(setting, keys -> VariableKeys.contains(keys, key));
        }
      }
    } catch (UlamException undefinedThere) {
      if (undefinedThere.kind() != UlamException.Kind.INVALID_DATA) {
        throw undefinedThere;
      }
      return Amount.ZERO;
    }
    boolean solved =
        given.isAlways() || (given instanceof Event.Within atom && atom.subject().equals(cell));
    Amount found = Amount.ZERO;
    for (Slice slice : solved ? Slice.of(law, Box.of(given).regionOf(cell)) : List.<Slice>of()) {
      found =
          found.plus(
              RangeEnd.divergence(
                  held, slice.conditional(), !law.isDiscrete() && Poles.arePossible(held)));
    }
    return found;
  }
}
