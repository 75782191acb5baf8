package org.ulamdb.exec.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.FakeVgCalls;
import org.ulamdb.exec.InstantiateOperator;
import org.ulamdb.exec.OperatorRuns;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SeedOperator;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.aggregate.AggregateOperator;
import org.ulamdb.random.RandomNumberSource;

class OrderedParallelFoldTest {
  private static final int ROWS = 140_000;
  private static final int WORLDS = 3;

  /** A key that some parts lack, integers whose running sum overflows, decimals, and noise. */
  private static Operator rows() {
    ScanOperator scan =
        OperatorRuns.scan(
            List.of(DataType.BIGINT, DataType.BIGINT, DataType.BIGINT, DataType.decimal(9, 2)),
            IntStream.range(0, ROWS)
                .mapToObj(
                    i ->
                        Arrays.<Object>asList(
                            i,
                            i % 50_000 == 49_999 ? 9 : i % 5,
                            i % 50_000 == 49_999 || i % 50_000 == 9_999
                                ? null
                                : i < ROWS / 2 ? 1L << 62 : -(1L << 62),
                            BigDecimal.valueOf(i, 2)))
                .toList());
    return new InstantiateOperator(
        new SeedOperator(scan, 1, List.of(0)),
        FakeVgCalls.noise(new AtomicInteger()),
        4,
        List.of(),
        List.of());
  }

  private static Operator aggregate(Operator rows, List<Integer> keys) {
    List<AggregateColumn> calls = new ArrayList<>();
    for (String name : List.of("count", "avg", "min", "max")) {
      calls.add(OperatorRuns.aggregation(name, rows, 2));
      calls.add(OperatorRuns.aggregation(name, rows, 5));
    }
    calls.add(OperatorRuns.aggregation("sum", rows, 3));
    calls.add(OperatorRuns.aggregation("sum", rows, 5));
    return new AggregateOperator(rows, keys, calls);
  }

  @Test
  void partsGiveWhatOnePassGivesOnAnyNumberOfThreads() {
    Operator rows = rows();
    for (List<Integer> keys : List.of(List.<Integer>of(), List.of(1))) {
      Operator inParts = aggregate(rows, keys);
      Operator whole = aggregate(new UnionAllOperator(List.of(rows)), keys);
      assertThat(inParts.parts()).isGreaterThan(1);
      assertThat(whole.parts()).isEqualTo(1);
      var actual = OperatorRuns.byWorld(inParts, OperatorRuns.execution(1), WORLDS);
      assertThat(OperatorRuns.byWorld(inParts, OperatorRuns.execution(4), WORLDS))
          .isEqualTo(actual);
      var expected = OperatorRuns.byWorld(whole, OperatorRuns.execution(1), WORLDS);
      for (int world = 0; world < WORLDS; world++) {
        assertThat(actual.get(world)).hasSameSizeAs(expected.get(world));
        for (var row : expected.get(world)) {
          assertThat(actual.get(world)).anySatisfy(candidate -> assertClose(candidate, row));
        }
      }
    }
  }

  private static void assertClose(List<Object> actual, List<Object> expected) {
    for (int i = 0; i < expected.size(); i++) {
      if (expected.get(i) instanceof Double number) {
        assertThat((Double) actual.get(i)).isCloseTo(number, within(1e-9 * Math.abs(number)));
      } else {
        assertThat(actual.get(i)).isEqualTo(expected.get(i));
      }
    }
  }

  @Test
  void resultsAreMergedInOrder() {
    List<Integer> merged = new ArrayList<>();
    OrderedParallelFold.fold(block(), 500, (number, part) -> number, merged::add);
    assertThat(merged).isEqualTo(IntStream.range(0, 500).boxed().toList());
  }

  @Test
  void theFirstFailureEndsAllThreads() {
    Set<Integer> started = ConcurrentHashMap.newKeySet();
    assertThatThrownBy(
            () ->
                OrderedParallelFold.fold(
                    block(),
                    500,
                    (number, part) -> {
                      started.add(number);
                      if (number >= 20) {
                        throw new IllegalStateException("Part " + number);
                      }
                      return number;
                    },
                    number -> {}))
        .hasMessage("Part 20");
    assertThat(started).hasSizeLessThan(30);
  }

  private static WorldBlock block() {
    return new WorldBlock(0, WORLDS, 4, Long.MAX_VALUE, RandomNumberSource.KEYED_HASH);
  }
}
