package org.ulamdb.method.forecast.arima;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.NonlinearLeastSquares;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.random.ReproducibleMath;

/**
 * The exact Gaussian likelihood of one series under the ARIMAs that share one differencing. With
 * the variance profiled out, maximising it is minimising the squares of the standardised errors,
 * each times the geometric mean of their standard deviations.
 */
final class ArimaLikelihood {
  /** The variance of a value about which nothing is known. */
  private static final double DIFFUSE = 1e6;

  private static final double MOST_REFLECTION = 0.9999;

  private final TrainingSeries training;
  private final double[] differences;
  private final double[] filled;
  private final boolean complete;
  private final int count;
  private final double meanDifference;
  private final double unit;

  /** A form with its parameters at a maximum of the likelihood. */
  record Estimate(ArimaForm form, double[] parameters, double aicc) {}

  ArimaLikelihood(TrainingSeries training, ArimaForm form) {
    this.training = training;
    filled = GapInterpolation.filled(training.values(), training.season());
    differences = form.differences(filled);
    complete = training.count() == filled.length;
    count = training.count() - form.differencingDegree();
    meanDifference = SeriesMath.mean(differences);
    unit = Math.sqrt(SeriesMath.variance(differences));
  }

  /** The number of errors that the likelihood rests on. */
  int count() {
    return count;
  }

  /**
   * @param start reflection coefficients to start from
   * @param tolerance how near to the maximum of the log-likelihood is near enough
   */
  Estimate maximise(ArimaForm form, double[] start, double tolerance) {
    int size = form.parameters();
    double[] high = new double[size];
    Arrays.setAll(high, i -> i < form.coefficients() ? MOST_REFLECTION : Double.POSITIVE_INFINITY);
    NonlinearLeastSquares.Solution solution =
        NonlinearLeastSquares.minimise(
            (parameters, residuals) -> residuals(form, parameters, residuals),
            complete ? count : filled.length,
            Arrays.copyOf(start, size),
            new NonlinearLeastSquares.Bounds(SeriesMath.map(high, bound -> -bound), high),
            2 * tolerance / count);
    return new Estimate(form, solution.parameters(), solution.aicc(count, size));
  }

  /** The mean is searched for in standard deviations from that of the differences. */
  private double mean(ArimaForm form, double[] parameters) {
    return form.hasMean() ? meanDifference + unit * form.mean(parameters) : 0;
  }

  private void residuals(ArimaForm form, double[] parameters, double[] residuals) {
    CancellationPoint.poll();
    Arma arma = form.arma(parameters);
    double mean = mean(form, parameters);
    double logDeterminant =
        complete
            ? arma.whiten(differences, mean, residuals)
            : filter(arma, form.differencing(), mean, 0)
                .filter(training.values(), form.differencingDegree(), residuals);
    double factor = ReproducibleMath.exp(logDeterminant / (2 * count)) / (unit > 0 ? unit : 1);
    for (int t = 0; t < residuals.length; t++) {
      residuals[t] *= factor;
    }
  }

  /**
   * The model at the end of the history.
   *
   * @param asKnown whether to take the estimates for the true parameters, as R's forecast does
   */
  CandidateModel model(Estimate estimate, boolean asKnown) {
    ArimaForm form = estimate.form();
    Arma arma = form.arma(estimate.parameters());
    ArimaEquations recursion = new ArimaEquations(arma, form.differencing());
    double mean = mean(form, estimate.parameters());
    double meanVariance = form.hasMean() && !asKnown ? DIFFUSE : 0;
    double[] residuals = new double[filled.length];
    Arrays.fill(residuals, Double.NaN);
    KalmanFilter filter;
    if (complete) {
      filter = filter(arma, new double[] {1}, mean, meanVariance);
      filter.filter(differences, 0, residuals);
    } else {
      filter = filter(arma, form.differencing(), mean, meanVariance);
      filter.filter(training.values(), form.differencingDegree(), residuals);
    }
    double[] state = Arrays.copyOf(filter.state(), recursion.size());
    if (complete) {
      int differencingDegree = form.differencingDegree();
      System.arraycopy(
          filled,
          filled.length - differencingDegree,
          state,
          state.length - differencingDegree,
          differencingDegree);
    }
    List<double[]> stateErrors = filter.stateErrors(state.length);
    double squares = SeriesMath.laggedProducts(residuals, 0);
    // The filter has allowed for the error of the mean, at the cost of one residual.
    ErrorVariance errors =
        ErrorVariance.of(
            squares,
            count - (form.hasMean() ? 1 : 0),
            form.coefficients() + training.seasonalParameters());
    ErrorVariance future =
        asKnown
            ? ErrorVariance.known(squares / (count - form.parameters()))
            : errors.orRecent(residuals);
    return new CandidateModel(
        new InnovationsModel(
            form.name(),
            recursion,
            true,
            state,
            stateErrors,
            future,
            Residuals.of(complete ? Arrays.copyOf(residuals, count) : residuals)),
        errors.variance());
  }

  /** A filter that has seen the values which the differencing uses up, or knows nothing of them. */
  private KalmanFilter filter(Arma arma, double[] differencing, double mean, double meanVariance) {
    ArimaEquations recursion = new ArimaEquations(arma, differencing);
    double[] state = new double[recursion.size()];
    double[][] covariance = new double[state.length][state.length];
    arma.stateCovariance(covariance);
    int meanIndex = recursion.meanIndex();
    state[meanIndex] = mean;
    covariance[meanIndex][meanIndex] = meanVariance;
    for (int t = 0, i = meanIndex + 1; i < state.length; t++, i++) {
      state[i] = filled[t];
      covariance[i][i] = Double.isNaN(training.values()[t]) ? DIFFUSE : 0;
    }
    return new KalmanFilter(recursion, state, covariance);
  }
}
