package org.ulamdb.vg;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;

/**
 * Simulates a stochastic process as a VG function: a row for each step, with its number and the
 * state after it.
 */
public final class PathGenerator implements Generator {
  private final StochasticProcess.Stepper stepper;
  private final int[] sources;
  private final Arguments steps;
  private final Countdown countdown = new Countdown();
  private final Vector number = new Vector(Type.BIGINT);
  private final Vector[] arguments;
  private final Bundle row;
  private Vector[] state;
  private Vector[] spare;
  private int[] before = {};

  /**
   * Makes the generator of a call whose last argument is the number of steps, as a DOUBLE.
   *
   * @param sources for each parameter, the position of its argument
   */
  public PathGenerator(
      String name, StochasticProcess process, int[] sources, RandomNumberSource source) {
    this.sources = sources;
    stepper = process.stepper(source);
    steps =
        new Arguments(
            new Binding(
                name,
                List.of(Parameter.required("STEPS", Range.ROWS)),
                new int[] {sources.length}));
    arguments = new Vector[sources.length];
    state = Vector.allocate(process.stateTypes());
    spare = Vector.allocate(process.stateTypes());
    row = new Bundle(countdown.worlds(), new Vector[1 + process.columns().size()]);
    row.setColumn(0, number);
  }

  @Override
  public void generate(
      long key, Worlds worlds, Vector[] scalars, List<ParameterTable> tables, Receiver receiver) {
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
        keep(stepper.start(Keys.combine(key, 0), going, arguments), count);
      }
      keep(stepper.step(Keys.combine(key, step), step, going, arguments, state), count);
      number.resetConstant().longs()[0] = step;
      for (int column = 1; column < row.width(); column++) {
        row.setColumn(column, state[column - 1]);
      }
      receiver.accept(step - 1, row);
    }
  }

  private void selectArguments(Vector[] scalars, int count) {
    for (int i = 0; i < sources.length; i++) {
      arguments[i] = new Vector(scalars[sources[i]].type());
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

  private void keep(Vector[] returned, int count) {
    StochasticProcess.keep(returned, spare, count);
    swap();
  }

  private void swap() {
    Vector[] old = state;
    state = spare;
    spare = old;
  }
}
