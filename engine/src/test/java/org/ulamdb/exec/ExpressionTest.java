package org.ulamdb.exec;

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
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Kernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.spi.UlamException;

class ExpressionTest {
  private static final Type INTEGER = Type.BIGINT;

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

  private static final ScalarCall IS_POSITIVE = call(Type.BOOLEAN, false, value -> value > 0);
  private static final ScalarCall NEGATE = call(INTEGER, false, value -> -value);

  private static ScalarCall call(Type type, boolean canFail, Function<Long, Object> function) {
    Kernel kernel =
        (arguments, count, result) -> {
          result.reset(count);
          for (int i = 0; i < count; i++) {
            // The value under a NULL is arbitrary, and must never be read.
            result.longs()[i] = 77;
            Boxes.set(
                result, i, arguments[0].isNull(i) ? null : function.apply(arguments[0].getLong(i)));
          }
        };
    return new ScalarCall(List.of(INTEGER), type, canFail, sql -> "", () -> kernel);
  }

  private static Expression generate(Type type, int depth, SplittableRandom random) {
    boolean logical = type.equals(Type.BOOLEAN);
    int count = random.nextInt(1, 4);
    Function<Type, List<Expression>> several =
        of -> Stream.generate(() -> generate(of, depth - 1, random)).limit(count).toList();
    return switch (random.nextInt(depth == 0 ? 4 : 10)) {
      case 0 ->
          new Expression.Constant(type, random.nextBoolean() ? null : constant(logical, random));
      case 1, 2, 3 -> RandomRows.column(logical ? "b" : "n");
      case 4 ->
          new Expression.Case(
              several.apply(Type.BOOLEAN), several.apply(type), generate(type, depth - 1, random));
      case 5 -> new Expression.Coalesce(several.apply(type));
      case 6, 7 ->
          new Expression.Call(
              logical ? IS_POSITIVE : NEGATE, List.of(generate(INTEGER, depth - 1, random)));
      default -> {
        if (logical) {
          yield random.nextBoolean()
              ? new Expression.And(several.apply(type))
              : new Expression.Or(several.apply(type));
        }
        yield new Expression.Call(NONZERO, List.of(generate(type, depth - 1, random)));
      }
    };
  }

  private static Object constant(boolean logical, SplittableRandom random) {
    return logical ? Boolean.valueOf(random.nextBoolean()) : (Object) random.nextLong(-1, 2);
  }

  /** SQL's meaning in one world, evaluating no more than it must. */
  private static @Nullable Object interpret(Expression expression, List<@Nullable Object> row) {
    if (expression instanceof Expression.Column column) {
      return row.get(column.index());
    }
    if (expression instanceof Expression.Constant constant) {
      return constant.boxedValue();
    }
    if (expression instanceof Expression.Call call) {
      Vector result = new Vector(call.type());
      Vector argument = Vector.constant(INTEGER, interpret(call.arguments().get(0), row));
      call.function().kernel().get().apply(new Vector[] {argument}, 1, result);
      return Boxes.get(result, 0);
    }
    if (expression instanceof Expression.Case choice) {
      for (int i = 0; i < choice.conditions().size(); i++) {
        if (Objects.equals(interpret(choice.conditions().get(i), row), true)) {
          return interpret(choice.results().get(i), row);
        }
      }
      return interpret(choice.otherwise(), row);
    }
    boolean decisive = expression instanceof Expression.Or;
    boolean unknown = false;
    for (Expression operand : expression.children()) {
      Object value = interpret(operand, row);
      if (value != null && (expression instanceof Expression.Coalesce || value.equals(decisive))) {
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
    List<List<List<@Nullable Object>>> input = Runs.byWorld(rows);
    int failing = 0;
    for (int round = 0; round < 1500; round++) {
      Expression expression = generate(round % 2 == 0 ? Type.BOOLEAN : INTEGER, 3, random);
      Project plan = new Project(rows, List.of(expression));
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
        assertThatThrownBy(() -> Runs.byWorld(plan)).hasMessage("Zero.");
        failing++;
        continue;
      }
      assertThat(Runs.byWorld(plan, Runs.execution(1), RandomRows.WORLDS))
          .as("%s", expression)
          .isEqualTo(expected);
    }
    assertThat(failing).isBetween(100, 750);
  }

  @Test
  void aRepeatedSubexpressionIsComputedOnce() {
    AtomicInteger calls = new AtomicInteger();
    ScalarCall counted = call(INTEGER, false, value -> (long) calls.incrementAndGet());
    Supplier<Expression> shared =
        () -> new Expression.Call(counted, List.of(new Expression.Column(0, INTEGER)));
    Expression always = new Expression.Constant(Type.BOOLEAN, true);
    Expression inBranch = new Expression.Case(List.of(always), List.of(shared.get()), shared.get());
    Project plan = new Project(Runs.numbers(3), List.of(shared.get(), shared.get(), inBranch));
    Runs.byWorld(plan, Runs.execution(1), 1);
    assertThat(calls).hasValue(3);
  }

  @Test
  void aFilterKeepsTheWorldsWhereItIsTrue() throws SQLException {
    RandomRows rows = new RandomRows(8, 30, RandomRows.Presence.MIXED);
    try (Oracle oracle = new Oracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      Filter filter = new Filter(rows, RandomRows.column("b"), RandomRows.indexes("s, id, y, s"));
      oracle.check(
          new UnionAll(List.of(filter, filter)), "SELECT w, s, id, y, s FROM r, range(2) WHERE b");
    }
  }

  @Test
  void aLongDisjunctionFitsTheStack() {
    Expression any = new Expression.Or(Collections.nCopies(20_000, RandomRows.column("b")));
    RandomRows rows = new RandomRows(9, 3, RandomRows.Presence.EVERYWHERE);
    assertThat(Runs.byWorld(new Filter(rows, any), Runs.execution(1), RandomRows.WORLDS))
        .isEqualTo(Runs.byWorld(new Filter(rows, RandomRows.column("b"))));
  }
}
