package org.ulamdb.jdbc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.primitives.Primitives;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * The getters for one column. Values convert as in CAST, but a getter for a whole number drops the
 * fraction, as Java does. A value that does not fit is an error.
 */
final class ValueAccessor extends UnsupportedGetters {
  private final RowCursor rows;
  private final int column;
  private final DataType type;
  private final Class<?> ownClass;

  ValueAccessor(RowCursor rows, int column, DataType type) {
    this.rows = rows;
    this.column = column;
    this.type = type;
    ownClass = JdbcType.of(type).javaClass();
  }

  private <T> @Nullable T converted(Function<ParameterValue, T> conversion) throws SQLException {
    Object value = rows.get(column);
    try {
      return value == null ? null : conversion.apply(new ParameterValue(type, value));
    } catch (UlamException e) {
      throw new SQLDataException(e.getMessage(), "22018", e);
    }
  }

  private @Nullable Object as(DataType target) throws SQLException {
    if (type.kind() == target.kind()) {
      return rows.get(column);
    }
    ParameterValue cast = converted(value -> value.as(target));
    return cast == null ? null : cast.value();
  }

  private long whole(long min, long max) throws SQLException {
    if (rows.get(column) instanceof Long value && value >= min && value <= max) {
      return value;
    }
    BigDecimal number = getBigDecimal();
    if (number == null) {
      return 0;
    }
    if (number.compareTo(BigDecimal.valueOf(min).subtract(BigDecimal.ONE)) <= 0
        || number.compareTo(BigDecimal.valueOf(max).add(BigDecimal.ONE)) >= 0) {
      throw tooLarge();
    }
    return number.longValue();
  }

  private SQLException tooLarge() throws SQLException {
    return new SQLDataException(
        "The value " + getString() + " does not fit this getter. Use a wider one.", "22003");
  }

  @Override
  public boolean wasNull() throws SQLException {
    return rows.get(column) == null;
  }

  @Override
  public boolean getBoolean() throws SQLException {
    return as(DataType.BOOLEAN) instanceof Boolean truth && truth;
  }

  @Override
  public byte getByte() throws SQLException {
    return (byte) whole(Byte.MIN_VALUE, Byte.MAX_VALUE);
  }

  @Override
  public short getShort() throws SQLException {
    return (short) whole(Short.MIN_VALUE, Short.MAX_VALUE);
  }

  @Override
  public int getInt() throws SQLException {
    return (int) whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  @Override
  public long getLong() throws SQLException {
    return whole(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  @Override
  public float getFloat() throws SQLException {
    double value = getDouble();
    if (Double.isFinite(value) && Float.isInfinite((float) value)) {
      throw tooLarge();
    }
    return (float) value;
  }

  @Override
  public double getDouble() throws SQLException {
    Object value = type.isNumeric() ? rows.get(column) : as(DataType.DOUBLE);
    return value instanceof Number number ? number.doubleValue() : 0;
  }

  @Override
  public @Nullable BigDecimal getBigDecimal() throws SQLException {
    return converted(JdbcType::decimal);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int scale) throws SQLException {
    return converted(value -> JdbcType.decimal(value).setScale(scale, RoundingMode.HALF_UP));
  }

  @Override
  public @Nullable String getString() throws SQLException {
    return rows.get(column) instanceof String text ? text : converted(ParameterValue::text);
  }

  @Override
  public @Nullable String getNString() throws SQLException {
    return getString();
  }

  @Override
  public @Nullable Reader getCharacterStream() throws SQLException {
    return converted(value -> new StringReader(value.text()));
  }

  @Override
  public @Nullable Reader getNCharacterStream() throws SQLException {
    return getCharacterStream();
  }

  @Override
  public @Nullable InputStream getAsciiStream() throws SQLException {
    return converted(value -> new ByteArrayInputStream(value.text().getBytes(US_ASCII)));
  }

  @Override
  public @Nullable Date getDate(@Nullable Calendar zone) throws SQLException {
    return as(DataType.DATE) instanceof LocalDate date ? JdbcDateTimes.date(date, zone) : null;
  }

  @Override
  public @Nullable Time getTime(@Nullable Calendar zone) throws SQLException {
    return as(DataType.TIME) instanceof LocalTime time ? JdbcDateTimes.time(time, zone) : null;
  }

  @Override
  public @Nullable Timestamp getTimestamp(@Nullable Calendar zone) throws SQLException {
    return as(DataType.TIMESTAMP) instanceof LocalDateTime local
        ? JdbcDateTimes.timestamp(local, zone)
        : null;
  }

  @Override
  public java.sql.@Nullable Array getArray() throws SQLException {
    return as(DataType.ARRAY) instanceof List<?> elements ? new JdbcDoubleArray(elements) : null;
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    return getObject(ownClass);
  }

  @Override
  public @Nullable Object getObject(Map<String, Class<?>> userTypes) throws SQLException {
    return getObject();
  }

  @Override
  public <T> @Nullable T getObject(@Nullable Class<T> asked) throws SQLException {
    if (asked == null) {
      throw SqlExceptions.badArgument("The class is null. Name one, or leave it out.");
    }
    Class<T> wanted = Primitives.wrap(asked);
    return wasNull()
        ? null
        : wanted.cast(read(wanted.isAssignableFrom(ownClass) ? ownClass : wanted));
  }

  private @Nullable Object read(Class<?> wanted) throws SQLException {
    return switch (wanted.getName()) {
      case "java.lang.Boolean" -> getBoolean();
      case "java.lang.Byte" -> getByte();
      case "java.lang.Short" -> getShort();
      case "java.lang.Integer" -> getInt();
      case "java.lang.Long" -> getLong();
      case "java.lang.Float" -> getFloat();
      case "java.lang.Double" -> getDouble();
      case "java.lang.String" -> getString();
      case "java.math.BigDecimal" -> getBigDecimal();
      case "java.math.BigInteger" -> converted(value -> JdbcType.decimal(value).toBigInteger());
      case "java.sql.Array" -> getArray();
      case "java.sql.Date" -> getDate(null);
      case "java.sql.Time" -> getTime(null);
      case "java.sql.Timestamp" -> getTimestamp(null);
      case "java.util.Date" -> getTimestamp(null);
      case "java.util.Calendar" ->
          as(DataType.TIMESTAMP) instanceof LocalDateTime local
              ? JdbcDateTimes.calendar(local)
              : null;
      case "java.time.LocalDate" -> as(DataType.DATE);
      case "java.time.LocalTime" -> as(DataType.TIME);
      case "java.time.LocalDateTime" -> as(DataType.TIMESTAMP);
      default -> throw cannotRead(wanted.getTypeName());
    };
  }
}
