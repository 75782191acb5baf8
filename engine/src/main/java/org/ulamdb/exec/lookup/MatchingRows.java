package org.ulamdb.exec.lookup;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** The partners that are rows of the table. */
public final class MatchingRows implements Partners {
  /** A hashed key, and a copy of a value. */
  private static final int BYTES_PER_VALUE = 64;

  private final List<DataType> types;
  private final int firstColumn;
  private final Supplier<ProbeValues> values;
  private final BiFunction<WorldBlock, MemoryAccount, Indexed> tables;
  private final Optional<Operator> randomRows;

  private final double perRow;

  private record Indexed(LookupTable table, BiFunction<ProbeValues, WorldBlock, IndexProbe> index) {
    static Indexed sorted(LookupTable table, SortedIndex index) {
      return new Indexed(table, (values, block) -> index.new RangeProbe(values, block.size()));
    }
  }

  private MatchingRows(
      LookupCondition condition,
      List<ScalarExpression> columns,
      BiFunction<WorldBlock, MemoryAccount, Indexed> tables,
      Optional<Operator> randomRows,
      int mostPerKey) {
    types = columns.stream().map(ScalarExpression::type).toList();
    firstColumn = condition.width();
    values = ProbeValues.factory(condition);
    this.tables = tables;
    this.randomRows = randomRows;

    perRow = condition.bounds().isEmpty() && randomRows.isEmpty() ? mostPerKey : 1;
  }

  /**
   * Indexes ordinary rows for all blocks, if there is memory for that and an index suits the
   * bounds.
   *
   * @param columns what to give of a row
   * @param mostPerKey beyond so many rows with one key, the index is not wanted
   */
  public static Optional<MatchingRows> ofOrdinary(
      RowBuffer rows, LookupCondition condition, List<ScalarExpression> columns, int mostPerKey) {
    if (!hasRoom(rows, condition, columns.size())) {
      return Optional.empty();
    }
    MemoryAccount memory = rows.indexMemory();
    LookupTable table = LookupTable.ofRows(rows, concat(condition, columns), memory);
    MemoryAccount ofIndex = rows.indexMemory();
    SortedIndex sorted = new SortedIndex(table, condition, ofIndex);
    Indexed indexed;
    if (sorted.isSearchable() && sorted.longest() <= mostPerKey) {
      indexed = Indexed.sorted(table, sorted);
    } else {
      ofIndex.close();
      if (!condition.equalities().isEmpty() || !condition.isTwoSided()) {
        memory.close();
        return Optional.empty();
      }
      indexed = new Indexed(table, new RangeIndex(table, condition.bounds(), memory)::probe);
    }
    return Optional.of(
        new MatchingRows(
            condition, columns, (block, unused) -> indexed, Optional.empty(), sorted.longest()));
  }

  /** Whether an index of ordinary rows, with some more columns, fits beside them. */
  static boolean hasRoom(RowBuffer rows, LookupCondition condition, int columns) {
    long perRow =
        (long) BYTES_PER_VALUE * (condition.width() + columns)
            + (long) RangeIndex.BYTES_PER_ENTRY * condition.bounds().size();
    return rows.hasRoomForIndex(perRow * rows.size());
  }

  /**
   * Indexes an operator's rows in each block. All bounds are on one column.
   *
   * @param random those of the {@code columns} that differ between worlds. The condition's do not.
   */
  public static MatchingRows ofRandom(
      Operator rows, LookupCondition condition, List<ScalarExpression> columns, BitSet random) {
    Operator projected = new ProjectOperator(rows, concat(condition, columns));
    BitSet shifted = new BitSet();
    random.stream().forEach(column -> shifted.set(condition.width() + column));
    return new MatchingRows(
        condition,
        columns,
        (block, memory) -> {
          LookupTable table = LookupTable.ofBundles(projected, shifted, block, memory);
          return Indexed.sorted(table, new SortedIndex(table, condition, memory));
        },
        Optional.of(rows),
        Integer.MAX_VALUE);
  }

  /** The columns of a {@link LookupTable}. */
  static List<ScalarExpression> concat(LookupCondition condition, List<ScalarExpression> columns) {
    return Stream.concat(condition.columns().stream(), columns.stream()).toList();
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public double perRow() {
    return perRow;
  }

  @Override
  public Optional<Operator> randomRows() {
    return randomRows;
  }

  @Override
  public Finder open(WorldBlock block, MemoryAccount memory) {
    return new Gatherer(tables.apply(block, memory), block);
  }

  private final class Gatherer implements Finder, IndexProbe.Layers {
    private final LookupTable table;
    private final ProbeValues probeValues = values.get();
    private final IndexProbe probe;
    private final ColumnVector[] columns = ColumnVector.allocate(types);
    private final SelectionVector present = new SelectionVector();
    private final int[] presentRows;
    private final int[] places;
    private Bundle row = ColumnPicker.blank(0);
    private Layers layers = (positions, partners) -> {};
    private boolean same;

    Gatherer(Indexed indexed, WorldBlock block) {
      table = indexed.table();
      probe = indexed.index().apply(probeValues, block);
      presentRows = new int[block.size()];
      places = new int[block.size()];
    }

    @Override
    public void find(Bundle next, Layers consumer) {
      row = next;
      layers = consumer;
      int count = probeValues.count(row);
      same = count == 1;
      probe.find(row, count, this);
    }

    @Override
    public void accept(SelectionVector found, int[] foundRows) {
      if (same) {
        present.selectAll(row.size());
      }
      if (randomRows.isEmpty()) {
        emit(same ? present : found, foundRows);
        return;
      }
      SelectionVector positions = same ? present : found;
      int size = positions.size();
      int[] at = positions.values();
      int[] worlds = row.worlds().numbers();
      int mask = same ? 0 : -1;
      for (int i = 0; i < size; i++) {
        places[i] = table.place(foundRows[i & mask], worlds[at[i]]);
      }
      if (table.hasAllRowsEverywhere()) {
        emit(positions, foundRows);
        return;
      }
      int[] kept = present.write(size);
      int next = 0;
      for (int i = 0; i < size; i++) {
        if (!table.isAbsent(places[i])) {
          kept[next] = at[i];
          presentRows[next] = foundRows[i & mask];
          places[next++] = places[i];
        }
      }
      present.write(next);
      if (next > 0) {
        emit(present, presentRows);
      }
    }

    private void emit(SelectionVector positions, int[] rows) {
      int size = positions.size();
      for (int i = 0; i < columns.length; i++) {
        ColumnVector source = table.column(firstColumn + i);
        if (table.isRandom(firstColumn + i)) {
          columns[i].gather(source, places, size);
        } else if (same) {
          columns[i].setConstant(source, rows[0]);
        } else {
          columns[i].gather(source, rows, size);
          // Where each key has a row for the same labels, a layer has one label.
          columns[i].markConstantIfUniform(size);
        }
      }
      layers.accept(positions, columns);
    }
  }
}
