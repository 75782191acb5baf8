package org.ulamdb.vg.process;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgGenerator;

/**
 * Simulates a stochastic process as a VG function: a row for each step, with its number and the
 * state after it.
 */
public final class PathGenerator implements VgGenerator {
  private final StochasticProcess.Stepper stepper;
  private final RandomNumberSource source;
  private final int[] sources;
  private final NumericArguments steps;
  private final ActiveWorlds countdown = new ActiveWorlds();
  private final ColumnVector number = new ColumnVector(DataType.BIGINT);
  private final ColumnVector[] arguments;
  private final Bundle row;
  private ColumnVector[] state;
  private ColumnVector[] spare;
  private int[] before = {};

  /**
   * Makes the generator of a call whose last argument is the number of steps, as a DOUBLE.
   *
   * @param sources for each parameter, the position of its argument
   */
  public PathGenerator(
      String name, StochasticProcess process, int[] sources, RandomNumberSource source) {
    this.sources = sources;
    this.source = source;
    stepper = process.stepper(source);
    steps =
        new NumericArguments(
            new ParameterBinding(
                name,
                List.of(NumericParameter.required("STEPS", ParameterRange.ROWS)),
                new int[] {sources.length}));
    arguments = new ColumnVector[sources.length];
    state = ColumnVector.allocate(process.stateTypes());
    spare = ColumnVector.allocate(process.stateTypes());
    row = new Bundle(countdown.worlds(), new ColumnVector[1 + process.columns().size()]);
    row.setColumn(0, number);
  }

  @Override
  public void generate(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    countdown.start(worlds, steps, 0, scalars);
    Worlds going = countdown.worlds();
    int count = 0;
    for (int step = 1; countdown.advanceTo(step); step++) {
      if (going.size() != count) {
        if (step > 1) {
          dropFinished(going.size());
        }
        count = going.size();
        before = Arrays.copyOf(countdown.positions(), count);
        selectArguments(scalars, count);
      }
      if (step == 1) {
        keep(stepper.start(StreamKeys.combine(key, 0), going, arguments), count);
      }
      long stepKey = source.coordinateKey(StreamKeys.combine(key, step), key, step - 1);
      keep(stepper.step(stepKey, step, going, arguments, state), count);
      number.resetConstant().longs()[0] = step;
      for (int column = 1; column < row.width(); column++) {
        row.setColumn(column, state[column - 1]);
      }
      receiver.accept(step - 1, row);
    }
  }

  private void selectArguments(ColumnVector[] scalars, int count) {
    for (int i = 0; i < sources.length; i++) {
      arguments[i] = new ColumnVector(scalars[sources[i]].type());
      arguments[i].gather(scalars[sources[i]], countdown.positions(), count);
    }
  }

  private void dropFinished(int count) {
    int[] kept = new int[count];
    Arrays.setAll(kept, i -> Arrays.binarySearch(before, countdown.positions()[i]));
    for (int i = 0; i < state.length; i++) {
      spare[i].gather(state[i], kept, count);
    }
    swap();
  }

  private void keep(ColumnVector[] returned, int count) {
    StochasticProcess.keep(returned, spare, count);
    swap();
  }

  private void swap() {
    ColumnVector[] old = state;
    state = spare;
    spare = old;
  }
}
