package org.ulamdb.tail;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.Interval;
import org.ulamdb.tail.TailSample.Cut;

/** The figures of one column, over the tail worlds in which it is not NULL. */
final class MeasureInTail {
  /** With fewer families beyond a quantile than this, its interval is open on that side. */
  private static final int FEWEST_BEYOND = 3;

  private final TailSample sample;
  private final double[] values;

  /** The places of the worlds that have a value, by increasing value. */
  private final int[] order;

  MeasureInTail(TailSample sample, int column) {
    this.sample = sample;
    values = new double[sample.pooled()];
    Arrays.setAll(values, world -> number(sample.value(world, column)).orElse(0.0));
    order =
        IntStream.range(0, values.length)
            .filter(world -> sample.value(world, column) != null)
            .boxed()
            .sorted(Comparator.comparingDouble(world -> values[world]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  static Optional<Double> number(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return Optional.of(truth ? 1.0 : 0.0);
    }
    return value instanceof Number number ? Optional.of(number.doubleValue()) : Optional.empty();
  }

  /** The share of the tail in which it has a value. */
  double presence() {
    boolean always =
        Arrays.stream(order).filter(world -> world < sample.size()).count() == sample.size();
    return always ? 1 : weight(sample.cut()) / sample.probability();
  }

  /**
   * Student's interval, made longer on the side to which the families are skewed (Johnson, 1978).
   */
  Mean mean(Confidence confidence) {
    double mean = mean(sample.cut());
    double error = sample.error(this::mean);
    // Ties fill whatever the worlds beyond them leave of the tail, so it is from them that those
    // differ.
    double centre = sample.isFilledByTies() ? meanAtThreshold(mean) : mean;
    double[] parts = familyParts(value -> value - centre);
    double fourth = standardMoment(parts, 4);
    if (!(fourth > 0) || quantile(sample.cut(), 0) == quantile(sample.cut(), 1)) {
      double reach = confidence.criticalValue(sample.families()) * error;
      return new Mean(mean, error, mean - reach, mean + reach, !Double.isFinite(mean));
    }
    double skewness = standardMoment(parts, 3);
    double effective = 1 / fourth;
    // Satterthwaite's degrees of freedom, from the variance of the variance.
    double critical = confidence.criticalValue(Math.min(sample.families(), 2 * effective));
    double normal = confidence.criticalValue(Double.POSITIVE_INFINITY);
    double lean = skewness * (2 * normal * normal + 1) / 6;
    return new Mean(
        mean,
        error,
        mean - error * Math.max(critical, normal - lean),
        mean + error * Math.max(critical, normal + lean),
        effective < 1.5);
  }

  private double meanAtThreshold(double otherwise) {
    Cut cut = sample.cut();
    return Arrays.stream(order)
        .filter(world -> world >= cut.beyond() && world < cut.size())
        .mapToDouble(world -> values[world])
        .average()
        .orElse(otherwise);
  }

  double standardDeviation() {
    Cut cut = sample.cut();
    double mean = mean(cut);
    return Math.sqrt(average(cut, value -> (value - mean) * (value - mean)));
  }

  double quantile(double level) {
    return quantile(sample.cut(), level);
  }

  Interval quantileInterval(double level, Confidence confidence) {
    double families = sample.families();
    double quantile = quantile(level);
    double reach =
        confidence.criticalValue(families * Math.min(level, 1 - level))
            * sample.error(cut -> quantile(cut, level));
    return new Interval(
        families * level < FEWEST_BEYOND ? Double.NEGATIVE_INFINITY : quantile - reach,
        families * (1 - level) < FEWEST_BEYOND ? Double.POSITIVE_INFINITY : quantile + reach);
  }

  /** The mean of the top 1 - level of the worlds, or of the bottom level if that is under 0.5. */
  double shortfall(double level) {
    return shortfall(sample.cut(), level);
  }

  /** A shortfall lies beyond its quantile, and is unbounded where that is. */
  Interval shortfallInterval(double level, Confidence confidence) {
    Interval quantile = quantileInterval(level, confidence);
    boolean top = level >= 0.5;
    if (Double.isInfinite(top ? quantile.high() : quantile.low())) {
      return quantile;
    }
    DoubleUnaryOperator excess = excessOver(quantile(level), level);
    double mean = average(sample.cut(), excess);
    Interval own =
        confidence.ofSkewedMean(
            shortfall(level),
            sample.error(cut -> shortfall(cut, level)),
            standardMoment(familyParts(value -> excess.applyAsDouble(value) - mean), 3));
    return top
        ? new Interval(Math.max(own.low(), quantile.low()), own.high())
        : new Interval(own.low(), Math.min(own.high(), quantile.high()));
  }

  private double shortfall(Cut cut, double level) {
    double edge = quantile(cut, level);
    return edge + average(cut, excessOver(edge, level)) / Math.min(level, 1 - level);
  }

  private static DoubleUnaryOperator excessOver(double edge, double level) {
    return value -> level >= 0.5 ? Math.max(0, value - edge) : Math.min(0, value - edge);
  }

  /** What each family adds to the mean of some function of the values. */
  private double[] familyParts(DoubleUnaryOperator function) {
    double[] terms = new double[values.length];
    for (int world : order) {
      terms[world] = function.applyAsDouble(values[world]) / sample.probability();
    }
    return sample.byFamily(world -> terms[world]);
  }

  /** The sum of a power of some parts, whose squares have been made to add up to 1; or else 0. */
  private static double standardMoment(double[] parts, int power) {
    double scale = Math.sqrt(Arrays.stream(parts).map(part -> part * part).sum());
    return scale > 0
        ? Arrays.stream(parts).map(part -> StrictMath.pow(part / scale, power)).sum()
        : 0;
  }

  private double mean(Cut cut) {
    // Measured from one of its values, a constant has itself as its mean.
    double origin = quantile(cut, 0);
    return Double.isFinite(origin) ? origin + average(cut, value -> value - origin) : origin;
  }

  private double average(Cut cut, DoubleUnaryOperator function) {
    double sum = 0;
    for (int world : order) {
      sum += world < cut.size() ? cut.weights()[world] * function.applyAsDouble(values[world]) : 0;
    }
    return sum / weight(cut);
  }

  private double weight(Cut cut) {
    double sum = 0;
    for (int world : order) {
      sum += world < cut.size() ? cut.weights()[world] : 0;
    }
    return sum;
  }

  private double quantile(Cut cut, double level) {
    double left = level == 0 ? 0 : level * weight(cut);
    double value = Double.NaN;
    for (int world : order) {
      if (world < cut.size()) {
        value = values[world];
        left -= cut.weights()[world];
        if (left <= 0 && level < 1) {
          break;
        }
      }
    }
    return value;
  }
}
