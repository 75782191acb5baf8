package org.ulamdb.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.bundle.DataType;

/** Maps between our types and the store's, of which there are more. */
public final class StoreTypes {
  private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\((\\d+), ?(\\d+)\\)");

  private StoreTypes() {}

  static String sql(DataType type) {
    return type.equals(DataType.NULL) ? "INTEGER" : type.toString();
  }

  /** The type as which a column of the store is read. What has no counterpart is read as text. */
  public static DataType of(String storeType) {
    Matcher decimal = DECIMAL.matcher(storeType);
    if (decimal.matches()) {
      return DataType.decimal(
          Integer.parseInt(decimal.group(1)), Integer.parseInt(decimal.group(2)));
    }
    return switch (storeType) {
      case "BOOLEAN" -> DataType.BOOLEAN;
      case "TINYINT" -> DataType.TINYINT;
      case "SMALLINT", "UTINYINT" -> DataType.SMALLINT;
      case "INTEGER", "USMALLINT" -> DataType.INTEGER;
      case "BIGINT", "UINTEGER" -> DataType.BIGINT;
      case "UBIGINT", "HUGEINT", "UHUGEINT" -> DataType.decimal(DataType.MAX_PRECISION, 0);
      case "FLOAT", "DOUBLE" -> DataType.DOUBLE;
      case "DOUBLE[]" -> DataType.ARRAY;
      case "DATE" -> DataType.DATE;
      case "TIME" -> DataType.TIME;
      case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS" -> DataType.TIMESTAMP;
      default -> DataType.VARCHAR;
    };
  }
}
