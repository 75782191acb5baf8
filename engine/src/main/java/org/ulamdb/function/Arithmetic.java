package org.ulamdb.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.spi.UlamException;

/** The arithmetic operators, on numbers and on dates. */
enum Arithmetic implements Builtin {
  ADD("+", "number + number, date + days, or +number"),
  SUBTRACT("-", "number - number, date - days, date - date, or -number"),
  MULTIPLY("*", "number * number"),
  DIVIDE("/", "number / number"),
  REMAINDER("%", "number % number");

  /** The store multiplies in 64 bits, and overflows, unless an operand is wider than this. */
  private static final int NARROW_PRECISION = 18;

  private final String symbol;
  private final String usage;

  Arithmetic(String symbol, String usage) {
    this.symbol = symbol;
    this.usage = usage;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public OperatorKind kind() {
    return switch (this) {
      case ADD -> OperatorKind.ADD;
      case SUBTRACT -> OperatorKind.SUBTRACT;
      case MULTIPLY -> OperatorKind.MULTIPLY;
      case DIVIDE -> OperatorKind.DIVIDE;
      case REMAINDER -> OperatorKind.REMAINDER;
    };
  }

  @Override
  public Nulls nulls() {
    return Nulls.STRICT;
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
  public ScalarCall bind(Binding call) {
    boolean additive = this == ADD || this == SUBTRACT;
    call.requireCount(additive ? 1 : 2, 2);
    if (call.size() == 1) {
      return unary(call.number(0));
    }
    if (additive && (Types.isCalendar(call.type(0)) || Types.isCalendar(call.type(1)))) {
      return onDates(call);
    }
    Type left = call.number(0);
    Type right = call.number(1);
    Type common = Types.common(left, right).orElseThrow();
    boolean mayDivideByZero =
        (this == DIVIDE || this == REMAINDER)
            && !(call.literal(1) instanceof Number divisor && divisor.doubleValue() != 0);
    if (this == DIVIDE
        || common.equals(Type.DOUBLE)
        || (this == MULTIPLY && left.scale() + right.scale() > Type.MAX_PRECISION)) {
      return infix(Type.DOUBLE, mayDivideByZero, () -> new DoubleArithmetic(this));
    }
    if (common.isInteger()) {
      // The least integer's remainder by -1 overflows in the store.
      boolean safe =
          this == REMAINDER
              && !mayDivideByZero
              && !(call.literal(1) instanceof Number divisor && divisor.longValue() == -1);
      return infix(common, !safe, () -> new IntegerArithmetic(this));
    }
    if (this == REMAINDER) {
      return infix(common, mayDivideByZero, () -> decimalKernel(common));
    }
    return additive
        ? decimalSum(asDecimal(left), asDecimal(right))
        : decimalProduct(asDecimal(left), asDecimal(right));
  }

  private ScalarCall infix(Type type, boolean canFail, Supplier<Kernel> kernel) {
    return new ScalarCall(List.of(type, type), type, canFail, Sql.infix(symbol), kernel);
  }

  private ScalarCall unary(Type type) {
    if (this == ADD) {
      return Casts.bind(type, type);
    }
    return new ScalarCall(
        List.of(type), type, type.isInteger(), Sql.template("(- %s)"), SignKernel::negate);
  }

  private ScalarCall onDates(Binding call) {
    if (call.type(0).equals(Type.TIMESTAMP) || call.type(1).equals(Type.TIMESTAMP)) {
      throw UlamException.invalidStatement(
          ("Cannot apply \"%s\" to (%s, %s). Use date_diff('second', start, end) for the time"
                  + " between timestamps, or date_add('day', n, timestamp) to move one.")
              .formatted(symbol, call.type(0), call.type(1)));
    }
    if (this == SUBTRACT && !call.fits(1, Type.INTEGER)) {
      return new ScalarCall(
          call.expect(Type.DATE, Type.DATE),
          Type.BIGINT,
          false,
          Sql.infix(symbol),
          () -> new IntegerArithmetic(this));
    }
    return new ScalarCall(
        call.type(0).equals(Type.DATE) || this == SUBTRACT
            ? call.expect(Type.DATE, Type.INTEGER)
            : call.expect(Type.INTEGER, Type.DATE),
        Type.DATE,
        true,
        Sql.infix(symbol),
        () -> new IntegerArithmetic(this));
  }

  private ScalarCall decimalSum(Type left, Type right) {
    int whole = Math.max(Types.wholeDigits(left), Types.wholeDigits(right)) + 1;
    Type result = Types.decimal(whole, Math.max(left.scale(), right.scale()));
    if (Types.wholeDigits(result) < whole) {
      return infix(result, true, () -> decimalKernel(result));
    }
    return onDecimals(left, right, result, false);
  }

  private ScalarCall decimalProduct(Type left, Type right) {
    int whole = Types.wholeDigits(left) + Types.wholeDigits(right);
    Type result = Types.decimal(whole, left.scale() + right.scale());
    return onDecimals(left, right, result, Types.wholeDigits(result) < whole);
  }

  private ScalarCall onDecimals(Type left, Type right, Type result, boolean canFail) {
    Function<List<String>, String> sql = Sql.infix(symbol);
    if (result.precision() > NARROW_PRECISION
        && Math.max(left.precision(), right.precision()) <= NARROW_PRECISION) {
      Type wide = Types.decimal(NARROW_PRECISION + 1 - left.scale(), left.scale());
      sql = Sql.as(result, Sql.template(Sql.cast("%s", wide) + " " + symbol + " %s"));
    }
    return new ScalarCall(List.of(left, right), result, canFail, sql, () -> decimalKernel(result));
  }

  private Kernel decimalKernel(Type type) {
    return RowKernel.ofObject(
        row -> {
          BigDecimal value = exactly(row.decimal(0), row.decimal(1));
          if (!Types.fits(value, type)) {
            throw Errors.overflow(row.text(0) + " " + symbol + " " + row.text(1), type);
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
          throw Errors.divisionByZero();
        }
        yield left.remainder(right);
      }
    };
  }

  private static Type asDecimal(Type type) {
    return Types.decimal(Types.wholeDigits(type), type.scale());
  }
}
