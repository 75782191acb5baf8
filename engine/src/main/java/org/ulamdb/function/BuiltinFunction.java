package org.ulamdb.function;

import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.FunctionProperties.Nulls;

/**
 * The definition of a built-in scalar function, which its aliases share: its overloads and its
 * {@link FunctionProperties}. Definitions are enum constants that choose their overload in a
 * switch, so that no lambda is linked for a function until a query uses it.
 */
public interface BuiltinFunction extends FunctionProperties {
  Declaration declaration();

  ScalarCall bind(CallArguments call);

  /** Its name, or an operator's symbol. */
  default String symbol() {
    return declaration().symbol();
  }

  @Override
  default OperatorKind kind() {
    return declaration().kind();
  }

  @Override
  default Nulls nulls() {
    return declaration().nulls();
  }

  default OperandPolicy operandPolicy() {
    return OperandPolicy.AS_WRITTEN;
  }

  /** A call that the store knows by the same name. */
  default ScalarCall plain(
      List<DataType> parameters, DataType result, boolean canFail, Supplier<ScalarKernel> kernel) {
    return new ScalarCall(parameters, result, canFail, SqlTemplates.call(symbol()), kernel);
  }
}
