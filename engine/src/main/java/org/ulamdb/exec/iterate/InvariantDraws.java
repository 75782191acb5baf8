package org.ulamdb.exec.iterate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.VgGenerator.Receiver;

/**
 * Remembers the variables of the random tables that an iteration's step reads. The plan draws such
 * a variable where a row needs it, which spares those that are never reached, but would draw the
 * others again in each round.
 */
final class InvariantDraws implements DrawHook {
  /** Past this many values, fetching one from memory is no quicker than drawing it. */
  private static final long MAX_VALUES = 1 << 22;

  private final List<VgCall> calls;
  private final DrawHook enclosing;
  private final WorldBlock scope;
  private final MemoryAccount memory;
  private final Map<Long, Bundle> drawn = new HashMap<>();
  private long values;

  private InvariantDraws(List<VgCall> calls, WorldBlock scope) {
    this.calls = calls;
    this.scope = scope;
    enclosing = scope.findState(DrawHook.class, DrawHook.class).orElse(DrawHook.NONE);
    memory = scope.scopedMemory();
  }

  /** Has a scope remember the draws of some calls that each give one row. */
  static void install(List<VgCall> calls, WorldBlock scope) {
    if (!calls.isEmpty()) {
      scope.stateOf(DrawHook.class, DrawHook.class, () -> new InvariantDraws(calls, scope));
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Two calls of one function are equal, but not the same.
  public VgGenerator generator(VgCall call, RandomNumberSource source) {
    VgGenerator generator = enclosing.generator(call, source);
    return calls.stream().anyMatch(each -> each == call) ? new Remembering(generator) : generator;
  }

  private void remember(long key, Bundle row) {
    values += (long) row.width() * row.size();
    ColumnVector[] columns = new ColumnVector[row.width()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new ColumnVector(row.column(i).type());
      memory.grow(columns[i], row.size());
      columns[i].setRange(0, row.column(i), 0, row.size());
    }
    drawn.put(key, new Bundle(scope.worlds(), columns));
  }

  /** Only a draw for all worlds is kept. */
  private final class Remembering implements VgGenerator {
    private final VgGenerator generator;

    Remembering(VgGenerator generator) {
      this.generator = generator;
    }

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      Bundle known = worlds.size() == scope.size() ? drawn.get(key) : null;
      if (known != null) {
        receiver.accept(0, known);
        return;
      }
      generator.generate(
          key,
          worlds,
          scalars,
          tables,
          (identity, row) -> {
            if (row.size() == scope.size() && values < MAX_VALUES) {
              remember(key, row);
            }
            receiver.accept(identity, row);
          });
    }

    @Override
    public void generate(
        long[] keys,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      generator.generate(keys, worlds, scalars, tables, receiver);
    }

    @Override
    public boolean accepts(List<ParameterTable> tables) {
      return generator.accepts(tables);
    }

    @Override
    public boolean takesKeyPerWorld() {
      return generator.takesKeyPerWorld();
    }
  }
}
