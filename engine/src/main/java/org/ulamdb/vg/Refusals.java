package org.ulamdb.vg;

import java.util.Objects;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Vector;

/** The error messages for invalid parameters of VG functions. */
final class Refusals {
  private Refusals() {}

  static InvalidParameterException of(String function, String reason) {
    return new InvalidParameterException(function + ": " + reason + ".");
  }

  /** Passes on a distribution's complaint that a double or a count cannot hold its numbers. */
  static InvalidParameterException of(String function, ArithmeticException overflow) {
    return of(function, String.valueOf(overflow.getMessage()));
  }

  static InvalidParameterException parameter(
      String function, String parameter, String requirement, double value) {
    return of(function, complaint(parameter, requirement, value));
  }

  static String complaint(String parameter, String requirement, double value) {
    return parameter + " must be " + requirement + ", but is " + number(value);
  }

  static String number(double value) {
    if (value == Math.rint(value) && Math.abs(value) <= 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** A value of a table argument, as SQL would write it. */
  static String value(Vector column, int row) {
    Object value = Boxes.get(column, row);
    if (value instanceof Double number) {
      return number(number);
    }
    return value instanceof String ? "'" + value + "'" : Objects.toString(value, "NULL");
  }
}
