package org.ulamdb.function.numeric;

import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.KernelErrors;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.SqlTemplates;
import org.ulamdb.function.TypeCoercion;

/**
 * Integer division, which rounds towards zero. Of other numbers it is plain division, as in the
 * store.
 */
public enum QuotientOperator implements BuiltinFunction {
  QUOTIENT;

  @Override
  public Declaration declaration() {
    return new Declaration("//", "integer // integer", OperatorKind.OTHER, Nulls.STRICT);
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    call.requireCount(2, 2);
    DataType type = TypeCoercion.common(call.number(0), call.number(1)).orElseThrow();
    if (!type.isInteger()) {
      return ArithmeticOperator.DIVIDE.bind(call);
    }
    boolean safe = call.literal(1) instanceof Number divisor && divisor.longValue() > 0;
    return new ScalarCall(
        List.of(type, type),
        type,
        !safe,
        SqlTemplates.infix("//"),
        () -> RowKernel.ofLong(row -> divide(row.integer(0), row.integer(1), type)));
  }

  private static long divide(long dividend, long divisor, DataType type) {
    if (divisor == 0) {
      throw KernelErrors.divisionByZero();
    }
    if (divisor == -1 && dividend == ~TypeCoercion.maximum(type)) {
      throw KernelErrors.overflow(dividend + " // -1", type);
    }
    return dividend / divisor;
  }
}
