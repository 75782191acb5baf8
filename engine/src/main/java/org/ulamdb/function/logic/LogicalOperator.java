package org.ulamdb.function.logic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.SqlTemplates;

/** NOT, the IS tests and IN. An integer counts as true unless it is 0. */
public enum LogicalOperator implements BuiltinFunction {
  NOT("not", "NOT condition", OperatorKind.NOT, Nulls.STRICT),
  IS_NULL("is null", "value IS NULL", OperatorKind.IS_NULL, Nulls.NEVER),
  IS_NOT_NULL("is not null", "value IS NOT NULL", OperatorKind.IS_NOT_NULL, Nulls.NEVER),
  IS_TRUE("is true", "condition IS TRUE", OperatorKind.IS_TRUE, Nulls.NEVER),
  IS_NOT_TRUE("is not true", "condition IS NOT TRUE", OperatorKind.IS_NOT_TRUE, Nulls.NEVER),
  IS_FALSE("is false", "condition IS FALSE", OperatorKind.IS_FALSE, Nulls.NEVER),
  IS_NOT_FALSE("is not false", "condition IS NOT FALSE", OperatorKind.IS_NOT_FALSE, Nulls.NEVER),
  IN("in", "value IN (value, ...)", OperatorKind.IN, Nulls.UNKNOWN);

  private final Declaration declaration;

  LogicalOperator(String symbol, String usage, OperatorKind kind, Nulls nulls) {
    declaration = new Declaration(symbol, usage, kind, nulls);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return switch (this) {
      case NOT ->
          new ScalarCall(
              call.expect(DataType.BOOLEAN),
              DataType.BOOLEAN,
              false,
              SqlTemplates.template("(NOT %s)"),
              Not::new);
      case IS_NULL -> test(call.expect(call.common()), 0, 0, 1);
      case IS_NOT_NULL -> test(call.expect(call.common()), 1, 1, 0);
      case IS_TRUE -> test(call.expect(DataType.BOOLEAN), 0, 1, 0);
      case IS_NOT_TRUE -> test(call.expect(DataType.BOOLEAN), 1, 0, 1);
      case IS_FALSE -> test(call.expect(DataType.BOOLEAN), 1, 0, 0);
      case IS_NOT_FALSE -> test(call.expect(DataType.BOOLEAN), 0, 1, 1);
      case IN -> {
        call.requireCount(2, Integer.MAX_VALUE);
        DataType type = call.common();
        yield new ScalarCall(
            call.all(type),
            DataType.BOOLEAN,
            false,
            LogicalOperator::inSql,
            () -> new InListKernel(type));
      }
    };
  }

  private ScalarCall test(List<DataType> parameters, long ifFalse, long ifTrue, long ifNull) {
    return new ScalarCall(
        parameters,
        DataType.BOOLEAN,
        false,
        SqlTemplates.template("(%s " + symbol().toUpperCase(Locale.ROOT) + ")"),
        () -> new TruthTable(ifFalse, ifTrue, ifNull));
  }

  private static String inSql(List<String> arguments) {
    return "(%s IN (%s))"
        .formatted(arguments.get(0), String.join(", ", arguments.subList(1, arguments.size())));
  }

  private static void copy(long[] values, long flip, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = values[i] ^ flip;
    }
  }

  private static final class Not extends BlockKernel {
    @Override
    protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
      copy(arguments[0].longs(), 1, result.longs(), count);
    }
  }

  /** If it does not tell true from false, its argument may have any type. */
  private static final class TruthTable extends BlockKernel {
    private final long ifFalse;
    private final long ifTrue;
    private final long ifNull;

    TruthTable(long ifFalse, long ifTrue, long ifNull) {
      this.ifFalse = ifFalse;
      this.ifTrue = ifTrue;
      this.ifNull = ifNull;
    }

    @Override
    protected boolean isStrict() {
      return false;
    }

    @Override
    protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
      ColumnVector argument = arguments[0];
      long[] out = result.longs();
      if (ifFalse == ifTrue) {
        Arrays.fill(out, 0, count, ifTrue);
      } else {
        copy(argument.longs(), ifFalse, out, count);
      }
      if (argument.hasNulls()) {
        boolean[] nulls = argument.nulls();
        for (int i = 0; i < count; i++) {
          out[i] = nulls[i] ? ifNull : out[i];
        }
      }
    }
  }
}
