package org.ulamdb.rare.splitting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.vg.distribution.Distribution;

/**
 * Finds the narrow ranges that a term cuts out of a variable by comparing it with constants, as in
 * {@code u BETWEEN 0.5 AND 0.5000001}. No push into a tail would meet them.
 */
final class NarrowRanges {
  private static final double NARROW = 0.05;

  private NarrowRanges() {}

  /** Takes the site of each variable, by its key. */
  static List<LatentRange> of(Term term, Map<Long, Integer> sites) {
    Map<Long, NavigableSet<Double>> cuts = new TreeMap<>();
    new SubtermVisitor(
            part -> {
              if (part instanceof ComputedTerm call
                  && (call.kind().isComparison() || call.is(OperatorKind.IN))) {
                addCuts(call, cuts);
              }
              return true;
            })
        .visit(term);
    List<LatentRange> ranges = new ArrayList<>();
    cuts.forEach(
        (key, levels) -> {
          int site = requireNonNull(sites.get(key));
          for (double high : levels) {
            Double low = levels.lower(high);
            if (low != null && low > 0 && high < 1 && high - low < NARROW) {
              // The variable may rise or fall with its first number, which may be of either kind.
              LatentVariable.Place uniform = new LatentVariable.Place(key, 0, false);
              ranges.add(LatentRange.between(site, uniform, low, high));
              ranges.add(LatentRange.between(site, uniform, 1 - high, 1 - low));
              ranges.add(
                  LatentRange.between(site, new LatentVariable.Place(key, 0, true), low, high));
            }
          }
        });
    return ranges;
  }

  /** Notes the cumulative probabilities at which a comparison may turn. */
  private static void addCuts(ComputedTerm comparison, Map<Long, NavigableSet<Double>> cuts) {
    for (Term side : comparison.operands()) {
      if (bare(side) instanceof Term.Drawn cell && cell.variable().distribution().isPresent()) {
        Distribution law = cell.variable().distribution().get();
        for (Term other : comparison.operands()) {
          if (other instanceof Term.Constant constant && Double.isFinite(constant.number())) {
            NavigableSet<Double> levels =
                cuts.computeIfAbsent(cell.variable().key(), key -> new TreeSet<>());
            levels.add(law.cdf(constant.number()));
            if (law.isDiscrete()) {
              levels.add(law.cdf(constant.number() - 1));
            }
          }
        }
      }
    }
  }

  private static Term bare(Term term) {
    return term instanceof ComputedTerm cast && PiecewiseMonotoneFunction.isWidening(cast)
        ? bare(cast.operand(0))
        : term;
  }
}
