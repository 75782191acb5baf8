package org.ulamdb.method.forecast.selection;

import java.io.Serializable;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.regression.Covariates;

/**
 * All that a fitted model depends on.
 *
 * @param bounds as given. Without a lower one, a series that has never been negative stays so
 */
public record FitRequest(
    TimeSeries series, ModelOptions choice, Covariates covariates, SeriesBounds bounds)
    implements Serializable {
  public FitRequest(TimeSeries series, ModelOptions choice) {
    this(series, choice, Covariates.NONE, SeriesBounds.NONE);
  }

  /** The same with only the first periods known. */
  public FitRequest before(int origin) {
    return new FitRequest(series.slice(0, Math.max(0, origin)), choice, covariates, bounds);
  }

  /**
   * Fits the model on the calling thread, unless an equal request has been answered lately.
   *
   * @throws UlamException of the kind INVALID_DATA if this series cannot be forecast
   */
  public FittedModel fit() {
    return ModelCache.get(this);
  }
}
