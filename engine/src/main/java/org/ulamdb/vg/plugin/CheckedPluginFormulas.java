package org.ulamdb.vg.plugin;

import java.util.function.DoubleSupplier;
import org.ulamdb.spi.KnownDistribution;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.spi.VgPlugin;

/** A plug-in's formulas, whose failures become errors that name it. */
record CheckedPluginFormulas(String name, KnownDistribution own) implements KnownDistribution {
  private double ask(DoubleSupplier formula) {
    try {
      return formula.getAsDouble();
    } catch (Throwable thrown) {
      throw PluginLoader.failure(name, thrown);
    }
  }

  private double probability(DoubleSupplier formula) {
    double value = ask(formula);
    if (value < -1e-12 || value > 1 + 1e-12) {
      throw PluginLoader.failure(
          name, new IllegalStateException("a formula gave the probability " + value));
    }
    return Math.max(0, Math.min(1, value));
  }

  @Override
  public void sample(RandomSource random, VgPlugin.Output output) {
    own.sample(random, output);
  }

  @Override
  public double minimum() {
    return ask(own::minimum);
  }

  @Override
  public double maximum() {
    return ask(own::maximum);
  }

  @Override
  public double pdf(double x) {
    return ask(() -> own.pdf(x));
  }

  @Override
  public double cdf(double x) {
    return probability(() -> own.cdf(x));
  }

  @Override
  public double survival(double x) {
    return probability(() -> own.survival(x));
  }

  @Override
  public double quantile(double probability) {
    return ask(() -> own.quantile(probability));
  }

  @Override
  public double moment(int order) {
    return ask(() -> own.moment(order));
  }
}
