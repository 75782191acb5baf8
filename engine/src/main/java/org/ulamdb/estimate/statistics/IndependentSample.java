package org.ulamdb.estimate.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A sample from independent worlds of equal weight. It holds only their values, which it reorders
 * in place to select order statistics.
 */
public final class IndependentSample implements MeasureSample {
  private final double[] values;
  private final Optional<SparseValues> sparse;
  private final SampleMoments moments;
  private final int worlds;
  private final ConfidenceLevel confidence;
  private final QuantileEstimator quantiles;

  /** Takes over the values that a measure has in some of so many worlds. */
  public IndependentSample(
      double[] values, int worlds, ConfidenceLevel confidence, QuantileEstimator quantiles) {
    this.values = values;
    this.worlds = worlds;
    this.confidence = confidence;
    this.quantiles = quantiles;
    sparse = SparseValues.of(values);
    moments = sparse.map(SparseValues::moments).orElseGet(() -> SampleMoments.of(values));
  }

  public ConfidenceLevel confidence() {
    return confidence;
  }

  public SampleMoments moments() {
    return moments;
  }

  @Override
  public int worlds() {
    return worlds;
  }

  @Override
  public double presence() {
    return (double) values.length / worlds;
  }

  @Override
  public boolean hasVariance() {
    return moments.hasVariance();
  }

  /** With Student's interval. */
  @Override
  public MeanEstimate mean() {
    double mean = moments.mean();
    double margin = hasVariance() ? confidence.halfWidth(moments) : Double.NaN;
    return new MeanEstimate(
        mean, moments.standardError(), mean - margin, mean + margin, moments.isDominatedByFew());
  }

  @Override
  public double standardDeviation() {
    return moments.standardDeviation();
  }

  @Override
  public double min() {
    return moments.min();
  }

  @Override
  public double max() {
    return moments.max();
  }

  @Override
  public double[] quantiles(List<Double> levels) {
    return sparse
        .map(
            few ->
                Arrays.stream(quantiles.valueRanks(values.length, levels))
                    .mapToDouble(few::at)
                    .toArray())
        .orElseGet(() -> quantiles.values(values, levels));
  }

  @Override
  public List<QuantileEstimate> quantileEstimates(List<Double> levels) {
    return quantiles.estimate(values, levels);
  }

  @Override
  public double[] equallyWeighted() {
    return values;
  }
}
