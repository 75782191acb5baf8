package org.ulamdb.function;

import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;

/** The run-time errors that several kernels share: division by zero, overflow and a failed cast. */
public final class KernelErrors {
  private KernelErrors() {}

  public static UlamException divisionByZero() {
    return UlamException.invalidData(
        "Division by zero. To get NULL instead, divide by nullif(divisor, 0).");
  }

  public static UlamException overflow(String expression, DataType type) {
    return UlamException.invalidData(
        "Overflow: %s is out of range for %s. Cast to a wider type or to DOUBLE first."
            .formatted(expression, type));
  }

  static UlamException cannotCast(String value, DataType type) {
    return UlamException.invalidData(
        "Cannot convert %s to %s. To get NULL instead, use TRY_CAST.".formatted(value, type));
  }
}
