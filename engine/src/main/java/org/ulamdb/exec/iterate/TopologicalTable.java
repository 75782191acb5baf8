package org.ulamdb.exec.iterate;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Preconditions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.function.ScalarKernel;

/**
 * The working table of a recursion of which only each key's greatest or least value counts, as in
 * the critical path method. A key waits until all its rows have arrived, and then goes on once,
 * with their extreme. If the step gives its rows as it reads, keys become ready during a scan, and
 * one round does all the work.
 */
final class TopologicalTable implements WorkingTable {
  private final KeyGraph.Layout layout;
  private final KeyTable keys;
  private final ColumnPicker keyColumns;
  private final ScalarKernel merge;
  private final WorldBlock scope;
  private final MemoryAccount memory;

  /** By key, the rows that have yet to arrive, and the extreme of those that have. */
  private final int[] awaited;

  private final @Nullable ColumnVector[] extremes;
  private final Deque<Integer> ready = new ArrayDeque<>();
  private final Deque<ColumnVector> spares = new ArrayDeque<>();
  private final ColumnVector[] pair = new ColumnVector[2];
  private Consumer<Bundle> output = row -> {};

  TopologicalTable(
      KeyGraph.Layout layout, KeyTable keys, int[] arrivals, ScalarKernel merge, WorldBlock scope) {
    this.layout = layout;
    this.keys = keys;
    this.merge = merge;
    this.scope = scope;
    keyColumns = new ColumnPicker(layout.keys());
    memory = scope.scopedMemory();
    awaited = arrivals;
    extremes = new ColumnVector[arrivals.length];
  }

  @Override
  public void add(Bundle row) {
    Preconditions.checkState(row.size() == scope.size(), "A row is missing in some worlds.");
    int key = keys.find(keyColumns.of(row), 0);
    ColumnVector earlier = extremes[key];
    ColumnVector merged = spare();
    if (earlier == null) {
      merged.reset(row.size()).setRange(0, row.column(layout.value()), 0, row.size());
    } else {
      pair[0] = earlier;
      pair[1] = row.column(layout.value());
      merge.apply(pair, row.size(), merged);
      spares.push(earlier);
    }
    extremes[key] = merged;
    if (--awaited[key] == 0) {
      ready.add(key);
    }
  }

  private ColumnVector spare() {
    if (!spares.isEmpty()) {
      return spares.pop();
    }
    ColumnVector values = new ColumnVector(layout.types().get(layout.value()));
    memory.grow(values, scope.size());
    return values;
  }

  @Override
  public boolean advance(int round) {
    return !ready.isEmpty();
  }

  @Override
  public void output(Consumer<Bundle> consumer) {
    output = consumer;
  }

  @Override
  public void scan(Consumer<Bundle> consumer) {
    Bundle row = ColumnPicker.nulls(layout.types());
    row.setWorlds(scope.worlds());
    while (!ready.isEmpty()) {
      int key = ready.remove();
      for (int i = 0; i < layout.keys().size(); i++) {
        row.column(layout.keys().get(i)).setConstant(keys.keys()[i], key);
      }
      ColumnVector extreme = requireNonNull(extremes[key]);
      row.setColumn(layout.value(), extreme);
      output.accept(row);
      consumer.accept(row);
      extremes[key] = null;
      spares.push(extreme);
    }
  }

  @Override
  public String describe(int round) {
    return "the recursive query";
  }
}
