package org.ulamdb.function;

import java.util.List;

/** A scalar function or operator, with all its overloads. */
public interface ScalarFunction {
  /** The name in lower case, or the operator's symbol. */
  String name();

  /** How it is called, as in {@code round(number[, digits])}. */
  String usage();

  default OperandPolicy operandPolicy() {
    return OperandPolicy.AS_WRITTEN;
  }

  /**
   * Chooses the overload. Binding again with the chosen parameter types chooses the same one.
   *
   * @throws org.ulamdb.spi.UlamException if none fits; the message says what would
   */
  ScalarCall bind(List<ScalarArgument> arguments);
}
