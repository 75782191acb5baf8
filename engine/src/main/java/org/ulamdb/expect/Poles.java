package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Term;
import org.ulamdb.vg.distribution.Tail;

/**
 * Finds the poles of a function of a continuous variable: the values at which it may divide by
 * zero.
 */
final class Poles {
  /** A zero this near to an end, beside its size, is that end. */
  private static final double ROUNDING = 1e-12;

  private Poles() {}

  /** Whether some factors can be unbounded at a finite value of their variable. */
  static boolean arePossible(List<Term> factors) {
    return !divisors(factors).isEmpty();
  }

  /** The same slices, cut at the poles inside them. */
  static List<Slice> cut(List<Slice> slices, List<Term> factors, Work work) {
    List<Term> parts = new ArrayList<>();
    // Where a divisor only touches zero, as a square does, some part of it changes sign.
    new Parts(part -> !changesSign(part) || parts.add(part)).visit(divisors(factors));
    List<Slice> pieces = new ArrayList<>();
    for (Slice slice : slices) {
      double low = slice.low();
      for (double zero : zeros(parts, slice, work)) {
        double margin = Math.max(Double.MIN_NORMAL, ROUNDING * Math.abs(zero));
        if (zero - low > margin && slice.high() - zero > margin && matters(factors, slice, zero)) {
          pieces.addAll(Slice.of(slice.law(), Region.between(low, zero)));
          low = zero;
        }
      }
      pieces.addAll(
          low == slice.low()
              ? List.of(slice)
              : Slice.of(slice.law(), Region.between(low, slice.high())));
    }
    return pieces;
  }

  /** The operands at whose zeros an operation is unbounded. */
  private static List<Term> divisors(List<Term> factors) {
    List<Term> divisors = new ArrayList<>();
    new Parts(
            part -> {
              if (part instanceof Computed term) {
                Term last = term.operand(term.operands().size() - 1);
                if (term.is(OperatorKind.POWER) && !(Bounds.of(last).least() >= 0)) {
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
            Bounds.of(each).least() > Double.MIN_NORMAL
                || Bounds.of(each).greatest() < -Double.MIN_NORMAL);
    return divisors;
  }

  private static boolean changesSign(Term part) {
    return part.type().equals(Type.DOUBLE)
        && Bounds.of(part).least() < 0
        && Bounds.of(part).greatest() > 0;
  }

  private static SortedSet<Double> zeros(List<Term> parts, Slice slice, Work work) {
    SortedSet<Double> zeros = new TreeSet<>();
    for (Term part : parts) {
      Region above = Isolation.solve(Conditions.within(part, Region.atLeast(0)), slice.law(), work);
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
  private static boolean matters(List<Term> factors, Slice slice, double zero) {
    List<Slice> sides =
        Stream.of(Region.between(slice.low(), zero), Region.between(zero, slice.high()))
            .flatMap(side -> Slice.of(slice.law(), side).stream())
            .toList();
    if (sides.size() < 2) {
      return false;
    }
    Optional<RangeEnd> below =
        RangeEnd.of(factors, sides.get(0).conditional(), Tail.UPPER)
            .filter(end -> !end.isBounded());
    Optional<RangeEnd> above =
        RangeEnd.of(factors, sides.get(1).conditional(), Tail.LOWER)
            .filter(end -> !end.isBounded());
    if (below.isEmpty() || above.isEmpty()) {
      return below.isPresent() || above.isPresent();
    }
    boolean cancels = below.get().divergence().value() * above.get().divergence().value() < 0;
    return !cancels
        || sides.stream().allMatch(side -> side.mass().over(slice.mass()) > Hazards.NEGLIGIBLE);
  }
}
