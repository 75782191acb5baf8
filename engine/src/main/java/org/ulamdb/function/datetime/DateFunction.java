package org.ulamdb.function.datetime;

import static org.ulamdb.bundle.DataType.BIGINT;
import static org.ulamdb.bundle.DataType.INTEGER;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.EpochTime;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;

/** The functions that build dates, and write or read them as text. */
public enum DateFunction implements BuiltinFunction {
  MAKE_DATE("make_date(year, month, day)"),
  MAKE_TIMESTAMP(
      "make_timestamp(year, month, day, hour, minute, seconds) or make_timestamp(microseconds)"),
  LAST_DAY("last_day(date)"),
  DAYNAME("dayname(date)"),
  MONTHNAME("monthname(date)"),
  STRFTIME("strftime(date, 'format')"),
  STRPTIME("strptime(text, 'format')");

  private final Declaration declaration;

  DateFunction(String usage) {
    declaration = Declaration.of(usage);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return switch (this) {
      case MAKE_DATE ->
          build(call.expect(INTEGER, INTEGER, INTEGER), DataType.DATE, DateFunction::makeDate);
      case MAKE_TIMESTAMP ->
          call.size() == 1
              ? build(call.expect(BIGINT), DataType.TIMESTAMP, DateFunction::fromMicros)
              : build(
                  call.expect(INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, DataType.DOUBLE),
                  DataType.TIMESTAMP,
                  row -> EpochTime.timestamp(makeDate(row), makeTime(row)));
      case LAST_DAY ->
          build(
              call.expect(call.moment(0, false)),
              DataType.DATE,
              row -> EpochTime.days(row.date(0).withDayOfMonth(row.date(0).lengthOfMonth())));
      case DAYNAME -> write(call.expect(call.moment(0, false)), "%A");
      case MONTHNAME -> write(call.expect(call.moment(0, false)), "%B");
      case STRFTIME -> {
        List<DataType> parameters = call.expect(call.moment(0, false), DataType.VARCHAR);
        yield call.hasNull() ? call.alwaysNull(DataType.VARCHAR) : write(parameters, format(call));
      }
      case STRPTIME -> {
        List<DataType> parameters = call.expect(DataType.VARCHAR, DataType.VARCHAR);
        if (call.hasNull()) {
          yield call.alwaysNull(DataType.TIMESTAMP);
        }
        StrptimeParser reader = new StrptimeParser(StrftimeFormat.parse(format(call)));
        yield build(parameters, DataType.TIMESTAMP, row -> reader.read(row.text(0)));
      }
    };
  }

  private static String format(CallArguments call) {
    return call.text(1, "format", "%Y-%m-%d");
  }

  private ScalarCall build(
      List<DataType> parameters, DataType result, ToLongFunction<ArgumentRow> function) {
    return plain(parameters, result, true, () -> EpochTime.kernel(symbol(), function));
  }

  private ScalarCall write(List<DataType> parameters, String pattern) {
    StrftimeFormat format = StrftimeFormat.parse(pattern);
    return plain(
        parameters,
        DataType.VARCHAR,
        false,
        () -> RowKernel.ofObject(row -> format.write(row.date(0), row.timeOfDay(0))));
  }

  private static long makeDate(ArgumentRow row) {
    return EpochTime.days(
        LocalDate.of((int) row.integer(0), (int) row.integer(1), (int) row.integer(2)));
  }

  private static long fromMicros(ArgumentRow row) {
    return EpochTime.timestamp(EpochTime.day(row.integer(0)), EpochTime.timeOfDay(row.integer(0)));
  }

  /** As in the store, 24:00:00 and a 60th second run over into what follows. */
  private static long makeTime(ArgumentRow row) {
    long hour = row.integer(3);
    long minute = row.integer(4);
    double seconds = row.real(5);
    if (hour >= 0 && hour <= 24 && minute >= 0 && minute < 60 && seconds >= 0 && seconds <= 60.5) {
      long whole = (long) seconds;
      long time =
          hour * EpochTime.MICROS_PER_HOUR
              + minute * EpochTime.MICROS_PER_MINUTE
              + whole * EpochTime.MICROS_PER_SECOND
              + Math.round((seconds - (double) whole) * EpochTime.MICROS_PER_SECOND);
      if (time <= EpochTime.MICROS_PER_DAY) {
        return time;
      }
    }
    throw new DateTimeException("No such time of day.");
  }
}
