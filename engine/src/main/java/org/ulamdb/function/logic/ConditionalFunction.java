package org.ulamdb.function.logic;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.function.SqlTemplates;
import org.ulamdb.spi.UlamException;

/**
 * The conditional functions {@code greatest}, {@code least} and {@code nullif}, which take any
 * type, and {@code error}.
 */
public enum ConditionalFunction implements BuiltinFunction {
  GREATEST("greatest(value, ...)", OperatorKind.GREATEST, Nulls.IF_ALL),
  LEAST("least(value, ...)", OperatorKind.LEAST, Nulls.IF_ALL),
  NULLIF("nullif(value, other)", OperatorKind.OTHER, Nulls.UNKNOWN),
  ERROR("error(text)", OperatorKind.ERROR, Nulls.UNKNOWN);

  private final Declaration declaration;

  ConditionalFunction(String usage, OperatorKind kind, Nulls nulls) {
    declaration = Declaration.of(usage, kind, nulls);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return switch (this) {
      case GREATEST, LEAST -> {
        call.requireCount(1, Integer.MAX_VALUE);
        DataType type = call.common();
        yield plain(call.all(type), type, false, () -> new GreatestLeastKernel(this == GREATEST));
      }
      case NULLIF -> {
        call.requireCount(2, 2);
        DataType type = call.common();
        yield plain(call.all(type), type, false, () -> new NullIf(type));
      }
      case ERROR ->
          new ScalarCall(
              call.expect(DataType.VARCHAR),
              DataType.BOOLEAN,
              true,
              SqlTemplates.as(DataType.BOOLEAN, SqlTemplates.call("error")),
              () ->
                  RowKernel.of(
                      (row, result, i) -> {
                        throw UlamException.invalidData(row.text(0));
                      }));
    };
  }

  private static final class NullIf implements ScalarKernel {
    private final ScalarKernel equality;
    private final SelectionVector positions = new SelectionVector();
    private final ColumnVector equal = new ColumnVector(DataType.BOOLEAN);

    NullIf(DataType type) {
      equality = ComparisonOperator.EQUAL.kernel(type);
    }

    @Override
    public void apply(ColumnVector[] arguments, int count, ColumnVector result) {
      equality.apply(arguments, count, equal);
      boolean constant = arguments[0].isConstant() && equal.isConstant();
      int size = constant ? 1 : count;
      result.reset(size).setRange(0, arguments[0], 0, size);
      positions.selectTrue(equal, size);
      for (int i = 0; i < positions.size(); i++) {
        result.setNull(positions.get(i));
      }
      if (constant) {
        result.markConstant();
      }
    }
  }
}
