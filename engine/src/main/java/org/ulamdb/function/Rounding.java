package org.ulamdb.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;

/** Rounding to a whole number or to some digits. Integers and decimals stay exact. */
enum Rounding implements Builtin {
  FLOOR("floor(number)", RoundingMode.FLOOR),
  CEIL("ceil(number)", RoundingMode.CEILING),
  ROUND("round(number[, digits])", RoundingMode.HALF_UP),
  TRUNC("trunc(number[, digits])", RoundingMode.DOWN);

  /** More digits than this, on either side of the point, change nothing for an exact type. */
  private static final int FAR_DIGITS = Type.MAX_PRECISION + 1;

  private final String usage;
  private final RoundingMode mode;

  Rounding(String usage, RoundingMode mode) {
    this.usage = usage;
    this.mode = mode;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public OperatorKind kind() {
    return OperatorKind.ROUND;
  }

  @Override
  public Nulls nulls() {
    return Nulls.STRICT;
  }

  @Override
  public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
    return varying == 0 ? Monotonicity.EVERYWHERE : null;
  }

  @Override
  public ScalarCall bind(Binding call) {
    Type type = call.number(0);
    if (call.size() == 1 || this == FLOOR || this == CEIL) {
      List<Type> parameters = call.expect(type);
      if (type.isDecimal()) {
        return onDecimal(parameters, 0, symbol() + "(%s)");
      }
      return type.isInteger()
          ? Casts.bind(type, type)
          : plain(parameters, type, false, () -> new ToWhole(this));
    }
    List<Type> parameters = call.expect(type, Type.INTEGER);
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
      boolean zero = digits < 0 && Types.wholeDigits(type) + digits < (this == ROUND ? 0 : 1);
      String template = zero ? "%s * 0" : symbol() + "(%s, " + digits + ")";
      return onDecimal(List.of(type, call.type(1)), digits, template);
    }
    return plain(
        List.of(Type.DOUBLE, Type.INTEGER),
        Type.DOUBLE,
        false,
        () -> RowKernel.ofDouble(row -> toDigits(row.real(0), row.integer(1))));
  }

  private ScalarCall onDecimal(List<Type> parameters, int digits, String template) {
    Type type = parameters.get(0);
    int whole = Types.wholeDigits(type) + (digits < type.scale() ? 1 : 0);
    Type result = Types.decimal(whole, Math.max(Math.min(digits, type.scale()), 0));
    return new ScalarCall(
        parameters,
        result,
        this == ROUND && Types.wholeDigits(result) < whole,
        Sql.as(result, Sql.template(template)),
        () -> RowKernel.ofObject(row -> exactly(row, digits, result)));
  }

  private static int clamp(long digits) {
    return (int) Math.max(-FAR_DIGITS, Math.min(digits, FAR_DIGITS));
  }

  private BigDecimal exactly(Row row, int digits, Type type) {
    BigDecimal rounded = row.decimal(0).setScale(digits, mode).setScale(type.scale(), mode);
    if (!Types.fits(rounded, type)) {
      throw Errors.overflow("round(" + row.text(0) + ", " + digits + ")", type);
    }
    return rounded;
  }

  private double toDigits(double x, long digits) {
    double power = Decimals.powerOfTen(Math.abs(digits));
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
      case ROUND -> Decimals.roundHalfAway(x);
      case TRUNC -> Math.copySign(Math.floor(Math.abs(x)), x);
    };
  }

  private static final class ToWhole extends BlockKernel {
    private final Rounding rounding;

    ToWhole(Rounding rounding) {
      this.rounding = rounding;
    }

    @Override
    protected void compute(Vector[] arguments, int count, Vector result) {
      double[] x = arguments[0].doubles();
      double[] out = result.doubles();
      for (int i = 0; i < count; i++) {
        out[i] = rounding.toWhole(x[i]);
      }
    }
  }
}
