package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ulamdb.spi.ForecastPlugin;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.plugin.PluginLoader;

/**
 * Adapts the model of a forecasting plug-in to {@link SeriesModel}. Whatever it throws or gets
 * wrong becomes an error that names it.
 */
public record PluginModel(
    String name, ForecastPlugin.Model model, double[] state, Residuals residuals)
    implements SeriesModel {
  /** A plug-in tells no residuals, so those of another model stand in. */
  public static SeriesModel fit(
      ForecastPlugin plugin, double[] values, int season, Residuals residuals) {
    String name = plugin.name();
    try {
      ForecastPlugin.Model model =
          Objects.requireNonNull(plugin.fit(values.clone(), season), "fit() gave null");
      return new PluginModel(
          name,
          model,
          Objects.requireNonNull(model.start(), "start() gave null").clone(),
          residuals);
    } catch (Throwable thrown) {
      throw failure(name, thrown);
    }
  }

  @Override
  public double[] start() {
    return state.clone();
  }

  @Override
  public double step(double[] path, PathRandom random) {
    double[] own = path.length == state.length ? path : Arrays.copyOf(path, state.length);
    try {
      double value = finite(model.step(own, random));
      System.arraycopy(own, 0, path, 0, own.length);
      return value;
    } catch (Throwable thrown) {
      throw failure(name, thrown);
    }
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    double[] points = forecast(simulation.periods());
    DoubleSupplier next = Arrays.stream(points).iterator()::nextDouble;
    return simulation.marginals(this, next);
  }

  @Override
  public double errorVariance() {
    PredictiveDistribution first = SimulatedIntervals.forTail(1, 0.5, 0).marginals(this).get();
    return SeriesMath.variance(((PredictiveDistribution.Simulated) first).sorted());
  }

  private double[] forecast(int periods) {
    try {
      double[] points = Objects.requireNonNull(model.forecast(periods), "forecast() gave null");
      if (points.length != periods) {
        throw UlamException.invalidData(
            "The plug-in %s gave %s forecasts for %s periods."
                .formatted(name, points.length, periods));
      }
      return SeriesMath.map(points, this::finite);
    } catch (Throwable thrown) {
      throw failure(name, thrown);
    }
  }

  private double finite(double value) {
    if (!Double.isFinite(value)) {
      throw UlamException.invalidData("The plug-in " + name + " gave the value " + value + ".");
    }
    return value;
  }

  private static UlamException failure(String name, Throwable thrown) {
    if (thrown instanceof IllegalArgumentException && thrown.getMessage() != null) {
      return UlamException.invalidData(PluginLoader.sentence(name + ": " + thrown.getMessage()));
    }
    return PluginLoader.failure(name, thrown);
  }
}
