package org.ulamdb.bundle;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts between vectors and boxed values, for the edges of the engine. The boxes are {@code
 * Boolean}, {@code Long} for all integers, {@code BigDecimal}, {@code Double}, {@code String},
 * {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime}, {@code List}, and null.
 */
public final class BoxedValues {
  /** Stands for the TIME 24:00:00. No other TIME has its nanoseconds. */
  public static final LocalTime END_OF_DAY = LocalTime.MAX;

  private static final long MICROS_PER_SECOND = 1_000_000;
  private static final long MICROS_PER_DAY = 86_400 * MICROS_PER_SECOND;
  private static final int NANOS_PER_MICRO = 1_000;

  private BoxedValues() {}

  /**
   * The values of some columns that are constant in a bundle, equal just where GROUP BY says so.
   */
  public static List<@Nullable Object> key(Bundle row, List<Integer> columns) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int i = 0; i < values.length; i++) {
      Object value = get(row.column(columns.get(i)), 0);
      // Adding zero turns a negative zero into the positive one.
      values[i] = value instanceof Double number ? (Object) (number + 0.0) : value;
    }
    return Arrays.<@Nullable Object>asList(values);
  }

  public static @Nullable Object get(ColumnVector vector, int position) {
    if (vector.isNull(position)) {
      return null;
    }
    return switch (vector.type().kind()) {
      case NULL -> null;
      case BOOLEAN -> vector.getLong(position) != 0;
      case TINYINT, SMALLINT, INTEGER, BIGINT -> vector.getLong(position);
      case DOUBLE -> vector.getDouble(position);
      case DECIMAL, VARCHAR, ARRAY -> vector.getObject(position);
      case DATE -> LocalDate.ofEpochDay(vector.getLong(position));
      case TIME -> time(vector.getLong(position));
      case TIMESTAMP -> timestamp(vector.getLong(position));
    };
  }

  public static void set(ColumnVector vector, int position, @Nullable Object value) {
    if (value == null) {
      vector.setNull(position);
      return;
    }
    switch (vector.type().kind()) {
      case NULL -> vector.setNull(position);
      case BOOLEAN -> vector.longs()[position] = (Boolean) value ? 1 : 0;
      case TINYINT, SMALLINT, INTEGER, BIGINT ->
          vector.longs()[position] = ((Number) value).longValue();
      case DOUBLE -> vector.doubles()[position] = ((Number) value).doubleValue();
      case DECIMAL ->
          vector.objects()[position] =
              ((BigDecimal) value).setScale(vector.type().scale(), RoundingMode.HALF_UP);
      case VARCHAR, ARRAY -> vector.objects()[position] = value;
      case DATE -> vector.longs()[position] = ((LocalDate) value).toEpochDay();
      case TIME ->
          vector.longs()[position] =
              value.equals(END_OF_DAY)
                  ? MICROS_PER_DAY
                  : ((LocalTime) value).toNanoOfDay() / NANOS_PER_MICRO;
      case TIMESTAMP -> vector.longs()[position] = micros((LocalDateTime) value);
    }
  }

  private static LocalTime time(long micros) {
    return micros == MICROS_PER_DAY ? END_OF_DAY : LocalTime.ofNanoOfDay(micros * NANOS_PER_MICRO);
  }

  public static LocalDateTime timestamp(long micros) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(micros, MICROS_PER_SECOND),
        (int) Math.floorMod(micros, MICROS_PER_SECOND) * NANOS_PER_MICRO,
        ZoneOffset.UTC);
  }

  public static long micros(LocalDateTime timestamp) {
    return timestamp.toEpochSecond(ZoneOffset.UTC) * MICROS_PER_SECOND
        + timestamp.getLong(ChronoField.MICRO_OF_SECOND);
  }
}
