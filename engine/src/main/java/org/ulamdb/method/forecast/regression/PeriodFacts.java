package org.ulamdb.method.forecast.regression;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;

/**
 * What a {@link RegressionTerm} may depend on.
 *
 * @param index the period's number, from the series' first
 * @param days none if the times are plain integers
 * @param holidays a name for each of those days that is one
 */
record PeriodFacts(int index, List<LocalDate> days, List<String> holidays) {
  static PeriodFacts of(Covariates covariates, int index) {
    SeriesCalendar calendar = covariates.calendar();
    List<LocalDate> days = new ArrayList<>(1);
    List<String> holidays = new ArrayList<>();
    if (calendar.hasDates() && calendar.days() < 400) {
      LocalDate last = calendar.lastDay(index);
      for (LocalDate day = calendar.firstDay(index); !day.isAfter(last); day = day.plusDays(1)) {
        days.add(day);
      }
    }
    if (covariates.holidays() != null) {
      PublicHolidays known = PublicHolidays.of(covariates.holidays());
      days.forEach(day -> known.on(day).stream().sorted().forEach(holidays::add));
    }
    return new PeriodFacts(index, days, holidays);
  }

  int count(Predicate<LocalDate> test) {
    int count = 0;
    for (int i = 0; i < days.size(); i++) {
      count += test.test(days.get(i)) ? 1 : 0;
    }
    return count;
  }
}
