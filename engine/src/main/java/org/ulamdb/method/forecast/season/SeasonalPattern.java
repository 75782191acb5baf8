package org.ulamdb.method.forecast.season;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.model.WrappingModel;

/**
 * A fixed seasonal component, additive or multiplicative. It is taken out of a series, and put back
 * into the forecasts of a model of what is left.
 *
 * @param effects for each slot of the cycle
 * @param parameters how many numbers were estimated to make it
 */
public record SeasonalPattern(
    SeasonalCycle cycle, double[] effects, boolean multiplicative, int parameters) {
  public static final SeasonalPattern NONE =
      new SeasonalPattern(SeasonalCycle.of(1), new double[1], false, 0);

  public TrainingSeries removeFrom(TrainingSeries training) {
    double[] values = training.values();
    double[] adjusted = new double[values.length];
    Arrays.setAll(adjusted, t -> multiplicative ? values[t] / effect(t) : values[t] - effect(t));
    return training.withValues(adjusted, parameters);
  }

  /** The model of the whole, from that of an adjusted series of the given length. */
  public SeriesModel restore(SeriesModel adjusted, int length) {
    if (parameters == 0) {
      return adjusted;
    }
    String sign = multiplicative ? " * " : " + ";
    return restore(adjusted, length, adjusted.name() + sign + "season" + cycle.label());
  }

  public SeriesModel restore(SeriesModel adjusted, int length, String name) {
    return new Restored(name, adjusted, this, length, adjusted.start().length);
  }

  /** By how much restoring the season multiplies a variance, on average. */
  public double meanSquareFactor() {
    return multiplicative ? SeriesMath.meanSquare(effects) : 1;
  }

  private double effect(int period) {
    return effects[cycle.slot(period)];
  }

  private double shift(int period) {
    return multiplicative ? 0 : effect(period);
  }

  public double factor(int period) {
    return multiplicative ? effect(period) : 1;
  }

  /** A path keeps its place in the season at the offset. */
  private record Restored(
      String name, SeriesModel model, SeasonalPattern pattern, int phase, int offset)
      implements WrappingModel {
    @Override
    public double[] start() {
      double[] start = Arrays.copyOf(model.start(), offset + 1);
      start[offset] = phase;
      return start;
    }

    @Override
    public double step(double[] state, PathRandom random) {
      int period = (int) state[offset]++;
      return pattern.shift(period) + pattern.factor(period) * model.step(state, random);
    }

    @Override
    public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
      Supplier<PredictiveDistribution> adjusted = model.marginals(simulation);
      return IntStream.iterate(phase, period -> period + 1)
              .mapToObj(
                  period ->
                      adjusted.get().transformed(pattern.shift(period), pattern.factor(period)))
              .iterator()
          ::next;
    }

    @Override
    public double errorVariance() {
      return model.errorVariance() * pattern.meanSquareFactor();
    }
  }
}
