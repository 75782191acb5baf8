package org.ulamdb.sql.rel;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.Casts;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.spi.UlamException;

/** Builds and reads expressions. Nothing here simplifies: Calcite's rules are not the store's. */
public final class Rex {
  private static final Builder BUILDER = new Builder();
  private static final int LAST_LITERAL_YEAR = 9999;

  public static final RexLiteral TRUE = BUILDER.makeLiteral(true);
  public static final RexLiteral FALSE = BUILDER.makeLiteral(false);

  private Rex() {}

  /** Opens the one way to make a literal of exactly a given type. */
  private static final class Builder extends RexBuilder {
    Builder() {
      super(RelTypes.FACTORY);
    }

    RexLiteral exact(Comparable<?> value, DataType type, SqlTypeName representation) {
      RelDataType notNull = RelTypes.FACTORY.createTypeWithNullability(RelTypes.of(type), false);
      return makeLiteral(value, notNull, representation);
    }
  }

  static RexBuilder builder() {
    return BUILDER;
  }

  public static DataType type(RexNode expression) {
    return RelTypes.typeOf(expression.getType());
  }

  /** A literal, from a value as {@link BoxedValues} describes it. */
  public static RexLiteral literal(DataType type, @Nullable Object value) {
    if (value == null) {
      return BUILDER.makeNullLiteral(RelTypes.of(type));
    }
    return switch (type.kind()) {
      case NULL, BOOLEAN -> (Boolean) value ? TRUE : FALSE;
      case TINYINT, SMALLINT, INTEGER, BIGINT ->
          BUILDER.exact(
              BigDecimal.valueOf(((Number) value).longValue()), type, SqlTypeName.DECIMAL);
      case DECIMAL -> BUILDER.exact((BigDecimal) value, type, SqlTypeName.DECIMAL);
      case DOUBLE -> BUILDER.exact((Double) value, type, SqlTypeName.DOUBLE);
      case ARRAY -> throw new IllegalArgumentException("An array has no literal.");
      case VARCHAR ->
          BUILDER.exact(new NlsString((String) value, null, null), type, SqlTypeName.CHAR);
      case DATE -> BUILDER.exact(new DateString(value.toString()), type, SqlTypeName.DATE);
      case TIME -> BUILDER.exact(time((LocalTime) value), type, SqlTypeName.TIME);
      case TIMESTAMP ->
          BUILDER.exact(timestamp((LocalDateTime) value), type, SqlTypeName.TIMESTAMP);
    };
  }

  public static RexLiteral integer(long value) {
    return literal(DataType.BIGINT, value);
  }

  public static RexLiteral text(String value) {
    return literal(DataType.VARCHAR, value);
  }

  private static TimeString time(LocalTime time) {
    return new TimeString(time.getHour(), time.getMinute(), time.getSecond())
        .withNanos(time.getNano());
  }

  private static TimestampString timestamp(LocalDateTime timestamp) {
    return new TimestampString(timestamp.toLocalDate() + " " + time(timestamp.toLocalTime()));
  }

  /** A literal's value, as {@link BoxedValues} describes it. */
  public static @Nullable Object value(RexLiteral literal) {
    if (literal.isNull()) {
      return null;
    }
    return switch (type(literal).kind()) {
      case NULL, BOOLEAN -> literal.getValueAs(Boolean.class);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> literal.getValueAs(Long.class);
      case DECIMAL -> literal.getValueAs(BigDecimal.class);
      case DOUBLE -> literal.getValueAs(Double.class);
      case VARCHAR, ARRAY -> literal.getValueAs(String.class);
      case DATE -> LocalDate.parse(String.valueOf(literal.getValueAs(DateString.class)));
      case TIME -> LocalTime.parse(String.valueOf(literal.getValueAs(TimeString.class)));
      case TIMESTAMP ->
          LocalDateTime.parse(
              String.valueOf(literal.getValueAs(TimestampString.class)).replace(' ', 'T'));
    };
  }

  public static boolean isZero(RexNode expression) {
    return expression instanceof RexLiteral literal
        && value(literal) instanceof Number number
        && number.doubleValue() == 0;
  }

  public static List<ScalarArgument> arguments(List<? extends RexNode> operands) {
    return operands.stream()
        .map(
            each ->
                new ScalarArgument(
                    type(each), each instanceof RexLiteral known ? value(known) : null))
        .toList();
  }

  /** Calls a built-in function or operator. */
  public static RexNode call(String name, RexNode... operands) {
    return call(ScalarFunctions.find(name).orElseThrow(), List.of(operands));
  }

  public static RexNode call(ScalarFunction function, List<RexNode> operands) {
    if (function instanceof DerivedFunction derived) {
      return derived.expand(operands);
    }
    ScalarCall bound = function.bind(arguments(operands));
    if (function instanceof ParameterSlot slot) {
      return make(bound.result(), new ScalarOperator(function.name(), bound, slot), operands);
    }
    return apply(function.name(), bound, cast(operands, bound.parameters()));
  }

  public static RexNode cast(RexNode operand, DataType type) {
    DataType from = type(operand);
    return from.equals(type)
        ? operand
        : apply(ScalarOperator.CAST, Casts.bind(from, type), List.of(operand));
  }

  public static List<RexNode> cast(List<? extends RexNode> operands, List<DataType> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> cast(operands.get(i), types.get(i)))
        .toList();
  }

  public static RexNode tryCast(RexNode operand, DataType type) {
    return apply("try_cast", Casts.bindTry(type(operand), type), List.of(operand));
  }

  private static RexNode apply(String name, ScalarCall bound, List<RexNode> operands) {
    return fold(bound, operands)
        .orElseGet(() -> make(bound.result(), new ScalarOperator(name, bound), operands));
  }

  /** Evaluates a call on literals. One that fails is left for the row, if any, that reaches it. */
  private static Optional<RexNode> fold(ScalarCall bound, List<RexNode> operands) {
    if (!operands.stream().allMatch(RexLiteral.class::isInstance)) {
      return Optional.empty();
    }
    ColumnVector[] arguments =
        operands.stream()
            .map(operand -> ColumnVector.constant(type(operand), value((RexLiteral) operand)))
            .toArray(ColumnVector[]::new);
    ColumnVector result = new ColumnVector(bound.result());
    try {
      bound.kernel().get().apply(arguments, 1, result);
    } catch (UlamException failsWhenReached) {
      return Optional.empty();
    }
    Object value = BoxedValues.get(result, 0);
    return fitsLiteral(value) ? Optional.of(literal(bound.result(), value)) : Optional.empty();
  }

  private static boolean fitsLiteral(@Nullable Object value) {
    if (value instanceof LocalDateTime timestamp) {
      return fitsLiteral(timestamp.toLocalDate());
    }
    if (value instanceof List || BoxedValues.END_OF_DAY.equals(value)) {
      return false;
    }
    return !(value instanceof LocalDate date)
        || (date.getYear() >= 1 && date.getYear() <= LAST_LITERAL_YEAR);
  }

  /** The store's clock, for a DEFAULT, which the store evaluates by itself. */
  public static RexNode storeClock() {
    ScalarCall call =
        new ScalarCall(
            List.of(),
            DataType.TIMESTAMP,
            false,
            none -> "CAST(now() AS TIMESTAMP)",
            () -> {
              throw new IllegalStateException("Only the store evaluates a DEFAULT.");
            });
    return make(DataType.TIMESTAMP, new ScalarOperator("now", call), List.of());
  }

  public static RexNode and(List<? extends RexNode> conditions) {
    return connect(SqlStdOperatorTable.AND, TRUE, conditions);
  }

  public static RexNode or(List<? extends RexNode> conditions) {
    return connect(SqlStdOperatorTable.OR, FALSE, conditions);
  }

  private static RexNode connect(
      SqlOperator operator, RexLiteral neutral, List<? extends RexNode> conditions) {
    List<RexNode> operands =
        RexUtil.flatten(conditions, operator).stream()
            .map(condition -> cast(condition, DataType.BOOLEAN))
            .filter(condition -> !condition.equals(neutral))
            .toList();
    return switch (operands.size()) {
      case 0 -> neutral;
      case 1 -> operands.get(0);
      default -> make(DataType.BOOLEAN, operator, operands);
    };
  }

  /** The operands of an AND, in their order. */
  public static List<RexNode> conjuncts(RexNode condition) {
    if (condition.isA(SqlKind.AND)) {
      return ((RexCall) condition)
          .getOperands().stream().flatMap(operand -> conjuncts(operand).stream()).toList();
    }
    return condition.equals(TRUE) ? List.of() : List.of(condition);
  }

  /** A CASE; {@code results} has one more entry than {@code conditions}, for the ELSE. */
  public static RexNode choose(List<RexNode> conditions, List<RexNode> results) {
    DataType type = TypeCoercion.common(arguments(results));
    List<RexNode> operands = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      if (i < conditions.size()) {
        operands.add(cast(conditions.get(i), DataType.BOOLEAN));
      }
      operands.add(cast(results.get(i), type));
    }
    return make(type, SqlStdOperatorTable.CASE, operands);
  }

  public static RexNode choose(RexNode condition, RexNode then, RexNode otherwise) {
    return choose(List.of(condition), List.of(then, otherwise));
  }

  public static RexNode coalesce(List<RexNode> operands) {
    DataType type = TypeCoercion.common(arguments(operands));
    return operands.size() == 1
        ? operands.get(0)
        : make(
            type,
            SqlStdOperatorTable.COALESCE,
            cast(operands, Collections.nCopies(operands.size(), type)));
  }

  /** A BOOLEAN expression that fails with a message, put together from parts of any type. */
  public static RexNode error(List<RexNode> message) {
    List<RexNode> parts =
        message.stream()
            .map(
                part ->
                    part instanceof RexLiteral
                        ? part
                        : coalesce(List.of(cast(part, DataType.VARCHAR), text("NULL"))))
            .toList();
    return call("error", call(ScalarFunctions.find("concat").orElseThrow(), parts));
  }

  static RexNode make(DataType type, SqlOperator operator, List<? extends RexNode> operands) {
    return BUILDER.makeCall(RelTypes.of(type), operator, List.copyOf(operands));
  }

  /** The operator of an expression, if it is a call of that class of operator. */
  public static <T extends SqlOperator> Optional<T> operator(RexNode expression, Class<T> kind) {
    return expression instanceof RexCall call && kind.isInstance(call.getOperator())
        ? Optional.of(kind.cast(call.getOperator()))
        : Optional.empty();
  }

  public static List<RexNode> operands(RexNode expression) {
    CancellationPoint.poll();
    return expression instanceof RexCall call ? call.getOperands() : List.of();
  }

  /** An expression and all its parts, but not what is inside its subqueries. */
  public static Stream<RexNode> parts(RexNode expression) {
    List<RexNode> parts = new ArrayList<>(List.of(expression));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(operands(parts.get(i)));
    }
    return parts.stream();
  }

  /** The operators of a class that an expression calls. */
  public static <T extends SqlOperator> Stream<T> operators(RexNode expression, Class<T> kind) {
    if (operands(expression).isEmpty()) {
      return operator(expression, kind).stream();
    }
    return parts(expression).flatMap(part -> operator(part, kind).stream());
  }

  /** Whether some values make it fail, so that it must be evaluated only where it was written. */
  public static boolean canFail(RexNode expression) {
    return operators(expression, ScalarOperator.class).anyMatch(call -> call.bound().canFail());
  }

  /** Rebuilds an expression from its leaves up, with each part passed through a function. */
  public static RexNode rewrite(RexNode expression, UnaryOperator<RexNode> rule) {
    if (expression instanceof RexCall call) {
      List<RexNode> operands =
          call.getOperands().stream().map(each -> rewrite(each, rule)).toList();
      boolean changed =
          IntStream.range(0, operands.size())
              .anyMatch(i -> isChanged(call.getOperands().get(i), operands.get(i)));
      Optional<RexNode> folded =
          operator(call, ScalarOperator.class)
              .filter(function -> changed)
              .flatMap(function -> fold(function.bound(), operands));
      return rule.apply(folded.orElse(changed ? call.clone(call.getType(), operands) : call));
    }
    return rule.apply(expression);
  }

  /** Comparing calls in depth, at each level, would be quadratic in a long sum. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isChanged(RexNode before, RexNode after) {
    return before instanceof RexCall ? before != after : !before.equals(after);
  }
}
