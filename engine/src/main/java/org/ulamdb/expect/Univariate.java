package org.ulamdb.expect;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Tail;

/**
 * The exact mean of a function of one variable in an event: from moments, by a series or by
 * quadrature.
 */
final class Univariate {
  /** A polynomial whose terms are this much larger than their sum has too few digits left. */
  private static final double CANCELLATION = 1e6;

  /** The kernels evaluate so many values in the time of a step. */
  private static final int VALUES_PER_STEP = 64;

  private static final double LARGE_COUNT = 1e6;

  private final Solver solver;
  private final Work work;
  private final Drawn cell;
  private final List<Term> factors;
  private final Event event;

  Univariate(Solver solver, Drawn cell, List<Term> factors, Event event) {
    this.solver = solver;
    this.work = solver.work;
    this.cell = cell;
    this.factors = factors;
    this.event = event;
  }

  /** The mean of the factors' product in the event, or null if this class cannot find it. */
  @Nullable Amount mean() {
    Distribution law = cell.variable().distribution().orElse(null);
    if (law == null) {
      return cell.variable().choices().isPresent()
          ? overChoices(cell.variable().choices().get())
          : ofStatedMoments();
    }
    boolean solved =
        event.isAlways() || (event instanceof Event.Within atom && atom.subject() instanceof Drawn);
    boolean counts = law.isDiscrete() || law.minimum() == law.maximum();
    Event rest = solved || !counts ? Junction.ALWAYS : event;
    Region region =
        solved || !counts ? Isolation.solve(event, law, work) : Box.of(event).regionOf(cell);
    if (!Slice.isResolved(law, region)) {
      throw new NoFormula(
          () -> "the far tail of " + NoFormula.text(cell) + ", which states no survival function");
    }
    List<Slice> slices = Slice.of(law, region);
    boolean plain = factors.isEmpty() || (factors.size() == 1 && factors.get(0) instanceof Drawn);
    List<Cases.Case> cases = plain || slices.isEmpty() ? List.of() : Cases.of(factors);
    Amount sum = Amount.ZERO;
    for (Cases.Case each : cases) {
      work.poll(1);
      sum =
          sum.plus(
              solver.mean(
                  each.factors(), Conditions.atom(cell, region).and(rest).and(each.where())));
    }
    if (cases.isEmpty()) {
      for (Slice slice : plain || counts ? slices : Poles.cut(slices, factors, work)) {
        sum = sum.plus(slice.mass().times(meanIn(slice, rest)));
      }
    }
    return sum;
  }

  private Amount meanIn(Slice slice, Event rest) {
    if (rest.isAlways()) {
      double formula = factors.isEmpty() ? 1 : ofPolynomial(slice);
      if (!Double.isNaN(formula)) {
        return Amount.of(formula);
      }
    }
    work.methods.add(slice.law().isDiscrete() ? Method.DECOMPOSITION : Method.QUADRATURE);
    Pointwise function = new Pointwise(factors, rest);
    Integrand integrand =
        values -> {
          work.spend(1 + values.length / VALUES_PER_STEP);
          return function.at(cell.type(), values);
        };
    return improper(slice.conditional(), integrand, rest);
  }

  /** A sum or a quadrature, which the expansions at the ends of the range check and complete. */
  private Amount improper(Distribution law, Integrand integrand, Event rest) {
    // In a double integral, the other variable may have been put within rounding of a corner.
    boolean poles = !law.isDiscrete() && !solver.isInQuadrature() && Poles.arePossible(factors);
    Amount divergence = RangeEnd.divergence(factors, law, poles);
    if (!divergence.isZero() && holdsFarOut(rest)) {
      return divergence;
    }
    Supplier<NoFormula> failure = () -> NoFormula.of(factors, event);
    Amount mean = null;
    try {
      mean = integrand.mean(law, new double[0], failure);
    } catch (NoFormula beyondTheDoubles) {
      if (!work.has(1)) {
        throw beyondTheDoubles;
      }
    }
    if (mean != null && mean.isFinite()) {
      return mean;
    }
    List<Tail> sides = RangeEnd.sides(law, !law.isDiscrete());
    List<RangeEnd> ends =
        sides.stream().flatMap(side -> RangeEnd.of(factors, law, side).stream()).toList();
    // Values alone can seem to diverge, so an infinity stands only if an end has no expansion.
    if (mean != null && (ends.isEmpty() || ends.size() < sides.size())) {
      return mean;
    }
    if (!rest.isAlways() || ends.stream().anyMatch(end -> !end.divergence().isZero())) {
      throw failure.get();
    }
    return integrand.meanWithRemainders(law, ends, work, failure);
  }

  /** Whether a condition on a count, such as that it is even, holds for some large ones. */
  private boolean holdsFarOut(Event rest) {
    if (rest.isAlways()) {
      return true;
    }
    double[] counts = new double[VALUES_PER_STEP * VALUES_PER_STEP];
    Arrays.setAll(counts, i -> LARGE_COUNT + i);
    try {
      return Stream.of(new Pointwise(List.of(), rest).at(cell.type(), counts))
          .anyMatch(each -> !each.isZero());
    } catch (UlamException overflow) {
      return false;
    }
  }

  /** NaN if there is no formula. A mean that is undefined is left to quadrature to show. */
  private double ofPolynomial(Slice slice) {
    Distribution law = slice.conditional();
    double[] coefficients = Polynomial.of(factors, law.origin());
    if (coefficients == null) {
      return Double.NaN;
    }
    int degree = coefficients.length - 1;
    if (degree >= law.tailIndex() && Double.isInfinite(slice.high() - slice.low())) {
      double above = Double.isInfinite(slice.high()) ? coefficients[degree] : 0;
      double below =
          Double.isInfinite(slice.low()) ? coefficients[degree] * (degree % 2 == 0 ? 1 : -1) : 0;
      return Math.copySign(Double.POSITIVE_INFINITY, above != 0 ? above : below);
    }
    if (degree <= 2 && slice.isWhole()) {
      double mean = degree == 0 ? 0 : law.mean();
      if (Double.isInfinite(mean)) {
        return coefficients[degree] * (degree == 1 ? mean : Math.abs(mean));
      }
      double[] central = Double.isNaN(mean) ? null : Polynomial.of(factors, mean);
      return central == null
          ? Double.NaN
          : central[0] + (central.length > 2 ? central[2] * law.variance() : 0);
    }
    double sum = coefficients[0];
    double size = Math.abs(sum);
    for (int k = 1; k <= degree; k++) {
      double term =
          coefficients[k] == 0 ? 0 : coefficients[k] * law.moment(k, slice.low(), slice.high());
      sum += term;
      size += Math.abs(term);
    }
    return size <= CANCELLATION * Math.abs(sum) ? sum : Double.NaN;
  }

  private @Nullable Amount overChoices(ChoiceLaw.Choices choices) {
    double[] chances = choices.chances();
    work.spend(chances.length / VALUES_PER_STEP);
    Amount[] values;
    try {
      values = new Pointwise(factors, event).at(choices.values(), chances.length);
    } catch (UlamException neededItsGuard) {
      return null;
    }
    Amount sum = Amount.ZERO;
    for (int i = 0; i < chances.length; i++) {
      sum = chances[i] > 0 ? sum.plus(values[i].times(chances[i])) : sum;
    }
    return sum;
  }

  /** For a plug-in that knows its moments, but not its distribution. */
  private @Nullable Amount ofStatedMoments() {
    boolean certain =
        event.isAlways()
            || (event instanceof Event.Within atom
                && atom.subject().equals(cell)
                && atom.region().hasAllValues());
    if (!certain || cell.variable().moment(1).isEmpty()) {
      return null;
    }
    double[] coefficients = factors.isEmpty() ? new double[] {1} : Polynomial.of(factors, 0);
    if (coefficients == null) {
      return null;
    }
    double sum = coefficients[0];
    for (int k = 1; k < coefficients.length; k++) {
      sum +=
          coefficients[k] == 0 ? 0 : coefficients[k] * cell.variable().moment(k).orElse(Double.NaN);
    }
    return Double.isNaN(sum) ? null : Amount.of(sum);
  }
}
