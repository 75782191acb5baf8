package org.ulamdb.rare.tail;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimate;

/**
 * The stopping rule of tail sampling: whether a sample has the precision, the independent families
 * and the distinct worlds that were asked for.
 */
public final class TailPrecision {
  /** An error that rests on fewer independent families is itself too uncertain. */
  public static final int FEWEST_FAMILIES = 20;

  /** The share of the tail worlds that must differ from one another. */
  private static final double DISTINCT = 0.98;

  /** Keeps rounding from asking for another round. */
  private static final double SLACK = 1.001;

  private TailPrecision() {}

  /** The factor by which the sample must grow: at most 1 if it is enough. */
  public static double growthNeeded(
      TailSample sample, TailOptions options, ConfidenceLevel confidence) {
    if (sample.size() == 0) {
      return options.aimsAtError() ? Double.POSITIVE_INFINITY : 0;
    }
    if (!options.aimsAtError()) {
      return 0;
    }
    double growthNeeded =
        Math.max(
            growthForErrors(sample, options, confidence),
            FEWEST_FAMILIES / sample.effectiveFamilies());
    double distinct = sample.distinctAmong(options.worlds()) / options.worlds();
    return (distinct < DISTINCT ? Math.max(growthNeeded, 1.1 / distinct) : growthNeeded) / SLACK;
  }

  /** The same for the standard errors alone: the square of the worst ratio to its target. */
  static double growthForErrors(
      TailSample sample, TailOptions options, ConfidenceLevel confidence) {
    // The other methods look past the ties in a search of their own.
    double pastTies = options.method() == TailOptions.Method.REJECTION ? sample.errorPastTies() : 0;
    double ratio =
        Math.max(sample.probabilityError() / sample.probability(), pastTies)
            / options.targetError();
    if (options.precision().isPresent() && sample.size() < options.precision().get().maxWorlds()) {
      WorldCount.ToPrecision goal = options.precision().get();
      for (int column : sample.numericColumns()) {
        MeasureSample measure = sample.measure(column, sample.size(), confidence);
        if (options.quantiles().isEmpty()) {
          MeanEstimate mean = measure.mean();
          ratio =
              Math.max(
                  ratio,
                  excess(mean.value(), new ConfidenceInterval(mean.low(), mean.high()), goal));
        }
        for (QuantileEstimate quantile : measure.quantileEstimates(options.quantiles())) {
          ratio = Math.max(ratio, excess(quantile.value(), quantile.interval(), goal));
        }
      }
    }
    return ratio * ratio;
  }

  /** How many times as far as is allowed an interval reaches. An open one asks for a round more. */
  private static double excess(
      double value, ConfidenceInterval interval, WorldCount.ToPrecision goal) {
    double margin = Math.max(interval.high() - value, value - interval.low());
    return Double.isInfinite(margin) ? 2 : margin > 0 ? margin / goal.allowedAt(value) : 0;
  }

  static List<Diagnostic> diagnostics(
      TailSample sample, TailOptions options, ConfidenceLevel confidence) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (sample.effectiveFamilies() * SLACK < FEWEST_FAMILIES / 2.0) {
      diagnostics.add(Diagnostic.TAIL_FEW_FAMILIES);
    } else if (options.aimsAtError() && growthForErrors(sample, options, confidence) > SLACK) {
      diagnostics.add(Diagnostic.TAIL_IMPRECISE);
    }
    if (sample.isOutOfDigits()) {
      diagnostics.add(Diagnostic.TAIL_OUT_OF_DIGITS);
    }
    return diagnostics;
  }
}
