package org.ulamdb.function.numeric;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Casts;
import org.ulamdb.function.DecimalConversions;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.KernelErrors;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.SqlTemplates;
import org.ulamdb.function.TypeCoercion;

/** Rounding to a whole number or to some digits. Integers and decimals stay exact. */
public enum RoundingFunction implements BuiltinFunction {
  FLOOR("floor(number)", RoundingMode.FLOOR),
  CEIL("ceil(number)", RoundingMode.CEILING),
  ROUND("round(number[, digits])", RoundingMode.HALF_UP),
  TRUNC("trunc(number[, digits])", RoundingMode.DOWN);

  /** More digits than this, on either side of the point, change nothing for an exact type. */
  private static final int FAR_DIGITS = DataType.MAX_PRECISION + 1;

  private final Declaration declaration;
  private final RoundingMode mode;

  RoundingFunction(String usage, RoundingMode mode) {
    declaration = Declaration.of(usage, OperatorKind.ROUND, Nulls.STRICT);
    this.mode = mode;
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
    return varying == 0 ? Monotonicity.EVERYWHERE : null;
  }

  @Override
  public OperandPolicy operandPolicy() {
    return OperandPolicy.ARITHMETIC;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    DataType type = call.number(0);
    if (call.size() == 1 || this == FLOOR || this == CEIL) {
      List<DataType> parameters = call.expect(type);
      if (type.isDecimal()) {
        return onDecimal(parameters, 0, symbol() + "(%s)");
      }
      return type.isInteger()
          ? Casts.bind(type, type)
          : plain(parameters, type, false, () -> new ToWhole(this));
    }
    List<DataType> parameters = call.expect(type, DataType.INTEGER);
    if (type.isInteger()) {
      boolean mayGrow = !(call.literal(1) instanceof Number digits && digits.longValue() >= 0);
      return plain(
          parameters,
          type,
          this == ROUND && mayGrow,
          () -> RowKernel.ofLong(row -> exactly(row, clamp(row.integer(1)), type).longValue()));
    }
    if (type.isDecimal() && call.literal(1) instanceof Number literal) {
      int digits = clamp(literal.longValue());
      // Where no digit is left, the store's own function gives 0 even for NULL.
      boolean zero =
          digits < 0 && TypeCoercion.wholeDigits(type) + digits < (this == ROUND ? 0 : 1);
      String template = zero ? "%s * 0" : symbol() + "(%s, " + digits + ")";
      return onDecimal(List.of(type, call.type(1)), digits, template);
    }
    return plain(
        List.of(DataType.DOUBLE, DataType.INTEGER),
        DataType.DOUBLE,
        false,
        () -> RowKernel.ofDouble(row -> toDigits(row.real(0), row.integer(1))));
  }

  private ScalarCall onDecimal(List<DataType> parameters, int digits, String template) {
    DataType type = parameters.get(0);
    int whole = TypeCoercion.wholeDigits(type) + (digits < type.scale() ? 1 : 0);
    DataType result = TypeCoercion.decimal(whole, Math.max(Math.min(digits, type.scale()), 0));
    return new ScalarCall(
        parameters,
        result,
        this == ROUND && TypeCoercion.wholeDigits(result) < whole,
        SqlTemplates.as(result, SqlTemplates.template(template)),
        () -> RowKernel.ofObject(row -> exactly(row, digits, result)));
  }

  private static int clamp(long digits) {
    return (int) Math.max(-FAR_DIGITS, Math.min(digits, FAR_DIGITS));
  }

  private BigDecimal exactly(ArgumentRow row, int digits, DataType type) {
    BigDecimal rounded = row.decimal(0).setScale(digits, mode).setScale(type.scale(), mode);
    if (!TypeCoercion.fits(rounded, type)) {
      throw KernelErrors.overflow("round(" + row.text(0) + ", " + digits + ")", type);
    }
    return rounded;
  }

  private double toDigits(double x, long digits) {
    double power = DecimalConversions.powerOfTen(Math.abs(digits));
    double rounded = digits < 0 ? toWhole(x / power) * power : toWhole(x * power) / power;
    if (this == ROUND && digits < 0 && Double.isInfinite(power) && Double.isFinite(x)) {
      return 0;
    }
    return Double.isFinite(rounded) ? rounded : x;
  }

  private double toWhole(double x) {
    return switch (this) {
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case ROUND -> DecimalConversions.roundHalfAway(x);
      case TRUNC -> Math.copySign(Math.floor(Math.abs(x)), x);
    };
  }

  private static final class ToWhole extends BlockKernel {
    private final RoundingFunction rounding;

    ToWhole(RoundingFunction rounding) {
      this.rounding = rounding;
    }

    @Override
    protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
      double[] x = arguments[0].doubles();
      double[] out = result.doubles();
      switch (rounding) {
        case FLOOR -> floor(x, out, count);
        case CEIL -> ceil(x, out, count);
        default -> {
          for (int i = 0; i < count; i++) {
            out[i] = rounding.toWhole(x[i]);
          }
        }
      }
    }

    private static void floor(double[] x, double[] out, int count) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.floor(x[i]);
      }
    }

    private static void ceil(double[] x, double[] out, int count) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.ceil(x[i]);
      }
    }
  }
}
