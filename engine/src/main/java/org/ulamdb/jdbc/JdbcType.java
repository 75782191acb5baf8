package org.ulamdb.jdbc;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * One of our types as JDBC describes it.
 *
 * @param id a constant of {@link Types}
 * @param javaClass what {@code getObject} returns
 * @param precision digits for a number, characters for the others
 */
record JdbcType(DataType type, int id, Class<?> javaClass, int precision) {
  /** Tools lay out tables by a column's display size, and text has no limit. */
  private static final int TEXT_DISPLAY_SIZE = 255;

  static JdbcType of(DataType type) {
    return switch (type.kind()) {
      case NULL -> new JdbcType(type, Types.NULL, Object.class, 0);
      case BOOLEAN -> new JdbcType(type, Types.BOOLEAN, Boolean.class, 1);
      case TINYINT -> new JdbcType(type, Types.TINYINT, Integer.class, 3);
      case SMALLINT -> new JdbcType(type, Types.SMALLINT, Integer.class, 5);
      case INTEGER -> new JdbcType(type, Types.INTEGER, Integer.class, 10);
      case BIGINT -> new JdbcType(type, Types.BIGINT, Long.class, 19);
      case DECIMAL -> new JdbcType(type, Types.DECIMAL, BigDecimal.class, type.precision());
      case DOUBLE -> new JdbcType(type, Types.DOUBLE, Double.class, 17);
      case VARCHAR -> new JdbcType(type, Types.VARCHAR, String.class, Integer.MAX_VALUE);
      case DATE -> new JdbcType(type, Types.DATE, Date.class, 10);
      case TIME -> new JdbcType(type, Types.TIME, Time.class, 15);
      case TIMESTAMP -> new JdbcType(type, Types.TIMESTAMP, Timestamp.class, 26);
      case ARRAY -> new JdbcType(type, Types.ARRAY, java.sql.Array.class, Integer.MAX_VALUE);
    };
  }

  /** The types that a column can be declared with, in the order of their ids. */
  static List<JdbcType> all() {
    return Stream.of(DataType.Kind.values())
        .filter(kind -> kind != DataType.Kind.NULL)
        .map(
            kind ->
                of(
                    kind == DataType.Kind.DECIMAL
                        ? DataType.decimal(DataType.MAX_PRECISION, 0)
                        : DataType.of(kind)))
        .sorted(Comparator.comparingInt(JdbcType::id))
        .toList();
  }

  String name() {
    return type.equals(DataType.ARRAY) ? type.toString() : type.kind().name();
  }

  int scale() {
    return id == Types.TIME || id == Types.TIMESTAMP ? 6 : type.scale();
  }

  int displaySize() {
    return switch (type.kind()) {
      case NULL, BOOLEAN -> "false".length();
      case VARCHAR, ARRAY -> TEXT_DISPLAY_SIZE;
      case DOUBLE -> Double.toString(-Double.MIN_NORMAL).length();
      case DECIMAL -> precision + "-0.".length();
      default -> precision + (type.isInteger() ? 1 : 0);
    };
  }

  /** A value with all its digits, which a CAST to any one DECIMAL would not keep. */
  static BigDecimal decimal(ParameterValue literal) {
    if (literal.value() instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    try {
      return literal.value() instanceof BigDecimal number
          ? number
          : new BigDecimal(literal.text().strip());
    } catch (NumberFormatException notNumber) {
      throw UlamException.invalidData("The value " + literal.text() + " is not a finite number.");
    }
  }
}
