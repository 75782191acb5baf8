package org.ulamdb.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.spi.UlamException;

/** Conversions between types. */
public final class Casts {
  /** Converts the one argument of a row to what a vector holds, or to null if it cannot. */
  @FunctionalInterface
  private interface Conversion {
    @Nullable Object apply(ArgumentRow row);
  }

  private record CastProperties(DataType from, DataType to) implements FunctionProperties {
    @Override
    public OperatorKind kind() {
      return OperatorKind.CAST;
    }

    @Override
    public Nulls nulls() {
      return Nulls.STRICT;
    }

    @Override
    public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
      return from.equals(DataType.DOUBLE) && to.isInteger() ? Monotonicity.of(Math::rint) : null;
    }
  }

  private Casts() {}

  /**
   * CAST, for which a value that does not convert is an error.
   *
   * @throws UlamException if there is no cast between these types
   */
  public static ScalarCall bind(DataType from, DataType to) {
    return resolve(from, to, false);
  }

  /**
   * TRY_CAST, for which a value that does not convert gives NULL.
   *
   * @throws UlamException if there is no cast between these types
   */
  public static ScalarCall bindTry(DataType from, DataType to) {
    return resolve(from, to, true);
  }

  private static ScalarCall resolve(DataType from, DataType to, boolean lenient) {
    if (!exists(from, to)) {
      throw UlamException.invalidStatement(
          "Cannot cast %s to %s.%s".formatted(from, to, advice(from, to)));
    }
    boolean partial = isPartial(from, to);
    boolean givesNull = partial && lenient;
    return new ScalarCall(
        List.of(from),
        to,
        partial && !lenient,
        SqlTemplates.template(template(from, to, givesNull)),
        () -> kernel(from, to, givesNull),
        lenient ? FunctionProperties.UNKNOWN : new CastProperties(from, to));
  }

  static boolean exists(DataType from, DataType to) {
    if (from.equals(to) || from.equals(DataType.NULL)) {
      return true;
    }
    return switch (to.kind()) {
      case NULL -> false;
      case VARCHAR -> true;
      case ARRAY -> from.equals(DataType.VARCHAR);
      case DATE, TIMESTAMP -> from.equals(DataType.VARCHAR) || TypeCoercion.isCalendar(from);
      case TIME -> from.equals(DataType.VARCHAR) || from.equals(DataType.TIMESTAMP);
      default -> from.equals(DataType.VARCHAR) || TypeCoercion.isNumberOrBoolean(from);
    };
  }

  private static String advice(DataType from, DataType to) {
    if (to.equals(DataType.NULL) || to.equals(DataType.ARRAY)) {
      return "";
    }
    if (from.equals(DataType.ARRAY)) {
      return " Use unnest or array_extract to get its numbers.";
    }
    return TypeCoercion.isNumberOrBoolean(to)
        ? " Use date_part, date_diff or epoch to get a number from a " + from + "."
        : " Use make_date, make_timestamp or strptime to build a date or time.";
  }

  /** Whether some value has no counterpart. */
  private static boolean isPartial(DataType from, DataType to) {
    if (from.equals(to) || from.equals(DataType.NULL)) {
      return false;
    }
    if (from.equals(DataType.VARCHAR) || to.equals(DataType.TIMESTAMP)) {
      return true;
    }
    if (!TypeCoercion.isExact(to)) {
      return false;
    }
    if (from.equals(DataType.DOUBLE)) {
      return true;
    }
    // Rounding may carry into a new digit, and an integer type holds only part of its last.
    int needed = TypeCoercion.wholeDigits(from) + (from.scale() > to.scale() ? 1 : 0);
    boolean partOfLast = to.isInteger() && from.scale() == 0;
    return needed > TypeCoercion.wholeDigits(to) - (partOfLast ? 1 : 0);
  }

  private static String template(DataType from, DataType to, boolean givesNull) {
    if (from.equals(to)) {
      return "%s";
    }
    // The store would turn TRUE into 0.01 for a DECIMAL(2,2).
    String operand =
        from.equals(DataType.BOOLEAN) && to.isDecimal()
            ? SqlTemplates.cast("%s", DataType.TINYINT)
            : "%s";
    String cast = (givesNull ? "TRY_" : "") + SqlTemplates.cast(operand, to);
    if (to.equals(DataType.VARCHAR) && from.equals(DataType.DOUBLE)) {
      // The sign of a NaN depends on the processor.
      return "replace(" + cast + ", '-nan', 'nan')";
    }
    if (to.equals(DataType.VARCHAR) && from.isDecimal() && TypeCoercion.wholeDigits(from) == 0) {
      // The store writes .5 for this type, and 0.5 for all others.
      return "replace(" + cast + ", '.', '0.')";
    }
    return cast;
  }

  private static ScalarKernel kernel(DataType from, DataType to, boolean givesNull) {
    if (from.equals(DataType.NULL)) {
      return (arguments, count, result) -> result.resetConstant().setNull(0);
    }
    if (from.equals(to) || PrimitiveCastKernel.handles(from, to)) {
      return new PrimitiveCastKernel(givesNull);
    }
    Conversion conversion = from.equals(DataType.VARCHAR) ? parser(to) : conversion(from, to);
    return RowKernel.of(
        (row, result, i) -> {
          Object value = conversion.apply(row);
          if (value == null && !givesNull) {
            String text = row.text(0);
            throw KernelErrors.cannotCast(
                from.equals(DataType.VARCHAR) ? "'" + text + "'" : text, to);
          }
          if (value instanceof Long stored) {
            result.longs()[i] = stored;
          } else {
            BoxedValues.set(result, i, value);
          }
        });
  }

  private static Conversion parser(DataType to) {
    return switch (to.kind()) {
      case BOOLEAN -> row -> NumberText.parseBoolean(row.text(0));
      case DOUBLE -> row -> NumberText.parseDouble(row.text(0));
      case DECIMAL -> row -> parseDecimal(row.text(0), to);
      case DATE -> row -> DateText.parseDate(row.text(0));
      case TIME -> row -> DateText.parseTime(row.text(0));
      case ARRAY -> row -> ArrayText.parse(row.text(0));
      case TIMESTAMP -> row -> DateText.parseTimestamp(row.text(0));
      default -> row -> round(NumberText.parseInteger(row.text(0)), to);
    };
  }

  /** The store wants the digits before an exponent to fit as they stand. */
  private static @Nullable BigDecimal parseDecimal(String text, DataType to) {
    int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
    BigDecimal digits = exponent < 0 ? null : NumberText.parseDecimal(text.substring(0, exponent));
    return digits == null || TypeCoercion.fits(digits, to)
        ? round(NumberText.parseDecimal(text), to)
        : null;
  }

  private static Conversion conversion(DataType from, DataType to) {
    boolean fromDouble = from.equals(DataType.DOUBLE);
    return switch (to.kind()) {
      case VARCHAR -> row -> row.text(0);
      case BOOLEAN -> row -> fromDouble ? row.real(0) != 0 : row.decimal(0).signum() != 0;
      case DOUBLE -> row -> DecimalConversions.toDouble(row.decimal(0));
      case DATE -> row -> EpochTime.day(row.integer(0));
      case TIME -> row -> EpochTime.timeOfDay(row.integer(0));
      case TIMESTAMP ->
          row ->
              EpochTime.isTimestamp(row.integer(0), 0)
                  ? row.integer(0) * EpochTime.MICROS_PER_DAY
                  : null;
      default ->
          row ->
              fromDouble
                  ? DecimalConversions.fromDouble(row.real(0), to)
                  : round(row.decimal(0), to);
    };
  }

  private static @Nullable BigDecimal round(@Nullable BigDecimal value, DataType to) {
    if (value == null) {
      return null;
    }
    BigDecimal rounded = value.setScale(to.scale(), RoundingMode.HALF_UP);
    return TypeCoercion.fits(rounded, to) ? rounded : null;
  }

  /** A value as a cast to VARCHAR writes it, or the word NULL. */
  public static String text(ColumnVector vector, int position) {
    if (vector.isNull(position)) {
      return "NULL";
    }
    return switch (vector.type().kind()) {
      case VARCHAR -> (String) vector.getObject(position);
      case BOOLEAN -> Boolean.toString(vector.getLong(position) != 0);
      case DOUBLE -> NumberText.format(vector.getDouble(position));
      case DECIMAL -> ((BigDecimal) vector.getObject(position)).toPlainString();
      case ARRAY -> ArrayText.format((List<?>) vector.getObject(position));
      case DATE -> DateText.date(vector.getLong(position));
      case TIME -> DateText.time(vector.getLong(position));
      case TIMESTAMP -> DateText.timestamp(vector.getLong(position));
      default -> Long.toString(vector.getLong(position));
    };
  }
}
