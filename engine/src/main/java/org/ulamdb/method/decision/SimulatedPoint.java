package org.ulamdb.method.decision;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimator;
import org.ulamdb.estimate.statistics.SampleMoments;
import org.ulamdb.method.worlds.WorldDesign;

/** The worlds of one point, from which any formula of the statistics is estimated. */
final class SimulatedPoint {
  /** With fewer worlds on one side, Student's interval for a probability is too short. */
  private static final int FEW_HITS = 10;

  private final List<WorldStatistic> statistics;
  private final double[] point;
  private final double[][] arguments;
  private final QuantileEstimator quantiles;
  private final double[] values;

  /** Takes each statistic's argument in every world. */
  SimulatedPoint(
      List<WorldStatistic> statistics,
      double[] point,
      double[][] arguments,
      QuantileEstimator quantiles) {
    this.statistics = statistics;
    this.point = point;
    this.arguments = arguments;
    this.quantiles = quantiles;
    values =
        IntStream.range(0, arguments.length)
            .mapToDouble(i -> statistics.get(i).of(arguments[i], quantiles))
            .toArray();
  }

  double valueOf(DecisionFormula formula) {
    return formula.at(point, values);
  }

  double excessOf(DecisionConstraint constraint) {
    return constraint.excess(point, values);
  }

  /** A statistic's argument in each world, with NaN for NULL. */
  double[] argument(int statistic) {
    return arguments[statistic];
  }

  /**
   * By the delta method: the formula's error is that of the mean of its influence in each world.
   */
  MeanEstimate estimate(DecisionFormula formula, WorldDesign design, ConfidenceLevel confidence) {
    double value = valueOf(formula);
    if (formula.statistics().isEmpty()) {
      return new MeanEstimate(value, 0, value, value, false);
    }
    int worlds = arguments[0].length;
    double[] influence = new double[worlds];
    for (int place : formula.statistics()) {
      double[] own = statistics.get(place).influence(arguments[place], quantiles);
      double slope = slope(formula, place, SampleMoments.of(own).standardError());
      Arrays.setAll(influence, world -> influence[world] + slope * own[world]);
    }
    MeasureSample sample =
        design.sample(
            new IndependentSample(influence, worlds, confidence, quantiles),
            () -> IntStream.range(0, worlds).toArray());
    if (!sample.hasVariance()) {
      return new MeanEstimate(value, Double.NaN, Double.NaN, Double.NaN, false);
    }
    MeanEstimate mean = sample.mean();
    ConfidenceInterval interval =
        ofRareEvent(formula, confidence)
            .orElse(
                new ConfidenceInterval(
                    value + mean.low() - mean.value(), value + mean.high() - mean.value()));
    return new MeanEstimate(value, mean.error(), interval.low(), interval.high(), mean.dominated());
  }

  /** Over one standard error, so that a kink or a step that near counts too. */
  private double slope(DecisionFormula formula, int place, double standardError) {
    double[] above = values.clone();
    double[] below = values.clone();
    above[place] += standardError;
    below[place] -= standardError;
    double rise = formula.at(point, above) - formula.at(point, below);
    return above[place] == below[place] ? 0 : rise / (above[place] - below[place]);
  }

  private Optional<ConfidenceInterval> ofRareEvent(
      DecisionFormula formula, ConfidenceLevel confidence) {
    int place = formula.statistics().get(0);
    double[] worlds = arguments[place];
    boolean isProbability =
        formula.isBareStatistic()
            && statistics.get(place).kind() == WorldStatistic.Kind.MEAN
            && Arrays.stream(worlds).allMatch(value -> value == 0 || value == 1);
    double hits = Math.rint(values[place] * worlds.length);
    return isProbability && Math.min(hits, worlds.length - hits) < FEW_HITS
        ? Optional.of(confidence.ofProportion(hits, worlds.length))
        : Optional.empty();
  }
}
