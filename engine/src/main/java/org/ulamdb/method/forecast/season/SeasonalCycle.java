package org.ulamdb.method.forecast.season;

import java.math.BigDecimal;
import java.util.function.IntUnaryOperator;

/**
 * How the periods of a series fall into a season. The season is divided into equal slots, so its
 * length need not be a whole number of periods, and it can follow dates.
 *
 * @param length the mean number of periods in a season
 * @param slotOf gives the slot of each period, counted from the series' start
 */
public record SeasonalCycle(double length, int slots, IntUnaryOperator slotOf) {
  /** Fine enough that rounding to a slot does not show in any wave that is fitted. */
  private static final int SLOTS_IN_PERIOD = 16;

  public static SeasonalCycle of(double length) {
    if (length % 1 == 0) {
      return new SeasonalCycle(length, (int) length, t -> t % (int) length);
    }
    int slots = SLOTS_IN_PERIOD * (int) Math.ceil(length);
    return new SeasonalCycle(length, slots, t -> (int) (Math.round(t / length * slots) % slots));
  }

  /** Whether each period of the season is a slot. */
  public boolean isWhole() {
    return length == slots;
  }

  public int periods() {
    return (int) Math.round(length);
  }

  public int slot(int period) {
    return slotOf.applyAsInt(period);
  }

  /** As a model's name shows it: {@code [7]} or {@code [52.18]}. */
  public String label() {
    return "["
        + BigDecimal.valueOf(Math.round(100 * length), 2).stripTrailingZeros().toPlainString()
        + "]";
  }
}
