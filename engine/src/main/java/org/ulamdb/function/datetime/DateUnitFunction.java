package org.ulamdb.function.datetime;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.EpochTime;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.SqlTemplates;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.spi.UlamException;

/** The functions of dates and times whose first argument names a unit. */
public enum DateUnitFunction implements BuiltinFunction {
  DATE_PART("date_part('unit', date or time)"),
  DATE_TRUNC("date_trunc('unit', date)"),
  DATE_DIFF("date_diff('unit', start, end)"),
  DATE_ADD("date_add('unit', integer, date or time)");

  /** So many of any unit fit an interval of the store. */
  private static final int SAFE_COUNT = 100_000_000;

  private final Declaration declaration;

  DateUnitFunction(String usage) {
    declaration = Declaration.of(usage);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    int count = this == DATE_PART || this == DATE_TRUNC ? 2 : 3;
    call.requireCount(count, count);
    if (call.type(0).equals(DataType.NULL)) {
      boolean counts = this == DATE_PART || this == DATE_DIFF;
      return call.alwaysNull(counts ? DataType.BIGINT : call.moment(count - 1, true));
    }
    return switch (this) {
      case DATE_PART -> {
        DatePart part = unit(call, DatePart.values());
        yield part.read(List.of(DataType.VARCHAR, call.moment(1, part.isOfClock())));
      }
      case DATE_TRUNC -> truncate(call, unit(call, DateUnit.values()));
      case DATE_DIFF -> difference(call, unit(call, DateUnit.values()));
      case DATE_ADD -> add(call, unit(call, DateUnit.values()));
    };
  }

  private static <T extends Enum<T>> T unit(CallArguments call, T[] units) {
    String written = call.text(0, "unit", "month");
    String name =
        switch (written.toUpperCase(Locale.ROOT)) {
          case "DOW", "WEEKDAY" -> "DAYOFWEEK";
          case "DOY" -> "DAYOFYEAR";
          default -> written.toUpperCase(Locale.ROOT);
        };
    StringJoiner known = new StringJoiner(", ");
    for (T unit : units) {
      if (name.equals(unit.name()) || name.equals(unit.name() + "S")) {
        return unit;
      }
      known.add(unit.name().toLowerCase(Locale.ROOT));
    }
    throw UlamException.invalidStatement(
        "The unit '%s' is not known to %s. Use one of: %s."
            .formatted(written, call.function().name(), known));
  }

  private ScalarCall truncate(CallArguments call, DateUnit unit) {
    DataType type = call.moment(1, false);
    return new ScalarCall(
        List.of(DataType.VARCHAR, type),
        type,
        true,
        SqlTemplates.as(type, SqlTemplates.template("date_trunc('" + unit.word() + "', %2$s)")),
        () ->
            EpochTime.kernel(
                symbol(), row -> store(unit.truncate(row.date(1), row.timeOfDay(1)), type)));
  }

  private ScalarCall difference(CallArguments call, DateUnit unit) {
    boolean clock = unit.isOfClock();
    DataType start = call.moment(call.type(1).equals(DataType.NULL) ? 2 : 1, clock);
    DataType end = call.type(2).equals(DataType.NULL) ? start : call.moment(2, clock);
    DataType common = TypeCoercion.common(start, end).orElseThrow(call::mismatch);
    DataType type = clock && common.equals(DataType.DATE) ? DataType.TIMESTAMP : common;
    ToLongFunction<ArgumentRow> between =
        clock
            ? row -> unit.between(row.integer(1), row.integer(2))
            : row -> unit.between(row.date(1), row.date(2));
    return new ScalarCall(
        List.of(DataType.VARCHAR, type, type),
        DataType.BIGINT,
        unit == DateUnit.MICROSECOND,
        SqlTemplates.template("date_diff('" + unit.word() + "', %2$s, %3$s)"),
        () -> EpochTime.kernel(symbol(), between));
  }

  private ScalarCall add(CallArguments call, DateUnit unit) {
    boolean clock = unit.isOfClock();
    DataType given = call.moment(2, clock);
    DataType type = clock && given.equals(DataType.DATE) ? DataType.TIMESTAMP : given;
    // The store takes seconds and milliseconds as doubles, which would lose digits.
    String interval =
        clock ? "to_microseconds(%2$s * " + unit.micros() + ")" : "to_" + unit.word() + "s(%2$s)";
    String sum = "%3$s + " + interval;
    if (!(call.literal(1) instanceof Number count && Math.abs(count.doubleValue()) <= SAFE_COUNT)) {
      // An interval may overflow by itself, which must not matter if there is nothing to move.
      sum = "CASE WHEN %3$s IS NOT NULL THEN " + sum + " END";
    }
    ToLongFunction<ArgumentRow> moved =
        type.equals(DataType.TIME)
            ? row -> unit.addToTime(row.integer(2), row.integer(1))
            : row -> store(unit.add(row.timestamp(2), row.integer(1)), type);
    return new ScalarCall(
        call.expect(DataType.VARCHAR, clock ? DataType.BIGINT : DataType.INTEGER, type),
        type,
        true,
        SqlTemplates.as(type, SqlTemplates.template(sum)),
        () -> EpochTime.kernel(symbol(), moved));
  }

  private static long store(long timestamp, DataType type) {
    return type.equals(DataType.DATE) ? EpochTime.day(timestamp) : timestamp;
  }
}
