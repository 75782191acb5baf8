package org.ulamdb.vg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;

/** The error messages for invalid parameters of VG functions. */
public final class ParameterErrors {
  private ParameterErrors() {}

  public static InvalidParameterException of(String function, String reason) {
    return new InvalidParameterException(function + ": " + reason + ".");
  }

  /** Passes on a distribution's complaint that a double or a count cannot hold its numbers. */
  public static InvalidParameterException of(String function, ArithmeticException overflow) {
    return of(function, String.valueOf(overflow.getMessage()));
  }

  public static InvalidParameterException parameter(
      String function, String parameter, String requirement, double value) {
    return of(function, complaint(parameter, requirement, value));
  }

  static String complaint(String parameter, String requirement, double value) {
    return parameter + " must be " + requirement + ", but is " + number(value);
  }

  public static String number(double value) {
    if (value == Math.rint(value) && Math.abs(value) <= 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** A computed number, to five digits. */
  public static String rounded(double value) {
    return number(
        Double.isFinite(value)
            ? new BigDecimal(value).round(new MathContext(5)).doubleValue()
            : value);
  }

  /** A value of a table argument, as SQL would write it. */
  public static String value(ColumnVector column, int row) {
    Object value = BoxedValues.get(column, row);
    if (value instanceof Double number) {
      return number(number);
    }
    return value instanceof String ? "'" + value + "'" : Objects.toString(value, "NULL");
  }
}
