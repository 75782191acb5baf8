package org.ulamdb.cli.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ulamdb.cli.format.NumberRounding;

/**
 * Numbers at even distances.
 *
 * @param leastStep 1 for whole numbers, else 0
 */
public record LinearScale(double leastStep, DoubleFunction<String> format) implements Scale {
  public static final LinearScale NUMBERS = new LinearScale(0, NumberRounding::compact);
  public static final LinearScale WHOLE_NUMBERS = new LinearScale(1, NumberRounding::compact);
  public static final LinearScale YEARS = new LinearScale(1, year -> Long.toString((long) year));
  public static final LinearScale SHARES =
      new LinearScale(0, share -> NumberRounding.compact(100 * share) + "%");

  @Override
  public List<Tick> ticks(double from, double to, int count) {
    BigDecimal step =
        NumberRounding.roundStep(
            Math.max(to / count - from / count, Math.max(leastStep, Double.MIN_NORMAL)));
    List<Tick> ticks = new ArrayList<>();
    BigDecimal first =
        BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (BigDecimal value = first; value.doubleValue() <= to; value = value.add(step)) {
      ticks.add(new Tick(value.doubleValue(), format.apply(value.doubleValue())));
    }
    return ticks;
  }
}
