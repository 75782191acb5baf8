package org.ulamdb.method.expectation.exact;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/**
 * The asymptotics of an integrand at one end of its variable's range, which decide whether an
 * improper integral converges.
 *
 * <p>No set of values can show whether an improper integral converges: exp(x) overtakes the density
 * of LogNormal(0, 0.1) only at a probability of e^−4000. So the function and the density are
 * expanded in t, with x = origin ± t at an infinite end and x = end ∓ 1/t at a finite one. The
 * expansion also gives the part of a convergent integral that lies beyond the doubles, which is
 * half of the mean of sqrt(Pareto(0.501, 1)).
 */
final class EndpointExpansion {
  /** Where the expansion may take over, as minus the log of the tail's probability. */
  private static final double[] DEPTHS = {256, 128, 64, 32, 16, 12, 8, 4};

  private static final double LARGEST = 1e280;
  private static final int FEW_TERMS = 2;
  private static final int MANY_TERMS = 10;
  private static final double NEARER = 0.8;
  private static final double RESOLUTION = 1e-6;
  private static final int VALUES_PER_STEP = 16;
  private static final double AGREEMENT = 1e-9;
  private static final double NEGLIGIBLE = 1e-14;
  private static final double FIRST_WIDTH = 0x1p-10;
  private static final int NODES = 16;
  private static final int MOST_VALUES = 1 << 20;

  private final Distribution law;
  private final TailSide side;
  private final double end;
  private final Transseries variable;
  private final Transseries function;
  private final LogScaledNumber divergence;

  /** The part of a mean that lies beyond a value, whose tail has the probability e^−depth. */
  record Remainder(double depth, double from, LogScaledNumber value) {}

  private EndpointExpansion(List<Term> factors, Distribution law, TailSide side, int terms) {
    Transseries t = Transseries.variable(terms);
    this.law = law;
    this.side = side;
    end = end(law, side);
    variable =
        Double.isFinite(end)
            ? t.power(-1).times(-direction(side)).plus(end)
            : t.times(direction(side)).plus(law.origin());
    function = new AsymptoticExpander(variable).ofProduct(factors);
    divergence =
        function.isBounded() || logHeight().hasIntegrableExp()
            ? LogScaledNumber.ZERO
            : LogScaledNumber.of(function.sign() * Double.POSITIVE_INFINITY);
  }

  /** For the product of some factors. Empty if it is not known whether the integral converges. */
  static Optional<EndpointExpansion> of(List<Term> factors, Distribution law, TailSide side) {
    return of(factors, law, side, MANY_TERMS);
  }

  private static Optional<EndpointExpansion> of(
      List<Term> factors, Distribution law, TailSide side, int terms) {
    try {
      return Optional.of(new EndpointExpansion(factors, law, side, terms));
    } catch (ArithmeticException undecided) {
      return Optional.empty();
    }
  }

  /** The infinite ends, or all ends. */
  static List<TailSide> sides(Distribution law, boolean all) {
    return Stream.of(TailSide.values())
        .filter(side -> law.minimum() < law.maximum() && (all || Double.isInfinite(end(law, side))))
        .toList();
  }

  /**
   * An infinity if the integral is known to diverge at one of the {@link #sides}, and else zero.
   */
  static LogScaledNumber divergence(List<Term> factors, Distribution law, boolean all) {
    LogScaledNumber sum = LogScaledNumber.ZERO;
    // Where all moments are finite, only an exponential can outgrow a tail.
    boolean tame =
        Double.isInfinite(law.tailIndex())
            && SubtermVisitor.find(factors, EndpointExpansion::isExponential) == null;
    for (TailSide side : sides(law, all)) {
      if (tame && Double.isInfinite(end(law, side))) {
        continue;
      }
      // A short expansion is far quicker, and mostly shows that all is well.
      if (of(factors, law, side, FEW_TERMS).filter(end -> end.divergence.isZero()).isEmpty()) {
        sum =
            sum.plus(
                of(factors, law, side).map(end -> end.divergence).orElse(LogScaledNumber.ZERO));
      }
    }
    return sum;
  }

  private static boolean isExponential(Term part) {
    return part instanceof ComputedTerm term
        && (term.is(OperatorKind.EXP)
            || term.is(OperatorKind.SINH)
            || term.is(OperatorKind.COSH)
            || (term.is(OperatorKind.POWER) && !(term.operand(1) instanceof Term.Constant)));
  }

  /** The log of the absolute value of function × density × dx / d(ln t), but for a constant. */
  private Transseries logHeight() {
    Transseries logSlope = Transseries.variable(1).log().times(Double.isFinite(end) ? -1 : 1);
    return function.abs().log().plus(law.logKernel(variable)).plus(logSlope);
  }

  /** The range above 0 begins at the next double, but the function's pole is at 0. */
  static double end(Distribution law, TailSide side) {
    double end = side == TailSide.UPPER ? law.maximum() : law.minimum();
    return Math.abs(end) < Double.MIN_NORMAL ? 0 : end;
  }

  private static int direction(TailSide side) {
    return side == TailSide.UPPER ? 1 : -1;
  }

  TailSide side() {
    return side;
  }

  boolean isBounded() {
    return function.isBounded();
  }

  /** Zero if the integral converges, and else an infinity. */
  LogScaledNumber divergence() {
    return divergence;
  }

  /**
   * The far part of a convergent integral, from the farthest place at which the expansion agrees
   * with the function and the density themselves. Empty if there is no such place.
   */
  Optional<Remainder> remainder(Integrand integrand, StepBudget work) {
    try {
      Transseries logHeight = logHeight();
      // What the expansion lacks of the true log height, which is a constant where it holds.
      DoubleUnaryOperator gap =
          x ->
              log(function.sign() * integrand.at(new double[] {x})[0].toDouble())
                  + law.logDensity(x)
                  + (Double.isFinite(end) ? -logT(x) : logT(x))
                  - logHeight.at(logT(x));
      for (double depth : DEPTHS) {
        double x = law.inverseLogTail(-depth, side);
        double nearer = law.inverseLogTail(-NEARER * depth, side);
        if (x != nearer
            && isResolved(x)
            && Math.abs(gap.applyAsDouble(x) - gap.applyAsDouble(nearer)) < AGREEMENT) {
          LogScaledNumber beyond =
              law.isDiscrete() ? sum(logHeight, x, work) : integral(logHeight, logT(x), work);
          LogScaledNumber value =
              beyond.times(LogScaledNumber.ofLog(gap.applyAsDouble(x))).times(function.sign());
          return Optional.of(new Remainder(depth, x, value));
        }
      }
      return Optional.empty();
    } catch (ArithmeticException | MaxCountExceededException undecided) {
      return Optional.empty();
    }
  }

  /** Whether a double has the digits of a value's distance from the end. */
  private boolean isResolved(double x) {
    return Double.isFinite(end)
        ? Math.abs(end - x) > Math.max(1 / LARGEST, RESOLUTION * Math.abs(end))
        : Math.abs(x) < LARGEST;
  }

  private double logT(double x) {
    return Double.isFinite(end)
        ? -log(direction(side) * (end - x))
        : log(direction(side) * (x - law.origin()));
  }

  /** Integrates the height over ln t, in panels of doubling width. */
  private static LogScaledNumber integral(Transseries logHeight, double start, StepBudget work) {
    LogScaledNumber total = LogScaledNumber.ZERO;
    for (double width = FIRST_WIDTH; width < LARGEST; width *= 2) {
      work.spend(1);
      double from = start + (width - FIRST_WIDTH);
      double scale = Math.max(logHeight.at(from), logHeight.at(from + width));
      LogScaledNumber unit = LogScaledNumber.ofLog(scale);
      if (unit.times(width).over(total) < NEGLIGIBLE) {
        return total;
      }
      double tolerance = NEGLIGIBLE * total.over(unit);
      double part =
          new IterativeLegendreGaussIntegrator(NODES, AGREEMENT / 10, tolerance, 1, NODES)
              .integrate(
                  MOST_VALUES / NODES, logT -> exp(logHeight.at(logT) - scale), from, from + width);
      total = total.plus(unit.times(part));
    }
    throw new ArithmeticException("the integral converges too slowly");
  }

  /** Sums over the counts above one. */
  private LogScaledNumber sum(Transseries logHeight, double last, StepBudget work) {
    LogScaledNumber total = LogScaledNumber.ZERO;
    for (int i = 1; i < MOST_VALUES; i++) {
      work.spend(i % VALUES_PER_STEP == 0 ? 1 : 0);
      double logT = logT(last + i);
      LogScaledNumber term = LogScaledNumber.ofLog(logHeight.at(logT) - logT);
      total = total.plus(term);
      if (term.times(i).over(total) < NEGLIGIBLE) {
        return total;
      }
    }
    throw new ArithmeticException("the sum converges too slowly");
  }
}
