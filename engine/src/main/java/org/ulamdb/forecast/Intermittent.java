package org.ulamdb.forecast;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ulamdb.spi.RandomSource;

/**
 * Teunter, Syntetos and Babai's model of a series that is often zero. The chance of a value above
 * zero and its size are each smoothed exponentially. A size has a gamma distribution.
 *
 * @param dispersion a size's variance over its squared mean
 */
record Intermittent(Smoothed chance, Smoothed size, double dispersion) implements Model {
  private static final double LEAST_ZEROS = 0.3;
  private static final double[] WEIGHTS = {0, 0.02, 0.05, 0.1, 0.2, 0.3};

  /** A run of positive values less likely than this shows that the zeros are over. */
  private static final double UNLIKELY = 0.001;

  /** A level after exponential smoothing from the mean, and its mean squared error. */
  record Smoothed(double level, double weight, double error) {
    /** A weight above 0 must lower the error by as much as the AIC asks of two parameters. */
    static Smoothed best(double[] values) {
      Smoothed best = of(values, 0);
      double limit = best.error * (1 - 4.0 / values.length);
      for (double weight : WEIGHTS) {
        Smoothed other = of(values, weight);
        best = other.error < Math.min(limit, best.error) ? other : best;
      }
      return best;
    }

    private static Smoothed of(double[] values, double weight) {
      double level = Values.mean(values);
      double squares = 0;
      for (double value : values) {
        squares += (value - level) * (value - level);
        level += weight * (value - level);
      }
      return new Smoothed(level, weight, squares / values.length);
    }
  }

  static boolean suits(double[] series) {
    double[] values = present(series);
    double zeros = Values.mean(Values.map(values, value -> value == 0 ? 1 : 0));
    double chanceOfRun = 1;
    for (int t = values.length - 1; t >= 0 && values[t] > 0; t--) {
      chanceOfRun *= 1 - zeros;
    }
    return zeros >= LEAST_ZEROS
        && chanceOfRun > UNLIKELY
        && Arrays.stream(values).allMatch(value -> value >= 0);
  }

  static Model fit(double[] series) {
    double[] values = present(series);
    double[] sizes = Arrays.stream(values).filter(value -> value > 0).toArray();
    Smoothed size = Smoothed.best(sizes);
    double mean = Values.mean(sizes);
    // One size says nothing of their spread, so it is taken to be an exponential's.
    double dispersion =
        sizes.length == 1
            ? 1
            : size.error() / (mean * mean) * (sizes.length + 1) / (sizes.length - 1);
    return new Intermittent(Smoothed.best(Values.map(values, Math::signum)), size, dispersion);
  }

  private static double[] present(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
  }

  @Override
  public String name() {
    return "Intermittent";
  }

  @Override
  public double[] start() {
    return new double[] {chance.level(), size.level()};
  }

  @Override
  public double step(double[] state, RandomSource random) {
    boolean occurs = random.uniform() < state[0];
    state[0] += chance.weight() * ((occurs ? 1 : 0) - state[0]);
    if (!occurs) {
      return 0;
    }
    double value = state[1] * (dispersion < 1e-12 ? 1 : random.gamma(1 / dispersion, dispersion));
    state[1] += size.weight() * (value - state[1]);
    return value;
  }

  @Override
  public Supplier<Marginal> marginals(Simulation simulation) {
    return simulation.marginals(this, () -> chance.level() * size.level());
  }

  @Override
  public double errorVariance() {
    return chance.level() * (1 + dispersion - chance.level()) * size.level() * size.level();
  }
}
