package org.ulamdb.exec;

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
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Argument;
import org.ulamdb.function.Functions;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.spi.UlamException;

@Timeout(30)
class ExecutionTest {
  /** A plan with no rows that runs some code for each block. */
  private record Probe(Consumer<Block> action) implements Operator {
    @Override
    public List<Type> types() {
      return List.of();
    }

    @Override
    public void run(Block block, Consumer<Bundle> consumer) {
      action.accept(block);
    }
  }

  private static Operator count(Operator rows) {
    return new Aggregate(rows, List.of(), List.of(Runs.aggregation("count", rows)));
  }

  private static Operator minimumOfEach(int groups) {
    // A union cannot cluster its rows, so all groups are open at once.
    Operator rows = new UnionAll(List.of(FakeCalls.noisyRows(groups)));
    return new Aggregate(rows, List.of(0), List.of(Runs.aggregation("min", rows, 2)));
  }

  @Test
  void blocksCoverTheWorldsEvenly() {
    Map<Integer, Integer> sizes = Collections.synchronizedMap(new TreeMap<>());
    Runs.execution(2)
        .run(
            new Probe(block -> sizes.put(block.first(), block.size())),
            100,
            2501,
            new Runs.Collector(0));
    assertThat(sizes).isEqualTo(Map.of(100, 625, 725, 625, 1350, 625, 1975, 626));
  }

  @Test
  void rowsWithNoColumnsAreCounted() {
    Scan rows = Runs.scan(List.of(), Collections.nCopies(5000, List.of()));
    assertThat(Runs.byWorld(count(rows))).containsOnly(List.of(List.of(5000L)));
  }

  @Test
  void blocksShrinkToFitTheMemory() {
    Operator groups = minimumOfEach(2000);
    Operator plan = new Aggregate(groups, List.of(), List.of(Runs.aggregation("sum", groups, 1)));
    Runs.Collector collector = new Runs.Collector(300);
    new Execution(2, 1 << 20, () -> {}).run(plan, 0, 300, collector);
    assertThat(collector.resets).isPositive();
    assertThat(collector.worlds).isEqualTo(Runs.byWorld(plan, Runs.execution(1), 300));
  }

  @Test
  void groupsOfOrdinaryKeysLeaveAsTheyAreCompleted() {
    Scan keys =
        Runs.scan(
            List.of(Type.BIGINT, Type.BIGINT),
            IntStream.range(0, 9000).mapToObj(i -> List.of(i * 7 % 3000, i)).toList());
    Operator rows =
        new Instantiate(
            new Seed(keys, 1, List.of(1)),
            FakeCalls.noise(new AtomicInteger()),
            2,
            List.of(),
            List.of());
    Operator joined =
        new HashJoin(
            JoinKind.INNER, Runs.numbers(2900), rows, List.of(new JoinKey(0, 0, false)), null);
    Expression noise = new Expression.Column(4, Type.DOUBLE);
    ScalarCall less =
        Functions.find("<").orElseThrow().bind(Collections.nCopies(2, Argument.of(Type.DOUBLE)));
    Operator filtered =
        new Filter(
            joined,
            new Expression.Call(less, List.of(noise, new Expression.Constant(Type.DOUBLE, 0.25))),
            List.of(4, 1, 2));
    List<Aggregation> aggregations =
        List.of(
            Runs.aggregation("min", filtered, 0),
            Runs.aggregation("sum", filtered, 0),
            Runs.aggregation("avg", filtered, 2),
            new Aggregation(
                Runs.bind("any_value", List.of(Type.BIGINT)),
                List.of(2),
                true,
                -1,
                List.of(new SortKey(0, true, false))));
    Runs.Collector collector = new Runs.Collector(100);
    new Execution(1, 3 << 20, () -> {})
        .run(new Aggregate(filtered, List.of(1), aggregations), 0, 100, collector);
    assertThat(collector.resets).isZero();
    Operator allAtOnce = new Aggregate(new UnionAll(List.of(filtered)), List.of(1), aggregations);
    assertThat(collector.worlds.stream().map(HashSet::new).toList())
        .isEqualTo(
            Runs.byWorld(allAtOnce, Runs.execution(1), 100).stream().map(HashSet::new).toList());
    assertThat(
            Runs.byWorld(new Aggregate(filtered, List.of(1), aggregations), Runs.execution(2), 9))
        .isEqualTo(collector.worlds.subList(0, 9));
  }

  @Test
  void finishedOperatorsGiveTheirMemoryBack() {
    Operator plan = count(new UnionAll(Collections.nCopies(50, minimumOfEach(2000))));
    assertThat(Runs.byWorld(plan, new Execution(1, 1 << 20, () -> {}), 1))
        .containsOnly(List.of(List.of(100_000L)));
  }

  @Test
  void oneWorldMayTakeTheMemoryOfAllThreads() {
    Probe plan = new Probe(block -> block.reserve(900L * block.size()));
    assertThat(Runs.byWorld(plan, new Execution(4, 1000, () -> {}), 9)).hasSize(9);
  }

  @Test
  void tooLittleMemoryForOneWorldIsAnError() {
    Probe exhausted =
        new Probe(
            block -> {
              throw new OutOfMemoryError();
            });
    for (Operator plan : List.of(minimumOfEach(2000), exhausted)) {
      assertThatThrownBy(() -> Runs.byWorld(plan, new Execution(2, 10_000, () -> {}), 50))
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
    assertThatThrownBy(() -> Runs.byWorld(plan, Runs.execution(3), 3)).hasMessage("Failed.");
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
    assertThatThrownBy(() -> Runs.byWorld(plan, Runs.execution(2), 2)).hasMessage("World 0.");
  }

  @Test
  void aJoinThatGivesNothingCanBeCancelled() {
    Scan rows = Runs.numbers(100_000);
    Operator plan =
        new HashJoin(
            JoinKind.INNER, rows, rows, List.of(), new Expression.Constant(Type.BOOLEAN, false));
    AtomicInteger checks = new AtomicInteger();
    Runnable cancel =
        () -> {
          if (checks.incrementAndGet() > 500) {
            throw new UlamException(UlamException.Kind.CANCELLED, "Cancelled.");
          }
        };
    assertThatThrownBy(() -> Runs.byWorld(plan, new Execution(2, 1L << 30, cancel), 2))
        .hasMessage("Cancelled.");
  }

  /** State for each value in each world of the block would take 1.6 GB. */
  @Test
  void groupingAndJoiningOnAContinuousValueTakeLinearMemory() {
    Operator rows = new Split(FakeCalls.noisyRows(200), List.of(2));
    Operator groups = new Aggregate(rows, List.of(2), List.of(Runs.aggregation("count", rows)));
    Operator plan =
        count(new HashJoin(JoinKind.INNER, rows, groups, List.of(new JoinKey(2, 0, false)), null));
    Runs.Collector collector = new Runs.Collector(1000);
    new Execution(1, 64 << 20, () -> {}).run(plan, 0, 1000, collector);
    assertThat(collector.resets).isZero();
    assertThat(collector.worlds).containsOnly(List.of(List.of(200L)));
  }

  /** Trying all pairs of one-world bundles would take 400 million steps. */
  @Test
  void sparseBundlesFindTheirPartnersByWorld() {
    Operator rows = new Split(FakeCalls.noisyRows(20), List.of(2));
    AtomicInteger checks = new AtomicInteger();
    Execution execution = new Execution(1, 1L << 30, checks::incrementAndGet);
    Operator plan = count(new HashJoin(JoinKind.INNER, rows, rows, List.of(), null));
    assertThat(Runs.byWorld(plan, execution, 1000)).containsOnly(List.of(List.of(400L)));
    assertThat(checks).hasValueLessThan(1000);
  }
}
