package org.ulamdb.method.forecast.selection;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.regression.EffectEstimate;
import org.ulamdb.spi.UlamException;

/**
 * A fitted time-series model, in the units of its series and within its bounds, which gives
 * forecasts and simulated paths. Its intervals are quantiles of the paths that {@link #step} draws.
 * Threads can share it.
 */
public final class FittedModel {
  /** Enough to find how much of a distribution lies beyond a bound. */
  private static final int PATHS_FOR_BOUNDS = 400;

  private final SeriesModel model;
  private final ModelExplanation explanation;
  private final double unit;
  private final SeriesBounds bounds;
  private final double lastValue;
  private final long seed;

  /** Where a path counts its steps. */
  private final int counter;

  /** For each step that paths have reached, the shift that keeps the mean despite the bounds. */
  private volatile ImmutableDoubleArray shifts = ImmutableDoubleArray.of();

  FittedModel(
      SeriesModel model,
      ModelExplanation explanation,
      SeriesBounds bounds,
      double lastValue,
      long seed) {
    this.model = model;
    this.explanation = explanation;
    unit = explanation.unit();
    this.bounds = bounds;
    this.lastValue = lastValue;
    this.seed = seed;
    counter = model.start().length;
  }

  /** As in {@code ARIMA(0,1,1)(0,1,1)[12]}. */
  public String name() {
    return model.name();
  }

  /** The periods in a season, as given or inferred; 1 if there is none. */
  public int season() {
    return explanation.season();
  }

  /** The latest value of the history, from which a path starts. */
  public double lastValue() {
    return lastValue;
  }

  public SeriesBounds bounds() {
    return bounds;
  }

  public Residuals residuals() {
    return model.residuals();
  }

  public List<EffectEstimate> effects() {
    return explanation.estimates();
  }

  /** About how much those effects add to a period of the series, past or future. */
  public double contribution(int period) {
    return explanation.contribution(period);
  }

  /** Why something that was asked for is not used in so many periods, each without a full stop. */
  public List<String> caveats(int periods) {
    return explanation.caveats(periods);
  }

  /**
   * The variance of the error of a forecast of one period. It includes the sample's noise, so that
   * noise is small beside the model's own if {@code TimeSeries.meanVariance} is a small part of
   * this.
   */
  public double errorVariance() {
    return model.errorVariance() * unit * unit;
  }

  /** The square root of {@link #errorVariance}, which cannot overflow. */
  public double errorDeviation() {
    return Math.sqrt(model.errorVariance()) * unit;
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
      SeriesBounds.Bounded bounded = bounds.dividedBy(unit).apply(marginal);
      double point = inUnits(bounded.point());
      predictions.add(
          new Prediction(
              point,
              Math.min(point, inUnits(marginal.quantile(tail) + bounded.shift())),
              Math.max(point, inUnits(marginal.quantile(1 - tail) + bounded.shift()))));
    }
    return predictions;
  }

  /** Does now what paths of so many steps will need, so that its errors come before them. */
  public FittedModel readyFor(int steps) {
    findShifts(steps, steps);
    return this;
  }

  /** A new state at the end of the history. All its entries are finite. A copy forks a path. */
  public double[] start() {
    return Arrays.copyOf(model.start(), counter + 1);
  }

  /**
   * Moves a state on by one period, in place, and returns that period's value, or NaN if it has
   * none. The array may be longer than the one from {@link #start}: the further entries are left to
   * the caller.
   */
  public double step(double[] state, PathRandom random) {
    int period = (int) state[counter]++;
    double value = model.step(state, random);
    if (Double.isFinite(bounds.low()) || Double.isFinite(bounds.high())) {
      // Looking twice as far as is needed keeps the cost of long paths linear.
      value +=
          (period < shifts.length() ? shifts : findShifts(period + 1, 2 * period + 4)).get(period);
    }
    return inUnits(value);
  }

  private synchronized ImmutableDoubleArray findShifts(int needed, int periods) {
    if (shifts.length() < needed) {
      ImmutableDoubleArray.Builder found = ImmutableDoubleArray.builder(periods);
      Supplier<PredictiveDistribution> marginals =
          model.marginals(new SimulatedIntervals(periods, PATHS_FOR_BOUNDS, seed));
      for (int period = 0; period < periods; period++) {
        CancellationPoint.poll();
        try {
          found.add(bounds.dividedBy(unit).apply(marginals.get()).shift());
        } catch (UlamException e) {
          // The regressors may end before the periods that no path has asked for.
          if (period < needed || e.kind() != UlamException.Kind.INVALID_STATEMENT) {
            throw e;
          }
          break;
        }
      }
      shifts = found.build();
    }
    return shifts;
  }

  private double inUnits(double value) {
    double result = value * unit;
    if (Double.isInfinite(result)) {
      throw UlamException.invalidData(
          "The forecast of %s grows beyond the range of DOUBLE. Forecast fewer periods."
              .formatted(name()));
    }
    return bounds.clamp(result);
  }
}
