package org.ulamdb.cli.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ulamdb.cli.format.NumberRounding;

/** Positive numbers, with equal ratios at equal distances. */
public record LogScale(DoubleFunction<String> format) implements Scale {
  public static final LogScale NUMBERS = new LogScale(NumberRounding::compact);
  public static final LogScale ODDS = new LogScale(NumberRounding::odds);

  @Override
  public double position(double value) {
    return Math.log10(value);
  }

  @Override
  public List<Tick> ticks(double from, double to, int count) {
    if (to - from < 1) {
      return new LinearScale(0, format)
          .ticks(Math.pow(10, from), Math.pow(10, to), count).stream()
              .map(tick -> new Tick(position(tick.position()), tick.label()))
              .toList();
    }
    int stride = (int) Math.ceil((to - from) / (count + 1));
    List<Integer> digits = 3 * (to - from) <= count + 1 ? List.of(1, 2, 5) : List.of(1);
    List<Tick> ticks = new ArrayList<>();
    for (int power = stride * (int) Math.floor(from / stride); power <= to; power += stride) {
      for (int digit : digits) {
        double value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power).doubleValue();
        if (position(value) >= from && position(value) <= to) {
          ticks.add(new Tick(position(value), format.apply(value)));
        }
      }
    }
    return ticks;
  }
}
