package org.ulamdb.process;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;

/**
 * The inputs of a {@link PathFormula}: a key, the arguments, the step's number, the state, and
 * more.
 */
public final class PathInputs {
  private final ColumnVector key = new ColumnVector(DataType.BIGINT).resetConstant();
  private final ColumnVector number = new ColumnVector(DataType.BIGINT).resetConstant();
  private final int stateColumns;
  private final Bundle row;

  /** Takes the number of state columns that the formula sees, and the constants after them. */
  public PathInputs(int parameters, int stateColumns, ColumnVector... more) {
    this.stateColumns = stateColumns;
    int first = firstState(parameters) + stateColumns;
    row = new Bundle(new Worlds(), new ColumnVector[first + more.length]);
    row.setColumn(0, key);
    row.setColumn(1 + parameters, number);
    for (int i = 0; i < more.length; i++) {
      row.setColumn(first + i, more[i]);
    }
  }

  /** The position of the first state column. */
  public static int firstState(int parameters) {
    return 2 + parameters;
  }

  public Bundle of(
      long streamKey, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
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
