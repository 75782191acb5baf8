package org.ulamdb.function.datetime;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.EpochTime;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;

/** The fields of a date or time. Each is a function, and a unit of {@code date_part}. */
public enum DatePart implements BuiltinFunction {
  YEAR,
  ISOYEAR,
  QUARTER,
  MONTH,
  WEEK,
  DAY,
  DAYOFWEEK,
  ISODOW,
  DAYOFYEAR,
  YEARWEEK,
  HOUR,
  MINUTE,
  SECOND,
  MILLISECOND,
  MICROSECOND,
  EPOCH;

  @Override
  public Declaration declaration() {
    return Declaration.of(
        name().toLowerCase(Locale.ROOT) + (isOfClock() ? "(timestamp or time)" : "(date)"));
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    call.requireCount(1, 1);
    return read(List.of(call.moment(0, isOfClock())));
  }

  /** Whether a TIME has it. */
  boolean isOfClock() {
    return compareTo(HOUR) >= 0;
  }

  DataType result() {
    return this == EPOCH ? DataType.DOUBLE : DataType.BIGINT;
  }

  /** The call that reads this part of its last argument. */
  ScalarCall read(List<DataType> parameters) {
    int last = parameters.size() - 1;
    return new ScalarCall(
        parameters,
        result(),
        false,
        arguments -> symbol() + "(" + arguments.get(last) + ")",
        () ->
            this == EPOCH
                ? RowKernel.ofDouble(row -> epoch(row.integer(last), parameters.get(last)))
                : RowKernel.ofLong(row -> of(row.date(last), row.timeOfDay(last))));
  }

  private static double epoch(long stored, DataType type) {
    return type.equals(DataType.DATE)
        ? (double) (stored * EpochTime.SECONDS_PER_DAY)
        : (double) stored / EpochTime.MICROS_PER_SECOND;
  }

  long of(LocalDate date, long time) {
    return switch (this) {
      case YEAR -> date.getYear();
      case ISOYEAR -> date.get(IsoFields.WEEK_BASED_YEAR);
      case QUARTER -> (date.getMonthValue() + 2) / 3;
      case MONTH -> date.getMonthValue();
      case WEEK -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case DAY -> date.getDayOfMonth();
      case DAYOFWEEK -> date.getDayOfWeek().getValue() % 7;
      case ISODOW -> date.getDayOfWeek().getValue();
      case DAYOFYEAR -> date.getDayOfYear();
      case YEARWEEK ->
          100 * ISOYEAR.of(date, time)
              + (ISOYEAR.of(date, time) > 0 ? 1 : -1) * WEEK.of(date, time);
      case HOUR -> time / EpochTime.MICROS_PER_HOUR;
      case MINUTE -> time % EpochTime.MICROS_PER_HOUR / EpochTime.MICROS_PER_MINUTE;
      case SECOND -> time % EpochTime.MICROS_PER_MINUTE / EpochTime.MICROS_PER_SECOND;
      case MILLISECOND -> time % EpochTime.MICROS_PER_MINUTE / EpochTime.MICROS_PER_MILLISECOND;
      case MICROSECOND -> time % EpochTime.MICROS_PER_MINUTE;
      case EPOCH -> throw new IllegalStateException("The epoch is not a whole number.");
    };
  }
}
