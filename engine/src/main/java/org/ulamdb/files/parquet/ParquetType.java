package org.ulamdb.files.parquet;

import java.util.function.UnaryOperator;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoreTypes;

/**
 * How a type that the store reports for a Parquet column becomes one of ours.
 *
 * @param conversion from SQL for a stored value, gives SQL that can be cast to the type
 */
record ParquetType(DataType type, UnaryOperator<String> conversion) {
  static ParquetType of(String storeType) {
    return switch (storeType) {
      case "\"NULL\"" -> new ParquetType(DataType.NULL, value -> "NULL");
      // Told that NaN may occur, the store answers MAX of a bare column with NaN, unread.
      case "FLOAT", "DOUBLE" -> new ParquetType(DataType.DOUBLE, value -> "(" + value + " - 0)");
      case "FLOAT[]" -> cast(DataType.ARRAY);
      // Parquet keeps zoned values in UTC, which is also the store's zone.
      case "TIME WITH TIME ZONE" -> cast(DataType.TIME);
      case "TIMESTAMP WITH TIME ZONE" -> cast(DataType.TIMESTAMP);
      case "TIME_NS" ->
          new ParquetType(
              DataType.TIME, "(TIME '00:00' + to_microseconds(epoch_us(%s)))"::formatted);
      case "TIMESTAMP_NS", "TIMESTAMPTZ_NS" ->
          new ParquetType(DataType.TIMESTAMP, ParquetType::withoutNanoseconds);
      // Older writers do not mark their strings as text.
      case "BLOB" ->
          new ParquetType(
              DataType.VARCHAR, "coalesce(TRY(decode(%s)), CAST(%1$s AS VARCHAR))"::formatted);
      default -> new ParquetType(StoreTypes.of(storeType), UnaryOperator.identity());
    };
  }

  private static ParquetType cast(DataType type) {
    return new ParquetType(type, value -> StoreSql.cast(value, type));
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
        .formatted(micros, StoreSql.cast(instant, DataType.TIMESTAMP));
  }

  /** Whether the store has infinite values of this type, and we have none. */
  boolean lacksInfinity() {
    return type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP);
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
