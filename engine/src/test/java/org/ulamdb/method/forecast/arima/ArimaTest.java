package org.ulamdb.method.forecast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ulamdb.method.forecast.SimulatedSeries.arima;
import static org.ulamdb.method.forecast.SimulatedSeries.fit;
import static org.ulamdb.method.forecast.SimulatedSeries.forecast;
import static org.ulamdb.method.forecast.SimulatedSeries.series;
import static org.ulamdb.method.forecast.SimulatedSeries.wave;
import static org.ulamdb.method.forecast.SimulatedSeries.width;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.method.forecast.SimulatedSeries;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.selection.Prediction;

class ArimaTest {
  private static final int LENGTH = 40;

  /** The last four columns are from R's forecast 8.20: Arima(method = 'ML') and forecast(). */
  @ParameterizedTest
  @CsvSource({
    "false, false, 1, 0, 1, 0, 0, 0, 96.5970, 11.4595, 100.4212, 17.0089",
    "false, false, 3, 0, 0, 0, 0, 0, 96.9730, 11.5810, 100.4196, 17.0747",
    "false, false, 0, 1, 2, 0, 0, 0, 97.6971, 12.2339, 100.7529, 16.3007",
    "true, false, 0, 1, 1, 0, 1, 1, 108.1397, 17.9101, 120.9020, 96.8584",
    "true, false, 2, 1, 0, 1, 1, 0, 108.1830, 18.4443, 123.6190, 74.7884",
    "true, false, 1, 0, 0, 1, 0, 0, 106.5356, 19.1546, 114.0962, 40.1676",
    "false, true, 1, 0, 1, 0, 0, 0, 100.0400, 16.7037, 100.5432, 16.8143",
    "false, true, 3, 0, 0, 0, 0, 0, 100.8986, 16.8639, 100.5400, 16.9156",
    "false, true, 0, 1, 2, 0, 0, 0, 101.2018, 15.7279, 101.2018, 16.3776",
    "true, true, 0, 1, 1, 0, 1, 1, 112.6750, 39.6955, 126.7777, 104.4151",
    "true, true, 2, 1, 0, 1, 1, 0, 116.5297, 32.7808, 132.7236, 78.0231",
    "true, true, 1, 0, 0, 1, 0, 0, 107.0196, 27.5817, 114.5331, 42.2740",
  })
  void aFixedOrderAgreesWithR(
      boolean seasonal,
      boolean gaps,
      int p,
      int d,
      int q,
      int seasonalP,
      int seasonalD,
      int seasonalQ,
      double first,
      double firstWidth,
      double last,
      double lastWidth) {
    double[] values = reference(seasonal);
    for (int t : gaps ? new int[] {2, 19, 20, 49, 118, 119} : new int[0]) {
      values[t] = Double.NaN;
    }
    ArimaOrder seasonalOrder = new ArimaOrder(seasonalP, seasonalD, seasonalQ);
    List<Prediction> ahead =
        forecast(fit(values, arima(new ArimaOrder(p, d, q), seasonalOrder, 12)), 14);
    assertThat(ahead.get(0).forecast()).isCloseTo(first, within(firstWidth / 1000));
    assertThat(ahead.get(13).forecast()).isCloseTo(last, within(lastWidth / 1000));
    assertThat(width(ahead.get(0))).isCloseTo(firstWidth, withinPercentage(0.2));
    assertThat(width(ahead.get(13))).isCloseTo(lastWidth, withinPercentage(0.2));
  }

  /** Made with Park and Miller's generator, which is as easily written in R. */
  private static double[] reference(boolean seasonal) {
    double[] arma = new double[120];
    long bits = 1;
    double error = 0;
    for (int t = 0; t < arma.length; t++) {
      double before = error;
      bits = bits * 16807 % Integer.MAX_VALUE;
      error = (double) bits / Integer.MAX_VALUE - 0.5;
      arma[t] = 10 * error + 5 * before + (t > 0 ? arma[t - 1] / 2 : 0);
    }
    double[] values = series(arma.length, t -> 100 + arma[t]);
    double sum = 0;
    for (int t = 0; t < arma.length && seasonal; t++) {
      sum += arma[t];
      values[t] += sum / 4 + 20 * wave(t, 12) + (t >= 12 ? arma[t - 12] / 2 : 0);
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "1, 0, 0, 0", "0, 3, 0, 0", "3, 1, 0, 0", "2, 2, 1, 1", "1, 0, 2, 2"})
  void bothFiltersGiveTheLikelihoodOfTheFullCovarianceMatrix(
      int p, int q, int seasonalP, int seasonalQ) {
    ArimaForm form =
        new ArimaForm(new ArimaOrder(p, 0, q), new ArimaOrder(seasonalP, 0, seasonalQ), 4, false);
    Arma arma = form.arma(new Random(2).doubles(form.parameters(), -0.8, 0.8).toArray());
    double[] values = SimulatedSeries.AUTOREGRESSION.draw(LENGTH);
    double[] residuals = new double[LENGTH];
    assertLikelihood(arma, values, arma.whiten(values, 0, residuals), residuals);

    IntStream.of(0, 7, 8, 9, 30).forEach(t -> values[t] = Double.NaN);
    ArimaEquations recursion = new ArimaEquations(arma, new double[] {1});
    double[][] covariance = new double[recursion.size()][recursion.size()];
    arma.stateCovariance(covariance);
    KalmanFilter filter = new KalmanFilter(recursion, new double[recursion.size()], covariance);
    double[] withGaps = new double[LENGTH];
    assertLikelihood(arma, values, filter.filter(values, 0, withGaps), withGaps);
  }

  private static void assertLikelihood(
      Arma arma, double[] values, double logDeterminant, double[] residuals) {
    ArimaEquations recursion = new ArimaEquations(arma, new double[] {1});
    double[] state = new double[recursion.size()];
    double[] responses = series(3000, t -> recursion.advance(state, t == 0 ? 1 : 0));
    double[] covariances = series(LENGTH, lag -> SeriesMath.laggedProducts(responses, lag));
    int[] seen = IntStream.range(0, LENGTH).filter(t -> !Double.isNaN(values[t])).toArray();
    RealMatrix matrix = MatrixUtils.createRealMatrix(seen.length, seen.length);
    for (int i = 0; i < seen.length; i++) {
      int row = seen[i];
      matrix.setRow(i, series(seen.length, j -> covariances[Math.abs(row - seen[j])]));
    }
    CholeskyDecomposition exact = new CholeskyDecomposition(matrix);
    RealVector vector = new ArrayRealVector(series(seen.length, i -> values[seen[i]]));
    assertThat(logDeterminant).isCloseTo(Math.log(exact.getDeterminant()), within(1e-6));
    assertThat(SeriesMath.sumOfSquares(residuals))
        .isCloseTo(vector.dotProduct(exact.getSolver().solve(vector)), withinPercentage(1e-5));
  }

  /** Each is found in over 85% of series, so 21 of 30 fail by chance less than once in 100. */
  @ParameterizedTest
  @CsvSource({
    "NOISE, 'ARIMA\\(.,0,.\\) with mean'",
    "WALK, 'ARIMA\\(.,1,.\\).*'",
    "TREND, 'ARIMA\\(.,1,.\\) with drift'",
    "WEEKLY, 'ARIMA\\(.,.,.\\)\\(.,1,.\\)\\[7].*'"
  })
  void theSearchDifferencesAsTheProcessNeeds(SimulatedSeries process, String name) {
    Random random = new Random(3);
    assertThat(IntStream.range(0, 30).mapToObj(i -> fit(process.draw(200, random), "arima").name()))
        .filteredOn(found -> found.matches(name))
        .hasSizeGreaterThanOrEqualTo(21);
  }

  @Test
  void aSeasonalOrderTakesTheCalendarsSeasonIfTheDataShowsNone() {
    ModelOptions choice =
        arima(null, new ArimaOrder(1, 0, 0), null).withCalendarSeasons(List.of(7, 365));
    assertThat(fit(SimulatedSeries.NOISE.draw(50), choice).name())
        .isEqualTo("ARIMA(0,0,0)(1,0,0)[7] with mean");
  }
}
