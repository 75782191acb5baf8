package org.ulamdb.method.forecast.selection;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.WrappingModel;

/**
 * Wraps the model of a series that ends in missing periods, which each path simulates before the
 * first that it returns.
 *
 * @param offset where a path's state counts the missing periods that it has crossed
 */
record TrailingGapModel(SeriesModel model, int missing, int offset) implements WrappingModel {
  static SeriesModel by(int missing, SeriesModel model) {
    return missing == 0 ? model : new TrailingGapModel(model, missing, model.start().length);
  }

  @Override
  public double step(double[] state, PathRandom random) {
    for (; state[offset] < missing; state[offset]++) {
      model.step(state, random);
    }
    return model.step(state, random);
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    Supplier<PredictiveDistribution> marginals = model.marginals(simulation);
    for (int period = 0; period < missing; period++) {
      CancellationPoint.poll();
      PredictiveDistribution unused = marginals.get();
    }
    return marginals;
  }

  @Override
  public Residuals residuals() {
    Residuals before = model.residuals();
    double[] errors = new double[Residuals.MOST];
    Arrays.setAll(errors, t -> before.before(errors.length - 1L - t - missing));
    return before.with(errors);
  }
}
