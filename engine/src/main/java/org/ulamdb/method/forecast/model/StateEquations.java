package org.ulamdb.method.forecast.model;

/**
 * The state equations of an innovations model, whose only source of randomness is one error in each
 * period.
 */
@FunctionalInterface
public interface StateEquations {
  /** Moves the state on by a period with this error, and returns the period's value. */
  double advance(double[] state, double error);
}
