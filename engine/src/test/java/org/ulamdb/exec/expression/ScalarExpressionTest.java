package org.ulamdb.exec.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.OperatorOracle;
import org.ulamdb.exec.OperatorRuns;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.RandomRows;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.spi.UlamException;

class ScalarExpressionTest {
  private static final DataType INTEGER = DataType.BIGINT;

  /** Fails on 0, as a division would. */
  private static final ScalarCall NONZERO =
      call(
          INTEGER,
          true,
          value -> {
            if (value == 0) {
              throw UlamException.invalidData("Zero.");
            }
            return value;
          });

  private static final ScalarCall IS_POSITIVE = call(DataType.BOOLEAN, false, value -> value > 0);
  private static final ScalarCall NEGATE = call(INTEGER, false, value -> -value);

  private static ScalarCall call(DataType type, boolean canFail, Function<Long, Object> function) {
    ScalarKernel kernel =
        (arguments, count, result) -> {
          result.reset(count);
          for (int i = 0; i < count; i++) {
            // The value under a NULL is arbitrary, and must never be read.
            result.longs()[i] = 77;
            BoxedValues.set(
                result, i, arguments[0].isNull(i) ? null : function.apply(arguments[0].getLong(i)));
          }
        };
    return new ScalarCall(List.of(INTEGER), type, canFail, sql -> "", () -> kernel);
  }

  private static ScalarExpression generate(DataType type, int depth, SplittableRandom random) {
    boolean logical = type.equals(DataType.BOOLEAN);
    int count = random.nextInt(1, 4);
    Function<DataType, List<ScalarExpression>> several =
        of -> Stream.generate(() -> generate(of, depth - 1, random)).limit(count).toList();
    return switch (random.nextInt(depth == 0 ? 4 : 10)) {
      case 0 ->
          new ScalarExpression.Constant(
              type, random.nextBoolean() ? null : constant(logical, random));
      case 1, 2, 3 -> RandomRows.column(logical ? "b" : "n");
      case 4 ->
          new ScalarExpression.Case(
              several.apply(DataType.BOOLEAN),
              several.apply(type),
              generate(type, depth - 1, random));
      case 5 -> new ScalarExpression.Coalesce(several.apply(type));
      case 6, 7 ->
          new ScalarExpression.Call(
              logical ? IS_POSITIVE : NEGATE, List.of(generate(INTEGER, depth - 1, random)));
      default -> {
        if (logical) {
          yield random.nextBoolean()
              ? new ScalarExpression.And(several.apply(type))
              : new ScalarExpression.Or(several.apply(type));
        }
        yield new ScalarExpression.Call(NONZERO, List.of(generate(type, depth - 1, random)));
      }
    };
  }

  private static Object constant(boolean logical, SplittableRandom random) {
    return logical ? Boolean.valueOf(random.nextBoolean()) : (Object) random.nextLong(-1, 2);
  }

  /** SQL's meaning in one world, evaluating no more than it must. */
  private static @Nullable Object interpret(
      ScalarExpression expression, List<@Nullable Object> row) {
    if (expression instanceof ScalarExpression.Column column) {
      return row.get(column.index());
    }
    if (expression instanceof ScalarExpression.Constant constant) {
      return constant.boxedValue();
    }
    if (expression instanceof ScalarExpression.Call call) {
      ColumnVector result = new ColumnVector(call.type());
      ColumnVector argument =
          ColumnVector.constant(INTEGER, interpret(call.arguments().get(0), row));
      call.function().kernel().get().apply(new ColumnVector[] {argument}, 1, result);
      return BoxedValues.get(result, 0);
    }
    if (expression instanceof ScalarExpression.Case choice) {
      for (int i = 0; i < choice.conditions().size(); i++) {
        if (Objects.equals(interpret(choice.conditions().get(i), row), true)) {
          return interpret(choice.results().get(i), row);
        }
      }
      return interpret(choice.otherwise(), row);
    }
    boolean decisive = expression instanceof ScalarExpression.Or;
    boolean unknown = false;
    for (ScalarExpression operand : expression.children()) {
      Object value = interpret(operand, row);
      if (value != null
          && (expression instanceof ScalarExpression.Coalesce || value.equals(decisive))) {
        return value;
      }
      unknown |= value == null;
    }
    return unknown ? null : !decisive;
  }

  @Test
  void generatedExpressionsMeanTheSameInEveryWorld() {
    SplittableRandom random = new SplittableRandom(7);
    RandomRows rows = new RandomRows(7, 20, RandomRows.Presence.MIXED);
    List<List<List<@Nullable Object>>> input = OperatorRuns.byWorld(rows);
    int failing = 0;
    for (int round = 0; round < 1500; round++) {
      ScalarExpression expression =
          generate(round % 2 == 0 ? DataType.BOOLEAN : INTEGER, 3, random);
      ProjectOperator plan = new ProjectOperator(rows, List.of(expression));
      List<?> expected;
      try {
        expected =
            input.stream()
                .map(
                    world ->
                        world.stream()
                            .map(row -> Collections.singletonList(interpret(expression, row)))
                            .toList())
                .toList();
      } catch (UlamException e) {
        assertThatThrownBy(() -> OperatorRuns.byWorld(plan)).hasMessage("Zero.");
        failing++;
        continue;
      }
      assertThat(OperatorRuns.byWorld(plan, OperatorRuns.execution(1), RandomRows.WORLDS))
          .as("%s", expression)
          .isEqualTo(expected);
    }
    assertThat(failing).isBetween(100, 750);
  }

  @Test
  void aRepeatedSubexpressionIsComputedOnce() {
    AtomicInteger calls = new AtomicInteger();
    ScalarCall counted = call(INTEGER, false, value -> (long) calls.incrementAndGet());
    Supplier<ScalarExpression> shared =
        () -> new ScalarExpression.Call(counted, List.of(new ScalarExpression.Column(0, INTEGER)));
    ScalarExpression always = new ScalarExpression.Constant(DataType.BOOLEAN, true);
    ScalarExpression inBranch =
        new ScalarExpression.Case(List.of(always), List.of(shared.get()), shared.get());
    ProjectOperator plan =
        new ProjectOperator(OperatorRuns.numbers(3), List.of(shared.get(), shared.get(), inBranch));
    OperatorRuns.byWorld(plan, OperatorRuns.execution(1), 1);
    assertThat(calls).hasValue(3);
  }

  @Test
  void aFilterKeepsTheWorldsWhereItIsTrue() throws SQLException {
    RandomRows rows = new RandomRows(8, 30, RandomRows.Presence.MIXED);
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      FilterOperator filter =
          new FilterOperator(rows, RandomRows.column("b"), RandomRows.indexes("s, id, y, s"));
      oracle.check(
          new UnionAllOperator(List.of(filter, filter)),
          "SELECT w, s, id, y, s FROM r, range(2) WHERE b");
    }
  }

  @Test
  void aLongDisjunctionFitsTheStack() {
    ScalarExpression any =
        new ScalarExpression.Or(Collections.nCopies(20_000, RandomRows.column("b")));
    RandomRows rows = new RandomRows(9, 3, RandomRows.Presence.EVERYWHERE);
    assertThat(
            OperatorRuns.byWorld(
                new FilterOperator(rows, any), OperatorRuns.execution(1), RandomRows.WORLDS))
        .isEqualTo(OperatorRuns.byWorld(new FilterOperator(rows, RandomRows.column("b"))));
  }
}
