package org.ulamdb.durability;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * The inputs of a {@link Formula}: a key, the arguments, the step's number, the state, and more.
 */
final class PathInputs {
  private final Vector key = new Vector(Type.BIGINT).resetConstant();
  private final Vector number = new Vector(Type.BIGINT).resetConstant();
  private final int stateColumns;
  private final Bundle row;

  /** Takes the number of state columns that the formula sees, and the constants after them. */
  PathInputs(int parameters, int stateColumns, Vector... more) {
    this.stateColumns = stateColumns;
    int first = firstState(parameters) + stateColumns;
    row = new Bundle(new Worlds(), new Vector[first + more.length]);
    row.setColumn(0, key);
    row.setColumn(1 + parameters, number);
    for (int i = 0; i < more.length; i++) {
      row.setColumn(first + i, more[i]);
    }
  }

  /** The position of the first state column. */
  static int firstState(int parameters) {
    return 2 + parameters;
  }

  Bundle of(long streamKey, int step, Worlds worlds, Vector[] arguments, Vector[] state) {
    key.longs()[0] = streamKey;
    number.longs()[0] = step;
    row.setWorlds(worlds);
    for (int i = 0; i < arguments.length; i++) {
      row.setColumn(1 + i, arguments[i]);
    }
    for (int i = 0; i < stateColumns; i++) {
      row.setColumn(firstState(arguments.length) + i, state[i]);
    }
    return row;
  }
}
