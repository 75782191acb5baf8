package org.ulamdb.method.forecast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.StateEquations;
import org.ulamdb.method.forecast.model.StepwiseLeastSquares;
import org.ulamdb.random.ReproducibleMath;

/**
 * A subset autoregression, fitted by least squares: on the latest few values, and on those around
 * each of some seasonal lags. It follows seasons that are long, nested, fractional or changing, at
 * a small share of the cost of a seasonal ARIMA.
 */
public final class SeasonalAutoregression {
  private static final int RECENT_LAGS = 5;
  private static final int MOST_FOUND = 4;

  /** How far a season's lags reach beyond it. One lag before it allows for a fractional length. */
  private static final int LAGS_AFTER = 2;

  /** Twice the log-likelihood that the lags of a season must gain, if it was searched for. */
  private static final double EVIDENCE = 35;

  private static final double LEAST_DAMPING = 2e-5;
  private static final double MOST_DAMPING = 0.005;

  private final double[] values;

  private final int first;
  private final StepwiseLeastSquares fit;
  private final List<Integer> lags = new ArrayList<>();

  /** Takes values without gaps, and the longest lag that may be added. */
  private SeasonalAutoregression(double[] values, int longest) {
    this.values = values;

    first = longest + LAGS_AFTER;
    fit = new StepwiseLeastSquares(lagged(0));
    fit.add(SeriesMath.map(lagged(0), value -> 1));
    IntStream.rangeClosed(1, RECENT_LAGS).forEach(this::addLag);
  }

  /** The model with some seasons, unless it is explosive. */
  public static Optional<CandidateModel> fit(double[] values, List<Integer> seasons, String name) {
    SeasonalAutoregression regression =
        new SeasonalAutoregression(values, Collections.max(seasons));
    seasons.forEach(regression::addSeason);
    return regression.stationaryPolynomial().map(polynomial -> regression.model(polynomial, name));
  }

  /**
   * Some known seasons and those that a forward search adds, up to a longest one. It tries the lag
   * at which the residuals are most correlated with the series' own surprises.
   */
  public static List<Integer> seasons(double[] values, List<Integer> known, int longest) {
    int reach = Math.max(longest, known.stream().mapToInt(each -> each).max().orElse(0));
    double[] surprises = new SeasonalAutoregression(values, RECENT_LAGS).fit.residuals();
    SeasonalAutoregression regression = new SeasonalAutoregression(values, reach);
    known.forEach(regression::addSeason);
    List<Integer> seasons = new ArrayList<>(known);
    for (int found = 0; found < MOST_FOUND; found++) {
      int season = regression.mostCorrelated(surprises, longest);
      double before = regression.fit.squares();
      regression.addSeason(season);
      if (regression.fit.freedom() * ReproducibleMath.log(before / regression.fit.squares())
          < EVIDENCE) {
        break;
      }
      seasons.add(season);
    }
    return seasons;
  }

  /** Both the residuals and the surprises end with the series. */
  private int mostCorrelated(double[] surprises, int longest) {
    double[] residuals = fit.residuals();
    int best = RECENT_LAGS;
    double highest = 0;
    for (int lag = RECENT_LAGS + 1; lag <= longest; lag++) {
      CancellationPoint.poll();
      int offset = surprises.length - residuals.length - lag;
      double sum = 0;
      for (int t = Math.max(0, -offset); t < residuals.length; t++) {
        sum += residuals[t] * surprises[t + offset];
      }
      if (sum > highest && !lags.contains(lag)) {
        highest = sum;
        best = lag;
      }
    }
    return best;
  }

  private double[] lagged(int lag) {
    return Arrays.copyOfRange(values, first - lag, values.length - lag);
  }

  private void addSeason(int season) {
    IntStream.rangeClosed(Math.max(1, season - 1), season + LAGS_AFTER).forEach(this::addLag);
  }

  private void addLag(int lag) {
    if (!lags.contains(lag) && fit.add(lagged(lag))) {
      lags.add(lag);
    }
  }

  /**
   * Least squares puts a lasting season's roots on either side of the unit circle. This moves them
   * out by the least damping that does so. It is empty if that would take much.
   */
  private Optional<double[]> stationaryPolynomial() {
    double[] coefficients = fit.coefficients();
    for (double loss = 0; loss < MOST_DAMPING; loss = Math.max(LEAST_DAMPING, 1.5 * loss)) {
      double[] polynomial = new double[first + 1];
      polynomial[0] = 1;
      for (int i = 0; i < lags.size(); i++) {
        polynomial[lags.get(i)] = -coefficients[1 + i] * StrictMath.pow(1 - loss, lags.get(i));
      }
      if (!LagPolynomials.hasRootWithin(polynomial, 1)) {
        return Optional.of(polynomial);
      }
    }
    return Optional.empty();
  }

  /** The state is the latest values, oldest first, and then the intercept. */
  private CandidateModel model(double[] polynomial, String name) {
    double[] filtered = lagged(0);
    lags.forEach(lag -> SeriesMath.addTo(filtered, lagged(lag), polynomial[lag]));
    double intercept = SeriesMath.mean(filtered);
    double[] residuals = SeriesMath.map(filtered, value -> value - intercept);
    SparseRecurrence recurrence = SparseRecurrence.of(polynomial);
    int size = first;
    double[] state = Arrays.copyOfRange(values, values.length - size, values.length + 1);
    state[size] = intercept;
    StateEquations equations =
        (latest, error) -> {
          double value = recurrence.next(latest, size) + latest[size] + error;
          System.arraycopy(latest, 1, latest, 0, size - 1);
          latest[size - 1] = value;
          return value;
        };
    double[] interceptError = new double[state.length];
    interceptError[size] = 1 / Math.sqrt(residuals.length);
    ErrorVariance errors =
        ErrorVariance.of(SeriesMath.sumOfSquares(residuals), residuals.length, fit.size());
    return new CandidateModel(
        new InnovationsModel(
            name,
            equations,
            true,
            state,
            List.of(interceptError),
            ErrorVariance.ofLatest(residuals, fit.size()),
            Residuals.of(residuals)),
        errors.variance());
  }
}
