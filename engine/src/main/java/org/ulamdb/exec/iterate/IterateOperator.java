package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.spi.UlamException;

/**
 * Iteration on tuple bundles. It gives the rows of a start, and then those of a step that reads the
 * rows of the round before, until there are none. Each row is followed by the number of its round.
 *
 * <p>A round's rows leave before the next begins, so memory follows one round. A world has finished
 * when no bundle holds it any more, and costs nothing from then on.
 *
 * @param previous the operator by which the step reads the working table
 * @param tables makes the working table of a block
 */
public record IterateOperator(
    Operator start,
    Operator step,
    WorkingTableOperator previous,
    Function<WorldBlock, WorkingTable> tables)
    implements Operator {
  private static final int GUESSED_ROUNDS = 100;

  @Override
  public List<DataType> types() {
    return previous.types();
  }

  @Override
  public double estimatedRows() {
    return GUESSED_ROUNDS * start.estimatedRows();
  }

  @Override
  public boolean hasFixedRows() {
    return previous.hasFixedRows();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    block.inNestedScope(scope -> iterate(scope, consumer));
  }

  private void iterate(WorldBlock scope, Consumer<Bundle> consumer) {
    WorkingTable table = tables.apply(scope);
    WorkingTableOperator.Round round = previous.bind(scope, table);
    start.run(scope, table::add);
    for (; table.advance(round.number); round.number++) {
      previous.run(scope, consumer);
      if (!table.dropFinished(round.number)) {
        return;
      }
      try {
        scope.inNestedScope(inRound -> step.run(inRound, table::add));
      } catch (UlamException failure) {
        throw inRound(failure, table.describe(round.number + 1));
      }
    }
  }

  /** Adds to an error in some values the round in which it came. */
  public static UlamException inRound(UlamException failure, String round) {
    return failure.kind() == UlamException.Kind.INVALID_DATA
        ? new UlamException(
            failure.kind(),
            failure.getMessage() + " This was in " + round + ".",
            failure.position(),
            failure)
        : failure;
  }
}
