package org.ulamdb.function.numeric;

import java.util.Locale;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.NumberText;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.SqlTemplates;
import org.ulamdb.spi.UlamException;

/**
 * The functions from one DOUBLE to another. None uses {@link Math} where its result may differ
 * between JVMs. NaN gives NaN.
 */
public enum RealFunction implements BuiltinFunction {
  SQRT(Domain.NOT_NEGATIVE, Shape.MONOTONE, OperatorKind.SQRT),
  CBRT(Domain.ALL, Shape.MONOTONE, OperatorKind.CBRT),
  EXP(Domain.ALL, Shape.MONOTONE, OperatorKind.EXP),
  LN(Domain.POSITIVE, Shape.MONOTONE, OperatorKind.LN),
  LOG10(Domain.POSITIVE, Shape.MONOTONE, OperatorKind.LOG),
  LOG2(Domain.POSITIVE, Shape.MONOTONE, OperatorKind.LOG2),
  LGAMMA(Domain.NOT_ZERO, Shape.UNKNOWN, OperatorKind.LGAMMA),
  SIN(Domain.FINITE, Shape.PERIODIC, OperatorKind.SIN),
  COS(Domain.FINITE, Shape.PERIODIC, OperatorKind.COS),
  TAN(Domain.FINITE, Shape.PERIODIC, OperatorKind.OTHER),
  COT(Domain.FINITE_NOT_ZERO, Shape.UNKNOWN, OperatorKind.OTHER),
  ASIN(Domain.UNIT, Shape.MONOTONE, OperatorKind.OTHER),
  ACOS(Domain.UNIT, Shape.MONOTONE, OperatorKind.OTHER),
  ATAN(Domain.ALL, Shape.MONOTONE, OperatorKind.ATAN),
  SINH(Domain.ALL, Shape.MONOTONE, OperatorKind.SINH),
  COSH(Domain.ALL, Shape.EVEN, OperatorKind.COSH),
  TANH(Domain.ALL, Shape.MONOTONE, OperatorKind.TANH),
  ASINH(Domain.ALL, Shape.MONOTONE, OperatorKind.ASINH),
  ACOSH(Domain.ALL, Shape.UNKNOWN, OperatorKind.OTHER),
  ATANH(Domain.UNIT, Shape.MONOTONE, OperatorKind.OTHER),
  DEGREES(Domain.ALL, Shape.MONOTONE, OperatorKind.DEGREES),
  RADIANS(Domain.ALL, Shape.MONOTONE, OperatorKind.RADIANS);

  private static final double LN_2 = 0.6931471805599453;

  /** From here on, the square of a double absorbs a 1. */
  private static final double LARGE = 0x1p28;

  /** The arguments that are not an error. */
  private enum Domain {
    ALL("any number", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true),
    NOT_NEGATIVE("a number that is not negative", 0, Double.POSITIVE_INFINITY, true),
    POSITIVE("a positive number", Double.MIN_VALUE, Double.POSITIVE_INFINITY, true),
    NOT_ZERO("a number other than 0", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false),
    FINITE("a finite number", -Double.MAX_VALUE, Double.MAX_VALUE, true),
    FINITE_NOT_ZERO("a finite number other than 0", -Double.MAX_VALUE, Double.MAX_VALUE, false),
    UNIT("a number from -1 to 1", -1, 1, true);

    final String description;
    final double low;
    final double high;
    final boolean keepsZero;

    Domain(String description, double low, double high, boolean keepsZero) {
      this.description = description;
      this.low = low;
      this.high = high;
      this.keepsZero = keepsZero;
    }
  }

  /** What analysis is told of the graph. */
  private enum Shape {
    MONOTONE,
    /** Monotone on each side of zero. */
    EVEN,
    PERIODIC,
    /** Nothing, not even where it is NULL. */
    UNKNOWN
  }

  private final Domain domain;
  private final Shape shape;
  private final Declaration declaration;

  RealFunction(Domain domain, Shape shape, OperatorKind kind) {
    this.domain = domain;
    this.shape = shape;
    Nulls nulls = shape == Shape.UNKNOWN ? Nulls.UNKNOWN : Nulls.STRICT;
    declaration = Declaration.of(name().toLowerCase(Locale.ROOT) + "(number)", kind, nulls);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
    Monotonicity onDomain =
        Monotonicity.on(
            Math.max(domain.low, -Double.MAX_VALUE), Math.min(domain.high, Double.MAX_VALUE));
    return switch (shape) {
      case MONOTONE -> onDomain;
      case EVEN -> onDomain.turningAtZero();
      case PERIODIC, UNKNOWN -> null;
    };
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return new ScalarCall(
        call.expect(DataType.DOUBLE),
        DataType.DOUBLE,
        domain != Domain.ALL,
        SqlTemplates.call(symbol()),
        () -> new Loop(this));
  }

  /** The value at one argument, which is checked. */
  double checked(double x) {
    if (x < domain.low || x > domain.high || (!domain.keepsZero && x == 0)) {
      throw outsideDomain(x);
    }
    return at(x);
  }

  private UlamException outsideDomain(double x) {
    return UlamException.invalidData(
        "The function %s needs %s, but got %s."
            .formatted(symbol(), domain.description, NumberText.format(x)));
  }

  private double at(double x) {
    return switch (this) {
      case SQRT -> Math.sqrt(x);
      case CBRT -> StrictMath.cbrt(x);
      case EXP -> ReproduciblePowers.exp(x);
      case LN -> new ReproduciblePowers().ln(x);
      case LOG10 -> StrictMath.log10(x);
      case LOG2 -> log2(x);
      case LGAMMA -> logGamma(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case COT -> 1 / StrictMath.tan(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case ATAN -> StrictMath.atan(x);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case ASINH -> Math.copySign(asinh(Math.abs(x)), x);
      case ACOSH -> acosh(x);
      case ATANH -> (StrictMath.log1p(x) - StrictMath.log1p(-x)) / 2;
      case DEGREES -> x * (180 / Math.PI);
      case RADIANS -> x * (Math.PI / 180);
    };
  }

  /** Exact at the powers of two. */
  private static double log2(double x) {
    double estimate = StrictMath.log(x) / LN_2;
    double nearest = Math.rint(estimate);
    return x == Math.scalb(1.0, (int) nearest) ? nearest : estimate;
  }

  private static double logGamma(double x) {
    if (Double.isInfinite(x) || (x < 0 && x == Math.rint(x))) {
      return Double.POSITIVE_INFINITY;
    }
    if (x < 0) {
      // Euler's reflection formula: Γ(x) Γ(1 − x) = π / sin(πx).
      double sine = Math.abs(StrictMath.sin(Math.PI * (x - Math.rint(x))));
      return StrictMath.log(Math.PI) - StrictMath.log(sine) - Gamma.logGamma(1 - x);
    }
    return Gamma.logGamma(x);
  }

  private static double asinh(double x) {
    return x > LARGE
        ? StrictMath.log(x) + LN_2
        : StrictMath.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)));
  }

  private static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    return x > LARGE
        ? StrictMath.log(x) + LN_2
        : StrictMath.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
  }

  private static final class Loop extends BlockKernel {
    private final RealFunction function;
    private final BlockPowers powers = new BlockPowers();

    Loop(RealFunction function) {
      this.function = function;
    }

    @Override
    protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
      double[] x = arguments[0].doubles();
      double[] out = result.doubles();
      switch (function) {
        case SQRT -> {
          if (hasSignBit(x, count)) {
            checkLowerBound(x, count, result);
          }
          sqrt(x, out, count);
        }
        case LN -> {
          checkLowerBound(x, count, result);
          powers.ln(x, out, count);
        }
        case EXP -> powers.exp(x, out, count);
        default -> {
          for (int i = 0; i < count; i++) {
            if (!result.isNull(i)) {
              out[i] = function.checked(x[i]);
            }
          }
        }
      }
    }

    private void checkLowerBound(double[] x, int count, ColumnVector result) {
      double low = function.domain.low;
      for (int i = 0; i < count; i++) {
        if (x[i] < low && !result.isNull(i)) {
          throw function.outsideDomain(x[i]);
        }
      }
    }

    /** Comparing bits takes half as long as comparing doubles. */
    private static boolean hasSignBit(double[] x, int count) {
      for (int i = 0; i < count; i++) {
        if (Double.doubleToRawLongBits(x[i]) < 0) {
          return true;
        }
      }
      return false;
    }

    private static void sqrt(double[] x, double[] out, int count) {
      for (int i = 0; i < count; i++) {
        out[i] = Math.sqrt(x[i]);
      }
    }
  }
}
