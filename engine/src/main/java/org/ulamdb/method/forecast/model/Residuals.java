package org.ulamdb.method.forecast.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A model's latest errors of one period, up to the end of its history, in units of their root mean
 * square. The dependence between series is learnt from them.
 *
 * @param values oldest first; NaN where there is none
 * @param linearity the correlation between a simulated value and its normal innovation
 */
public record Residuals(double[] values, double linearity) implements Serializable {
  /** The most periods that are kept. */
  public static final int MOST = 200;

  public static final Residuals NONE = new Residuals(new double[0], 1);

  /** From each value less its forecast. */
  public static Residuals of(double[] errors) {
    double[] latest = Arrays.copyOfRange(errors, Math.max(0, errors.length - MOST), errors.length);
    double size = Math.sqrt(SeriesMath.meanSquare(latest));
    return size > 0 ? new Residuals(SeriesMath.map(latest, error -> error / size), 1) : NONE;
  }

  /** The mean of several models' residuals. */
  public static Residuals mean(List<Residuals> all) {
    double[] means = new double[all.stream().mapToInt(each -> each.values.length).max().orElse(0)];
    double[] ofPeriod = new double[all.size()];
    for (int age = 0; age < means.length; age++) {
      for (int i = 0; i < ofPeriod.length; i++) {
        ofPeriod[i] = all.get(i).before(age);
      }
      means[means.length - 1 - age] = SeriesMath.mean(ofPeriod);
    }
    return of(means);
  }

  /** The residual so many periods before the last. */
  public double before(long age) {
    return age < 0 || age >= values.length ? Double.NaN : values[values.length - 1 - (int) age];
  }

  /** The same model's residuals, laid out in other periods. */
  public Residuals with(double[] others) {
    return new Residuals(of(others).values, linearity);
  }
}
