package org.ulamdb.exec.redraw;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * An aggregate under a {@link PickFreezeOperator}. It is computed once for each choice of redrawn
 * inputs among those that reach it, and replayed in the other runs.
 */
public final class FrozenSubplanOperator implements Operator {
  private final Operator input;
  private final BitSet reachedBy;

  /** Takes the numbers of the inputs that are drawn below it. */
  public FrozenSubplanOperator(Operator input, BitSet reachedBy) {
    this.input = input;
    this.reachedBy = reachedBy;
  }

  @Override
  public List<DataType> types() {
    return input.types();
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows();
  }

  @Override
  public boolean hasFixedRows() {
    return input.hasFixedRows();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    PickFreezeRuns runs =
        (PickFreezeRuns) block.findState(DrawHook.class, DrawHook.class).orElseThrow();
    BitSet redrawn = runs.redrawnAmong(reachedBy);
    List<Object> version = List.of(this, redrawn);
    List<Bundle> known = runs.subplans().get(version);
    if (known != null) {
      for (Bundle row : known) {
        block.poll(row.size());
        consumer.accept(row);
      }
    } else if (redrawn.isEmpty() || reachedBy.cardinality() == 1) {
      record(block, consumer, runs.memo).ifPresent(rows -> runs.subplans().put(version, rows));
    } else {
      input.run(block, consumer);
    }
  }

  /** Runs the input, and returns its rows unless they lack room. */
  private Optional<List<Bundle>> record(
      WorldBlock block, Consumer<Bundle> consumer, DrawMemo memo) {
    List<Bundle> rows = new ArrayList<>();
    boolean[] complete = {true};
    input.run(
        block,
        row -> {
          complete[0] = complete[0] && memo.makeRoom(row);
          if (complete[0]) {
            rows.add(memo.copy(row));
          }
          consumer.accept(row);
        });
    return complete[0] ? Optional.of(rows) : Optional.empty();
  }
}
