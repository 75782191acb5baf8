package org.ulamdb.method.forecast.regression;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;
import org.ulamdb.method.forecast.regression.RegressionTerm.Kind;
import org.ulamdb.spi.UlamException;

/** Lists the terms that may explain a series. */
final class TermLibrary {
  private static final int LEAST_DAYS_FOR_MONTHS = 85;
  private static final int LEAST_DAYS_FOR_YEARS = 366;
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH);

  private static final List<RegressionTerm> DAYS_OF_MONTH =
      Stream.concat(
              Stream.of(
                  beforeMonthEnd("the month's last day", 0),
                  beforeMonthEnd("the month's last day but one", 1),
                  beforeMonthEnd("the month's last day but two", 2),
                  workingDay("the month's first working day", -1),
                  workingDay("the month's last working day", 1)),
              IntStream.rangeClosed(1, 31).mapToObj(TermLibrary::dayOfMonth))
          .toList();

  private static final List<RegressionTerm> DATES =
      Year.of(2001)
          .atDay(1)
          .datesUntil(Year.of(2002).atDay(1))
          .map(MonthDay::from)
          .map(TermLibrary::date)
          .toList();

  private static final List<RegressionTerm> IN_WEEKS =
      List.of(
          dayOfMonth(1),
          dayOfMonth(15),
          DAYS_OF_MONTH.get(0),
          DAYS_OF_MONTH.get(4),
          date(MonthDay.of(12, 25)),
          date(MonthDay.of(1, 1)));

  private static final List<RegressionTerm> LENGTHS =
      List.of(
          days("each day", Kind.LENGTH, day -> true),
          days("each working day", Kind.LENGTH, TermLibrary::isWorking),
          days("each Saturday", Kind.LENGTH, day -> day.getDayOfWeek() == DayOfWeek.SATURDAY),
          days("each Sunday", Kind.LENGTH, day -> day.getDayOfWeek() == DayOfWeek.SUNDAY));

  private TermLibrary() {}

  static List<RegressionTerm> ofRegressors(Covariates covariates) {
    return covariates.regressors().stream()
        .map(
            regressor ->
                new RegressionTerm(
                    regressor.name(),
                    regressor.event() ? Kind.EVENT : Kind.NUMBER,
                    period -> required(regressor, covariates, period.index())))
        .toList();
  }

  private static double required(Regressor regressor, Covariates covariates, int period) {
    double value = regressor.at(period);
    if (!Double.isFinite(value)) {
      throw UlamException.invalidStatement(
          "REGRESSORS gives no %s for %s%s. A number is needed for each period of the history and of the forecast."
              .formatted(
                  regressor.name(),
                  covariates.calendar().text(period),
                  covariates.group().isEmpty() ? "" : " and " + covariates.group()));
    }
    return value;
  }

  /** One for all holidays together, and one for each that the history has. */
  static List<RegressionTerm> ofHolidays(List<PeriodFacts> history) {
    List<RegressionTerm> terms = new ArrayList<>();
    history.stream()
        .flatMap(period -> period.holidays().stream())
        .distinct()
        .forEach(
            name ->
                terms.add(
                    new RegressionTerm(
                        name, Kind.HOLIDAY, period -> period.holidays().contains(name) ? 1 : 0)));
    if (!terms.isEmpty()) {
      terms.add(
          0,
          new RegressionTerm(
              "any holiday",
              Kind.HOLIDAY,
              period -> Math.min(period.days().size(), period.holidays().size())));
    }
    return terms;
  }

  /** The days that stand out in a month or a year, or what makes one month longer than another. */
  static List<RegressionTerm> ofCalendar(SeriesCalendar calendar, int periods) {
    double days = calendar.hasDates() ? calendar.days() : 0;
    if (days < 1 || periods * days < LEAST_DAYS_FOR_MONTHS) {
      return List.of();
    }
    if (days == 1) {
      return periods < LEAST_DAYS_FOR_YEARS
          ? DAYS_OF_MONTH
          : Stream.concat(DAYS_OF_MONTH.stream(), DATES.stream()).toList();
    }
    return days == 7 ? IN_WEEKS : days > 15 && days < 100 ? LENGTHS : List.of();
  }

  private static RegressionTerm days(String name, Kind kind, Predicate<LocalDate> test) {
    return new RegressionTerm(name, kind, period -> period.count(test));
  }

  private static RegressionTerm date(MonthDay date) {
    int month = date.getMonthValue();
    int number = date.getDayOfMonth();
    return days(
        DATE.format(date),
        Kind.DATE,
        day -> day.getDayOfMonth() == number && day.getMonthValue() == month);
  }

  private static RegressionTerm dayOfMonth(int number) {
    return days(
        "day " + number + " of the month", Kind.DAY_OF_MONTH, day -> day.getDayOfMonth() == number);
  }

  private static RegressionTerm beforeMonthEnd(String name, int distance) {
    return days(
        name, Kind.DAY_OF_MONTH, day -> day.lengthOfMonth() - day.getDayOfMonth() == distance);
  }

  /** The working day whose neighbour in a direction lies in another month. */
  private static RegressionTerm workingDay(String name, int direction) {
    DayOfWeek besideWeekend = direction > 0 ? DayOfWeek.FRIDAY : DayOfWeek.MONDAY;
    return days(
        name,
        Kind.DAY_OF_MONTH,
        day -> {
          int neighbour =
              day.getDayOfMonth() + direction * (day.getDayOfWeek() == besideWeekend ? 3 : 1);
          return isWorking(day) && (neighbour < 1 || neighbour > day.lengthOfMonth());
        });
  }

  private static boolean isWorking(LocalDate day) {
    return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
  }
}
