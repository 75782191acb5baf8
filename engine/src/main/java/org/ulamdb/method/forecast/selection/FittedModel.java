package org.ulamdb.method.forecast.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.spi.UlamException;

/**
 * A fitted time-series model, in the units of its series, which gives forecasts and simulated
 * paths. Its intervals are quantiles of the paths that {@link #step} draws. It is immutable, so
 * threads can share it.
 */
public final class FittedModel {
  private final SeriesModel model;
  private final double unit;
  private final int season;
  private final double lastValue;
  private final long seed;

  /** The model was fitted to the series divided by the unit. */
  public FittedModel(SeriesModel model, double unit, int season, double lastValue, long seed) {
    this.model = model;
    this.unit = unit;
    this.season = season;
    this.lastValue = lastValue;
    this.seed = seed;
  }

  /** As in {@code ARIMA(0,1,1)(0,1,1)[12]}. */
  public String name() {
    return model.name();
  }

  /** The periods in a season, as given or inferred; 1 if there is none. */
  public int season() {
    return season;
  }

  /** The latest value of the history, from which a path starts. */
  public double lastValue() {
    return lastValue;
  }

  /**
   * The variance of the error of a forecast of one period. It includes the sample's noise, so that
   * noise is small beside the model's own if {@code TimeSeries.meanVariance} is a small part of
   * this.
   */
  public double errorVariance() {
    return model.errorVariance() * unit * unit;
  }

  /** Forecasts the next periods, with intervals at a level of confidence between 0 and 1. */
  public List<Prediction> forecast(int periods, double confidence) {
    double tail = (1 - confidence) / 2;
    Supplier<PredictiveDistribution> marginals =
        model.marginals(SimulatedIntervals.forTail(periods, tail, seed));
    List<Prediction> predictions = new ArrayList<>();
    for (int period = 0; period < periods; period++) {
      CancellationPoint.poll();
      PredictiveDistribution marginal = marginals.get();
      double point = inUnits(marginal.point());
      predictions.add(
          new Prediction(
              point,
              Math.min(point, inUnits(marginal.quantile(tail))),
              Math.max(point, inUnits(marginal.quantile(1 - tail)))));
    }
    return predictions;
  }

  /** A new state at the end of the history. All its entries are finite. A copy forks a path. */
  public double[] start() {
    return model.start();
  }

  /**
   * Moves a state on by one period, in place, and returns that period's value. The array may be
   * longer than the one from {@link #start}: the further entries are left to the caller.
   */
  public double step(double[] state, RandomSource random) {
    return inUnits(model.step(state, random));
  }

  private double inUnits(double value) {
    double result = value * unit;
    if (!Double.isFinite(result)) {
      throw UlamException.invalidData(
          "The forecast of %s grows beyond the range of DOUBLE. Forecast fewer periods."
              .formatted(name()));
    }
    return result;
  }
}
