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
import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.Literal;

/** Makes literals of the values that {@code setObject} is given. */
final class ParameterValues {
  private ParameterValues() {}

  static Literal of(@Nullable Object value) {
    if (value instanceof Calendar calendar) {
      return Literal.of(Clocks.local(calendar.getTime(), calendar));
    }
    if (value instanceof Array array) {
      try {
        return DoubleArray.of(array.getArray()).literal();
      } catch (SQLException e) {
        throw UlamException.invalidData("The array cannot be read: " + e.getMessage());
      }
    }
    return value instanceof double[] || value instanceof Number[]
        ? DoubleArray.of(value).literal()
        : Literal.of(Clocks.local(value, null));
  }

  /** A value as the type that a constant of {@link Types} names, if we have such a type. */
  static Literal of(@Nullable Object value, int id) {
    if (value != null && isDecimal(id)) {
      return Literal.of(decimal(value));
    }
    Literal literal = of(value);
    if (value == null) {
      return literal;
    }
    Type target = target(id).orElse(literal.type());
    if (target.equals(Type.VARCHAR)
        && (value instanceof BigDecimal || value instanceof BigInteger)) {
      return Literal.of(decimal(value).toPlainString());
    }
    Object converted = literal.as(target).value();
    // Literal.of checks the range of a date that came as text.
    return target.isInteger() ? new Literal(target, converted) : Literal.of(converted);
  }

  /** The scale applies only to a DECIMAL. */
  static Literal of(@Nullable Object value, int id, int scale) {
    return value != null && isDecimal(id)
        ? Literal.of(decimal(value).setScale(scale, RoundingMode.HALF_UP))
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

  private static Optional<Type> target(int id) {
    return Optional.ofNullable(
        switch (id) {
          case Types.BIT, Types.BOOLEAN -> Type.BOOLEAN;
          case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Type.INTEGER;
          case Types.BIGINT -> Type.BIGINT;
          case Types.REAL, Types.FLOAT, Types.DOUBLE -> Type.DOUBLE;
          case Types.CHAR,
              Types.VARCHAR,
              Types.LONGVARCHAR,
              Types.NCHAR,
              Types.NVARCHAR,
              Types.LONGNVARCHAR ->
              Type.VARCHAR;
          case Types.DATE -> Type.DATE;
          case Types.TIME -> Type.TIME;
          case Types.TIMESTAMP -> Type.TIMESTAMP;
          default -> null;
        });
  }
}
