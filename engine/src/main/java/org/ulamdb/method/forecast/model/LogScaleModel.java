package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ulamdb.random.ReproducibleMath;

/**
 * The model of a series, from a linear one of its logarithms. Values are log-normal, and a forecast
 * is their mean. Student's errors would leave them without a mean, so the variance is taken as
 * known.
 *
 * @param level the series' usual size of late
 */
public record LogScaleModel(InnovationsModel logarithms, double level) implements SeriesModel {
  /**
   * Relative errors are largest where a series is lowest, as at night. Their plain variance would
   * inflate the mean of the peaks, so each counts by the size of its value.
   */
  public static SeriesModel of(InnovationsModel fitted, double[] values) {
    double[] squares = SeriesMath.map(fitted.residuals().values(), error -> error * error);
    double[] recent =
        Arrays.copyOfRange(values, values.length - Math.max(1, squares.length), values.length);
    double level = SeriesMath.mean(recent);
    double share = Math.min(1, SeriesMath.dot(squares, recent) / level / recent.length);

    return new LogScaleModel(
        new InnovationsModel(
            fitted.name(),
            fitted.recursion(),
            true,
            fitted.state(),
            fitted.stateErrors(),
            ErrorVariance.known(share * fitted.errors().variance()),
            fitted.residuals()),
        level);
  }

  @Override
  public String name() {
    return "log " + logarithms.name();
  }

  @Override
  public double[] start() {
    return logarithms.start();
  }

  @Override
  public double step(double[] state, PathRandom random) {
    return ReproducibleMath.exp(logarithms.step(state, random));
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    Supplier<PredictiveDistribution> normal = logarithms.marginals(simulation);
    return () -> {
      PredictiveDistribution.Scaled next = (PredictiveDistribution.Scaled) normal.get();
      return new PredictiveDistribution.Exponentiated(
          0, ReproducibleMath.exp(next.point()), next.scale());
    };
  }

  @Override
  public double errorVariance() {
    return level * level * logarithms.errorVariance();
  }

  @Override
  public Residuals residuals() {
    return logarithms.residuals();
  }
}
