package org.ulamdb.method.forecast.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ulamdb.method.forecast.SimulatedSeries.fit;
import static org.ulamdb.method.forecast.SimulatedSeries.forecast;
import static org.ulamdb.method.forecast.SimulatedSeries.lstm;
import static org.ulamdb.method.forecast.SimulatedSeries.series;
import static org.ulamdb.method.forecast.SimulatedSeries.wave;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.method.forecast.SimulatedSeries;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Prediction;
import org.ulamdb.random.RandomNumberSource;

class LstmTest {
  @ParameterizedTest
  @CsvSource({"7, 4, 0", "1, 1, 0", "5, 3, 1", "7, 4, 3"})
  void gradientsMatchFiniteDifferences(int lags, int units, int mixtures) {
    LstmHead head = mixtures == 0 ? new LstmHead.Plain() : new LstmHead.Mixture(mixtures);
    LstmNetwork.Shape shape = new LstmNetwork.Shape(lags, units, head.outputs());
    double[] weights = new Random(8).doubles(shape.weights(), -1, 1).toArray();
    double[] window = SimulatedSeries.AUTOREGRESSION.draw(lags);
    LstmNetwork network = new LstmNetwork(shape, weights);
    double[] byOutputs = new double[head.outputs()];
    double[] gradient = new double[weights.length];
    head.loss(network.forward(window, 0), 0.7, byOutputs);
    network.backward(byOutputs, gradient);
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      weights[i] = weight + 1e-5;
      double above = head.loss(network.forward(window, 0), 0.7, byOutputs);
      weights[i] = weight - 1e-5;
      double below = head.loss(network.forward(window, 0), 0.7, byOutputs);
      weights[i] = weight;
      assertThat(gradient[i]).isCloseTo((above - below) / 2e-5, within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"7, 0, 'LSTM(7,4)'", "7, 2, 'LSTM(7,4)'", "12, 0, 'LSTM(7,4) * season[12]'"})
  void learnsAWave(int season, double slope, String name) {
    FittedModel model = fit(series(150, t -> 1000 + slope * t + 100 * wave(t, season)), "lstm");
    assertThat(model.name()).isEqualTo(name);
    List<Prediction> ahead = forecast(model, 14);
    for (int t = 150; t < 164; t++) {
      assertThat(ahead.get(t - 150).forecast())
          .isCloseTo(1000 + slope * t + 100 * wave(t, season), within(5.0));
    }
  }

  /** The logistic map has no autocorrelation, so a linear model can only give its mean. */
  @Test
  void learnsWhatNoLinearModelCan() {
    double[] values = new double[400];
    values[0] = 0.3;
    for (int t = 1; t < values.length; t++) {
      values[t] = 4 * values[t - 1] * (1 - values[t - 1]);
    }
    assertThat(fit(values, lstm(2, null, null)).errorVariance())
        .isLessThan(fit(values, "arima").errorVariance() / 20);
  }

  @Test
  void theMixtureHeadLearnsTwoModes() {
    Random random = new Random(9);
    double[] values = series(600, t -> (random.nextInt(4) == 0 ? 10 : 0) + random.nextGaussian());
    FittedModel model = fit(values, lstm(3, null, 3));
    assertThat(model.name()).isEqualTo("LSTM(3,4,3)");
    PathRandom source = new PathRandom(RandomNumberSource.KEYED_HASH);
    double[] next = series(4000, world -> model.step(model.start(), source.open(1, world)));
    // A single normal would put 26% between the modes.
    assertThat(SeriesMath.mean(SeriesMath.map(next, value -> value > 3.5 && value < 6.5 ? 1 : 0)))
        .isLessThan(0.05);
    assertThat(SeriesMath.mean(SeriesMath.map(next, value -> value > 5 ? 1 : 0)))
        .isBetween(0.15, 0.35);
  }

  @Test
  void theSeedDecidesTheFit() {
    double[] values = SimulatedSeries.AUTOREGRESSION.draw(60);
    ModelOptions choice = ModelOptions.of("lstm");
    assertThat(forecast(fit(values, choice), 2))
        .isEqualTo(forecast(fit(values, choice), 2))
        .isNotEqualTo(forecast(fit(values, choice.withSeed(1)), 2));
  }
}
