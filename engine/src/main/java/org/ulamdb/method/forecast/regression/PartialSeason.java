package org.ulamdb.method.forecast.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.StepwiseLeastSquares;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.SeasonalCycle;
import org.ulamdb.method.forecast.season.SeasonalPattern;
import org.ulamdb.random.ReproducibleMath;

/**
 * A long season that the user vouches for, in a history with less than two of it. No wave can be
 * seen to repeat, so waves are chosen by the BIC in a regression with a straight line.
 */
public final class PartialSeason {
  private static final int MOST_WAVES = 26;

  /** With less history, in seasons, a trend cannot be told from the season. */
  private static final double LEAST_FOR_TREND = 1.15;

  private PartialSeason() {}

  /** The cosine and the sine with a number of cycles in a season. */
  static List<IntToDoubleFunction> wave(SeasonalCycle cycle, int wave) {
    double step = 2 * Math.PI * wave / cycle.slots();
    return List.of(
        t -> StrictMath.cos(step * cycle.slot(t)), t -> StrictMath.sin(step * cycle.slot(t)));
  }

  /** None if the history is no longer than one season. */
  public static SeasonalPattern patternOf(TrainingSeries training, SeasonalCycle cycle) {
    double[] values = training.values();
    int[] periods =
        IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).toArray();
    if (values.length < cycle.periods()) {
      return SeasonalPattern.NONE;
    }
    Function<IntToDoubleFunction, double[]> column =
        function -> Arrays.stream(periods).mapToDouble(function).toArray();
    StepwiseLeastSquares fit = new StepwiseLeastSquares(column.apply(t -> values[t]));
    fit.add(column.apply(t -> 1));
    if (values.length > LEAST_FOR_TREND * cycle.length()) {
      fit.add(column.apply(t -> t));
    }
    int first = fit.size();
    SeasonalCycle slots = new SeasonalCycle(cycle.length(), cycle.slots(), slot -> slot);
    List<IntToDoubleFunction> kept = new ArrayList<>();
    double limit = 2 * ReproducibleMath.log(periods.length);
    int waves = (int) Math.min(MOST_WAVES, cycle.length() / 3);
    // A second pass finds the waves that the larger ones hid in the first.
    for (int i = 0; i < 2 * waves; i++) {
      int wave = 1 + i % waves;
      List<double[]> pair = wave(cycle, wave).stream().map(column).toList();
      if (wave == 1 || fit.evidence(pair.get(0)) + fit.evidence(pair.get(1)) > limit) {
        for (int part = 0; part < 2; part++) {
          if (fit.add(pair.get(part))) {
            kept.add(wave(slots, wave).get(part));
          }
        }
      }
    }
    double[] coefficients = fit.coefficients();
    double[] effects = new double[cycle.slots()];
    for (int i = 0; i < kept.size(); i++) {
      for (int slot = 0; slot < effects.length; slot++) {
        effects[slot] += coefficients[first + i] * kept.get(i).applyAsDouble(slot);
      }
    }
    return new SeasonalPattern(cycle, effects, false, kept.size());
  }
}
