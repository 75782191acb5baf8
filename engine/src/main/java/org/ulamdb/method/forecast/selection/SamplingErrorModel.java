package org.ulamdb.method.forecast.selection;

import java.util.function.Supplier;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.model.WrappingModel;

/**
 * Wraps the model of a series that was estimated from a sample, and adds to its paths the sampling
 * error that its residuals do not hold already.
 *
 * <p>Independent sampling errors are part of the series that the model is fitted to (FlashP,
 * Proposition 1). So its variance holds their mean variance v twice: as carried into the forecast
 * by the latest values, and as the error of a future estimate, which the true value will not have.
 * Adding v would count it a third time. Only two things can be missing: the residuals may by chance
 * be smaller than v, and the latest values may be noisier than 2v. Either is an error in the level,
 * drawn once for each path.
 *
 * @param offset where the path keeps that error
 */
record SamplingErrorModel(SeriesModel model, double variance, int offset) implements WrappingModel {
  static SeriesModel addTo(SeriesModel model, TimeSeries series, int season) {
    double usual = series.meanVariance();
    if (usual == 0) {
      return model;
    }
    int end = SeriesMath.lastIndex(series.values()) + 1;
    double lastSeason = series.slice(Math.max(0, end - season), end).meanVariance();
    double latest = Math.max(series.variances()[end - 1], lastSeason);
    double missing = Math.max(0, usual - model.errorVariance()) + Math.max(0, latest - 2 * usual);
    return missing == 0 ? model : new SamplingErrorModel(model, missing, model.start().length);
  }

  @Override
  public double step(double[] state, PathRandom random) {
    if (state[offset] == 0) {
      state[offset] = random.own().normal(0, Math.sqrt(variance));
    }
    return model.step(state, random) + state[offset];
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    Supplier<PredictiveDistribution> without = model.marginals(simulation);
    return simulation.marginals(this, () -> without.get().point());
  }

  @Override
  public double errorVariance() {
    return model.errorVariance() + variance;
  }
}
