package org.ulamdb.estimate.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.Sampling;

/**
 * A sample from stratified worlds. Its figures are those of all the values together, and their
 * errors come from the spread between the independent replicates. Where that shows nothing, it has
 * the intervals of independent worlds, which are wider.
 */
public final class ReplicatedSample implements MeasureSample {
  private static final int FEWEST_REPLICATES = 8;
  private static final int FEWEST_VALUES = 32;

  /**
   * An interval already allows for an error this many times the one seen, by its degrees of freedom
   * and its skewness. The stress test is to add only what goes beyond that.
   */
  private static final double SLACK = 2;

  /** Beside a smaller error, an outcome matters that is only this share as far out. */
  private static final double NEARER = 0.6;

  private final IndependentSample pooled;
  private final double[] values;
  private final byte[] replicateOf;
  private final int replicates;
  private final double critical;
  private @Nullable ReplicatedMean whole;

  private ReplicatedSample(IndependentSample pooled, int[] worlds, int replicates) {
    this.pooled = pooled;
    this.replicates = replicates;
    values = pooled.equallyWeighted().clone();
    replicateOf = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      replicateOf[i] = (byte) Sampling.replicateOf(worlds[i]);
    }
    critical = pooled.confidence().studentValue(replicates - 1);
  }

  /** Takes a sample that has not yet reordered its values, and the world of each. */
  public static MeasureSample of(IndependentSample pooled, int[] worlds) {
    int replicates = Sampling.replicatesAmong(pooled.worlds());
    return replicates < FEWEST_REPLICATES
            || worlds.length < FEWEST_VALUES
            || !varies(pooled.moments())
        ? pooled
        : new ReplicatedSample(pooled, worlds, replicates);
  }

  private static boolean varies(SampleMoments moments) {
    return moments.isFinite() && moments.spread() > 0;
  }

  @Override
  public MeanEstimate mean() {
    double mean = pooled.moments().mean();
    ConfidenceInterval interval = whole().around(mean, critical);
    return new MeanEstimate(
        mean,
        whole().error(),
        interval.low(),
        interval.high(),
        pooled.moments().isDominatedByFew());
  }

  private ReplicatedMean whole() {
    if (whole == null) {
      whole = ReplicatedMean.of(values, pooled.moments(), replicateOf, replicates);
    }
    return whole;
  }

  /** The same for the values clamped to a range, unless they are then all the same. */
  private Optional<ReplicatedMean> clamped(double floor, double cap) {
    if (Double.isInfinite(floor) && Double.isInfinite(cap)) {
      return Optional.of(whole());
    }
    double[] clamped = new double[values.length];
    Arrays.setAll(clamped, i -> Math.max(floor, Math.min(cap, values[i])));
    return Optional.of(SampleMoments.of(clamped))
        .filter(ReplicatedSample::varies)
        .map(moments -> ReplicatedMean.of(clamped, moments, replicateOf, replicates));
  }

  @Override
  public ClampedMean asIfIndependent(ClampedMean figure) {
    return clamped(figure.floor(), figure.cap())
        .map(
            own ->
                new ClampedMean(
                    figure.floor(),
                    figure.cap(),
                    figure.mean(),
                    Math.min(figure.deviation(), SLACK * own.error() * Math.sqrt(values.length)),
                    Math.max(NEARER * figure.reach(), own.reach()),
                    figure.count(),
                    figure.presence()))
        .orElse(figure);
  }

  @Override
  public List<QuantileEstimate> quantileEstimates(List<Double> levels) {
    return pooled.quantileEstimates(levels).stream()
        .map(
            quantile -> {
              ConfidenceInterval interval = quantileInterval(quantile);
              return new QuantileEstimate(
                  quantile.level(),
                  quantile.value(),
                  interval,
                  quantile.shortfall(),
                  shortfallInterval(quantile, interval));
            })
        .toList();
  }

  /**
   * Woodruff's interval (1952): that of the number of values below the quantile, read off the
   * sorted sample. With too few values beyond it, it is open as that of independent worlds is.
   */
  private ConfidenceInterval quantileInterval(QuantileEstimate quantile) {
    ConfidenceInterval plain = quantile.interval();
    double expected = quantile.level() * values.length;
    double low = Math.ceil(expected - countMargin(value -> value < quantile.value())) - 1;
    double high = Math.floor(expected + countMargin(value -> value <= quantile.value()));
    double[] ends =
        OrderStatistics.at(
            pooled.equallyWeighted(),
            new int[] {(int) Math.max(0, low), (int) Math.min(values.length - 1, high)});
    return new ConfidenceInterval(
        Double.isFinite(plain.low()) ? ends[0] : plain.low(),
        Double.isFinite(plain.high()) ? ends[1] : plain.high());
  }

  private double countMargin(DoublePredicate counted) {
    double[] hits = new double[replicates];
    double[] sizes = new double[replicates];
    for (int i = 0; i < values.length; i++) {
      hits[replicateOf[i]] += counted.test(values[i]) ? 1 : 0;
      sizes[replicateOf[i]]++;
    }
    double share = Arrays.stream(hits).sum() / values.length;
    Arrays.setAll(hits, replicate -> hits[replicate] - share * sizes[replicate]);
    return critical
        * Math.max(ReplicatedMean.LEAST_JUMPS, ReplicatedMean.errorOfSum(SampleMoments.of(hits)));
  }

  /** The shortfall is a mean of the values clamped at the quantile, whose own error cancels. */
  private ConfidenceInterval shortfallInterval(
      QuantileEstimate quantile, ConfidenceInterval ofQuantile) {
    boolean upper = quantile.level() >= 0.5;
    if (Double.isInfinite(upper ? ofQuantile.high() : ofQuantile.low())) {
      return quantile.shortfallInterval();
    }
    double share = upper ? 1 - quantile.level() : quantile.level();
    return (upper
            ? clamped(quantile.value(), Double.POSITIVE_INFINITY)
            : clamped(Double.NEGATIVE_INFINITY, quantile.value()))
        .map(tail -> tail.around(0, critical))
        .map(
            off -> {
              double low = quantile.shortfall() + off.low() / share;
              double high = quantile.shortfall() + off.high() / share;
              return upper
                  ? new ConfidenceInterval(Math.max(low, ofQuantile.low()), high)
                  : new ConfidenceInterval(low, Math.min(high, ofQuantile.high()));
            })
        .orElse(quantile.shortfallInterval());
  }

  @Override
  public int worlds() {
    return pooled.worlds();
  }

  @Override
  public double presence() {
    return pooled.presence();
  }

  @Override
  public boolean hasVariance() {
    return true;
  }

  @Override
  public double standardDeviation() {
    return pooled.standardDeviation();
  }

  @Override
  public double min() {
    return pooled.min();
  }

  @Override
  public double max() {
    return pooled.max();
  }

  @Override
  public double[] quantiles(List<Double> levels) {
    return pooled.quantiles(levels);
  }

  @Override
  public double[] equallyWeighted() {
    return pooled.equallyWeighted();
  }
}
