package org.ulamdb.method.forecast;

import java.util.stream.IntStream;
import org.ulamdb.spi.ForecastPlugin;
import org.ulamdb.spi.RandomSource;

/** A random walk with drift: the example of docs/reference/plugins.md. */
public final class DriftPlugin implements ForecastPlugin {
  @Override
  public String name() {
    return "Drift";
  }

  @Override
  public Model fit(double[] values, int season) {
    int steps = values.length - 1;
    double drift = (values[steps] - values[0]) / steps;
    double squares = 0;
    for (int t = 0; t < steps; t++) {
      double error = values[t + 1] - values[t] - drift;
      squares += error * error;
    }
    if (Double.isNaN(squares)) {
      throw new IllegalArgumentException("the series must have no gaps");
    }
    return new Walk(values[steps], drift, Math.sqrt(squares / steps));
  }

  public record Walk(double last, double drift, double sd) implements Model {
    @Override
    public double[] forecast(int periods) {
      return IntStream.rangeClosed(1, periods).mapToDouble(ahead -> last + ahead * drift).toArray();
    }

    @Override
    public double[] start() {
      return new double[] {last};
    }

    @Override
    public double step(double[] state, RandomSource random) {
      state[0] += random.normal(drift, sd);
      return state[0];
    }
  }
}
