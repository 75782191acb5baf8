package org.ulamdb.method.forecast.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ulamdb.method.forecast.SimulatedSeries.fit;
import static org.ulamdb.method.forecast.SimulatedSeries.forecast;
import static org.ulamdb.method.forecast.SimulatedSeries.width;
import static org.ulamdb.method.forecast.selection.ForecasterTest.assertRefused;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.ulamdb.method.forecast.DriftPlugin;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Prediction;
import org.ulamdb.spi.ForecastPlugin;

class PluginModelsTest {
  private record Fake(String name, Supplier<Model> model) implements ForecastPlugin {
    @Override
    public Model fit(double[] values, int season) {
      return model.get();
    }
  }

  /** The bounds are over 4 standard errors of 4,000 paths. */
  @Test
  void theServiceLoaderFindsAPluginByItsNameInAnyCase() {
    FittedModel model = fit(new double[] {100, 103, 104, 107, 108}, "DRIFT");
    assertThat(model.name()).isEqualTo("Drift");
    assertThat(model.errorVariance()).isCloseTo(1, withinPercentage(10));
    Prediction fourth = forecast(model, 4).get(3);
    assertThat(fourth.forecast()).isEqualTo(116);
    assertThat(width(fourth)).isCloseTo(2 * 1.96 * 2, withinPercentage(7));
  }

  @Test
  void aFaultNamesThePlugin() {
    assertRefused(
        () -> fit(new double[] {1, Double.NaN, 3}, "drift"),
        "Drift: the series must have no gaps.");
    assertRefused(() -> use(() -> null), "The plug-in Fake failed with NullPointerException");
    assertRefused(
        () -> use(() -> new DriftPlugin.Walk(Double.NaN, 0, 1)),
        "The plug-in Fake gave the value NaN.");
    assertRefused(() -> use(() -> new DriftPlugin.Walk(0, 0, -1)), "Fake: normal's sd");
  }

  @Test
  void aPluginWhoseNameIsTakenIsLeftOut() {
    List<ForecastPlugin> found =
        List.of(
            new Fake("ARIMA", () -> null),
            new DriftPlugin(),
            new Fake("drift", () -> null),
            new Fake("last", () -> null));
    PluginModels models = new PluginModels(found.iterator());
    assertThat(models.names()).containsExactly("drift", "last");
    assertThat(models.get("drift")).isInstanceOf(DriftPlugin.class);
  }

  private static void use(Supplier<ForecastPlugin.Model> fitted) {
    var model = PluginModel.fit(new Fake("Fake", fitted), new double[2], 1, Residuals.NONE);
    var unused = model.marginals(SimulatedIntervals.forTail(1, 0.025, 0)).get();
  }
}
