package org.ulamdb.method.expectation.exact;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.BoundingBox;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * A test for an infinite mean of a function of several variables. By Fubini's theorem it is one if
 * the mean over one variable is, with the others held at usual values.
 */
final class DivergenceCheck {
  private static final int MOST_VARIABLES = 8;

  /** The log tail of the first variable's usual values. The others differ, lest they cancel. */
  private static final double USUAL = -7;

  private DivergenceCheck() {}

  /** An infinity, or null if none shows. */
  static @Nullable LogScaledNumber find(List<Term> factors, RandomEvent event, StepBudget work) {
    if (factors.isEmpty() || VariableKeys.union(factors, Term::variables).length > MOST_VARIABLES) {
      return null;
    }
    Map<Drawn, DistributionInterval> ranges = new LinkedHashMap<>();
    BoundingBox box = BoundingBox.of(event);
    for (Drawn cell :
        SubtermVisitor.cells(Stream.concat(factors.stream(), event.subjects().stream()).toList())
            .values()) {
      List<DistributionInterval> slices =
          cell.variable()
              .distribution()
              .map(law -> DistributionInterval.of(law, box.regionOf(cell)))
              .orElse(List.of());
      if (slices.isEmpty() || ranges.size() == MOST_VARIABLES) {
        return null;
      }
      ranges.put(cell, slices.get(slices.size() - 1));
    }
    for (Drawn cell : ranges.keySet()) {
      for (TailSide side : TailSide.values()) {
        LogScaledNumber found = over(cell, side, ranges, factors, event, work);
        if (!found.isZero()) {
          return found;
        }
      }
    }
    return null;
  }

  /** Holds the other variables on one side of their ranges. */
  private static LogScaledNumber over(
      Drawn cell,
      TailSide side,
      Map<Drawn, DistributionInterval> ranges,
      List<Term> factors,
      RandomEvent event,
      StepBudget work) {
    Distribution law = cell.variable().distribution().orElseThrow();
    if (Double.isFinite(law.maximum() - law.minimum()) && !PoleFinder.arePossible(factors)) {
      return LogScaledNumber.ZERO;
    }
    List<Term> held = factors;
    RandomEvent given = event;
    double logTail = USUAL;
    try {
      for (Map.Entry<Drawn, DistributionInterval> other : ranges.entrySet()) {
        if (!other.getKey().equals(cell)) {
          work.poll(1);
          long key = other.getKey().variable().key();
          double value = other.getValue().conditional().inverseLogTail(logTail--, side);
          TermRewriter setting =
              TermRewriter.setting(key, NumericTerms.valueOf(other.getKey(), value));
          held = setting.apply(held);
          given = given.rewritten(setting, keys -> VariableKeys.contains(keys, key));
        }
      }
    } catch (UlamException undefinedThere) {
      if (undefinedThere.kind() != UlamException.Kind.INVALID_DATA) {
        throw undefinedThere;
      }
      return LogScaledNumber.ZERO;
    }
    boolean solved =
        given.isAlways()
            || (given instanceof RandomEvent.Within atom && atom.subject().equals(cell));
    LogScaledNumber found = LogScaledNumber.ZERO;
    for (DistributionInterval slice :
        solved
            ? DistributionInterval.of(law, BoundingBox.of(given).regionOf(cell))
            : List.<DistributionInterval>of()) {
      found =
          found.plus(
              EndpointExpansion.divergence(
                  held, slice.conditional(), !law.isDiscrete() && PoleFinder.arePossible(held)));
    }
    return found;
  }
}
