package org.ulamdb.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.spi.UlamException;

/** Conversions between types. */
public final class Casts {
  /** Converts the one argument of a row to what a vector holds, or to null if it cannot. */
  @FunctionalInterface
  private interface Conversion {
    @Nullable Object apply(Row row);
  }

  private record CastProperties(Type from, Type to) implements FunctionProperties {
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
      return from.equals(Type.DOUBLE) && to.isInteger() ? Monotonicity.of(Math::rint) : null;
    }
  }

  private Casts() {}

  /**
   * CAST, for which a value that does not convert is an error.
   *
   * @throws UlamException if there is no cast between these types
   */
  public static ScalarCall bind(Type from, Type to) {
    return resolve(from, to, false);
  }

  /**
   * TRY_CAST, for which a value that does not convert gives NULL.
   *
   * @throws UlamException if there is no cast between these types
   */
  public static ScalarCall bindTry(Type from, Type to) {
    return resolve(from, to, true);
  }

  private static ScalarCall resolve(Type from, Type to, boolean lenient) {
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
        Sql.template(template(from, to, givesNull)),
        () -> kernel(from, to, givesNull),
        lenient ? FunctionProperties.UNKNOWN : new CastProperties(from, to));
  }

  static boolean exists(Type from, Type to) {
    if (from.equals(to) || from.equals(Type.NULL)) {
      return true;
    }
    return switch (to.kind()) {
      case NULL -> false;
      case VARCHAR -> true;
      case ARRAY -> from.equals(Type.VARCHAR);
      case DATE, TIMESTAMP -> from.equals(Type.VARCHAR) || Types.isCalendar(from);
      case TIME -> from.equals(Type.VARCHAR) || from.equals(Type.TIMESTAMP);
      default -> from.equals(Type.VARCHAR) || Types.isNumberOrBoolean(from);
    };
  }

  private static String advice(Type from, Type to) {
    if (to.equals(Type.NULL) || to.equals(Type.ARRAY)) {
      return "";
    }
    if (from.equals(Type.ARRAY)) {
      return " Use unnest or array_extract to get its numbers.";
    }
    return Types.isNumberOrBoolean(to)
        ? " Use date_part, date_diff or epoch to get a number from a " + from + "."
        : " Use make_date, make_timestamp or strptime to build a date or time.";
  }

  /** Whether some value has no counterpart. */
  private static boolean isPartial(Type from, Type to) {
    if (from.equals(to) || from.equals(Type.NULL)) {
      return false;
    }
    if (from.equals(Type.VARCHAR) || to.equals(Type.TIMESTAMP)) {
      return true;
    }
    if (!Types.isExact(to)) {
      return false;
    }
    if (from.equals(Type.DOUBLE)) {
      return true;
    }
    // Rounding may carry into a new digit, and an integer type holds only part of its last.
    int needed = Types.wholeDigits(from) + (from.scale() > to.scale() ? 1 : 0);
    boolean partOfLast = to.isInteger() && from.scale() == 0;
    return needed > Types.wholeDigits(to) - (partOfLast ? 1 : 0);
  }

  private static String template(Type from, Type to, boolean givesNull) {
    if (from.equals(to)) {
      return "%s";
    }
    // The store would turn TRUE into 0.01 for a DECIMAL(2,2).
    String operand =
        from.equals(Type.BOOLEAN) && to.isDecimal() ? Sql.cast("%s", Type.TINYINT) : "%s";
    String cast = (givesNull ? "TRY_" : "") + Sql.cast(operand, to);
    if (to.equals(Type.VARCHAR) && from.equals(Type.DOUBLE)) {
      // The sign of a NaN depends on the processor.
      return "replace(" + cast + ", '-nan', 'nan')";
    }
    if (to.equals(Type.VARCHAR) && from.isDecimal() && Types.wholeDigits(from) == 0) {
      // The store writes .5 for this type, and 0.5 for all others.
      return "replace(" + cast + ", '.', '0.')";
    }
    return cast;
  }

  private static Kernel kernel(Type from, Type to, boolean givesNull) {
    if (from.equals(Type.NULL)) {
      return (arguments, count, result) -> result.resetConstant().setNull(0);
    }
    if (from.equals(to) || PrimitiveCast.handles(from, to)) {
      return new PrimitiveCast(givesNull);
    }
    Conversion conversion = from.equals(Type.VARCHAR) ? parser(to) : conversion(from, to);
    return RowKernel.of(
        (row, result, i) -> {
          Object value = conversion.apply(row);
          if (value == null && !givesNull) {
            String text = row.text(0);
            throw Errors.cannotCast(from.equals(Type.VARCHAR) ? "'" + text + "'" : text, to);
          }
          if (value instanceof Long stored) {
            result.longs()[i] = stored;
          } else {
            Boxes.set(result, i, value);
          }
        });
  }

  private static Conversion parser(Type to) {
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
  private static @Nullable BigDecimal parseDecimal(String text, Type to) {
    int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
    BigDecimal digits = exponent < 0 ? null : NumberText.parseDecimal(text.substring(0, exponent));
    return digits == null || Types.fits(digits, to)
        ? round(NumberText.parseDecimal(text), to)
        : null;
  }

  private static Conversion conversion(Type from, Type to) {
    boolean fromDouble = from.equals(Type.DOUBLE);
    return switch (to.kind()) {
      case VARCHAR -> row -> row.text(0);
      case BOOLEAN -> row -> fromDouble ? row.real(0) != 0 : row.decimal(0).signum() != 0;
      case DOUBLE -> row -> Decimals.toDouble(row.decimal(0));
      case DATE -> row -> Dates.day(row.integer(0));
      case TIME -> row -> Dates.timeOfDay(row.integer(0));
      case TIMESTAMP ->
          row ->
              Dates.isTimestamp(row.integer(0), 0) ? row.integer(0) * Dates.MICROS_PER_DAY : null;
      default ->
          row -> fromDouble ? Decimals.fromDouble(row.real(0), to) : round(row.decimal(0), to);
    };
  }

  private static @Nullable BigDecimal round(@Nullable BigDecimal value, Type to) {
    if (value == null) {
      return null;
    }
    BigDecimal rounded = value.setScale(to.scale(), RoundingMode.HALF_UP);
    return Types.fits(rounded, to) ? rounded : null;
  }

  /** A value as a cast to VARCHAR writes it, or the word NULL. */
  public static String text(Vector vector, int position) {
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
