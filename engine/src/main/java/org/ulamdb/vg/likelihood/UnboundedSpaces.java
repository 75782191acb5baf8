package org.ulamdb.vg.likelihood;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.likelihood.SearchAxis.gap;
import static org.ulamdb.vg.likelihood.SearchAxis.positive;
import static org.ulamdb.vg.likelihood.SearchAxis.real;

import java.util.function.DoubleUnaryOperator;
import org.ulamdb.vg.likelihood.SearchAxis.Degenerate;
import org.ulamdb.vg.likelihood.SearchAxis.Limit;
import org.ulamdb.vg.likelihood.SearchSpace.Smoothness;

/** The search spaces of the continuous families that can reach to infinity. */
final class UnboundedSpaces {
  private static final double LOG_TWO = log(2);
  private static final double GUMBEL_SD = Math.PI / Math.sqrt(6);

  /** The mean deviation of the standard logistic distribution. */
  private static final double LOGISTIC_DEVIATION = 2 * LOG_TWO;

  /**
   * The largest shape of an extreme value distribution. Far above it the likelihood has no bound.
   */
  private static final double MAX_TAIL_SHAPE = 10;

  private UnboundedSpaces() {}

  static SearchSpace normal(Observations data) {
    return SearchSpace.locationScale(data.shape.mean, data.shape.sd);
  }

  static SearchSpace logNormal(Observations data) {
    SampleShape logs = data.shape.logarithms();
    return SearchSpace.locationScale(logs.mean, logs.sd);
  }

  static SearchSpace logistic(Observations data) {
    return SearchSpace.locationScale(
        data.shape.median, data.shape.meanDeviation() / LOGISTIC_DEVIATION);
  }

  static SearchSpace logLogistic(Observations data) {
    SampleShape logs = data.shape.logarithms();
    double spread = logs.meanDeviation() / LOGISTIC_DEVIATION;
    return SearchSpace.of(positive(1 / spread), positive(data.shape.median, spread));
  }

  static SearchSpace laplace(Observations data) {
    double median = data.isCensored() ? data.shape.median : data.exact.quantile(0.5);
    return SearchSpace.locationScale(median, data.exact.mean(x -> Math.abs(x - median)))
        .with(Smoothness.KINKED)
        .inClosedForm();
  }

  static SearchSpace cauchy(Observations data) {
    return SearchSpace.locationScale(data.shape.median, data.shape.quartileDeviation());
  }

  /** The prior of the degrees of freedom is Juárez and Steel's (2010), a gamma with mean 20. */
  static SearchSpace studentT(Observations data) {
    double freedom = 5;
    double scale = 1.4 * data.shape.quartileDeviation();
    return SearchSpace.of(
        values -> new double[] {values[0], values[2], values[1]},
        positive(freedom)
            .between(new Degenerate(log(0.1 / freedom)), new Limit(log(1e4 / freedom), "Normal"))
            .withPrior(df -> 2 * log(df) - df / 10),
        positive(scale),
        real(data.shape.median, scale));
  }

  static SearchSpace gumbel(Observations data) {
    double scale = data.shape.sd / GUMBEL_SD;
    return SearchSpace.locationScale(data.shape.exponentialMean(-scale), scale);
  }

  static SearchSpace weibull(Observations data) {
    SampleShape logs = data.shape.logarithms();
    double spread = logs.sd / GUMBEL_SD;
    return SearchSpace.of(
        positive(1 / spread), positive(exp(logs.exponentialMean(spread)), spread));
  }

  static SearchSpace exponential(Observations data) {
    return SearchSpace.of(positive(1 / (data.shape.mean - Math.max(0, data.threshold))));
  }

  /** The shape and the mean are estimated independently, unlike the shape and the scale. */
  static SearchSpace gamma(Observations data) {
    double mean = data.shape.mean;
    double shape = gammaShape(data.shape, x -> x / mean);
    return SearchSpace.of(
        values -> new double[] {values[0], values[1] / values[0]},
        positive(shape),
        positive(mean, 1 / Math.sqrt(shape)));
  }

  static SearchSpace inverseGamma(Observations data) {
    double harmonicMean = 1 / data.shape.values.mean(x -> 1 / x);
    double shape = gammaShape(data.shape, x -> harmonicMean / x);
    return SearchSpace.of(
        values -> new double[] {values[0], values[1] * values[0]},
        positive(shape),
        positive(harmonicMean, 1 / Math.sqrt(shape)));
  }

  /** Minka's approximation (2002), within 1.5%, from each value's ratio to the mean. */
  private static double gammaShape(SampleShape sample, DoubleUnaryOperator ratio) {
    double s = sample.values.mean(ratio.andThen(r -> r - 1 - log(r)));
    return (3 - s + Math.sqrt((s - 3) * (s - 3) + 24 * s)) / (12 * s);
  }

  static SearchSpace chiSquared(Observations data) {
    double guess = 1 + exp(data.shape.logarithms().mean);
    return SearchSpace.of(positive(guess, 1 / Math.sqrt(guess)));
  }

  /** Above a threshold the scale leaves no trace, so the distribution starts there. */
  static SearchSpace pareto(Observations data) {
    double least = data.threshold > 0 ? data.threshold : data.shape.min;
    double spread = data.shape.values.mean(x -> log(x / least));
    if (data.threshold > 0) {
      return SearchSpace.of(values -> new double[] {values[0], least}, positive(1 / spread));
    }
    return SearchSpace.of(
            values -> new double[] {values[0], least / (1 + values[1] / least)},
            positive(1 / spread),
            gap(least * spread / data.size(), least))
        .withPrior(parameters -> log(parameters[1]))
        .inClosedForm();
  }

  /**
   * The axes are the shape and the standard exponential value that the greatest value stands for.
   * Unlike a shape and a scale, any two of these leave room for all the values. The prior is flat
   * in the shape and in the logarithm of the scale.
   */
  static SearchSpace generalizedPareto(Observations data) {
    double location = data.isTruncated() ? data.threshold : 0;
    double range = data.shape.max - location;
    double top = log(data.size() / LOG_TWO);
    return SearchSpace.of(
            values -> {
              double scale = range / fromReduced(values[0], values[1]);
              return data.isTruncated()
                  ? new double[] {values[0], scale, location}
                  : new double[] {values[0], scale};
            },
            tailShape(LOG_TWO, top, (data.shape.median - location) / range, "Uniform"),
            positive(top).withPrior(y -> log(y)))
        .withPrior(parameters -> log(parameters[1] + parameters[0] * range));
  }

  /**
   * Likewise, the axes are the shape, how far apart the standard Gumbel values are that the least
   * and the greatest value stand for, and the first of those. The prior is flat in the location
   * too.
   */
  static SearchSpace generalizedExtremeValue(Observations data) {
    SampleShape sample = data.shape;
    double bottom = -log(log(data.size() / LOG_TWO));
    double span = log(data.size() / LOG_TWO) - bottom;
    double middle = (sample.median - sample.min) / sample.range();
    return SearchSpace.of(
            values -> {
              double shape = values[0];
              double scale =
                  sample.range() / fromReduced(shape, values[1]) * exp(-shape * values[2]);
              return new double[] {
                sample.min - scale * fromReduced(shape, values[2]), scale, shape
              };
            },
            tailShape(-log(LOG_TWO) - bottom, span, middle, "reversed Exponential"),
            positive(span).withPrior(y -> log(y)),
            real(bottom, 1))
        .withPrior(
            parameters ->
                log(parameters[1] + parameters[2] * (sample.min - parameters[0]))
                    + log(parameters[1] + parameters[2] * (sample.max - parameters[0])));
  }

  private static double fromReduced(double shape, double reduced) {
    return shape == 0 ? reduced : expm1(shape * reduced) / shape;
  }

  /**
   * The first guess puts the median at its share of the range, given the reduced values of the
   * median and the top. Under −1 the likelihood has no bound.
   */
  private static SearchAxis tailShape(double median, double top, double share, String atMinusOne) {
    double guess = -0.5;
    while (guess < 4 && fromReduced(guess, median) > share * fromReduced(guess, top)) {
      guess += 1.0 / 32;
    }
    return real(guess, 1)
        .between(new Limit(-1 - guess, atMinusOne), new Degenerate(MAX_TAIL_SHAPE - guess));
  }

  /**
   * The axes are k, the slope of −log S against log x at the median, and the median. The last two
   * hardly change on the way to either limit. The prior keeps k within a factor of some 20 of 1.
   */
  static SearchSpace burr(Observations data) {
    double spread = data.shape.logarithms().meanDeviation() / LOGISTIC_DEVIATION;
    return SearchSpace.of(
        values -> {
          double k = values[0];
          double c = values[1] / (-k * expm1(-LOG_TWO / k));
          return new double[] {c, k, values[2] * exp(-log(expm1(LOG_TWO / k)) / c)};
        },
        positive(1)
            .between(new Limit(log(0.005), "Pareto"), new Limit(log(1e4), "Weibull"))
            .withPrior(k -> -log(k) * log(k) / 4.5),
        positive(0.5 / spread),
        positive(data.shape.median, spread));
  }
}
