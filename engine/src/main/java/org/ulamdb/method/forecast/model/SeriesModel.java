package org.ulamdb.method.forecast.model;

import java.util.function.Supplier;

/**
 * A fitted time-series model, as the joint distribution of the series' future values. A model is
 * immutable, so threads can share it.
 */
public interface SeriesModel {
  String name();

  /** A new copy of the state at the end of the history. */
  double[] start();

  /**
   * Draws the next period's value, and moves the state on. A model uses only as many entries as
   * {@link #start} gave, so one that wraps it can keep its own behind them.
   */
  double step(double[] state, PathRandom random);

  /** Gives the distribution of each period in turn, as {@link #step} would draw it. */
  Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation);

  /** The variance of the error of a forecast of one period. */
  double errorVariance();

  Residuals residuals();
}
