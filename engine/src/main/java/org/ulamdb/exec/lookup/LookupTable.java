package org.ulamdb.exec.lookup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * The table of a lookup join, with each column in one vector. A random column has a value for each
 * row and world of a block, a row's side by side.
 */
final class LookupTable {
  private final ColumnVector[] columns;
  private final BitSet random;
  private final int firstWorld;
  private final int worlds;

  /** The places in a random column of the rows that their world lacks. */
  private final BitSet absent = new BitSet();

  private int rows;
  private boolean shared;

  private LookupTable(List<DataType> types, BitSet random, int firstWorld, int worlds) {
    columns = ColumnVector.allocate(types);
    this.random = random;
    this.firstWorld = firstWorld;
    this.worlds = worlds;
  }

  /** Some expressions over ordinary rows. */
  static LookupTable ofRows(
      RowBuffer rows, List<ScalarExpression> expressions, MemoryAccount memory) {
    VectorProgram program = VectorProgram.of(expressions);
    ProgramInterpreter interpreter = new ProgramInterpreter(program);
    LookupTable table = new LookupTable(program.resultTypes(), new BitSet(), 0, 1);
    for (ColumnVector column : table.columns) {
      memory.grow(column, rows.size());
    }
    while (table.rows < rows.size()) {
      CancellationPoint.poll();
      int size = rows.chunkSize(table.rows);
      ColumnVector[] values =
          interpreter.evaluate(new Bundle(Worlds.range(0, size), rows.chunk(table.rows)));
      for (int i = 0; i < values.length; i++) {
        table.columns[i].setRange(table.rows, values[i], 0, size);
      }
      table.rows += size;
    }
    table.shared = true;
    return table;
  }

  /** An operator's rows in a block. Only the {@code random} columns differ between worlds. */
  static LookupTable ofBundles(
      Operator rows, BitSet random, WorldBlock block, MemoryAccount memory) {
    LookupTable table = new LookupTable(rows.types(), random, block.first(), block.size());
    rows.run(block, row -> table.add(row, memory));
    return table;
  }

  private void add(Bundle row, MemoryAccount memory) {
    if ((rows + 1L) * worlds > Integer.MAX_VALUE) {
      throw new WorldBlock.TooLarge();
    }
    int start = rows * worlds;
    int[] places =
        row.size() == worlds
            ? null
            : IntStream.range(0, row.size()).map(i -> place(rows, row.worlds().get(i))).toArray();
    if (places != null) {
      absent.set(start, start + worlds);
      Arrays.stream(places).forEach(absent::clear);
    }
    for (int i = 0; i < columns.length; i++) {
      memory.grow(columns[i], random.get(i) ? start + worlds : rows + 1);
      if (!random.get(i)) {
        columns[i].set(rows, row.column(i), 0);
      } else if (places == null) {
        columns[i].setRange(start, row.column(i), 0, worlds);
      } else {
        Arrays.fill(columns[i].writeNulls(), start, start + worlds, true);
        SelectionVector.all(row.size()).copy(row.column(i), columns[i], places);
      }
    }
    rows++;
  }

  int rows() {
    return rows;
  }

  int width() {
    return columns.length;
  }

  /** Whether it serves all blocks, so that a larger index pays. */
  boolean isShared() {
    return shared;
  }

  ColumnVector column(int index) {
    return columns[index];
  }

  /** The columns from one up to another. */
  ColumnVector[] columns(int from, int to) {
    return Arrays.copyOfRange(columns, from, to);
  }

  boolean isRandom(int column) {
    return random.get(column);
  }

  /** Where a random column has a row's value in a world. It is NULL if the world lacks the row. */
  int place(int row, int world) {
    return row * worlds + world - firstWorld;
  }

  boolean hasAllRowsEverywhere() {
    return absent.isEmpty();
  }

  boolean isAbsent(int place) {
    return absent.get(place);
  }
}
