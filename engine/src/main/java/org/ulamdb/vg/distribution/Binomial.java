package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log1p;
import static org.ulamdb.vg.Parameter.CHANCE;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

/** The binomial distribution: the number of successes in independent trials. */
public final class Binomial extends EventCount {
  private final double trials;
  private final double success;
  private final double failure;

  private Binomial(double trials, double success, boolean reversed) {
    super(trials * success, success, reversed);
    this.trials = trials;
    this.success = success;
    this.failure = 1 - success;
  }

  public static Family family() {
    return Family.counts(
        "Binomial",
        Support.NOT_NEGATIVE,
        Form.of(given -> of(given.get(0), given.get(1)), required("n", Range.COUNT), CHANCE));
  }

  public static Distribution of(double trials, double success) {
    if (trials == 0 || success == 0 || success == 1) {
      return Constant.count(trials * success);
    }
    return success <= 0.5
        ? new Binomial(trials, success, false)
        : new Remainder(trials, new Binomial(trials, 1 - success, true));
  }

  @Override
  public double maximum() {
    return trials;
  }

  @Override
  double probabilityOfZero() {
    return exp(trials * log1p(-success));
  }

  @Override
  double ratio(int count) {
    return (trials - count + 1) * success / (count * failure);
  }

  @Override
  public double mean() {
    return trials * success;
  }

  @Override
  public double variance() {
    return trials * success * failure;
  }

  @Override
  protected double logDensityInside(double x) {
    return BetaFunctions.logBinomialTerm(x, trials - x, success, failure);
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return BetaFunctions.logTail(x + 1, trials - x, success, failure, tail.opposite());
  }
}
