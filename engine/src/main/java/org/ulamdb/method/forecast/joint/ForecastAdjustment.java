package org.ulamdb.method.forecast.joint;

import java.io.Serializable;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.selection.Prediction;

/** Moves one period's distribution to a reconciled forecast: {@code shift + factor × value}. */
public record ForecastAdjustment(double shift, double factor, SeriesBounds bounds)
    implements Serializable {
  /**
   * A shift, unless that would push values through the lower bound or lift zeros off it. Then their
   * distance from the bound is scaled.
   */
  public static ForecastAdjustment of(Prediction base, double target, SeriesBounds bounds) {
    double change = target - base.forecast();
    double distance = base.forecast() - bounds.low();
    boolean nearBound = base.low() + Math.min(0, change) <= bounds.low();
    if (!nearBound || distance <= 0) {
      return new ForecastAdjustment(change, 1, bounds);
    }
    double factor = (target - bounds.low()) / distance;
    return new ForecastAdjustment(bounds.low() * (1 - factor), factor, bounds);
  }

  public double apply(double value) {
    return bounds.clamp(shift + factor * value);
  }

  /** The interval around the target itself, which rounding must not move. */
  public Prediction apply(Prediction base, double target) {
    return new Prediction(
        target, Math.min(target, apply(base.low())), Math.max(target, apply(base.high())));
  }
}
