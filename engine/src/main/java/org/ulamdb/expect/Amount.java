package org.ulamdb.expect;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;

/**
 * A number in extended range, held as value × e^logScale. It does not underflow, so an expectation
 * given an event of probability 1e-400 is still a quotient of two of these. An infinite one is a
 * divergent integral.
 */
record Amount(double value, double logScale) {
  static final Amount ZERO = new Amount(0, 0);
  static final Amount ONE = new Amount(1, 0);

  private static final double SMALL = 1e-140;
  private static final double LOG_SMALL = -320;

  static Amount of(double value) {
    return of(value, 0);
  }

  private static Amount of(double value, double logScale) {
    double size = Math.abs(value);
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? ZERO : new Amount(value, 0);
    }
    return size > SMALL && size < 1 / SMALL
        ? new Amount(value, logScale)
        : new Amount(Math.signum(value), logScale + log(size));
  }

  static Amount ofLog(double logarithm) {
    if (logarithm == Double.NEGATIVE_INFINITY) {
      return ZERO;
    }
    return Math.abs(logarithm) < -LOG_SMALL
        ? new Amount(exp(logarithm), 0)
        : new Amount(1, logarithm);
  }

  boolean isZero() {
    return value == 0;
  }

  boolean isFinite() {
    return Double.isFinite(value);
  }

  Amount times(double factor) {
    return times(of(factor));
  }

  Amount times(Amount other) {
    return of(value * other.value, logScale + other.logScale);
  }

  Amount plus(Amount other) {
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

  Amount abs() {
    return value < 0 ? new Amount(-value, logScale) : this;
  }

  /** The logarithm of the absolute value. */
  double logSize() {
    return log(Math.abs(value)) + logScale;
  }

  double over(Amount divisor) {
    return of(value / divisor.value, logScale - divisor.logScale).toDouble();
  }

  double toDouble() {
    if (logScale == 0) {
      return value;
    }
    double half = exp(logScale / 2);
    return value * half * half;
  }
}
