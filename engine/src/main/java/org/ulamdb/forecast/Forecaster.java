package org.ulamdb.forecast;

import org.ulamdb.spi.UlamException;

/** Fits the model that was asked for, or a simpler one where the series allows no better. */
public final class Forecaster {
  /** The fewest values that say anything of the size of an error. */
  public static final int LEAST_HISTORY = 2;

  private Forecaster() {}

  /**
   * Fits a model on the calling thread.
   *
   * @throws UlamException of the kind INVALID_DATA if this series cannot be forecast
   */
  public static FittedModel fit(Series history, ModelChoice choice, Runnable checkCancelled) {
    Series series = history.fromFirstValue();
    int count = Values.count(series.values());
    if (count < LEAST_HISTORY) {
      throw UlamException.invalidData(
          "There is too little history: a forecast needs at least %s periods with a value, and there %s."
              .formatted(LEAST_HISTORY, count == 0 ? "are none" : "is only one"));
    }
    checkCancelled.run();
    double[] values = series.values();
    int season = choice.season() != null ? choice.season() : 1;
    Model model =
        ModelChoice.BUILT_IN.contains(choice.name())
            ? Naive.fit(values, season)
            : PluginModel.fit(PluginModels.standard().get(choice.name()), values, season);
    return new FittedModel(
        SamplingNoise.addTo(model, series, season), 1, season, Values.last(values), choice.seed());
  }
}
