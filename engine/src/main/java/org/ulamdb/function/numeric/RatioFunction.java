package org.ulamdb.function.numeric;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.FunctionProperties;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.SqlTemplates;

/** The quotient of two totals. It is division, except that 0 / 0 is NULL, like AVG of no rows. */
public final class RatioFunction implements ScalarFunction {
  public static final RatioFunction FUNCTION = new RatioFunction();

  private RatioFunction() {}

  @Override
  public String name() {
    return "ratio";
  }

  @Override
  public String usage() {
    return ArithmeticOperator.DIVIDE.declaration().usage();
  }

  @Override
  public ScalarCall bind(List<ScalarArgument> arguments) {
    ScalarCall division = ArithmeticOperator.DIVIDE.bind(new CallArguments(this, arguments));
    return new ScalarCall(
        division.parameters(),
        division.result(),
        true,
        SqlTemplates.template("(%1$s / CASE WHEN %1$s = 0 THEN nullif(%2$s, 0) ELSE %2$s END)"),
        Quotients::new,
        FunctionProperties.of(OperatorKind.RATIO, FunctionProperties.Nulls.UNKNOWN));
  }

  private static final class Quotients extends BlockKernel {
    private final DoubleArithmeticKernel division =
        new DoubleArithmeticKernel(ArithmeticOperator.DIVIDE);

    @Override
    protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
      for (int i = 0; i < count; i++) {
        if (arguments[1].getDouble(i) == 0 && arguments[0].getDouble(i) == 0) {
          result.setNull(i);
        }
      }
      division.compute(arguments, count, result);
    }
  }
}
