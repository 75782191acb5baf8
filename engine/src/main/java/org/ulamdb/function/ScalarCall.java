package org.ulamdb.function;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ulamdb.bundle.DataType;

/**
 * A scalar function or cast, resolved for the types of its arguments.
 *
 * @param parameters the types to which the caller casts the arguments
 * @param canFail whether some values give an error, so that the call must not be evaluated early
 * @param sql writes the call for the store, given its arguments. Each argument, and the result, can
 *     be an operand of any operator without further parentheses. The result has exactly the type
 *     {@code result}.
 */
public record ScalarCall(
    List<DataType> parameters,
    DataType result,
    boolean canFail,
    Function<List<String>, String> sql,
    Supplier<ScalarKernel> kernel,
    FunctionProperties properties) {
  /** A call of which analysis may assume nothing. */
  public ScalarCall(
      List<DataType> parameters,
      DataType result,
      boolean canFail,
      Function<List<String>, String> sql,
      Supplier<ScalarKernel> kernel) {
    this(parameters, result, canFail, sql, kernel, FunctionProperties.UNKNOWN);
  }

  public ScalarCall with(FunctionProperties stated) {
    return new ScalarCall(parameters, result, canFail, sql, kernel, stated);
  }
}
