package org.ulamdb.method.worlds;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.QuantileEstimate;
import org.ulamdb.estimate.statistics.WidenedSample;
import org.ulamdb.method.worlds.PrecisionCriterion.Need;

/**
 * The criterion that every quantile's interval be narrow enough, and that outcomes which the worlds
 * lack could move no shortfall by more than the error.
 */
final class QuantilePrecision implements PrecisionCriterion {
  private final GroupSampleReader samples;
  private final List<Double> levels;
  private final ToPrecision goal;
  private @Nullable Need worst;

  QuantilePrecision(GroupSampleReader samples, List<Double> levels, ToPrecision goal) {
    this.samples = samples;
    this.levels = levels;
    this.goal = goal;
  }

  @Override
  public Optional<Need> worst() {
    worst = null;
    samples.forEach(
        (group, measure, seen, moments) -> {
          if (!seen.isEmpty()) {
            WidenedSample widened = samples.widened(group, measure, seen, allowance -> {});
            for (QuantileEstimate quantile : seen.quantileEstimates(levels)) {
              Need need = need(quantile, widened, () -> samples.name(group, measure));
              worst = worst == null ? need : worst.orWorse(need);
            }
          }
        });
    return Optional.ofNullable(worst);
  }

  private Need need(QuantileEstimate quantile, WidenedSample sample, Supplier<String> measure) {
    Supplier<String> suffix =
        () -> " at " + MessageNumbers.number(quantile.level()) + " of " + measure.get();
    double value = quantile.value();
    double margin =
        Double.isFinite(value)
            ? Math.max(quantile.interval().high() - value, value - quantile.interval().low())
            : 0;
    Need need = Need.of(() -> "the quantile" + suffix.get(), value, margin, goal, sample.worlds());
    if (need.growth() > 1) {
      return need;
    }
    Allowance lacking = sample.allowance(quantile);
    return lacking.isInfinite()
        ? need
        : Need.of(
            () -> "the shortfall" + suffix.get(),
            quantile.shortfall(),
            lacking.largest(),
            goal,
            sample.worlds());
  }
}
