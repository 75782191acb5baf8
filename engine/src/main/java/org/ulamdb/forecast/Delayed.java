package org.ulamdb.forecast;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ulamdb.spi.RandomSource;

/**
 * Wraps the model of a series that ends in missing periods, which each path simulates before the
 * first that it returns.
 *
 * @param offset where a path's state counts the missing periods that it has crossed
 */
record Delayed(Model model, int missing, int offset) implements Model {
  static Model by(int missing, Model model) {
    return missing == 0 ? model : new Delayed(model, missing, model.start().length);
  }

  @Override
  public String name() {
    return model.name();
  }

  @Override
  public double[] start() {
    return Arrays.copyOf(model.start(), offset + 1);
  }

  @Override
  public double step(double[] state, RandomSource random) {
    for (; state[offset] < missing; state[offset]++) {
      model.step(state, random);
    }
    return model.step(state, random);
  }

  @Override
  public Supplier<Marginal> marginals(Simulation simulation) {
    Supplier<Marginal> marginals = model.marginals(simulation);
    for (int period = 0; period < missing; period++) {
      simulation.checkCancelled().run();
      Marginal unused = marginals.get();
    }
    return marginals;
  }

  @Override
  public double errorVariance() {
    return model.errorVariance();
  }
}
