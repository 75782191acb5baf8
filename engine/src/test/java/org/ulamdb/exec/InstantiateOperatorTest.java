package org.ulamdb.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.vg.RowKeys;
import org.ulamdb.vg.VgCall;

class InstantiateOperatorTest {
  private static final List<Integer> N = RandomRows.indexes("n");

  private final RandomRows loop = new RandomRows(10, 20, RandomRows.Presence.MIXED);

  @Test
  void generatedRowsTakeTheLoopRowsValuesInTheirOwnWorlds() throws SQLException {
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", loop, RandomRows.NAMES);
      oracle.check(
          new InstantiateOperator(loop, FakeVgCalls.repeat(-9), 0, N, List.of()),
          "SELECT r.* EXCLUDE (arrival), i, i FROM r JOIN range(1, 9) g(i) ON i <= n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPARSE", "MIXED", "ORDINARY"})
  void eachKeyAndWorldHasItsOwnTable(RandomRows.Presence presence) throws SQLException {
    RandomRows rows = new RandomRows(11, presence == RandomRows.Presence.SPARSE ? 60 : 5, presence);
    Operator keyed =
        new ProjectOperator(rows, List.of(RandomRows.column("k"), RandomRows.column("id")));
    if (presence == RandomRows.Presence.ORDINARY) {
      keyed = OperatorRuns.scan(keyed.types(), OperatorRuns.byWorld(keyed).get(0));
    }
    List<TableArgument> tables =
        List.of(
            new TableArgument(keyed, RandomRows.indexes("k")),
            new TableArgument(OperatorRuns.numbers(5), List.of()));
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("l", loop, RandomRows.NAMES);
      oracle.load("r", rows, RandomRows.NAMES);
      oracle.check(
          new InstantiateOperator(loop, FakeVgCalls.total(), 0, List.of(), tables),
          """
          SELECT l.* EXCLUDE (arrival), total + 10, 0::BIGINT
          FROM l JOIN (SELECT w, k, sum(id)::BIGINT total FROM r GROUP BY ALL) g
            ON l.w = g.w AND l.k IS NOT DISTINCT FROM g.k
          """);
    }
  }

  @Test
  void manySmallGroupsAreFound() {
    int count = 70_000;
    ScanOperator pairs =
        OperatorRuns.scan(
            List.of(DataType.BIGINT, DataType.BIGINT),
            IntStream.range(0, 2 * count).mapToObj(i -> List.of(i % count, i)).toList());
    Operator plan =
        new InstantiateOperator(
            OperatorRuns.numbers(count + 5),
            FakeVgCalls.total(),
            0,
            List.of(),
            List.of(new TableArgument(pairs, List.of(0))));
    assertThat(OperatorRuns.byWorld(plan, OperatorRuns.execution(1), 1).get(0))
        .isEqualTo(
            LongStream.range(0, count).mapToObj(i -> List.of(i, 2 * i + count, 0L)).toList());
  }

  @Test
  void aDrawIsReusedOnlyForTheSameSeedAndWorlds() {
    AtomicInteger calls = new AtomicInteger();
    Operator seeded =
        new SeedOperator(
            OperatorRuns.scan(DataType.BIGINT, List.of(1, 1, 1, 2, 2)), 42, List.of(0));
    OperatorRuns.byWorld(
        new InstantiateOperator(seeded, FakeVgCalls.noise(calls), 1, List.of(), List.of()),
        OperatorRuns.execution(1),
        9);
    assertThat(calls).hasValue(2);

    int seedColumn = RandomRows.NAMES.size();
    Operator rows = new RandomRows(12, 200, RandomRows.Presence.MIXED);
    Operator plan =
        new InstantiateOperator(
            new SeedOperator(rows, 42, RandomRows.indexes("k")),
            FakeVgCalls.noise(calls),
            seedColumn,
            List.of(),
            List.of());
    List<List<List<@Nullable Object>>> worlds = OperatorRuns.byWorld(plan);
    for (int world = 0; world < worlds.size(); world++) {
      for (List<@Nullable Object> row : worlds.get(world)) {
        long seed = RowKeys.combine(42, ColumnVector.constant(DataType.BIGINT, row.get(1)), 0);
        assertThat(row).endsWith(seed, FakeVgCalls.noise(seed, world), 0L);
      }
    }
  }

  @Test
  void aBadParameterNamesItsSeedAndWorld() {
    VgCall call = FakeVgCalls.repeat(-1);
    Operator plan = new InstantiateOperator(loop, call, 0, N, List.of());
    assertThatThrownBy(() -> OperatorRuns.byWorld(plan))
        .hasMessage("Bad n: -2.")
        .isInstanceOfSatisfying(
            DrawFailure.class,
            failure -> {
              assertThat(failure.mayBeOf(call)).isTrue();
              assertThat(OperatorRuns.byWorld(loop).get(failure.world()))
                  .anyMatch(
                      row ->
                          Objects.equals(row.get(0), failure.seed())
                              && Objects.equals(row.get(2), -2L));
            });
  }
}
