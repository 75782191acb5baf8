package org.ulamdb.method.forecast.ets;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.primes.Primes;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.StateEquations;

/**
 * Taylor's exponential smoothing of a level and two additive seasons, whose errors follow an
 * autoregression of order 1. The weights are those of a grid that would have forecast the history
 * best over many periods. Errors of one period would say little about them.
 */
public final class DoubleSeasonalSmoothing {
  private static final double[] LEVEL_WEIGHTS = {0.005, 0.02, 0.08, 0.25, 0.6};
  private static final double[] SEASON_WEIGHTS = {0.02, 0.12, 0.3, 0.6};
  private static final double[] AUTOCORRELATIONS = {0, 0.6, 0.8, 0.9, 0.96};
  private static final int PARAMETERS = 4;
  private static final int LONGEST_HORIZON = 48;
  private static final int MOST_ORIGINS = 80;

  /** The first long season is partly noise, so it starts with this share of what it shows. */
  private static final double FIRST_SHARE = 0.7;

  private static final int LEVEL = 0;
  private static final int DEVIATION = 1;
  private static final int EFFECTS = 2;

  /**
   * The state is the level, the last deviation from it, and the effects of the next periods of each
   * season. A season of 1 with a weight of 0 is none.
   */
  private record Equations(
      int shorter, int longer, double alpha, double delta, double omega, double autocorrelation)
      implements StateEquations {
    @Override
    public double advance(double[] state, double error) {
      double deviation = autocorrelation * state[DEVIATION] + error;
      double value = expected(state, 0) + deviation;
      update(state, 0, deviation);
      turn(state, 1);
      return value;
    }

    double expected(double[] state, int ahead) {
      return state[LEVEL]
          + state[EFFECTS + ahead % shorter]
          + state[EFFECTS + shorter + ahead % longer];
    }

    void update(double[] state, int ahead, double deviation) {
      state[LEVEL] += alpha * deviation;
      state[DEVIATION] = (1 - alpha) * deviation;
      state[EFFECTS + ahead % shorter] += delta * (1 - alpha) * deviation;
      state[EFFECTS + shorter + ahead % longer] += omega * (1 - alpha) * deviation;
    }

    void turn(double[] state, int periods) {
      Doubles.rotate(state, -periods, EFFECTS, EFFECTS + shorter);
      Doubles.rotate(state, -periods, EFFECTS + shorter, EFFECTS + shorter + longer);
    }
  }

  private final double[] values;
  private final int horizon;
  private final int firstOrigin;
  private final int stride;

  private Equations best = new Equations(1, 1, 1, 0, 0, 0);
  private double leastError = Double.POSITIVE_INFINITY;

  private DoubleSeasonalSmoothing(double[] values, int longest) {
    this.values = values;
    horizon = Math.min(LONGEST_HORIZON, Math.max(1, longest / 4));
    firstOrigin = Math.min(2 * longest, values.length - longest / 2);
    // A prime stride meets all places of a season.
    stride = Primes.nextPrime((values.length - firstOrigin) / MOST_ORIGINS);
  }

  /**
   * Tries the first season with each of the others, and each alone.
   *
   * @param values without gaps, and two of each season at least
   * @param name gives the model's name from its seasons
   */
  public static InnovationsModel fit(
      double[] values, List<Integer> seasons, Function<List<Integer>, String> name) {
    int shortest = Collections.min(seasons);
    DoubleSeasonalSmoothing search = new DoubleSeasonalSmoothing(values, Collections.max(seasons));
    for (int season : seasons) {
      search.tryWeights(1, season);
      if (season != shortest) {
        search.tryWeights(shortest, season);
      }
    }
    return search.model(name);
  }

  private void tryWeights(int shorter, int longer) {
    double[] first = firstState(shorter, longer);
    for (double alpha : LEVEL_WEIGHTS) {
      for (double delta : shorter == 1 ? new double[1] : SEASON_WEIGHTS) {
        for (double omega : SEASON_WEIGHTS) {
          CancellationPoint.poll();
          double[] errors = errors(new Equations(shorter, longer, alpha, delta, omega, 0), first);
          for (int i = 0; i < errors.length; i++) {
            if (errors[i] < leastError) {
              leastError = errors[i];
              best = new Equations(shorter, longer, alpha, delta, omega, AUTOCORRELATIONS[i]);
            }
          }
        }
      }
    }
  }

  /** From the first two long seasons, or the first alone where the second must test the weights. */
  private double[] firstState(int shorter, int longer) {
    double[] early = Arrays.copyOf(values, Math.min(2, firstOrigin / longer) * longer);
    double[] state = new double[EFFECTS + shorter + longer];
    state[LEVEL] = SeriesMath.mean(Arrays.copyOf(values, longer));
    double[] rest = new double[early.length];
    for (int from = 0; from < early.length; from += longer) {
      double level = SeriesMath.mean(Arrays.copyOfRange(early, from, from + longer));
      for (int t = from; t < from + longer; t++) {
        rest[t] = early[t] - level;
      }
    }
    System.arraycopy(SeriesMath.phaseMeans(rest, shorter), 0, state, EFFECTS, shorter);
    double[] effects = SeriesMath.phaseMeans(SeriesMath.lessPhaseMeans(rest, shorter), longer);
    for (int phase = 0; phase < longer; phase++) {
      state[EFFECTS + shorter + phase] = (shorter == 1 ? 1 : FIRST_SHARE) * effects[phase];
    }
    return state;
  }

  /**
   * For each autocorrelation, the sum of the absolute errors up to the horizon, from all origins.
   */
  private double[] errors(Equations equations, double[] first) {
    double[] state = first.clone();
    double[] sums = new double[AUTOCORRELATIONS.length];
    double[] carried = new double[sums.length];
    for (int t = 0; t + horizon <= values.length; t++) {
      if (t >= firstOrigin && (values.length - horizon - t) % stride == 0) {
        Arrays.fill(carried, state[DEVIATION]);
        for (int ahead = t; ahead < t + horizon; ahead++) {
          double deviation = values[ahead] - equations.expected(state, ahead);
          for (int i = 0; i < sums.length; i++) {
            carried[i] *= AUTOCORRELATIONS[i];
            sums[i] += Math.abs(deviation - carried[i]);
          }
        }
      }
      equations.update(state, t, values[t] - equations.expected(state, t));
    }
    return sums;
  }

  private InnovationsModel model(Function<List<Integer>, String> name) {
    double[] state = firstState(best.shorter, best.longer);
    double[] errors = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      double deviation = values[t] - best.expected(state, t);
      errors[t] = deviation - best.autocorrelation * state[DEVIATION];
      best.update(state, t, deviation);
    }
    best.turn(state, values.length);
    double[] residuals = Arrays.copyOfRange(errors, firstOrigin, errors.length);
    return new InnovationsModel(
        name.apply(best.shorter == 1 ? List.of(best.longer) : List.of(best.shorter, best.longer)),
        best,
        true,
        state,
        List.of(),
        ErrorVariance.ofLatest(residuals, PARAMETERS),
        Residuals.of(residuals));
  }
}
