package org.ulamdb.store;

import java.util.function.UnaryOperator;
import org.ulamdb.bundle.Type;

/**
 * How a type that the store reports for a Parquet column becomes one of ours.
 *
 * @param conversion from SQL for a stored value, gives SQL that can be cast to the type
 */
record ParquetType(Type type, UnaryOperator<String> conversion) {
  static ParquetType of(String storeType) {
    return switch (storeType) {
      case "\"NULL\"" -> new ParquetType(Type.NULL, value -> "NULL");
      // Told that NaN may occur, the store answers MAX of a bare column with NaN, unread.
      case "FLOAT", "DOUBLE" -> new ParquetType(Type.DOUBLE, value -> "(" + value + " - 0)");
      case "FLOAT[]" -> cast(Type.ARRAY);
      // Parquet keeps zoned values in UTC, which is also the store's zone.
      case "TIME WITH TIME ZONE" -> cast(Type.TIME);
      case "TIMESTAMP WITH TIME ZONE" -> cast(Type.TIMESTAMP);
      case "TIME_NS" ->
          new ParquetType(Type.TIME, "(TIME '00:00' + to_microseconds(epoch_us(%s)))"::formatted);
      case "TIMESTAMP_NS", "TIMESTAMPTZ_NS" ->
          new ParquetType(Type.TIMESTAMP, ParquetType::withoutNanoseconds);
      // Older writers do not mark their strings as text.
      case "BLOB" ->
          new ParquetType(
              Type.VARCHAR, "coalesce(TRY(decode(%s)), CAST(%1$s AS VARCHAR))"::formatted);
      default -> new ParquetType(StoreTypes.of(storeType), UnaryOperator.identity());
    };
  }

  private static ParquetType cast(Type type) {
    return new ParquetType(type, value -> Quote.cast(value, type));
  }

  /**
   * Rounds down. A cast rounds to the nearest, which puts the last instant of a year into the next.
   * It is left for the infinities, which have no count of nanoseconds.
   */
  private static String withoutNanoseconds(String value) {
    String instant = "CAST(" + value + " AS TIMESTAMP_NS)";
    String micros =
        "%s // 1000 - CAST(%1$s %% 1000 < 0 AS BIGINT)".formatted("epoch_ns(" + instant + ")");
    return "coalesce(make_timestamp(%s), %s)"
        .formatted(micros, Quote.cast(instant, Type.TIMESTAMP));
  }

  /** Whether the store has infinite values of this type, and we have none. */
  boolean lacksInfinity() {
    return type.equals(Type.DATE) || type.equals(Type.TIMESTAMP);
  }

  /** The same, but with the first and last days that ISO 8601 writes for the infinities. */
  ParquetType finite() {
    return new ParquetType(
        type,
        value ->
            "CASE %s WHEN 'infinity' THEN %s '9999-12-31' WHEN '-infinity' THEN %2$s '0001-01-01' ELSE %1$s END"
                .formatted(conversion.apply(value), type));
  }
}
