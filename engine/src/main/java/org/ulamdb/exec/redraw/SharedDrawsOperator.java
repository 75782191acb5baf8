package org.ulamdb.exec.redraw;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.vg.VgCall;

/**
 * Draws once what several parts of its input would each draw, as a query and the inputs of its
 * SENSITIVITY TO do.
 *
 * @param calls those that occur several times, with the same table arguments for all rows
 */
public record SharedDrawsOperator(Operator input, List<VgCall> calls) implements Operator {
  @Override
  public List<DataType> types() {
    return input.types();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    block.inNestedScope(
        shared -> {
          shared.stateOf(DrawHook.class, DrawHook.class, () -> new DrawMemo(calls, shared));
          shared.inNestedScope(scope -> input.run(scope, consumer));
        });
  }
}
