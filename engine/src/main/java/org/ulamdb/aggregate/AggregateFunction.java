package org.ulamdb.aggregate;

import java.util.List;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.ScalarArgument;

/** An aggregate function, with all its overloads. */
public interface AggregateFunction {
  /** The name in lower case. */
  String name();

  /** How it is called, as in {@code corr(y, x)}. */
  String usage();

  OperandPolicy operandPolicy();

  /**
   * Chooses the overload. Binding again with the chosen parameter types chooses the same one.
   *
   * @throws org.ulamdb.spi.UlamException if none fits; the message says what would
   */
  ResolvedAggregate bind(List<ScalarArgument> arguments);
}
