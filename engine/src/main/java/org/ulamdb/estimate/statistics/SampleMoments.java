package org.ulamdb.estimate.statistics;

/**
 * The size, range and first four moments of a sample. They are kept standardised, as spread,
 * skewness and kurtosis, so that no power overflows however large or small the values are.
 *
 * @param spread the root of the mean squared deviation; NaN unless all values are finite
 * @param skewness 0 if the spread is
 * @param kurtosis 3 for a normal distribution; 0 if the spread is
 */
public record SampleMoments(
    long count,
    double min,
    double max,
    double mean,
    double spread,
    double skewness,
    double kurtosis) {

  public static final SampleMoments EMPTY =
      new SampleMoments(0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN, 0, 0, 0);

  /**
   * With fewer effective values than this, a handful of draws decide the variance. Of samples of
   * 1,000 it marks about 6% from LogNormal(0, 1), whose intervals hold, and 90% from Pareto(1.2).
   */
  private static final double FEW_EFFECTIVE_VALUES = 8;

  /** Above the exponential distribution's 9: a sample that is merely small stays under it. */
  private static final double HIGH_KURTOSIS = 10;

  /** The moments of some values. As in SQL, NaN counts as the largest. */
  public static SampleMoments of(double[] values) {
    if (values.length == 0) {
      return EMPTY;
    }
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    boolean undefined = false;
    for (double value : values) {
      if (value < min) {
        min = value;
      }
      if (value > max) {
        max = value;
      }
      undefined |= Double.isNaN(value);
    }
    if (undefined) {
      return notFinite(values.length, min > max ? Double.NaN : min, Double.NaN);
    }
    if (Double.isInfinite(min) || Double.isInfinite(max)) {
      return notFinite(values.length, min, max);
    }
    return min == max ? constant(values.length, min) : ofVarying(values, min, max);
  }

  /** The moments of a sample that holds one value, at least once. */
  public static SampleMoments ofCopies(double value, long count) {
    return Double.isFinite(value) ? constant(count, value) : notFinite(count, value, value);
  }

  /** The moments of a sample of ones and zeros. */
  public static SampleMoments ofIndicator(long ones, long count) {
    return constant(ones, 1).plus(constant(count - ones, 0));
  }

  private static SampleMoments constant(long count, double value) {
    return count == 0 ? EMPTY : new SampleMoments(count, value, value, value, 0, 0, 0);
  }

  private static SampleMoments notFinite(long count, double min, double max) {
    return new SampleMoments(count, min, max, min + max, Double.NaN, Double.NaN, Double.NaN);
  }

  /** The corrected two-pass algorithm, on values scaled exactly by a power of two. */
  private static SampleMoments ofVarying(double[] values, double min, double max) {
    double scale = Math.scalb(1.0, -Math.getExponent(Math.max(-min, max)));
    int count = values.length;
    double mean = CompensatedSums.ofScaled(values, 0, count, scale, 0) / count;
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (double value : values) {
      double deviation = value * scale - mean;
      double square = deviation * deviation;
      first += deviation;
      second += square;
      third += square * deviation;
      fourth += square * square;
    }
    double variance = (second - first * first / count) / count;
    return standardised(
        count, min, max, mean / scale, 1 / scale, variance, third / count, fourth / count);
  }

  /** Takes central moments that are measured in some unit. */
  private static SampleMoments standardised(
      long count,
      double min,
      double max,
      double mean,
      double unit,
      double second,
      double third,
      double fourth) {
    double root = Math.sqrt(second);
    return new SampleMoments(
        count, min, max, mean, root * unit, third / (second * root), fourth / (second * second));
  }

  /** The moments of both samples together. */
  public SampleMoments plus(SampleMoments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    double least = Double.compare(min, other.min) <= 0 ? min : other.min;
    double most = Math.max(max, other.max);
    if (!isFinite() || !other.isFinite()) {
      return notFinite(total, least, most);
    }
    if (least == most) {
      return constant(total, least);
    }
    double share = (double) count / total;
    double otherShare = (double) other.count / total;
    double centre = mean * share + other.mean * otherShare;
    double unit = Math.scalb(1.0, Math.getExponent(Math.max(-least, most)));
    double[] central = new double[3];
    addMomentsAbout(centre, unit, share, central);
    other.addMomentsAbout(centre, unit, otherShare, central);
    return standardised(total, least, most, centre, unit, central[0], central[1], central[2]);
  }

  /** Adds the second to fourth moments about a point, by the binomial expansion. */
  private void addMomentsAbout(double point, double unit, double weight, double[] sums) {
    double shift = mean / unit - point / unit;
    double square = shift * shift;
    double root = spread / unit;
    double second = root * root;
    double third = skewness * second * root;
    double fourth = kurtosis * second * second;
    sums[0] += weight * (second + square);
    sums[1] += weight * (third + 3 * shift * second + shift * square);
    sums[2] += weight * (fourth + 4 * shift * third + 6 * square * second + square * square);
  }

  /** Whether no value is infinite or NaN. */
  public boolean isFinite() {
    return count == 0 || (Double.isFinite(min) && Double.isFinite(max));
  }

  /** Whether there are values and all are the same. */
  public boolean isConstant() {
    return min == max;
  }

  /** Whether the standard deviation can be estimated, which takes two values and finite ones. */
  public boolean hasVariance() {
    return count >= 2 && isFinite();
  }

  /** The root of the unbiased variance. */
  public double standardDeviation() {
    return spread * Math.sqrt(count / (count - 1.0));
  }

  /** The standard error of the mean. */
  public double standardError() {
    return spread / Math.sqrt(count - 1.0);
  }

  /**
   * How many values carry the variance: (Σd²)² / Σd⁴ over the deviations d. It is a third of a
   * normal sample, the number of hits of a rare event, and stays small under infinite variance.
   */
  public double effectiveCount() {
    return count / kurtosis;
  }

  /** Whether so few values carry the variance that the central limit theorem is far off. */
  public boolean isDominatedByFew() {
    return kurtosis > HIGH_KURTOSIS && effectiveCount() < FEW_EFFECTIVE_VALUES;
  }
}
