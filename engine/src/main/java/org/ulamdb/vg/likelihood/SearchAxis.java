package org.ulamdb.vg.likelihood;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One coordinate t of a {@link SearchSpace}. It is 0 at the first guess, has no unit, and a change
 * of 1 is a large one, whatever the unit of the data.
 *
 * @param value the quantity that a coordinate stands for
 * @param logPrior the log density of t before any data, but for a constant
 */
record SearchAxis(DoubleUnaryOperator value, DoubleUnaryOperator logPrior, End low, End high) {
  /** A positive quantity may be e to this power times its first guess, or that part of it. */
  private static final double LOG_RANGE = 25;

  /** What is under e to this power times its usual size is taken for zero. */
  private static final double LOG_NEGLIGIBLE = -16;

  private static final double FAR = 1e4;

  /** What it means if the likelihood is highest at an end of an axis. */
  sealed interface End {
    double at();
  }

  /** The family degenerates, and there is no fit. */
  record Degenerate(double at) implements End {}

  /** The family turns into another, which says the same with fewer parameters. */
  record Limit(double at, String family) implements End {}

  /**
   * A proper fit, such as a uniform distribution that starts at the least value.
   *
   * @param observed the value at which the distribution then ends, or NaN
   */
  record Edge(double at, double observed) implements End {}

  /** Any number, with a flat prior. */
  static SearchAxis real(double guess, double unit) {
    return new SearchAxis(t -> guess + unit * t, t -> 0, new Degenerate(-FAR), new Degenerate(FAR));
  }

  /** A positive number, with a flat prior on its logarithm. */
  static SearchAxis positive(double guess) {
    return positive(guess, 1);
  }

  /** The same, where a large change of the logarithm is less than 1. */
  static SearchAxis positive(double guess, double logUnit) {
    double unit = Math.min(1, logUnit);
    return new SearchAxis(
        t -> guess * exp(unit * t),
        t -> 0,
        new Degenerate(-LOG_RANGE / unit),
        new Degenerate(LOG_RANGE / unit));
  }

  /** A number between 0 and 1, with a beta prior. */
  static SearchAxis fraction(double guess, double alpha, double beta) {
    return new SearchAxis(
        t -> share(guess, t),
        t -> alpha * log(share(guess, t)) + beta * log(share(1 - guess, -t)),
        new Degenerate(-LOG_RANGE),
        new Degenerate(LOG_RANGE));
  }

  /** A place in an interval as a share of its width, ends included, with a flat prior. */
  static SearchAxis place(double guess) {
    return new SearchAxis(
        t -> t <= LOG_NEGLIGIBLE ? 0 : t >= -LOG_NEGLIGIBLE ? 1 : share(guess, t),
        fraction(guess, 1, 1).logPrior(),
        new Edge(LOG_NEGLIGIBLE, Double.NaN),
        new Edge(-LOG_NEGLIGIBLE, Double.NaN));
  }

  /** How far a distribution reaches beyond the least or the greatest value, with a flat prior. */
  static SearchAxis gap(double guess, double observed) {
    return new SearchAxis(
        t -> t <= LOG_NEGLIGIBLE ? 0 : guess * exp(t),
        t -> t,
        new Edge(LOG_NEGLIGIBLE, observed),
        new Degenerate(LOG_RANGE));
  }

  private static double share(double guess, double logOddsRatio) {
    return guess / (guess + (1 - guess) * exp(-logOddsRatio));
  }

  SearchAxis between(End lowEnd, End highEnd) {
    return new SearchAxis(value, logPrior, lowEnd, highEnd);
  }

  SearchAxis upTo(End highEnd) {
    return between(low, highEnd);
  }

  /** Takes the log density of t as a function of the value. */
  SearchAxis withPrior(DoubleUnaryOperator ofValue) {
    return new SearchAxis(value, value.andThen(ofValue), low, high);
  }

  /** Whether the family degenerates at both ends. */
  boolean isOpen() {
    return low instanceof Degenerate && high instanceof Degenerate;
  }

  double clamp(double t) {
    return Math.max(low.at(), Math.min(high.at(), t));
  }

  /** The end at which a coordinate lies, if any. */
  @Nullable End endAt(double t) {
    return t <= low.at() ? low : t >= high.at() ? high : null;
  }
}
