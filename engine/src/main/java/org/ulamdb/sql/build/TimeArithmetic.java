package org.ulamdb.sql.build;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.EpochTime;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.function.datetime.DateUnit;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.DerivedFunction;
import org.ulamdb.sql.rel.Rex;

/**
 * Expressions for what SQL does with intervals, in terms of {@code date_add} and {@code date_diff}.
 */
final class TimeArithmetic {
  static final RexNode EPOCH = Rex.literal(DataType.TIMESTAMP, LocalDate.EPOCH.atStartOfDay());

  /**
   * Subtraction. Between timestamps it gives days, as it does between dates, with their fraction.
   */
  static final DerivedFunction MINUS =
      DerivedFunction.of(
          "-",
          of ->
              areTimestamps(of)
                  ? inDays(between(of.get(1), of.get(0)))
                  : Rex.call("-", of.get(0), of.get(1)));

  /** The latest day that every month has. */
  private static final int LAST_COMMON_DAY = 28;

  /** The unit of {@link #monthScale}, which is longer than any month. */
  static final long MICROS_PER_LONG_MONTH = 32 * EpochTime.MICROS_PER_DAY;

  /** Where the store's buckets start: a Monday, and for months a new year. */
  private static final LocalDate BUCKET_ORIGIN = LocalDate.of(2000, 1, 3);

  private TimeArithmetic() {}

  private static boolean areTimestamps(List<RexNode> sides) {
    return sides.stream().anyMatch(side -> Rex.type(side).equals(DataType.TIMESTAMP))
        && sides.stream()
            .allMatch(
                side ->
                    TypeCoercion.isCalendar(Rex.type(side))
                        || (side instanceof RexLiteral && Rex.type(side).equals(DataType.VARCHAR)));
  }

  private static RexNode between(RexNode start, RexNode end) {
    return Rex.call("date_diff", Rex.text("microsecond"), start, end);
  }

  static RexNode inDays(RexNode micros) {
    return Rex.call("/", micros, Rex.integer(EpochTime.MICROS_PER_DAY));
  }

  /** The microseconds since 1970 or, for a TIME, since midnight. */
  static RexNode micros(RexNode moment) {
    return between(
        Rex.type(moment).equals(DataType.TIME)
            ? Rex.literal(DataType.TIME, LocalTime.MIDNIGHT)
            : EPOCH,
        moment);
  }

  static RexNode fromEpoch(RexNode amount, long unitMicros) {
    return Rex.call("make_timestamp", times(amount, unitMicros));
  }

  /** An amount of some unit, as a whole number of a smaller one. */
  static RexNode times(RexNode amount, long factor) {
    return Rex.cast(Rex.call("*", amount, Rex.integer(factor)), DataType.BIGINT);
  }

  /** A moment moved by an amount of a unit. Of a unit with a fixed length it may be a fraction. */
  static RexNode moved(RexNode moment, RexNode amount, DateUnit unit) {
    boolean isFraction =
        Rex.type(amount).isNumeric() && !Rex.type(amount).isInteger() && unit.micros() > 0;
    return isFraction
        ? moved(moment, times(amount, unit.micros()), DateUnit.MICROSECOND)
        : Rex.call("date_add", Rex.text(unit.word()), amount, moment);
  }

  /** A field of {@code end - start}, as of an interval of days and a time. */
  static RexNode partOfDifference(String field, RexNode end, RexNode start) {
    if (!areTimestamps(List.of(end, start))) {
      return Rex.call("date_part", Rex.text(field), Rex.call("-", end, start));
    }
    RexNode micros = between(start, end);
    return switch (field.toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
      case "epoch" -> Rex.call("/", micros, Rex.integer(EpochTime.MICROS_PER_SECOND));
      case "day" -> Rex.call("//", micros, Rex.integer(EpochTime.MICROS_PER_DAY));
      case "hour" -> within(micros, EpochTime.MICROS_PER_DAY, EpochTime.MICROS_PER_HOUR);
      case "minute" -> within(micros, EpochTime.MICROS_PER_HOUR, EpochTime.MICROS_PER_MINUTE);
      case "second" -> within(micros, EpochTime.MICROS_PER_MINUTE, EpochTime.MICROS_PER_SECOND);
      default ->
          throw UlamException.invalidStatement(
              "A difference of timestamps has the fields epoch, day, hour, minute and second. For months and years, use date_diff.");
    };
  }

  private static RexNode within(RexNode micros, long whole, long unit) {
    return Rex.call("//", Rex.call("%", micros, Rex.integer(whole)), Rex.integer(unit));
  }

  /** The days from one date or timestamp to another. */
  static RexNode days(RexNode end, RexNode start) {
    if (Rex.type(end).isNumeric() || Rex.type(start).isNumeric()) {
      throw UlamException.invalidStatement(
          "An interval can be compared with the difference of two dates or timestamps, not of numbers.");
    }
    return inDays(between(start, end));
  }

  /** The start of the bucket that holds a moment, for a width in months or in microseconds. */
  static RexNode bucket(RexNode moment, RexNode width, boolean inMonths, @Nullable RexNode given) {
    DateUnit unit = inMonths ? DateUnit.MONTH : DateUnit.MICROSECOND;
    RexNode origin =
        given != null
            ? Rex.cast(given, DataType.TIMESTAMP)
            : Rex.literal(DataType.TIMESTAMP, BUCKET_ORIGIN.atStartOfDay());
    origin = inMonths ? Rex.call("date_trunc", Rex.text("month"), origin) : origin;
    RexNode distance = Rex.call("date_diff", Rex.text(unit.word()), origin, moment);
    RexNode excess = Rex.call("%", Rex.call("+", Rex.call("%", distance, width), width), width);
    RexNode start = moved(origin, Rex.call("-", distance, excess), unit);
    return Rex.type(moment).equals(DataType.DATE) ? Rex.cast(start, DataType.DATE) : start;
  }

  /** A scale on which all months are equally long, for a window frame in months. */
  static RexNode monthScale(RexNode moment) {
    RexNode month = Rex.call("date_diff", Rex.text("month"), EPOCH, moment);
    RexNode place =
        Rex.call(
            "+",
            times(month, MICROS_PER_LONG_MONTH),
            between(Rex.call("date_trunc", Rex.text("month"), moment), moment));
    RexNode refusal =
        Rex.error(
            List.of(
                Rex.text("A frame in months needs days that every month has, but here is "),
                moment,
                Rex.text(". Order by date_trunc('month', ...), or give the frame in days.")));
    return Rex.choose(
        Rex.call(">", Rex.call("day", moment), Rex.integer(LAST_COMMON_DAY)), refusal, place);
  }
}
