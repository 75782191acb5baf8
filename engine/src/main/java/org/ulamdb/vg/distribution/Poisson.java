package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Parameter;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

/** The Poisson distribution. */
public final class Poisson extends EventCount {
  private final double mean;

  private Poisson(double mean) {
    super(mean, 0, false);
    this.mean = mean;
  }

  public static Family family() {
    return Family.counts(
        "Poisson",
        Support.NOT_NEGATIVE,
        Form.of(
            given -> of(given.get(0)), required("mean", Range.MEAN_COUNT).as(Parameter.Role.MEAN)));
  }

  public static Distribution of(double mean) {
    return mean == 0 ? Constant.count(0) : new Poisson(mean);
  }

  @Override
  double probabilityOfZero() {
    return exp(-mean);
  }

  @Override
  double ratio(int count) {
    return mean / count;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return mean;
  }

  @Override
  public double moment(int order, double low, double high) {
    // A count times its probability is the mean times the probability of one less.
    return order == 1
        ? mean * exp(logMass(low - 2, high - 1) - logMass(low - 1, high))
        : Double.NaN;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(StrictMath.log(mean)).minus(x.plus(1).logGamma());
  }

  @Override
  protected double logDensityInside(double x) {
    return GammaFunctions.logPoissonTerm(x, mean);
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return GammaFunctions.logTail(x + 1, mean, tail.opposite());
  }
}
