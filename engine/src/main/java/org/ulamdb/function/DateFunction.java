package org.ulamdb.function;

import static org.ulamdb.bundle.Type.BIGINT;
import static org.ulamdb.bundle.Type.INTEGER;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.Type;

/** The functions that build dates, and write or read them as text. */
enum DateFunction implements Builtin {
  MAKE_DATE("make_date(year, month, day)"),
  MAKE_TIMESTAMP(
      "make_timestamp(year, month, day, hour, minute, seconds) or make_timestamp(microseconds)"),
  LAST_DAY("last_day(date)"),
  DAYNAME("dayname(date)"),
  MONTHNAME("monthname(date)"),
  STRFTIME("strftime(date, 'format')"),
  STRPTIME("strptime(text, 'format')");

  private final String usage;

  DateFunction(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public ScalarCall bind(Binding call) {
    return switch (this) {
      case MAKE_DATE ->
          build(call.expect(INTEGER, INTEGER, INTEGER), Type.DATE, DateFunction::makeDate);
      case MAKE_TIMESTAMP ->
          call.size() == 1
              ? build(call.expect(BIGINT), Type.TIMESTAMP, DateFunction::fromMicros)
              : build(
                  call.expect(INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, Type.DOUBLE),
                  Type.TIMESTAMP,
                  row -> Dates.timestamp(makeDate(row), makeTime(row)));
      case LAST_DAY ->
          build(
              call.expect(call.moment(0, false)),
              Type.DATE,
              row -> Dates.days(row.date(0).withDayOfMonth(row.date(0).lengthOfMonth())));
      case DAYNAME -> write(call.expect(call.moment(0, false)), "%A");
      case MONTHNAME -> write(call.expect(call.moment(0, false)), "%B");
      case STRFTIME -> {
        List<Type> parameters = call.expect(call.moment(0, false), Type.VARCHAR);
        yield call.hasNull() ? call.alwaysNull(Type.VARCHAR) : write(parameters, format(call));
      }
      case STRPTIME -> {
        List<Type> parameters = call.expect(Type.VARCHAR, Type.VARCHAR);
        if (call.hasNull()) {
          yield call.alwaysNull(Type.TIMESTAMP);
        }
        DateReader reader = new DateReader(DateFormat.parse(format(call)));
        yield build(parameters, Type.TIMESTAMP, row -> reader.read(row.text(0)));
      }
    };
  }

  private static String format(Binding call) {
    return call.text(1, "format", "%Y-%m-%d");
  }

  private ScalarCall build(List<Type> parameters, Type result, ToLongFunction<Row> function) {
    return plain(parameters, result, true, () -> Dates.kernel(symbol(), function));
  }

  private ScalarCall write(List<Type> parameters, String pattern) {
    DateFormat format = DateFormat.parse(pattern);
    return plain(
        parameters,
        Type.VARCHAR,
        false,
        () -> RowKernel.ofObject(row -> format.write(row.date(0), row.timeOfDay(0))));
  }

  private static long makeDate(Row row) {
    return Dates.days(
        LocalDate.of((int) row.integer(0), (int) row.integer(1), (int) row.integer(2)));
  }

  private static long fromMicros(Row row) {
    return Dates.timestamp(Dates.day(row.integer(0)), Dates.timeOfDay(row.integer(0)));
  }

  /** As in the store, 24:00:00 and a 60th second run over into what follows. */
  private static long makeTime(Row row) {
    long hour = row.integer(3);
    long minute = row.integer(4);
    double seconds = row.real(5);
    if (hour >= 0 && hour <= 24 && minute >= 0 && minute < 60 && seconds >= 0 && seconds <= 60.5) {
      long whole = (long) seconds;
      long time =
          hour * Dates.MICROS_PER_HOUR
              + minute * Dates.MICROS_PER_MINUTE
              + whole * Dates.MICROS_PER_SECOND
              + Math.round((seconds - (double) whole) * Dates.MICROS_PER_SECOND);
      if (time <= Dates.MICROS_PER_DAY) {
        return time;
      }
    }
    throw new DateTimeException("No such time of day.");
  }
}
