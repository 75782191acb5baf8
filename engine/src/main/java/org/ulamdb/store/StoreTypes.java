package org.ulamdb.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.bundle.Type;

/** Maps between our types and the store's, of which there are more. */
final class StoreTypes {
  private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\((\\d+), ?(\\d+)\\)");

  private StoreTypes() {}

  static String sql(Type type) {
    return type.equals(Type.NULL) ? "INTEGER" : type.toString();
  }

  /** The type as which a column of the store is read. What has no counterpart is read as text. */
  static Type of(String storeType) {
    Matcher decimal = DECIMAL.matcher(storeType);
    if (decimal.matches()) {
      return Type.decimal(Integer.parseInt(decimal.group(1)), Integer.parseInt(decimal.group(2)));
    }
    return switch (storeType) {
      case "BOOLEAN" -> Type.BOOLEAN;
      case "TINYINT" -> Type.TINYINT;
      case "SMALLINT", "UTINYINT" -> Type.SMALLINT;
      case "INTEGER", "USMALLINT" -> Type.INTEGER;
      case "BIGINT", "UINTEGER" -> Type.BIGINT;
      case "UBIGINT", "HUGEINT", "UHUGEINT" -> Type.decimal(Type.MAX_PRECISION, 0);
      case "FLOAT", "DOUBLE" -> Type.DOUBLE;
      case "DOUBLE[]" -> Type.ARRAY;
      case "DATE" -> Type.DATE;
      case "TIME" -> Type.TIME;
      case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS" -> Type.TIMESTAMP;
      default -> Type.VARCHAR;
    };
  }
}
