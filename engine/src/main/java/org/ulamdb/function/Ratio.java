package org.ulamdb.function;

import java.util.List;
import org.ulamdb.bundle.Vector;

/** The quotient of two totals. It is division, except that 0 / 0 is NULL, like AVG of no rows. */
public final class Ratio implements ScalarFunction {
  public static final Ratio FUNCTION = new Ratio();

  private Ratio() {}

  @Override
  public String name() {
    return "ratio";
  }

  @Override
  public String usage() {
    return Arithmetic.DIVIDE.usage();
  }

  @Override
  public ScalarCall bind(List<Argument> arguments) {
    ScalarCall division = Arithmetic.DIVIDE.bind(new Binding(this, arguments));
    return new ScalarCall(
        division.parameters(),
        division.result(),
        true,
        Sql.template("(%1$s / CASE WHEN %1$s = 0 THEN nullif(%2$s, 0) ELSE %2$s END)"),
        Quotients::new,
        FunctionProperties.of(OperatorKind.RATIO, FunctionProperties.Nulls.UNKNOWN));
  }

  private static final class Quotients extends BlockKernel {
    private final DoubleArithmetic division = new DoubleArithmetic(Arithmetic.DIVIDE);

    @Override
    protected void compute(Vector[] arguments, int count, Vector result) {
      for (int i = 0; i < count; i++) {
        if (arguments[1].getDouble(i) == 0 && arguments[0].getDouble(i) == 0) {
          result.setNull(i);
        }
      }
      division.compute(arguments, count, result);
    }
  }
}
