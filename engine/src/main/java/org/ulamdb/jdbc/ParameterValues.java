package org.ulamdb.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Calendar;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;

/** Makes literals of the values that {@code setObject} is given. */
final class ParameterValues {
  private ParameterValues() {}

  static ParameterValue of(@Nullable Object value) {
    if (value instanceof Calendar calendar) {
      return ParameterValue.of(JdbcDateTimes.local(calendar.getTime(), calendar));
    }
    if (value instanceof Array array) {
      try {
        return JdbcDoubleArray.of(array.getArray()).literal();
      } catch (SQLException e) {
        throw UlamException.invalidData("The array cannot be read: " + e.getMessage());
      }
    }
    return value instanceof double[] || value instanceof Number[]
        ? JdbcDoubleArray.of(value).literal()
        : ParameterValue.of(JdbcDateTimes.local(value, null));
  }

  /** A value as the type that a constant of {@link Types} names, if we have such a type. */
  static ParameterValue of(@Nullable Object value, int id) {
    if (value != null && isDecimal(id)) {
      return ParameterValue.of(decimal(value));
    }
    ParameterValue literal = of(value);
    if (value == null) {
      return literal;
    }
    DataType target = target(id).orElse(literal.type());
    if (target.equals(DataType.VARCHAR)
        && (value instanceof BigDecimal || value instanceof BigInteger)) {
      return ParameterValue.of(decimal(value).toPlainString());
    }
    Object converted = literal.as(target).value();
    // Literal.of checks the range of a date that came as text.
    return target.isInteger()
        ? new ParameterValue(target, converted)
        : ParameterValue.of(converted);
  }

  /** The scale applies only to a DECIMAL. */
  static ParameterValue of(@Nullable Object value, int id, int scale) {
    return value != null && isDecimal(id)
        ? ParameterValue.of(decimal(value).setScale(scale, RoundingMode.HALF_UP))
        : of(value, id);
  }

  private static boolean isDecimal(int id) {
    return id == Types.DECIMAL || id == Types.NUMERIC;
  }

  /** All the digits, even of a number that is too long for a DECIMAL as it stands. */
  private static BigDecimal decimal(Object value) {
    if (value instanceof BigInteger whole) {
      return new BigDecimal(whole);
    }
    return value instanceof BigDecimal number ? number : JdbcType.decimal(of(value));
  }

  private static Optional<DataType> target(int id) {
    return Optional.ofNullable(
        switch (id) {
          case Types.BIT, Types.BOOLEAN -> DataType.BOOLEAN;
          case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> DataType.INTEGER;
          case Types.BIGINT -> DataType.BIGINT;
          case Types.REAL, Types.FLOAT, Types.DOUBLE -> DataType.DOUBLE;
          case Types.CHAR,
              Types.VARCHAR,
              Types.LONGVARCHAR,
              Types.NCHAR,
              Types.NVARCHAR,
              Types.LONGNVARCHAR ->
              DataType.VARCHAR;
          case Types.DATE -> DataType.DATE;
          case Types.TIME -> DataType.TIME;
          case Types.TIMESTAMP -> DataType.TIMESTAMP;
          default -> null;
        });
  }
}
