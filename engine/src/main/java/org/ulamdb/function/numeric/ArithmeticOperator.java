package org.ulamdb.function.numeric;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Casts;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.KernelErrors;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.function.SqlTemplates;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.spi.UlamException;

/** The arithmetic operators, on numbers and on dates. */
public enum ArithmeticOperator implements BuiltinFunction {
  ADD("+", "number + number, date + days, or +number", OperatorKind.ADD),
  SUBTRACT("-", "number - number, date - days, date - date, or -number", OperatorKind.SUBTRACT),
  MULTIPLY("*", "number * number", OperatorKind.MULTIPLY),
  DIVIDE("/", "number / number", OperatorKind.DIVIDE),
  REMAINDER("%", "number % number", OperatorKind.REMAINDER);

  /** The store multiplies in 64 bits, and overflows, unless an operand is wider than this. */
  private static final int NARROW_PRECISION = 18;

  private final Declaration declaration;

  ArithmeticOperator(String symbol, String usage, OperatorKind kind) {
    declaration = new Declaration(symbol, usage, kind, Nulls.STRICT);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
    if (operands.length == 1) {
      return this == SUBTRACT ? Monotonicity.of(x -> -x) : null;
    }
    double other = operands[1 - varying];
    return switch (this) {
      case ADD -> Monotonicity.of(x -> x + other);
      case SUBTRACT -> Monotonicity.of(varying == 0 ? x -> x - other : x -> other - x);
      case MULTIPLY -> Monotonicity.of(x -> x * other);
      case DIVIDE -> {
        if (other == 0) {
          yield null;
        }
        yield varying == 0
            ? Monotonicity.of(x -> x / other)
            : Monotonicity.of(x -> other / x).turningAtZero();
      }
      case REMAINDER -> null;
    };
  }

  @Override
  public OperandPolicy operandPolicy() {
    return this == DIVIDE ? OperandPolicy.AS_WRITTEN : OperandPolicy.ARITHMETIC;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    boolean additive = this == ADD || this == SUBTRACT;
    call.requireCount(additive ? 1 : 2, 2);
    if (call.size() == 1) {
      return unary(call.number(0));
    }
    if (additive
        && (TypeCoercion.isCalendar(call.type(0)) || TypeCoercion.isCalendar(call.type(1)))) {
      return onDates(call);
    }
    DataType left = call.number(0);
    DataType right = call.number(1);
    DataType common = TypeCoercion.common(left, right).orElseThrow();
    boolean mayDivideByZero =
        (this == DIVIDE || this == REMAINDER)
            && !(call.literal(1) instanceof Number divisor && divisor.doubleValue() != 0);
    if (this == DIVIDE
        || common.equals(DataType.DOUBLE)
        || (this == MULTIPLY && left.scale() + right.scale() > DataType.MAX_PRECISION)) {
      return infix(DataType.DOUBLE, mayDivideByZero, () -> new DoubleArithmeticKernel(this));
    }
    if (common.isInteger()) {
      // The least integer's remainder by -1 overflows in the store.
      boolean safe =
          this == REMAINDER
              && !mayDivideByZero
              && !(call.literal(1) instanceof Number divisor && divisor.longValue() == -1);
      return infix(common, !safe, () -> new IntegerArithmeticKernel(this));
    }
    if (this == REMAINDER) {
      return infix(common, mayDivideByZero, () -> decimalKernel(common));
    }
    return additive
        ? decimalSum(asDecimal(left), asDecimal(right))
        : decimalProduct(asDecimal(left), asDecimal(right));
  }

  private ScalarCall infix(DataType type, boolean canFail, Supplier<ScalarKernel> kernel) {
    return new ScalarCall(List.of(type, type), type, canFail, SqlTemplates.infix(symbol()), kernel);
  }

  private ScalarCall unary(DataType type) {
    if (this == ADD) {
      return Casts.bind(type, type);
    }
    return new ScalarCall(
        List.of(type), type, type.isInteger(), SqlTemplates.template("(- %s)"), SignKernel::negate);
  }

  private ScalarCall onDates(CallArguments call) {
    if (call.type(0).equals(DataType.TIMESTAMP) || call.type(1).equals(DataType.TIMESTAMP)) {
      throw UlamException.invalidStatement(
          ("Cannot apply \"%s\" to (%s, %s). Use date_diff('second', start, end) for the time"
                  + " between timestamps, or date_add('day', n, timestamp) to move one.")
              .formatted(symbol(), call.type(0), call.type(1)));
    }
    if (this == SUBTRACT && !call.fits(1, DataType.INTEGER)) {
      return new ScalarCall(
          call.expect(DataType.DATE, DataType.DATE),
          DataType.BIGINT,
          false,
          SqlTemplates.infix(symbol()),
          () -> new IntegerArithmeticKernel(this));
    }
    return new ScalarCall(
        call.type(0).equals(DataType.DATE) || this == SUBTRACT
            ? call.expect(DataType.DATE, DataType.INTEGER)
            : call.expect(DataType.INTEGER, DataType.DATE),
        DataType.DATE,
        true,
        SqlTemplates.infix(symbol()),
        () -> new IntegerArithmeticKernel(this));
  }

  private ScalarCall decimalSum(DataType left, DataType right) {
    int whole = Math.max(TypeCoercion.wholeDigits(left), TypeCoercion.wholeDigits(right)) + 1;
    DataType result = TypeCoercion.decimal(whole, Math.max(left.scale(), right.scale()));
    if (TypeCoercion.wholeDigits(result) < whole) {
      return infix(result, true, () -> decimalKernel(result));
    }
    return onDecimals(left, right, result, false);
  }

  private ScalarCall decimalProduct(DataType left, DataType right) {
    int whole = TypeCoercion.wholeDigits(left) + TypeCoercion.wholeDigits(right);
    DataType result = TypeCoercion.decimal(whole, left.scale() + right.scale());
    return onDecimals(left, right, result, TypeCoercion.wholeDigits(result) < whole);
  }

  private ScalarCall onDecimals(DataType left, DataType right, DataType result, boolean canFail) {
    Function<List<String>, String> sql = SqlTemplates.infix(symbol());
    if (result.precision() > NARROW_PRECISION
        && Math.max(left.precision(), right.precision()) <= NARROW_PRECISION) {
      DataType wide = TypeCoercion.decimal(NARROW_PRECISION + 1 - left.scale(), left.scale());
      sql =
          SqlTemplates.as(
              result,
              SqlTemplates.template(SqlTemplates.cast("%s", wide) + " " + symbol() + " %s"));
    }
    return new ScalarCall(List.of(left, right), result, canFail, sql, () -> decimalKernel(result));
  }

  private ScalarKernel decimalKernel(DataType type) {
    return RowKernel.ofObject(
        row -> {
          BigDecimal value = exactly(row.decimal(0), row.decimal(1));
          if (!TypeCoercion.fits(value, type)) {
            throw KernelErrors.overflow(row.text(0) + " " + symbol() + " " + row.text(1), type);
          }
          return value.setScale(type.scale(), RoundingMode.UNNECESSARY);
        });
  }

  /** The result with no rounding and no bound. */
  BigDecimal exactly(BigDecimal left, BigDecimal right) {
    return switch (this) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> throw new IllegalStateException("Division is not exact.");
      case REMAINDER -> {
        if (right.signum() == 0) {
          throw KernelErrors.divisionByZero();
        }
        yield left.remainder(right);
      }
    };
  }

  private static DataType asDecimal(DataType type) {
    return TypeCoercion.decimal(TypeCoercion.wholeDigits(type), type.scale());
  }
}
