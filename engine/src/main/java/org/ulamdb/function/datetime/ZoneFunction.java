package org.ulamdb.function.datetime;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.EpochTime;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.spi.UlamException;

/** The conversions between UTC and the local time of a zone. */
public enum ZoneFunction implements BuiltinFunction {
  TO_UTC("to_utc(timestamp, 'zone')", "timezone('UTC', timezone(%2$s, %1$s))"),
  FROM_UTC("from_utc(timestamp, 'zone')", "timezone(%2$s, timezone('UTC', %1$s))");

  private final Declaration declaration;
  private final String sql;

  ZoneFunction(String usage, String sql) {
    declaration = Declaration.of(usage);
    this.sql = sql;
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    List<DataType> parameters = call.expect(DataType.TIMESTAMP, DataType.VARCHAR);
    if (call.hasNull()) {
      return call.alwaysNull(DataType.TIMESTAMP);
    }
    ZoneId zone = zone(call.text(1, "zone", "Europe/Paris"));
    return new ScalarCall(
        parameters,
        DataType.TIMESTAMP,
        true,
        operands -> sql.formatted(operands.get(0), "'" + zone.getId() + "'"),
        () -> EpochTime.kernel(symbol(), row -> convert(row, zone)));
  }

  private static ZoneId zone(String name) {
    return ZoneId.getAvailableZoneIds().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(ZoneId::of)
        .orElseThrow(
            () ->
                UlamException.invalidStatement(
                    "There is no time zone '%s'. Name one of the IANA database, such as 'America/New_York' or 'UTC'."
                        .formatted(name)));
  }

  /** A local time that occurs twice is the later, as in the store. */
  private long convert(ArgumentRow row, ZoneId zone) {
    LocalDateTime given = row.date(0).atStartOfDay().plusNanos(row.timeOfDay(0) * 1000);
    LocalDateTime result =
        this == TO_UTC
            ? given
                .atZone(zone)
                .withLaterOffsetAtOverlap()
                .withZoneSameInstant(ZoneOffset.UTC)
                .toLocalDateTime()
            : given.atZone(ZoneOffset.UTC).withZoneSameInstant(zone).toLocalDateTime();
    return EpochTime.timestamp(
        result.toLocalDate().toEpochDay(), result.toLocalTime().toNanoOfDay() / 1000);
  }
}
