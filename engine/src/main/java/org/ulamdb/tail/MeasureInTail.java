package org.ulamdb.tail;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.stats.Confidence;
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
    double[] deviations = new double[values.length];
    for (int world : order) {
      deviations[world] = (values[world] - mean) / sample.probability();
    }
    double[] parts = sample.byFamily(world -> deviations[world]);
    double scale = Math.sqrt(Arrays.stream(parts).map(part -> part * part).sum());
    if (!(scale > 0) || quantile(sample.cut(), 0) == quantile(sample.cut(), 1)) {
      double reach = confidence.criticalValue(sample.families()) * error;
      return new Mean(mean, error, mean - reach, mean + reach, !Double.isFinite(mean));
    }
    double skewness = Arrays.stream(parts).map(part -> part / scale).map(x -> x * x * x).sum();
    double effective =
        1 / Arrays.stream(parts).map(part -> part / scale).map(x -> x * x * x * x).sum();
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

  double standardDeviation() {
    Cut cut = sample.cut();
    double mean = mean(cut);
    return Math.sqrt(average(cut, value -> (value - mean) * (value - mean)));
  }

  double quantile(double level) {
    return quantile(sample.cut(), level);
  }

  /** A quantile's interval on the side of a sign, unless the sample is too small to give one. */
  @Nullable Double quantileBound(double level, int sign, Confidence confidence) {
    if (sample.families() * (sign > 0 ? 1 - level : level) < FEWEST_BEYOND) {
      return null;
    }
    double beyond = sample.families() * Math.min(level, 1 - level);
    return quantile(level)
        + sign * confidence.criticalValue(beyond) * sample.error(cut -> quantile(cut, level));
  }

  /** The mean of the top 1 - level of the worlds, or of the bottom level if that is under 0.5. */
  double shortfall(double level) {
    double edge = quantile(level);
    boolean top = level >= 0.5;
    double excess =
        average(sample.cut(), value -> top ? Math.max(0, value - edge) : Math.min(0, value - edge));
    return edge + excess / (top ? 1 - level : level);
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
