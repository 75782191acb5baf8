package org.ulamdb.method.expectation.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.event.BoundingBox;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.PointwiseEvaluator;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * The exact mean of a function of one variable in an event: from moments, by a series or by
 * quadrature.
 */
final class UnivariateIntegral {
  /** A polynomial whose terms are this much larger than their sum has too few digits left. */
  private static final double CANCELLATION = 1e6;

  /** The kernels evaluate so many values in the time of a step. */
  private static final int VALUES_PER_STEP = 64;

  private static final double LARGE_COUNT = 1e6;

  private final ExactSolver solver;
  private final StepBudget work;
  private final Drawn cell;
  private final List<Term> factors;
  private final RandomEvent event;

  UnivariateIntegral(ExactSolver solver, Drawn cell, List<Term> factors, RandomEvent event) {
    this.solver = solver;
    this.work = solver.work;
    this.cell = cell;
    this.factors = factors;
    this.event = event;
  }

  /** The mean of the factors' product in the event, or null if this class cannot find it. */
  @Nullable LogScaledNumber mean() {
    Distribution law = cell.variable().distribution().orElse(null);
    if (law == null) {
      return cell.variable().choices().isPresent()
          ? overChoices(cell.variable().choices().get())
          : ofStatedMoments();
    }
    boolean solved =
        event.isAlways()
            || (event instanceof RandomEvent.Within atom && atom.subject() instanceof Drawn);
    boolean counts = law.isDiscrete() || law.minimum() == law.maximum();
    RandomEvent rest = solved || !counts ? CompoundEvent.ALWAYS : event;
    IntervalSet region =
        solved || !counts
            ? IntervalBisection.solve(event, law, work)
            : BoundingBox.of(event).regionOf(cell);
    if (!DistributionInterval.isResolved(law, region)) {
      throw new NoFormulaException(
          () ->
              "the far tail of "
                  + NoFormulaException.text(cell)
                  + ", which states no survival function");
    }
    List<DistributionInterval> slices = DistributionInterval.of(law, region);
    boolean plain = factors.isEmpty() || (factors.size() == 1 && factors.get(0) instanceof Drawn);
    List<PiecewiseCases.Case> cases =
        plain || slices.isEmpty() ? List.of() : PiecewiseCases.of(factors);
    LogScaledNumber sum = LogScaledNumber.ZERO;
    for (PiecewiseCases.Case each : cases) {
      work.poll(1);
      sum =
          sum.plus(
              solver.mean(
                  each.factors(), EventBuilder.atom(cell, region).and(rest).and(each.where())));
    }
    if (cases.isEmpty()) {
      for (DistributionInterval slice :
          plain || counts ? slices : PoleFinder.cut(slices, factors, work)) {
        sum = sum.plus(slice.mass().times(meanIn(slice, rest)));
      }
    }
    return sum;
  }

  private LogScaledNumber meanIn(DistributionInterval slice, RandomEvent rest) {
    if (rest.isAlways()) {
      double formula = factors.isEmpty() ? 1 : ofPolynomial(slice);
      if (!Double.isNaN(formula)) {
        return LogScaledNumber.of(formula);
      }
    }
    work.methods.add(
        slice.law().isDiscrete()
            ? IntegrationTechnique.DECOMPOSITION
            : IntegrationTechnique.QUADRATURE);
    PointwiseEvaluator function = new PointwiseEvaluator(factors, rest);
    Integrand integrand =
        values -> {
          work.spend(1 + values.length / VALUES_PER_STEP);
          return function.at(cell.type(), values);
        };
    return improper(slice.conditional(), integrand, rest);
  }

  /** A sum or a quadrature, which the expansions at the ends of the range check and complete. */
  private LogScaledNumber improper(Distribution law, Integrand integrand, RandomEvent rest) {
    // In a double integral, the other variable may have been put within rounding of a corner.
    boolean poles =
        !law.isDiscrete() && !solver.isInQuadrature() && PoleFinder.arePossible(factors);
    LogScaledNumber divergence = EndpointExpansion.divergence(factors, law, poles);
    if (!divergence.isZero() && holdsFarOut(rest)) {
      return divergence;
    }
    Supplier<NoFormulaException> failure = () -> NoFormulaException.of(factors, event);
    LogScaledNumber mean = null;
    try {
      mean = integrand.mean(law, new double[0], failure);
    } catch (NoFormulaException beyondTheDoubles) {
      if (!work.has(1)) {
        throw beyondTheDoubles;
      }
    }
    if (mean != null && mean.isFinite()) {
      return mean;
    }
    // A quantile is infinite wherever its level rounds to 1, which proves nothing.
    if (SubtermVisitor.find(factors, ProbabilityTransform::isQuantile) != null) {
      throw failure.get();
    }
    List<TailSide> sides = EndpointExpansion.sides(law, !law.isDiscrete());
    List<EndpointExpansion> ends =
        sides.stream().flatMap(side -> EndpointExpansion.of(factors, law, side).stream()).toList();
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
  private boolean holdsFarOut(RandomEvent rest) {
    if (rest.isAlways()) {
      return true;
    }
    double[] counts = new double[VALUES_PER_STEP * VALUES_PER_STEP];
    Arrays.setAll(counts, i -> LARGE_COUNT + i);
    try {
      return Stream.of(new PointwiseEvaluator(List.of(), rest).at(cell.type(), counts))
          .anyMatch(each -> !each.isZero());
    } catch (UlamException overflow) {
      return false;
    }
  }

  /** NaN if there is no formula. A mean that is undefined is left to quadrature to show. */
  private double ofPolynomial(DistributionInterval slice) {
    Distribution law = slice.conditional();
    double[] coefficients = Polynomials.of(factors, law.origin());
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
      double[] central = Double.isNaN(mean) ? null : Polynomials.of(factors, mean);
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

  private @Nullable LogScaledNumber overChoices(ChoiceLaw.Choices choices) {
    double[] chances = choices.chances();
    work.spend(chances.length / VALUES_PER_STEP);
    LogScaledNumber[] values;
    try {
      values = new PointwiseEvaluator(factors, event).at(choices.values(), chances.length);
    } catch (UlamException neededItsGuard) {
      return null;
    }
    LogScaledNumber sum = LogScaledNumber.ZERO;
    for (int i = 0; i < chances.length; i++) {
      sum = chances[i] > 0 ? sum.plus(values[i].times(chances[i])) : sum;
    }
    return sum;
  }

  /** For a plug-in that knows its moments, but not its distribution. */
  private @Nullable LogScaledNumber ofStatedMoments() {
    boolean certain =
        event.isAlways()
            || (event instanceof RandomEvent.Within atom
                && atom.subject().equals(cell)
                && atom.region().hasAllValues());
    if (!certain || cell.variable().moment(1).isEmpty()) {
      return null;
    }
    double[] coefficients = factors.isEmpty() ? new double[] {1} : Polynomials.of(factors, 0);
    if (coefficients == null) {
      return null;
    }
    double sum = coefficients[0];
    for (int k = 1; k < coefficients.length; k++) {
      sum +=
          coefficients[k] == 0 ? 0 : coefficients[k] * cell.variable().moment(k).orElse(Double.NaN);
    }
    return Double.isNaN(sum) ? null : LogScaledNumber.of(sum);
  }
}
