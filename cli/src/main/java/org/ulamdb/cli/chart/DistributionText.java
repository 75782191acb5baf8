package org.ulamdb.cli.chart;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.cli.format.ErrorRounding;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.cli.result.DistributionSet;
import org.ulamdb.cli.result.MeasureDistribution;

/** The words that all charts of distributions share. */
final class DistributionText {
  private static final int MOST_MARKS = 6;

  private DistributionText() {}

  /** The levels to mark: those that the query asked for, unless they are a whole grid. */
  static List<Double> levels(DistributionSet set, List<Double> usual) {
    return set.levels().isEmpty() || set.levels().size() > MOST_MARKS
        ? usual
        : set.levels().stream().sorted().toList();
  }

  /** As in "p99.5 = 1,230". */
  static String quantile(MeasureDistribution distribution, double level) {
    return "p"
        + NumberRounding.compact(100 * level)
        + " = "
        + distribution.text(distribution.quantile(level));
  }

  /** As in "mean 1,230 ± 45 (95%)". */
  static String mean(DistributionSet set, MeasureDistribution distribution) {
    double mean = distribution.mean().value();
    double error = distribution.error();
    if (Double.isNaN(error) || ValueText.isTime(distribution.measure().type())) {
      return "mean " + distribution.text(mean);
    }
    return "mean %s ± %s (%s)"
        .formatted(
            new ErrorRounding(error).ofEstimate(mean),
            Double.isFinite(error) ? ErrorRounding.ofError(error) : "∞",
            distribution.mean().dominated() ? "doubtful" : NumberRounding.level(set.confidence()));
  }

  /**
   * Which worlds the distributions are of, if not of all.
   *
   * @param scaled whether shares are multiplied by the probability of their own tail
   */
  static String condition(DistributionSet set, List<MeasureDistribution> shown, boolean scaled) {
    MeasureDistribution first = shown.get(0);
    List<String> parts = new ArrayList<>();
    first
        .tail()
        .filter(unused -> !scaled)
        .ifPresent(
            tail ->
                parts.add(
                    "given that %s is in its %s tail"
                        .formatted(tail.column(), tail.upper() ? "upper" : "lower")));
    double least =
        (double) shown.stream().mapToLong(each -> each.sample().finite().size()).min().orElseThrow()
            / set.total();
    if (least < 1) {
      parts.add(
          "%s%s of the %ss have no finite value"
              .formatted(
                  shown.size() > 1 ? "up to " : "", NumberRounding.percent(1 - least), set.noun()));
    }
    return String.join("; ", parts);
  }
}
