package org.ulamdb.method.forecast.model;

import java.io.Serializable;
import java.util.Arrays;
import org.ulamdb.spi.UlamException;

/**
 * A time series: the history of one measure, with an entry for each period, oldest first. The
 * arrays are not copied, and nobody may change them.
 *
 * @param values NaN for a missing period
 * @param variances of each value's sampling error; 0 where it is exact
 */
public record TimeSeries(double[] values, double[] variances) implements Serializable {
  public TimeSeries {
    if (values.length != variances.length) {
      throw new IllegalArgumentException("Each value needs one variance.");
    }
    for (int t = 0; t < values.length; t++) {
      boolean missing = Double.isNaN(values[t]);
      if (!missing && !(Double.isFinite(values[t]) && Double.isFinite(variances[t]))) {
        throw UlamException.invalidData(
            "A series with an infinite value cannot be forecast. Leave it out with WHERE.");
      }
    }
  }

  public static TimeSeries exact(double... values) {
    return new TimeSeries(values, new double[values.length]);
  }

  public int length() {
    return values.length;
  }

  /** The mean sampling variance of the periods that have a value. */
  public double meanVariance() {
    double sum = 0;
    int count = 0;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        sum += variances[t];
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  public TimeSeries dividedBy(double unit) {
    return new TimeSeries(
        SeriesMath.map(values, value -> value / unit),
        SeriesMath.map(variances, variance -> variance / unit / unit));
  }

  public TimeSeries slice(int from, int to) {
    return new TimeSeries(
        Arrays.copyOfRange(values, from, to), Arrays.copyOfRange(variances, from, to));
  }

  /** Without the missing periods at its start, which tell a model nothing. */
  public TimeSeries fromFirstValue() {
    int first = 0;
    while (first < values.length && Double.isNaN(values[first])) {
      first++;
    }
    return slice(first, values.length);
  }
}
