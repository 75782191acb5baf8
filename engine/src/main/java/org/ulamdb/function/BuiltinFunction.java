package org.ulamdb.function;

import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.DataType;

/**
 * The definition of a built-in scalar function, which its aliases share: its overloads and its
 * {@link FunctionProperties}. Definitions are enum constants that choose their overload in a
 * switch, so that no lambda is linked for a function until a query uses it.
 */
public interface BuiltinFunction extends FunctionProperties {
  /** How it is called, as in {@code round(number[, digits])}. */
  String usage();

  ScalarCall bind(CallArguments call);

  /** Its name, or an operator's symbol. */
  default String symbol() {
    return usage().substring(0, usage().indexOf('('));
  }

  /** A call that the store knows by the same name. */
  default ScalarCall plain(
      List<DataType> parameters, DataType result, boolean canFail, Supplier<ScalarKernel> kernel) {
    return new ScalarCall(parameters, result, canFail, SqlTemplates.call(symbol()), kernel);
  }
}
