package org.ulamdb.exec.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.FakeVgCalls;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.InstantiateOperator;
import org.ulamdb.exec.OperatorRuns;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SeedOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.aggregate.AggregateOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.join.HashJoinOperator;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.exec.join.JoinKind;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.spi.UlamException;

@Timeout(30)
class BlockSchedulerTest {
  /** A plan with no rows that runs some code for each block. */
  private record Probe(Consumer<WorldBlock> action) implements Operator {
    @Override
    public List<DataType> types() {
      return List.of();
    }

    @Override
    public void run(WorldBlock block, Consumer<Bundle> consumer) {
      action.accept(block);
    }
  }

  private static Operator count(Operator rows) {
    return new AggregateOperator(rows, List.of(), List.of(OperatorRuns.aggregation("count", rows)));
  }

  private static Operator minimumOfEach(int groups) {
    // A union cannot cluster its rows, so all groups are open at once.
    Operator rows = new UnionAllOperator(List.of(FakeVgCalls.noisyRows(groups)));
    return new AggregateOperator(
        rows, List.of(0), List.of(OperatorRuns.aggregation("min", rows, 2)));
  }

  @Test
  void blocksCoverTheWorldsEvenly() {
    Map<Integer, Integer> sizes = Collections.synchronizedMap(new TreeMap<>());
    OperatorRuns.execution(2)
        .run(
            new Probe(block -> sizes.put(block.first(), block.size())),
            100,
            3501,
            new OperatorRuns.Collector(0));
    assertThat(sizes).isEqualTo(Map.of(100, 875, 975, 875, 1850, 875, 2725, 876));
  }

  @Test
  void rowsWithNoColumnsAreCounted() {
    ScanOperator rows = OperatorRuns.scan(List.of(), Collections.nCopies(5000, List.of()));
    assertThat(OperatorRuns.byWorld(count(rows))).containsOnly(List.of(List.of(5000L)));
  }

  @Test
  void blocksShrinkToFitTheMemory() {
    Operator groups = minimumOfEach(2000);
    Operator plan =
        new AggregateOperator(
            groups, List.of(), List.of(OperatorRuns.aggregation("sum", groups, 1)));
    OperatorRuns.Collector collector = new OperatorRuns.Collector(300);
    new BlockScheduler(2, 1 << 20).run(plan, 0, 300, collector);
    assertThat(collector.resets).isPositive();
    assertThat(collector.worlds)
        .isEqualTo(OperatorRuns.byWorld(plan, OperatorRuns.execution(1), 300));
  }

  @Test
  void groupsOfOrdinaryKeysLeaveAsTheyAreCompleted() {
    ScanOperator keys =
        OperatorRuns.scan(
            List.of(DataType.BIGINT, DataType.BIGINT),
            IntStream.range(0, 9000).mapToObj(i -> List.of(i * 7 % 3000, i)).toList());
    Operator rows =
        new InstantiateOperator(
            new SeedOperator(keys, 1, List.of(1)),
            FakeVgCalls.noise(new AtomicInteger()),
            2,
            List.of(),
            List.of());
    Operator joined =
        new HashJoinOperator(
            JoinKind.INNER,
            OperatorRuns.numbers(2900),
            rows,
            List.of(new JoinKey(0, 0, false)),
            null);
    ScalarExpression noise = new ScalarExpression.Column(4, DataType.DOUBLE);
    ScalarCall less =
        ScalarFunctions.find("<")
            .orElseThrow()
            .bind(Collections.nCopies(2, ScalarArgument.of(DataType.DOUBLE)));
    Operator filtered =
        new FilterOperator(
            joined,
            new ScalarExpression.Call(
                less, List.of(noise, new ScalarExpression.Constant(DataType.DOUBLE, 0.25))),
            List.of(4, 1, 2));
    List<AggregateColumn> aggregations =
        List.of(
            OperatorRuns.aggregation("min", filtered, 0),
            OperatorRuns.aggregation("sum", filtered, 0),
            OperatorRuns.aggregation("avg", filtered, 2),
            new AggregateColumn(
                OperatorRuns.bind("any_value", List.of(DataType.BIGINT)),
                List.of(2),
                true,
                -1,
                List.of(new SortKey(0, true, false))));
    OperatorRuns.Collector collector = new OperatorRuns.Collector(100);
    new BlockScheduler(1, 3 << 20)
        .run(new AggregateOperator(filtered, List.of(1), aggregations), 0, 100, collector);
    assertThat(collector.resets).isZero();
    Operator allAtOnce =
        new AggregateOperator(new UnionAllOperator(List.of(filtered)), List.of(1), aggregations);
    assertThat(collector.worlds.stream().map(HashSet::new).toList())
        .isEqualTo(
            OperatorRuns.byWorld(allAtOnce, OperatorRuns.execution(1), 100).stream()
                .map(HashSet::new)
                .toList());
    assertThat(
            OperatorRuns.byWorld(
                new AggregateOperator(filtered, List.of(1), aggregations),
                OperatorRuns.execution(2),
                9))
        .isEqualTo(collector.worlds.subList(0, 9));
  }

  @Test
  void finishedOperatorsGiveTheirMemoryBack() {
    Operator plan = count(new UnionAllOperator(Collections.nCopies(50, minimumOfEach(2000))));
    assertThat(OperatorRuns.byWorld(plan, new BlockScheduler(1, 1 << 20), 1))
        .containsOnly(List.of(List.of(100_000L)));
  }

  @Test
  void oneWorldMayTakeTheMemoryOfAllThreads() {
    Probe plan = new Probe(block -> block.reserve(900L * block.size()));
    assertThat(OperatorRuns.byWorld(plan, new BlockScheduler(4, 1000), 9)).hasSize(9);
  }

  @Test
  void tooLittleMemoryForOneWorldIsAnError() {
    Probe exhausted =
        new Probe(
            block -> {
              throw new OutOfMemoryError();
            });
    for (Operator plan : List.of(minimumOfEach(2000), exhausted)) {
      assertThatThrownBy(() -> OperatorRuns.byWorld(plan, new BlockScheduler(2, 10_000), 50))
          .hasMessageContaining("memory_limit")
          .isInstanceOfSatisfying(
              UlamException.class,
              e -> assertThat(e.kind()).isEqualTo(UlamException.Kind.RESOURCE));
    }
  }

  @Test
  void aFailureStopsTheOtherThreads() {
    Probe plan =
        new Probe(
            block -> {
              while (block.first() != 1) {
                block.poll(1);
              }
              throw UlamException.invalidData("Failed.");
            });
    assertThatThrownBy(() -> OperatorRuns.byWorld(plan, OperatorRuns.execution(3), 3))
        .hasMessage("Failed.");
  }

  /** A process's step may run a plan of its own, which must not take the stop for its own end. */
  @Test
  void aFailureStopsARunInsideAnotherBlock() {
    Phaser started = new Phaser(2);
    AtomicInteger returned = new AtomicInteger();
    Probe endless =
        new Probe(
            block -> {
              started.arrive();
              while (true) {
                block.poll(1);
              }
            });
    Probe plan =
        new Probe(
            block -> {
              if (block.first() == 0) {
                started.arriveAndAwaitAdvance();
                throw UlamException.invalidData("Failed.");
              }
              OperatorRuns.byWorld(endless, OperatorRuns.execution(1), 1);
              returned.incrementAndGet();
            });
    assertThatThrownBy(() -> OperatorRuns.byWorld(plan, OperatorRuns.execution(2), 2))
        .hasMessage("Failed.");
    assertThat(returned).hasValue(0);
  }

  @Test
  void theLowestBlocksFailureIsReported() {
    Phaser started = new Phaser(2);
    Probe plan =
        new Probe(
            block -> {
              started.arriveAndAwaitAdvance();
              if (block.first() == 0) {
                LockSupport.parkNanos(50_000_000);
              }
              throw UlamException.invalidData("World " + block.first() + ".");
            });
    assertThatThrownBy(() -> OperatorRuns.byWorld(plan, OperatorRuns.execution(2), 2))
        .hasMessage("World 0.");
  }

  @Test
  void aJoinThatGivesNothingCanBeCancelled() {
    ScanOperator rows = OperatorRuns.numbers(100_000);
    Operator plan =
        new HashJoinOperator(
            JoinKind.INNER,
            rows,
            rows,
            List.of(),
            new ScalarExpression.Constant(DataType.BOOLEAN, false));
    AtomicInteger checks = new AtomicInteger();
    Runnable cancel =
        () -> {
          if (checks.incrementAndGet() > 500) {
            throw new UlamException(UlamException.Kind.CANCELLED, "Cancelled.");
          }
        };
    assertThatThrownBy(
            () ->
                CancellationPoint.run(
                    cancel, () -> OperatorRuns.byWorld(plan, new BlockScheduler(2, 1L << 30), 2)))
        .hasMessage("Cancelled.");
  }

  /** State for each value in each world of the block would take 1.6 GB. */
  @Test
  void groupingAndJoiningOnAContinuousValueTakeLinearMemory() {
    Operator rows = new SplitOperator(FakeVgCalls.noisyRows(200), List.of(2));
    Operator groups =
        new AggregateOperator(rows, List.of(2), List.of(OperatorRuns.aggregation("count", rows)));
    Operator plan =
        count(
            new HashJoinOperator(
                JoinKind.INNER, rows, groups, List.of(new JoinKey(2, 0, false)), null));
    OperatorRuns.Collector collector = new OperatorRuns.Collector(1000);
    new BlockScheduler(1, 64 << 20).run(plan, 0, 1000, collector);
    assertThat(collector.resets).isZero();
    assertThat(collector.worlds).containsOnly(List.of(List.of(200L)));
  }

  /** Trying all pairs of one-world bundles would take 400 million steps. */
  @Test
  void sparseBundlesFindTheirPartnersByWorld() {
    Operator rows = new SplitOperator(FakeVgCalls.noisyRows(20), List.of(2));
    AtomicInteger checks = new AtomicInteger();
    BlockScheduler execution = new BlockScheduler(1, 1L << 30);
    Operator plan = count(new HashJoinOperator(JoinKind.INNER, rows, rows, List.of(), null));
    assertThat(
            CancellationPoint.call(
                checks::incrementAndGet, () -> OperatorRuns.byWorld(plan, execution, 1000)))
        .containsOnly(List.of(List.of(400L)));
    assertThat(checks).hasValueBetween(1, 999);
  }
}
