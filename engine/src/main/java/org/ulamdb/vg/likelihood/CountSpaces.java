package org.ulamdb.vg.likelihood;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.likelihood.SearchAxis.fraction;
import static org.ulamdb.vg.likelihood.SearchAxis.gap;
import static org.ulamdb.vg.likelihood.SearchAxis.positive;

import org.ulamdb.vg.likelihood.SearchAxis.Limit;
import org.ulamdb.vg.likelihood.SearchSpace.Smoothness;

/** The search spaces of the families of whole numbers. Means and chances have Jeffreys' priors. */
final class CountSpaces {
  /** A variance that is within one part in so many of the mean is a Poisson's. */
  private static final double POISSON_CLOSENESS = 1e4;

  private CountSpaces() {}

  static SearchSpace bernoulli(Observations data) {
    return SearchSpace.of(fraction(data.shape.mean, 0.5, 0.5));
  }

  static SearchSpace poisson(Observations data) {
    return SearchSpace.of(mean(data.shape).withPrior(mean -> log(mean) / 2));
  }

  static SearchSpace geometric(Observations data) {
    return SearchSpace.of(fraction(1 / (1 + data.shape.mean), 0, 0.5));
  }

  /** The axes are p, which is the mean over the variance, and the mean. */
  static SearchSpace negativeBinomial(Observations data) {
    SampleShape sample = data.shape;
    double guess = Math.min(0.9, sample.mean / (sample.sd * sample.sd));
    return SearchSpace.of(
        values -> new double[] {values[1] * values[0] / (1 - values[0]), values[0]},
        fraction(guess, 0, 1)
            .upTo(new Limit(log(POISSON_CLOSENESS * (1 - guess) / guess), "Poisson")),
        mean(sample));
  }

  static SearchSpace discGamma(Observations data) {
    return SearchSpace.of(
        values -> new double[] {values[1], values[0] * values[1]},
        positive(data.shape.sd / data.shape.mean),
        mean(data.shape));
  }

  private static SearchAxis mean(SampleShape sample) {
    return positive(sample.mean, sample.sd / sample.mean);
  }

  /** The axes are the trials beyond the greatest value, and the mean. The prior of n is 1 / n². */
  static SearchSpace binomial(Observations data) {
    SampleShape sample = data.shape;
    double most = Math.min(1e15, POISSON_CLOSENESS * sample.max);
    double spare = trials(sample, most) - sample.max + 0.5;
    return SearchSpace.of(
            values -> {
              double trials = sample.max + Math.floor(values[0]);
              return new double[] {trials, values[1] * sample.max / trials};
            },
            gap(spare, Double.NaN)
                .upTo(new Limit(log((most - sample.max + 0.5) / spare), "Poisson")),
            fraction(sample.mean / sample.max, 0.5, 0.5))
        .withPrior(parameters -> -2 * log(parameters[0]))
        .with(Smoothness.STEPPED)
        .inClosedForm();
  }

  /** Bisects the profile likelihood of n, which has one peak (DeRiggi, 1983). */
  private static double trials(SampleShape sample, double most) {
    if (sample.sd * sample.sd >= sample.mean) {
      return most;
    }
    double low = sample.max;
    double high = most;
    while (low < high) {
      double n = Math.floor(Math.sqrt(low * high));
      // The mean log-likelihood of n + 1 trials less that of n.
      double gain =
          (n + 1 - sample.mean) * log1p(-sample.mean / (n + 1))
              - (n - sample.mean) * log1p(-sample.mean / n)
              - sample.mean * log1p(1 / n)
              - sample.values.mean(x -> log1p(-x / (n + 1)));
      if (gain > 0) {
        low = n + 1;
      } else {
        high = n;
      }
    }
    return low;
  }

  static SearchSpace discreteUniform(Observations data) {
    SampleShape sample = data.shape;
    SearchAxis spare = gap((sample.range() + 1) / data.size(), Double.NaN);
    SearchSpace space =
        data.isTruncated()
            ? SearchSpace.of(
                values ->
                    new double[] {
                      Math.floor(data.threshold) + 1, sample.max + Math.floor(values[0])
                    },
                spare)
            : SearchSpace.of(
                values ->
                    new double[] {
                      sample.min - Math.floor(values[1]), sample.max + Math.floor(values[0])
                    },
                spare,
                spare);
    return space.withPrior(BoundedSpaces::logPriorOfEnds).with(Smoothness.STEPPED).inClosedForm();
  }
}
