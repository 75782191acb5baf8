package org.ulamdb.exec.lookup;

import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** What a lookup join appends to a row: a table's matching rows, or subtotals of them. */
public interface Partners {
  /** The types of the columns that it gives. */
  List<DataType> types();

  /** A guess at the number that a row finds. */
  double perRow();

  /** The operator whose rows each block must index, unless the table is ordinary. */
  Optional<Operator> randomRows();

  /** Starts a block. */
  Finder open(WorldBlock block, MemoryAccount memory);

  /** Finds partners on one thread. */
  @FunctionalInterface
  interface Finder {
    /** Gives a row's partners in layers, each with at most one for a world. */
    void find(Bundle row, Layers layers);
  }

  /** Takes the layers. */
  @FunctionalInterface
  interface Layers {
    /** Takes some positions, at least one, and side by side with them the partners' columns. */
    void accept(SelectionVector positions, ColumnVector[] columns);
  }
}
