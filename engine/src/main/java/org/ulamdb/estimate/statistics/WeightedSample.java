package org.ulamdb.estimate.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sample from weighted worlds that may depend on one another, as its {@link WorldSampleDesign}
 * says. Figures are those of the weighted empirical distribution, and their errors are
 * bootstrapped.
 */
public final class WeightedSample implements MeasureSample {
  /** With fewer families beyond a quantile than this, its interval is open on that side. */
  private static final int FEWEST_BEYOND = 3;

  private final double[] values;
  private final IntPredicate hasValue;
  private final WorldSampleDesign design;
  private final int worlds;
  private final ConfidenceLevel confidence;

  /** The places of the worlds that have a value, by increasing value. */
  private final int[] order;

  private @Nullable MeanEstimate estimatedMean;

  /**
   * Takes a value for each of a design's worlds.
   *
   * @param worlds the size of a resample of equal weights
   */
  public WeightedSample(
      double[] values,
      IntPredicate hasValue,
      WorldSampleDesign design,
      int worlds,
      ConfidenceLevel confidence) {
    this.values = values;
    this.hasValue = hasValue;
    this.design = design;
    this.worlds = worlds;
    this.confidence = confidence;
    order =
        IntStream.range(0, values.length)
            .filter(hasValue)
            .boxed()
            .sorted(Comparator.comparingDouble(world -> values[world]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  @Override
  public int worlds() {
    return worlds;
  }

  @Override
  public double presence() {
    boolean always = IntStream.range(0, design.weights().length).allMatch(hasValue);
    return always ? 1 : weight(design.weights()) / design.totalWeight();
  }

  @Override
  public boolean hasVariance() {
    return !isEmpty();
  }

  /**
   * With Student's interval, made longer on the side to which the families are skewed (Johnson,
   * 1978).
   */
  @Override
  public MeanEstimate mean() {
    if (estimatedMean == null) {
      estimatedMean = estimateMean();
    }
    return estimatedMean;
  }

  private MeanEstimate estimateMean() {
    double mean = mean(design.weights());
    double error = design.bootstrapError(this::mean);
    // A world that gains weight takes it from the fillers, so it is from them that it differs.
    double centre = meanOfFillers().orElse(mean);
    double[] parts = familyParts(value -> value - centre);
    double fourth = standardMoment(parts, 4);
    if (!(fourth > 0) || min() == max()) {
      double margin = confidence.criticalValue(design.effectiveFamilies()) * error;
      return new MeanEstimate(mean, error, mean - margin, mean + margin, !Double.isFinite(mean));
    }
    double skewness = standardMoment(parts, 3);
    double effective = 1 / fourth;
    // Satterthwaite's degrees of freedom, from the variance of the variance.
    double critical = confidence.criticalValue(Math.min(design.effectiveFamilies(), 2 * effective));
    double normal = confidence.criticalValue(Double.POSITIVE_INFINITY);
    double skewShift = skewness * (2 * normal * normal + 1) / 6;
    return new MeanEstimate(
        mean,
        error,
        mean - error * Math.max(critical, normal - skewShift),
        mean + error * Math.max(critical, normal + skewShift),
        effective < 1.5);
  }

  private OptionalDouble meanOfFillers() {
    int first = design.firstFiller();
    return Arrays.stream(order)
        .filter(world -> world >= first && world < design.weights().length)
        .mapToDouble(world -> values[world])
        .average();
  }

  @Override
  public double standardDeviation() {
    double mean = mean(design.weights());
    return Math.sqrt(average(design.weights(), value -> (value - mean) * (value - mean)));
  }

  @Override
  public double min() {
    return quantile(design.weights(), 0);
  }

  @Override
  public double max() {
    return quantile(design.weights(), 1);
  }

  @Override
  public double[] quantiles(List<Double> levels) {
    return levels.stream().mapToDouble(level -> quantile(design.weights(), level)).toArray();
  }

  @Override
  public List<QuantileEstimate> quantileEstimates(List<Double> levels) {
    return levels.stream().map(this::estimateQuantile).toList();
  }

  @Override
  public double[] equallyWeighted() {
    return Arrays.stream(design.resample(worlds))
        .filter(hasValue)
        .mapToDouble(world -> values[world])
        .toArray();
  }

  private QuantileEstimate estimateQuantile(double level) {
    double families = design.effectiveFamilies();
    double value = quantile(design.weights(), level);
    double margin =
        confidence.criticalValue(families * Math.min(level, 1 - level))
            * design.bootstrapError(weights -> quantile(weights, level));
    ConfidenceInterval interval =
        new ConfidenceInterval(
            families * level < FEWEST_BEYOND ? Double.NEGATIVE_INFINITY : value - margin,
            families * (1 - level) < FEWEST_BEYOND ? Double.POSITIVE_INFINITY : value + margin);
    return new QuantileEstimate(
        level,
        value,
        interval,
        shortfall(design.weights(), level),
        shortfallInterval(level, interval));
  }

  /** A shortfall lies beyond its quantile, and is unbounded where that is. */
  private ConfidenceInterval shortfallInterval(double level, ConfidenceInterval quantile) {
    boolean top = level >= 0.5;
    if (Double.isInfinite(top ? quantile.high() : quantile.low())) {
      return quantile;
    }
    DoubleUnaryOperator excess = excessOver(quantile(design.weights(), level), level);
    double mean = average(design.weights(), excess);
    ConfidenceInterval own =
        confidence.ofSkewedMean(
            shortfall(design.weights(), level),
            design.bootstrapError(weights -> shortfall(weights, level)),
            standardMoment(familyParts(value -> excess.applyAsDouble(value) - mean), 3));
    return top
        ? new ConfidenceInterval(Math.max(own.low(), quantile.low()), own.high())
        : new ConfidenceInterval(own.low(), Math.min(own.high(), quantile.high()));
  }

  private double shortfall(double[] weights, double level) {
    double edge = quantile(weights, level);
    return edge + average(weights, excessOver(edge, level)) / Math.min(level, 1 - level);
  }

  private static DoubleUnaryOperator excessOver(double edge, double level) {
    return value -> level >= 0.5 ? Math.max(0, value - edge) : Math.min(0, value - edge);
  }

  /** What each family adds to the mean of some function of the values. */
  private double[] familyParts(DoubleUnaryOperator function) {
    double[] terms = new double[values.length];
    for (int world : order) {
      terms[world] = function.applyAsDouble(values[world]) / design.totalWeight();
    }
    return design.byFamily(world -> terms[world]);
  }

  /** The sum of a power of some parts, whose squares have been made to add up to 1; or else 0. */
  private static double standardMoment(double[] parts, int power) {
    double scale = Math.sqrt(Arrays.stream(parts).map(part -> part * part).sum());
    return scale > 0
        ? Arrays.stream(parts).map(part -> StrictMath.pow(part / scale, power)).sum()
        : 0;
  }

  private double mean(double[] weights) {
    // Measured from one of its values, a constant has itself as its mean.
    double origin = quantile(weights, 0);
    return Double.isFinite(origin) ? origin + average(weights, value -> value - origin) : origin;
  }

  private double average(double[] weights, DoubleUnaryOperator function) {
    double sum = 0;
    for (int world : order) {
      sum += world < weights.length ? weights[world] * function.applyAsDouble(values[world]) : 0;
    }
    return sum / weight(weights);
  }

  private double weight(double[] weights) {
    double sum = 0;
    for (int world : order) {
      sum += world < weights.length ? weights[world] : 0;
    }
    return sum;
  }

  private double quantile(double[] weights, double level) {
    double left = level == 0 ? 0 : level * weight(weights);
    double value = Double.NaN;
    for (int world : order) {
      if (world < weights.length) {
        value = values[world];
        left -= weights[world];
        if (left <= 0 && level < 1) {
          break;
        }
      }
    }
    return value;
  }
}
