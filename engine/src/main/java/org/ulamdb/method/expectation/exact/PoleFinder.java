package org.ulamdb.method.expectation.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.vg.distribution.TailSide;

/**
 * Finds the poles of a function of a continuous variable: the values at which it may divide by
 * zero.
 */
final class PoleFinder {
  /** A zero this near to an end, beside its size, is that end. */
  private static final double ROUNDING = 1e-12;

  private PoleFinder() {}

  /** Whether some factors can be unbounded at a finite value of their variable. */
  static boolean arePossible(List<Term> factors) {
    return !divisors(factors).isEmpty();
  }

  /** The same slices, cut at the poles inside them. */
  static List<DistributionInterval> cut(
      List<DistributionInterval> slices, List<Term> factors, StepBudget work) {
    List<Term> parts = new ArrayList<>();
    // Where a divisor only touches zero, as a square does, some part of it changes sign.
    new SubtermVisitor(part -> !changesSign(part) || parts.add(part)).visit(divisors(factors));
    List<DistributionInterval> pieces = new ArrayList<>();
    for (DistributionInterval slice : slices) {
      double low = slice.low();
      for (double zero : zeros(parts, slice, work)) {
        double margin = Math.max(Double.MIN_NORMAL, ROUNDING * Math.abs(zero));
        if (zero - low > margin && slice.high() - zero > margin && matters(factors, slice, zero)) {
          pieces.addAll(DistributionInterval.of(slice.law(), IntervalSet.between(low, zero)));
          low = zero;
        }
      }
      pieces.addAll(
          low == slice.low()
              ? List.of(slice)
              : DistributionInterval.of(slice.law(), IntervalSet.between(low, slice.high())));
    }
    return pieces;
  }

  /** The operands at whose zeros an operation is unbounded. */
  private static List<Term> divisors(List<Term> factors) {
    List<Term> divisors = new ArrayList<>();
    new SubtermVisitor(
            part -> {
              if (part instanceof ComputedTerm term) {
                Term last = term.operand(term.operands().size() - 1);
                if (term.is(OperatorKind.POWER) && !(ValueBounds.of(last).least() >= 0)) {
                  divisors.add(term.operand(0));
                } else if (term.is(OperatorKind.DIVIDE)
                    || term.is(OperatorKind.LN)
                    || term.is(OperatorKind.LOG)
                    || term.is(OperatorKind.LOG2)) {
                  divisors.add(last);
                }
              }
              return true;
            })
        .visit(factors);
    divisors.removeIf(
        each ->
            ValueBounds.of(each).least() > Double.MIN_NORMAL
                || ValueBounds.of(each).greatest() < -Double.MIN_NORMAL);
    return divisors;
  }

  private static boolean changesSign(Term part) {
    return part.type().equals(DataType.DOUBLE)
        && ValueBounds.of(part).least() < 0
        && ValueBounds.of(part).greatest() > 0;
  }

  private static SortedSet<Double> zeros(
      List<Term> parts, DistributionInterval slice, StepBudget work) {
    SortedSet<Double> zeros = new TreeSet<>();
    for (Term part : parts) {
      IntervalSet above =
          IntervalBisection.solve(
              EventBuilder.within(part, IntervalSet.atLeast(0)), slice.law(), work);
      for (int i = 0; i < above.intervals(); i++) {
        zeros.add(above.low(i));
        zeros.add(above.high(i));
      }
    }
    return zeros;
  }

  /**
   * A pole that no sample would reach is passed over if the function changes sign there, as 1 /
   * Normal(100, 1) does. The two sides cancel, and the mean is Cauchy's principal value.
   */
  private static boolean matters(List<Term> factors, DistributionInterval slice, double zero) {
    List<DistributionInterval> sides =
        Stream.of(IntervalSet.between(slice.low(), zero), IntervalSet.between(zero, slice.high()))
            .flatMap(side -> DistributionInterval.of(slice.law(), side).stream())
            .toList();
    if (sides.size() < 2) {
      return false;
    }
    Optional<EndpointExpansion> below =
        EndpointExpansion.of(factors, sides.get(0).conditional(), TailSide.UPPER)
            .filter(end -> !end.isBounded());
    Optional<EndpointExpansion> above =
        EndpointExpansion.of(factors, sides.get(1).conditional(), TailSide.LOWER)
            .filter(end -> !end.isBounded());
    if (below.isEmpty() || above.isEmpty()) {
      return below.isPresent() || above.isPresent();
    }
    boolean cancels = below.get().divergence().value() * above.get().divergence().value() < 0;
    return !cancels
        || sides.stream()
            .allMatch(side -> side.mass().over(slice.mass()) > DomainErrorCheck.NEGLIGIBLE);
  }
}
