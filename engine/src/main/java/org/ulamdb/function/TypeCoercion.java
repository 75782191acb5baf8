package org.ulamdb.function;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;

/**
 * Type coercion: the common type in which values are compared or combined, and the ranges of the
 * exact types.
 */
public final class TypeCoercion {
  private TypeCoercion() {}

  /**
   * The type in which two values are compared or merged. Where 38 digits cannot hold two decimals,
   * the scale is kept, so that a value too large is an error and none is rounded.
   */
  public static Optional<DataType> common(DataType left, DataType right) {
    if (left.equals(right) || right.equals(DataType.NULL)) {
      return Optional.of(left);
    }
    if (left.equals(DataType.NULL)) {
      return Optional.of(right);
    }
    if (isCalendar(left) && isCalendar(right)) {
      return Optional.of(DataType.TIMESTAMP);
    }
    if (!isNumberOrBoolean(left) || !isNumberOrBoolean(right)) {
      return Optional.empty();
    }
    if (left.equals(DataType.DOUBLE) || right.equals(DataType.DOUBLE)) {
      return Optional.of(DataType.DOUBLE);
    }
    if (left.isDecimal() || right.isDecimal()) {
      int scale = Math.max(left.scale(), right.scale());
      return Optional.of(decimal(Math.max(wholeDigits(left), wholeDigits(right)), scale));
    }
    return Optional.of(wholeDigits(left) > wholeDigits(right) ? left : right);
  }

  /**
   * The type in which many values are compared or merged. A text literal takes the type of the
   * others, widened if it would otherwise lose its time of day or its decimal places.
   *
   * @throws UlamException if there is none
   */
  public static DataType common(List<ScalarArgument> arguments) {
    DataType common = DataType.NULL;
    List<String> texts = new ArrayList<>();
    for (ScalarArgument argument : arguments) {
      if (argument.literal() instanceof String text) {
        texts.add(text);
      } else {
        common = require(common, argument.type());
      }
    }
    for (String text : texts) {
      common = require(common, adapt(text, common));
    }
    return common;
  }

  private static DataType require(DataType left, DataType right) {
    Optional<DataType> common = common(left, right);
    if (common.isEmpty()) {
      throw UlamException.invalidStatement(
          "Cannot compare or combine %s with %s. Cast one to the type of the other."
              .formatted(left, right));
    }
    return common.get();
  }

  /** The type as which a text literal is read among values of another. */
  static DataType adapt(String text, DataType others) {
    if (others.equals(DataType.NULL)) {
      return DataType.VARCHAR;
    }
    if (others.equals(DataType.DATE)) {
      return text.contains(":") ? DataType.TIMESTAMP : DataType.DATE;
    }
    BigDecimal number = isExact(others) ? NumberText.parseDecimal(text) : null;
    if (number == null) {
      return others;
    }
    int scale = Math.max(number.stripTrailingZeros().scale(), 0);
    int whole = Math.max(number.precision() - number.scale(), 1);
    if (whole + scale > DataType.MAX_PRECISION) {
      return DataType.DOUBLE;
    }
    return scale <= others.scale() && fits(number, others) ? others : decimal(whole, scale);
  }

  /**
   * A DECIMAL with these digits before and after the point, or as many before it as there can be.
   */
  public static DataType decimal(int wholeDigits, int scale) {
    return DataType.decimal(Math.min(wholeDigits + scale, DataType.MAX_PRECISION), scale);
  }

  /** The most digits that a BOOLEAN, integer or DECIMAL has before the point. */
  public static int wholeDigits(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> 3;
      case SMALLINT -> 5;
      case INTEGER -> 10;
      case BIGINT -> 19;
      case DECIMAL -> type.precision() - type.scale();
      default -> 1;
    };
  }

  /** The greatest value of an integer type. The least is its complement. */
  public static long maximum(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER -> Integer.MAX_VALUE;
      default -> Long.MAX_VALUE;
    };
  }

  /** Whether a number with no excess decimal places is in the range of an exact type. */
  public static boolean fits(BigDecimal value, DataType type) {
    if (type.isDecimal()) {
      return value.signum() == 0 || value.precision() - value.scale() <= wholeDigits(type);
    }
    return value.compareTo(BigDecimal.valueOf(maximum(type))) <= 0
        && value.compareTo(BigDecimal.valueOf(~maximum(type))) >= 0;
  }

  static boolean isExact(DataType type) {
    return type.isInteger() || type.isDecimal();
  }

  public static boolean isCalendar(DataType type) {
    return type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP);
  }

  static boolean isNumberOrBoolean(DataType type) {
    return type.isNumeric() || type.equals(DataType.BOOLEAN);
  }
}
