package org.ulamdb.lineage.event;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

/**
 * A number in extended range, held as value × e^logScale. It does not underflow, so an expectation
 * given an event of probability 1e-400 is still a quotient of two of these. An infinite one is a
 * divergent integral.
 */
public record LogScaledNumber(double value, double logScale) {
  public static final LogScaledNumber ZERO = new LogScaledNumber(0, 0);
  public static final LogScaledNumber ONE = new LogScaledNumber(1, 0);

  private static final double SMALL = 1e-140;
  private static final double LOG_SMALL = -320;

  public static LogScaledNumber of(double value) {
    return of(value, 0);
  }

  private static LogScaledNumber of(double value, double logScale) {
    double size = Math.abs(value);
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? ZERO : new LogScaledNumber(value, 0);
    }
    return size > SMALL && size < 1 / SMALL
        ? new LogScaledNumber(value, logScale)
        : new LogScaledNumber(Math.signum(value), logScale + log(size));
  }

  public static LogScaledNumber ofLog(double logarithm) {
    if (logarithm == Double.NEGATIVE_INFINITY) {
      return ZERO;
    }
    return Math.abs(logarithm) < -LOG_SMALL
        ? new LogScaledNumber(exp(logarithm), 0)
        : new LogScaledNumber(1, logarithm);
  }

  public boolean isZero() {
    return value == 0;
  }

  public boolean isFinite() {
    return Double.isFinite(value);
  }

  public LogScaledNumber times(double factor) {
    return times(of(factor));
  }

  public LogScaledNumber times(LogScaledNumber other) {
    return of(value * other.value, logScale + other.logScale);
  }

  public LogScaledNumber plus(LogScaledNumber other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (logScale == other.logScale || !isFinite() || !other.isFinite()) {
      return of(value + other.value, logScale);
    }
    return logScale > other.logScale
        ? of(value + other.value * exp(other.logScale - logScale), logScale)
        : other.plus(this);
  }

  public LogScaledNumber abs() {
    return value < 0 ? new LogScaledNumber(-value, logScale) : this;
  }

  /** The logarithm of the absolute value. */
  public double logSize() {
    return log(Math.abs(value)) + logScale;
  }

  public double over(LogScaledNumber divisor) {
    return of(value / divisor.value, logScale - divisor.logScale).toDouble();
  }

  public double toDouble() {
    if (logScale == 0) {
      return value;
    }
    double half = exp(logScale / 2);
    return value * half * half;
  }
}
