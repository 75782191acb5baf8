package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.VgCall;

/**
 * Iteration on tuple bundles. It gives the rows of a start, and then those of a step that reads the
 * rows of the round before, until there are none. Each row is followed by the number of its round.
 *
 * <p>A round's rows leave before the next begins, so memory follows one round. A world has finished
 * when no bundle holds it any more, and costs nothing from then on.
 */
public final class IterateOperator implements Operator {
  private static final int GUESSED_ROUNDS = 100;

  private final Loop loop;
  private final Function<WorldBlock, WorkingTable> tables;
  private final AtomicBoolean mayScout;

  /**
   * What is iterated.
   *
   * @param previous the operator by which the step reads the working table
   * @param invariantCalls those of the step's VG calls whose variables are the same in all rounds
   */
  public record Loop(
      Operator start, Operator step, WorkingTableOperator previous, List<VgCall> invariantCalls) {
    /** Runs all rounds in a scope of their own, and tells an observer when each has begun. */
    void run(WorldBlock scope, WorkingTable table, Consumer<Bundle> consumer, Runnable observer) {
      WorkingTableOperator.Round round = previous.bind(scope, table);
      InvariantDraws.install(invariantCalls, scope);
      start.run(scope, table::add);
      for (; table.advance(round.number); round.number++) {
        observer.run();
        table.output(previous.numbering(round, scope, consumer));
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
  }

  /**
   * Makes an iteration.
   *
   * @param tables makes the working table of a block
   * @param standsAlone false if it reads the working table of an iteration around it
   */
  public IterateOperator(
      Loop loop, Function<WorldBlock, WorkingTable> tables, boolean standsAlone) {
    this.loop = loop;
    this.tables = tables;
    mayScout = new AtomicBoolean(standsAlone);
  }

  @Override
  public List<DataType> types() {
    return loop.previous().types();
  }

  @Override
  public double estimatedRows() {
    return GUESSED_ROUNDS * loop.start().estimatedRows();
  }

  @Override
  public boolean hasFixedRows() {
    return loop.previous().hasFixedRows();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    block.inNestedScope(
        scope -> {
          WorkingTable table = tables.apply(scope);
          loop.run(scope, table, consumer, () -> scoutIfSuspect(table, scope));
        });
  }

  /**
   * One world that runs ahead alone meets a limit far sooner than a block would, and in far less
   * memory.
   */
  private void scoutIfSuspect(WorkingTable table, WorldBlock scope) {
    if (scope.size() > 1 && mayScout.get()) {
      table
          .suspectWorld()
          .ifPresent(
              world -> {
                if (mayScout.getAndSet(false)) {
                  scope.inOneWorld(world, alone -> run(alone, row -> {}));
                }
              });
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
