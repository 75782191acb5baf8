package org.ulamdb.method.forecast.joint;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Outlook;
import org.ulamdb.method.forecast.selection.Prediction;

/**
 * The forecast of one series by its own model, with what reconciliation needs of that model.
 *
 * @param deviation of the error of one period
 */
public record BaseForecast(
    Outlook outlook, Residuals residuals, double deviation, SeriesBounds bounds)
    implements Serializable {
  public static BaseForecast of(FittedModel model, int periods, double confidence) {
    return new BaseForecast(
        Outlook.of(model, periods, confidence),
        model.residuals(),
        model.errorDeviation(),
        model.bounds());
  }

  Prediction at(int period) {
    return outlook.predictions().get(period);
  }

  /** What takes each period to its reconciled forecast. */
  public List<ForecastAdjustment> adjustments(double[] targets) {
    return IntStream.range(0, targets.length)
        .mapToObj(period -> ForecastAdjustment.of(at(period), targets[period], bounds))
        .toList();
  }

  /** The outlook with reconciled forecasts, and its intervals moved along. */
  public Outlook movedTo(double[] targets) {
    List<ForecastAdjustment> adjustments = adjustments(targets);
    return outlook.with(
        IntStream.range(0, targets.length)
            .mapToObj(period -> adjustments.get(period).apply(at(period), targets[period]))
            .toList());
  }
}
