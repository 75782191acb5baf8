package org.ulamdb.function.logic;

import java.util.Locale;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.function.SqlTemplates;

/** The comparison operators, in the order of {@link ValueOrder}. */
public enum ComparisonOperator implements BuiltinFunction {
  EQUAL("=", OperatorKind.EQUAL, Nulls.STRICT),
  NOT_EQUAL("<>", OperatorKind.NOT_EQUAL, Nulls.STRICT),
  LESS("<", OperatorKind.LESS, Nulls.STRICT),
  LESS_OR_EQUAL("<=", OperatorKind.LESS_OR_EQUAL, Nulls.STRICT),
  GREATER(">", OperatorKind.GREATER, Nulls.STRICT),
  GREATER_OR_EQUAL(">=", OperatorKind.GREATER_OR_EQUAL, Nulls.STRICT),
  DISTINCT("is distinct from", OperatorKind.OTHER, Nulls.NEVER),
  NOT_DISTINCT("is not distinct from", OperatorKind.OTHER, Nulls.NEVER);

  private final Declaration declaration;

  ComparisonOperator(String symbol, OperatorKind kind, Nulls nulls) {
    String usage = "value " + symbol.toUpperCase(Locale.ROOT) + " value";
    declaration = new Declaration(symbol, usage, kind, nulls);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    call.requireCount(2, 2);
    DataType type = call.common();
    return new ScalarCall(
        call.all(type),
        DataType.BOOLEAN,
        false,
        SqlTemplates.infix(symbol().toUpperCase(Locale.ROOT)),
        () -> kernel(type));
  }

  ScalarKernel kernel(DataType type) {
    if (this == DISTINCT || this == NOT_DISTINCT) {
      return RowKernel.ofBoolean(row -> holds(row.compare(0, 1))).seeingNulls();
    }
    if (type.equals(DataType.VARCHAR) && (this == EQUAL || this == NOT_EQUAL)) {
      return new TextEqualityKernel(this == EQUAL);
    }
    return type.storage() == DataType.Storage.OBJECT
        ? RowKernel.ofBoolean(row -> holds(row.compare(0, 1)))
        : new ComparisonKernel(this);
  }

  /** Whether it is true of two values, given the sign of their difference. */
  boolean holds(int order) {
    return switch (this) {
      case EQUAL, NOT_DISTINCT -> order == 0;
      case NOT_EQUAL, DISTINCT -> order != 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
    };
  }

  /** The comparison that means the same with its operands exchanged. */
  ComparisonOperator mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case GREATER -> LESS;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
      default -> this;
    };
  }
}
