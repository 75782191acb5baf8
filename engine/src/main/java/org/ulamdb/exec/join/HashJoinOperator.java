package org.ulamdb.exec.join;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.RowHashIndex;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A hash join of tuple bundles, on keys that are constant in each bundle. The build side is kept
 * and indexed by its keys, and the probe side streams past it. A pair exists in the worlds that
 * hold both its rows. With no keys it is a nested loop.
 */
public final class HashJoinOperator implements Operator {
  private final JoinKind kind;
  private final Operator left;
  private final Operator right;
  private final List<JoinKey> keys;
  private final @Nullable VectorProgram residual;
  private final boolean keepsLeft;
  private final List<DataType> types;
  private final double estimatedRows;

  /** Shared with the joins of this one's slices. */
  private final AtomicReference<@Nullable RowHashIndex> ordinaryIndex;

  /**
   * Takes a {@code residual} condition, if there is one, over the left and then the right columns.
   */
  public HashJoinOperator(
      JoinKind kind,
      Operator left,
      Operator right,
      List<JoinKey> keys,
      @Nullable ScalarExpression residual) {
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.keys = List.copyOf(keys);
    this.residual = residual == null ? null : VectorProgram.of(List.of(residual));
    ordinaryIndex = new AtomicReference<>();
    for (JoinKey key : keys) {
      ColumnPicker.requireSameStorage(
          List.of(left.types().get(key.left())), right.types().get(key.right()));
    }
    double leftRows = left.estimatedRows();
    double rightRows = right.estimatedRows();
    boolean oneIsOrdinary = (left instanceof ScanOperator) != (right instanceof ScanOperator);
    keepsLeft =
        kind == JoinKind.INNER
            && (oneIsOrdinary ? left instanceof ScanOperator : leftRows < rightRows);
    types = kind.givesPairs() ? ColumnPicker.concat(left.types(), right.types()) : left.types();
    if (kind.givesPairs()) {
      estimatedRows = keys.isEmpty() ? leftRows * rightRows : Math.max(leftRows, rightRows);
    } else {
      estimatedRows = leftRows / 2;
    }
  }

  /** The same join, with some of the streamed rows or with them in another order. */
  private HashJoinOperator(HashJoinOperator join, Operator left, Operator right) {
    this(join, left, right, join.keepsLeft);
  }

  private HashJoinOperator(
      HashJoinOperator join, Operator left, Operator right, boolean keepsLeft) {
    this.left = left;
    this.right = right;
    kind = join.kind;
    keys = join.keys;
    residual = join.residual;
    this.keepsLeft = keepsLeft;
    types = join.types;
    ordinaryIndex = keepsLeft == join.keepsLeft ? join.ordinaryIndex : new AtomicReference<>();
    estimatedRows = join.estimatedRows;
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public double estimatedRows() {
    return estimatedRows;
  }

  @Override
  public boolean hasFixedRows() {
    return residual == null && left.hasFixedRows() && right.hasFixedRows();
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    if (kind == JoinKind.FULL) {
      return Optional.empty();
    }
    // Keeping the other side is better than keeping all pairs above.
    return clusteredKeeping(keepsLeft, wanted)
        .or(
            () ->
                kind == JoinKind.INNER && wanted.savesRows()
                    ? clusteredKeeping(!keepsLeft, wanted)
                    : Optional.empty());
  }

  private Optional<Operator> clusteredKeeping(boolean leftIsKept, Clustering wanted) {
    return leftIsKept
        ? right
            .clusteredBy(wanted, left.types().size())
            .map(rows -> new HashJoinOperator(this, left, rows, true))
        : left.clusteredBy(wanted, 0).map(rows -> new HashJoinOperator(this, rows, right, false));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    if (kind == JoinKind.FULL || !((keepsLeft ? left : right) instanceof ScanOperator)) {
      return Optional.empty();
    }
    return keepsLeft
        ? right.slice(from, to).map(rows -> new HashJoinOperator(this, left, rows))
        : left.slice(from, to).map(rows -> new HashJoinOperator(this, rows, right));
  }

  @Override
  public long scannedRows() {
    // Ordinary rows that are kept are indexed once for all blocks.
    Operator kept = keepsLeft ? left : right;
    return (keepsLeft ? right : left).scannedRows()
        + (kept instanceof ScanOperator ? 0 : kept.scannedRows());
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    Operator kept = keepsLeft ? left : right;
    Operator streamed = keepsLeft ? right : left;
    List<Integer> keptKeys = keys.stream().map(keepsLeft ? JoinKey::left : JoinKey::right).toList();
    try (MemoryAccount memory = block.memory()) {
      JoinBuildSide build =
          kept instanceof ScanOperator scan
              ? new JoinBuildSide.Ordinary(scan, ordinaryIndex(scan, keptKeys, block), block)
              : new JoinBuildSide.Random(kept, keptKeys, block, memory);
      JoinProbe.Plan plan =
          new JoinProbe.Plan(kind, streamed.types(), kept.types(), keepsLeft, keys, residual);
      JoinProbe probe = new JoinProbe(plan, build, block, memory, consumer);
      streamed.run(block, probe);
      probe.finish();
    }
  }

  private RowHashIndex ordinaryIndex(
      ScanOperator scan, List<Integer> keyColumns, WorldBlock block) {
    synchronized (ordinaryIndex) {
      RowHashIndex index = ordinaryIndex.get();
      if (index == null) {
        index = RowHashIndex.of(scan, keyColumns, block);
        ordinaryIndex.set(index);
      }
      return index;
    }
  }
}
