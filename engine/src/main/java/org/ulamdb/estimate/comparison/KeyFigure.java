package org.ulamdb.estimate.comparison;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimate;

/**
 * The compared statistic of one key and measure, as SUMMARY or QUANTILES gives it.
 *
 * @param values the measure in each world, of which there is at least one
 * @param quantile the one behind the figure, unless that is a mean
 */
record KeyFigure(
    GroupKey key,
    double[] values,
    MeasureSample sample,
    double value,
    Optional<QuantileEstimate> quantile) {
  static final int STEPS = 4;

  /** Gives nothing if no world has a value. */
  static Optional<KeyFigure> of(
      GroupKey key, double[] values, ComparedStatistic statistic, JointSample worlds) {
    MeasureSample sample = worlds.sampleOf(values);
    if (sample.isEmpty()) {
      return Optional.empty();
    }
    Optional<QuantileEstimate> quantile =
        statistic.kind() == ComparedStatistic.Kind.MEAN
            ? Optional.empty()
            : Optional.of(sample.quantileEstimates(List.of(statistic.level())).get(0));
    double value =
        switch (statistic.kind()) {
          case MEAN -> sample.mean().value();
          case QUANTILE -> quantile.orElseThrow().value();
          case SHORTFALL -> quantile.orElseThrow().shortfall();
        };
    return Optional.of(new KeyFigure(key, values, sample, value, quantile));
  }

  /**
   * Its quantiles at levels around that of the statistic. They are evenly spaced in logits, in
   * which a tail is nearly linear, with {@link #STEPS} on each side.
   *
   * @param reach the distance in logits to the outer ones
   */
  double[] quantilesAround(double reach) {
    double level = quantile.orElseThrow().level();
    return sample.quantiles(
        IntStream.rangeClosed(-STEPS, STEPS)
            .mapToObj(
                step ->
                    step == 0
                        ? level
                        : level / (level + (1 - level) * StrictMath.exp(-reach * step / STEPS)))
            .toList());
  }

  /** The interval of its quantile, whose ends are infinite where too few worlds lie beyond it. */
  ConfidenceInterval quantileInterval() {
    return quantile.orElseThrow().interval();
  }
}
