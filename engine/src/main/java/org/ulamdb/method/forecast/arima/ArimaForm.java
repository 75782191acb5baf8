package org.ulamdb.method.forecast.arima;

import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.SeriesMath;

/**
 * The specification of a seasonal ARIMA: its orders, its seasonal period and whether it has a mean.
 * Its parameters are the reflection coefficients of the AR, MA, seasonal AR and seasonal MA
 * polynomials in turn, and then the mean of the differences if it has one.
 */
record ArimaForm(ArimaOrder order, ArimaOrder seasonal, int season, boolean hasMean) {
  private static final double[] DIFFERENCE = {1, -1};

  /** The degrees of the four polynomials. */
  int[] degrees() {
    return new int[] {order.p(), order.q(), seasonal.p(), seasonal.q()};
  }

  ArimaForm with(int[] degrees, boolean mean) {
    return new ArimaForm(
        new ArimaOrder(degrees[0], order.d(), degrees[1]),
        new ArimaOrder(degrees[2], seasonal.d(), degrees[3]),
        season,
        mean);
  }

  int coefficients() {
    return order.p() + order.q() + seasonal.p() + seasonal.q();
  }

  int parameters() {
    return coefficients() + (hasMean ? 1 : 0);
  }

  /** The number of periods that differencing uses up. */
  int differencingDegree() {
    return order.d() + seasonal.d() * season;
  }

  double[] differencing() {
    double[] polynomial = {1};
    for (int i = 0; i < order.d() + seasonal.d(); i++) {
      polynomial = LagPolynomials.product(polynomial, DIFFERENCE, i < order.d() ? 1 : season);
    }
    return polynomial;
  }

  double[] differences(double[] values) {
    double[] differences = values;
    for (int i = 0; i < order.d() + seasonal.d(); i++) {
      differences = SeriesMath.differences(differences, i < order.d() ? 1 : season);
    }
    return differences;
  }

  double[][] polynomials(double[] parameters) {
    int[] degrees = degrees();
    double[][] polynomials = new double[degrees.length][];
    for (int i = 0, from = 0; i < degrees.length; from += degrees[i++]) {
      polynomials[i] = LagPolynomials.fromReflections(parameters, from, degrees[i]);
    }
    return polynomials;
  }

  Arma arma(double[] parameters) {
    double[][] polynomials = polynomials(parameters);
    return new Arma(
        LagPolynomials.product(polynomials[0], polynomials[2], season),
        LagPolynomials.product(polynomials[1], polynomials[3], season));
  }

  double mean(double[] parameters) {
    return hasMean ? parameters[coefficients()] : 0;
  }

  String name() {
    String seasonalPart = seasonal.equals(ArimaOrder.NONE) ? "" : seasonal + "[" + season + "]";
    String constant = !hasMean ? "" : differencingDegree() == 0 ? " with mean" : " with drift";
    return "ARIMA" + order + seasonalPart + constant;
  }
}
