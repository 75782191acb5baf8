package org.ulamdb.exec.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.exec.join.HashJoinOperator;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.exec.join.JoinKind;

class ProgressTest {
  private final BlockScheduler execution = new BlockScheduler(1, 1 << 30);

  private static ScanOperator scan(int rows) {
    RowBuffer buffer = new RowBuffer(List.of(DataType.BIGINT));
    for (int i = 0; i < rows; i++) {
      int row = buffer.addRow();
      buffer.chunk(row)[0].longs()[RowBuffer.position(row)] = i;
    }
    return new ScanOperator(buffer);
  }

  /** Checks at each bundle that the progress is the share of the bundles that have come. */
  private void assertSteady(Operator plan, int worlds) {
    List<Double> seen = new ArrayList<>();
    execution.run(
        plan,
        0,
        worlds,
        new ResultSink() {
          @Override
          public BlockSink open(WorldBlock block) {
            return new BlockSink() {
              @Override
              public void accept(Bundle bundle) {
                seen.add(execution.progress().orElseThrow());
              }

              @Override
              public void finish() {}
            };
          }

          @Override
          public void reset() {}
        });
    assertThat(seen).hasSizeGreaterThan(1000).isSorted();
    assertThat(IntStream.range(0, seen.size()))
        .allMatch(i -> Math.abs(seen.get(i) - (double) i / seen.size()) < 0.02);
    assertThat(execution.progress()).isEmpty();
  }

  @Test
  void movesWithinOneLongBlock() {
    assertSteady(scan(10_000), 1000);
  }

  @Test
  void movesOverManyBlocksAndScans() {
    assertSteady(new UnionAllOperator(List.of(scan(100), scan(300))), 20_000);
  }

  @Test
  void leavesOutTheRowsThatAJoinIndexesOnce() {
    List<JoinKey> keys = List.of(new JoinKey(0, 0, false));
    assertSteady(new HashJoinOperator(JoinKind.INNER, scan(5000), scan(5000), keys, null), 1000);
  }
}
