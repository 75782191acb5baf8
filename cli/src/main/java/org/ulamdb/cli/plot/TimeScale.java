package org.ulamdb.cli.plot;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.HOURS;
import static java.time.temporal.ChronoUnit.MINUTES;
import static java.time.temporal.ChronoUnit.MONTHS;
import static java.time.temporal.ChronoUnit.SECONDS;
import static java.time.temporal.ChronoUnit.WEEKS;
import static java.time.temporal.ChronoUnit.YEARS;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Dates or timestamps, with ticks at the starts of hours, days, weeks, months or years.
 *
 * @param unit what a value counts since 1970: days or seconds
 */
public record TimeScale(ChronoUnit unit) implements Scale {
  /** A Monday and a New Year's Day, so that steps of any unit from it are round. */
  private static final LocalDateTime ORIGIN = LocalDateTime.of(1900, 1, 1, 0, 0);

  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

  private static final List<Step> STEPS =
      Stream.of(
              steps(SECONDS, "HH:mm:ss", 1, 5, 15, 30),
              steps(MINUTES, "d MMM HH:mm", 1, 5, 15, 30),
              steps(HOURS, "d MMM HH:mm", 1, 3, 6, 12),
              steps(DAYS, "d MMM uuuu", 1, 2, 3),
              steps(WEEKS, "d MMM uuuu", 1, 2),
              steps(MONTHS, "MMM uuuu", 1, 2, 3, 6),
              steps(YEARS, "u", 1, 2, 5, 10, 20, 50, 100, 1000, 100_000, 10_000_000))
          .flatMap(each -> each)
          .toList();

  private record Step(ChronoUnit unit, int length, String pattern) {
    double seconds() {
      return (double) length * unit.getDuration().toSeconds();
    }
  }

  private static Stream<Step> steps(ChronoUnit unit, String pattern, int... lengths) {
    return IntStream.of(lengths).mapToObj(length -> new Step(unit, length, pattern));
  }

  @Override
  public List<Tick> ticks(double from, double to, int count) {
    double seconds = (double) unit.getDuration().toSeconds();
    double wanted = Math.max(seconds, 0.8 * seconds * (to - from) / count);
    Step step =
        STEPS.stream()
            .filter(each -> each.seconds() >= wanted)
            .findFirst()
            .orElse(STEPS.get(STEPS.size() - 1));
    DateTimeFormatter format = DateTimeFormatter.ofPattern(step.pattern, Locale.ENGLISH);
    long before = step.unit.between(ORIGIN, EPOCH.plus((long) from, unit)) / step.length - 1;
    List<Tick> ticks = new ArrayList<>();
    for (long steps = before; ; steps++) {
      LocalDateTime time = ORIGIN.plus(steps * step.length, step.unit);
      double position = (double) unit.between(EPOCH, time);
      if (position > to) {
        return ticks;
      }
      if (position >= from) {
        ticks.add(new Tick(position, format.format(time)));
      }
    }
  }
}
