package org.ulamdb.sql.syntax;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.Casts;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/**
 * The value of a {@code ?} or of a {@code $name}, with its SQL type.
 *
 * @param value boxed as {@link BoxedValues} describes
 */
public record ParameterValue(DataType type, @Nullable Object value) implements Serializable {
  public static final ParameterValue NULL = new ParameterValue(DataType.NULL, null);

  private static final int MAX_YEAR = 9999;

  /** A Java value, with the SQL type that its class suggests. */
  public static ParameterValue of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof String || value instanceof Character) {
      return new ParameterValue(DataType.VARCHAR, value.toString());
    } else if (value instanceof Boolean) {
      return new ParameterValue(DataType.BOOLEAN, value);
    } else if (value instanceof Long) {
      return new ParameterValue(DataType.BIGINT, value);
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return new ParameterValue(DataType.INTEGER, ((Number) value).longValue());
    } else if (value instanceof Double) {
      return new ParameterValue(DataType.DOUBLE, value);
    } else if (value instanceof Float) {
      // 0.1f means 0.1, not 0.10000000149011612.
      return of(Double.valueOf(value.toString()));
    } else if (value instanceof BigInteger whole) {
      return decimal(new BigDecimal(whole));
    } else if (value instanceof BigDecimal number) {
      return decimal(number);
    } else if (value instanceof LocalDate date) {
      checkYear(date.getYear());
      return new ParameterValue(DataType.DATE, date);
    } else if (value instanceof LocalTime time) {
      return new ParameterValue(DataType.TIME, time.truncatedTo(ChronoUnit.MICROS));
    } else if (value instanceof LocalDateTime timestamp) {
      checkYear(timestamp.getYear());
      return new ParameterValue(DataType.TIMESTAMP, timestamp.truncatedTo(ChronoUnit.MICROS));
    }
    throw UlamException.invalidData(
        "Ulam has no type for a "
            + value.getClass().getTypeName()
            + ". Pass a number, a Boolean, a String, a LocalDate, a LocalTime or a LocalDateTime.");
  }

  /** A number with too many digits for a DECIMAL, zeros that only pad it aside, is a DOUBLE. */
  private static ParameterValue decimal(BigDecimal number) {
    int scale = Math.max(0, number.scale());
    long precision = Math.max(0, (long) number.precision() - number.scale()) + scale;
    if (precision <= DataType.MAX_PRECISION) {
      return new ParameterValue(DataType.decimal((int) precision, scale), number.setScale(scale));
    }
    BigDecimal bare = number.stripTrailingZeros();
    if (bare.scale() != number.scale()) {
      return decimal(bare);
    }
    if (Double.isInfinite(number.doubleValue())) {
      throw UlamException.invalidData("This number is too large for a DOUBLE.");
    }
    return of(number.doubleValue());
  }

  /** A computed value, which must be one that a literal can have. */
  public static ParameterValue checked(DataType type, @Nullable Object value) {
    return value instanceof Temporal ? of(value) : new ParameterValue(type, value);
  }

  private static void checkYear(int year) {
    if (year < 1 || year > MAX_YEAR) {
      throw UlamException.invalidData(
          "A parameter's year must be from 1 to " + MAX_YEAR + ", not " + year + ".");
    }
  }

  /** This value as CAST gives it. */
  public ParameterValue as(DataType target) {
    if (value == null || type.equals(target)) {
      return new ParameterValue(target, value);
    }
    ColumnVector result = new ColumnVector(target);
    Casts.bind(type, target).kernel().get().apply(new ColumnVector[] {vector()}, 1, result);
    return new ParameterValue(target, BoxedValues.get(result, 0));
  }

  /**
   * This value in another type, unless it would be rounded, or change its meaning. Text is read.
   */
  public Optional<ParameterValue> exactlyAs(DataType target) {
    if (value == null || type.equals(target)) {
      return Optional.of(new ParameterValue(target, value));
    }
    try {
      if (value instanceof String text) {
        return target.isInteger() || target.isDecimal()
            ? decimal(new BigDecimal(text.strip())).exactlyAs(target)
            : Optional.of(as(target));
      }
      boolean alike =
          type.isNumeric()
              ? target.isNumeric()
              : TypeCoercion.isCalendar(type) && TypeCoercion.isCalendar(target);
      return alike
          ? Optional.of(as(target))
              .filter(cast -> target.equals(DataType.DOUBLE) || cast.as(type).equals(this))
          : Optional.empty();
    } catch (UlamException | NumberFormatException doesNotFit) {
      return Optional.empty();
    }
  }

  /** An expression that has just this value and this type. */
  public String sql() {
    if (value instanceof Double number && Double.isFinite(number)) {
      return text().contains("e") ? text() : text().replaceFirst("\\.0$", "") + "e0";
    }
    if (value instanceof String text) {
      return StoreSql.text(text);
    }
    if (value != null && (type.equals(DataType.INTEGER) || type.equals(DataType.BOOLEAN))) {
      return text();
    }
    return "CAST(%s AS %s)".formatted(value == null ? "NULL" : StoreSql.text(text()), type);
  }

  /** This value as a message shows it. */
  public String shown() {
    return value instanceof String text ? StoreSql.text(text) : text();
  }

  /** This value as CAST to VARCHAR gives it, or the word NULL. */
  public String text() {
    return value == null ? "NULL" : Casts.text(vector(), 0);
  }

  private ColumnVector vector() {
    return ColumnVector.constant(type, value);
  }
}
