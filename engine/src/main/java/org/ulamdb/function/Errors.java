package org.ulamdb.function;

import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;

/** The run-time errors that several kernels share: division by zero, overflow and a failed cast. */
final class Errors {
  private Errors() {}

  static UlamException divisionByZero() {
    return UlamException.invalidData(
        "Division by zero. To get NULL instead, divide by nullif(divisor, 0).");
  }

  static UlamException overflow(String expression, Type type) {
    return UlamException.invalidData(
        "Overflow: %s is out of range for %s. Cast to a wider type or to DOUBLE first."
            .formatted(expression, type));
  }

  static UlamException cannotCast(String value, Type type) {
    return UlamException.invalidData(
        "Cannot convert %s to %s. To get NULL instead, use TRY_CAST.".formatted(value, type));
  }
}
