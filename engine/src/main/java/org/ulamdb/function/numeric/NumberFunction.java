package org.ulamdb.function.numeric;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.spi.UlamException;

/** The functions of numbers that are neither {@link RealFunction} nor {@link RoundingFunction}. */
public enum NumberFunction implements BuiltinFunction {
  ABS("abs(number)", OperatorKind.ABS),
  SIGN("sign(number)", OperatorKind.SIGN),
  MOD("mod(number, divisor)", OperatorKind.REMAINDER),
  LOG("log([base, ]number)", OperatorKind.LOG),
  POWER("power(number, exponent)", OperatorKind.POWER),
  ATAN2("atan2(y, x)"),
  PI("pi()"),
  ISNAN("isnan(number)"),
  ISINF("isinf(number)"),
  ISFINITE("isfinite(number)");

  private final Declaration declaration;

  NumberFunction(String usage) {
    declaration = Declaration.of(usage);
  }

  NumberFunction(String usage, OperatorKind kind) {
    declaration = Declaration.of(usage, kind, Nulls.STRICT);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
    return switch (this) {
      case ABS -> Monotonicity.of(Math::abs).turningAtZero();
      case SIGN -> Monotonicity.EVERYWHERE;
      case LOG -> operands.length == 1 ? RealFunction.LOG10.monotonicity(0, operands) : null;
      case POWER -> {
        if (varying == 1) {
          yield operands[0] > 0 ? Monotonicity.EVERYWHERE : null;
        }
        double leastBase = operands[1] % 1 == 0 ? -Double.MAX_VALUE : 0;
        yield Monotonicity.on(leastBase, Double.MAX_VALUE).turningAtZero();
      }
      default -> null;
    };
  }

  @Override
  public OperandPolicy operandPolicy() {
    return this == ABS || this == MOD ? OperandPolicy.ARITHMETIC : OperandPolicy.AS_WRITTEN;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return switch (this) {
      case ABS -> {
        DataType type = call.number(0);
        yield plain(call.expect(type), type, type.isInteger(), SignKernel::abs);
      }
      case SIGN ->
          plain(
              call.expect(DataType.DOUBLE),
              DataType.TINYINT,
              false,
              () -> RowKernel.ofLong(row -> (long) Math.signum(row.real(0))));
      case MOD -> ArithmeticOperator.REMAINDER.bind(call);
      case LOG ->
          call.size() == 1
              ? RealFunction.LOG10.bind(call)
              : ofTwo(call, true, () -> RowKernel.ofDouble(NumberFunction::log));
      case POWER ->
          ofTwo(
              call,
              !(call.literal(1) instanceof Number exponent && exponent.doubleValue() >= 0)
                  && !(call.literal(0) instanceof Number base && base.doubleValue() != 0),
              Power::new);
      case ATAN2 ->
          ofTwo(
              call,
              false,
              () -> RowKernel.ofDouble(row -> StrictMath.atan2(row.real(0), row.real(1))));
      case PI ->
          plain(call.expect(), DataType.DOUBLE, false, () -> RowKernel.ofDouble(row -> Math.PI));
      case ISNAN -> test(call, row -> Double.isNaN(row.real(0)));
      case ISINF -> test(call, row -> Double.isInfinite(row.real(0)));
      case ISFINITE -> test(call, row -> Double.isFinite(row.real(0)));
    };
  }

  private ScalarCall ofTwo(CallArguments call, boolean canFail, Supplier<ScalarKernel> kernel) {
    return plain(call.expect(DataType.DOUBLE, DataType.DOUBLE), DataType.DOUBLE, canFail, kernel);
  }

  private ScalarCall test(CallArguments call, Predicate<ArgumentRow> test) {
    return plain(
        call.expect(DataType.DOUBLE), DataType.BOOLEAN, false, () -> RowKernel.ofBoolean(test));
  }

  private static double log(ArgumentRow row) {
    double divisor = RealFunction.LOG10.checked(row.real(0));
    if (divisor == 0) {
      throw UlamException.invalidData("The base of a logarithm cannot be 1.");
    }
    return RealFunction.LOG10.checked(row.real(1)) / divisor;
  }

  private static final class Power extends BlockKernel {
    private final ReproduciblePowers powers = new ReproduciblePowers();
    private final BlockPowers block = new BlockPowers();
    private final ColumnVector filled = new ColumnVector(DataType.DOUBLE);

    @Override
    protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
      ColumnVector bases = arguments[0];
      ColumnVector exponents = arguments[1];
      double[] out = result.doubles();
      if (exponents.isConstant() && exponents.getDouble(0) == 2) {

        square(bases.doubles(), out, count);
        return;
      }
      if (count > 1
          && block.power(valuesOf(bases, count), valuesOf(exponents, count), out, count)) {
        return;
      }
      for (int i = 0; i < count; i++) {
        double base = bases.getDouble(i);
        double exponent = exponents.getDouble(i);
        if (base == 0 && exponent < 0 && !result.isNull(i)) {
          throw UlamException.invalidData("Zero cannot be raised to a negative power.");
        }
        out[i] = powers.power(base, exponent);
      }
    }

    /** Of several values, at most one argument is constant. */
    private double[] valuesOf(ColumnVector argument, int count) {
      if (!argument.isConstant()) {
        return argument.doubles();
      }
      filled.reset(count).setRange(0, argument, 0, count);
      return filled.doubles();
    }

    private static void square(double[] x, double[] out, int count) {
      for (int i = 0; i < count; i++) {
        out[i] = x[i] * x[i];
      }
    }
  }
}
