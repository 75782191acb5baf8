package org.ulamdb.exec.lookup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.spi.UlamException;

/**
 * The partners that are partial aggregates of a table's matching rows: eager aggregation of the
 * table's side, after Yan and Larson (1995). However many rows match, a row gets one or two
 * partners for each group. They have the group's keys, as constants, and then the aggregates.
 */
public final class Subtotals implements Partners {
  /** A table has enough of its groups at each key if so many cells for each row hold them all. */
  private static final int CELLS_PER_ROW = 3;

  private static final int MOST_CELLS = 1 << 24;

  /** An aggregate of one expression over the table's rows. It must be able to merge its results. */
  public record Measure(ResolvedAggregate call, ScalarExpression argument) {}

  private static final Measure ROW_COUNT =
      new Measure(
          AggregateFunctions.find("count")
              .orElseThrow()
              .bind(List.of(ScalarArgument.of(DataType.BOOLEAN))),
          new ScalarExpression.Constant(DataType.BOOLEAN, true));

  private final List<DataType> types;
  private final Supplier<ProbeValues> values;
  private final KeyTable groups;
  private final BiFunction<WorldBlock, MemoryAccount, SubtotalTable> tables;
  private final Optional<Operator> randomRows;
  private final Optional<SubtotalTable> shared;

  private Subtotals(
      LookupCondition condition,
      KeyTable groups,
      List<Measure> measures,
      BiFunction<WorldBlock, MemoryAccount, SubtotalTable> tables,
      Optional<Operator> randomRows,
      Optional<SubtotalTable> shared) {
    types =
        ColumnPicker.concat(
            Arrays.stream(groups.keys()).map(ColumnVector::type).toList(),
            measures.stream().map(measure -> measure.call().result()).toList());
    values = ProbeValues.factory(condition);
    this.groups = groups;
    this.tables = tables;
    this.randomRows = randomRows;
    this.shared = shared;
  }

  /**
   * Aggregates ordinary rows for all blocks, if keys repeat, most groups have rows at most keys,
   * and there is memory. All bounds are on one column.
   */
  public static Optional<Subtotals> ofOrdinary(
      RowBuffer rows,
      LookupCondition condition,
      List<ScalarExpression> groupKeys,
      List<Measure> measures) {
    List<ScalarExpression> columns =
        Stream.concat(groupKeys.stream(), arguments(measures).stream()).toList();
    if (!MatchingRows.hasRoom(rows, condition, columns.size())) {
      return Optional.empty();
    }
    MemoryAccount memory = rows.indexMemory();
    LookupTable table = LookupTable.ofRows(rows, MatchingRows.concat(condition, columns), memory);
    SortedIndex index = new SortedIndex(table, condition, memory);
    RangeCover cover = new RangeCover(index, condition);
    KeyTable groups = new KeyTable(groupKeys.stream().map(ScalarExpression::type).toList(), memory);
    ColumnVector[] keys = table.columns(condition.width(), condition.width() + groupKeys.size());
    int[] groupOf = new int[table.rows()];
    for (int place = 0; place < index.size(); place++) {
      groupOf[index.row(place)] = groups.add(keys, index.row(place));
    }
    long cells = cover.cells() * groups.size();
    boolean pays =
        index.longest() > 1
            && (long) cover.runs() * groups.size() <= (long) CELLS_PER_ROW * index.size();
    if (pays
        && cells <= MOST_CELLS
        && rows.hasRoomForIndex(2L * cells * Long.BYTES * columns.size())) {
      try {
        SubtotalTable totals =
            new SubtotalTable(table, index, cover, calls(measures), groups.size(), groupOf, memory);
        return Optional.of(
            new Subtotals(
                condition,
                groups,
                measures,
                (block, unused) -> totals,
                Optional.empty(),
                Optional.of(totals)));
      } catch (UlamException e) {
        // A sum overflows, but perhaps in a cell that no world asks for.
        if (e.kind() != UlamException.Kind.INVALID_DATA) {
          throw e;
        }
      }
    }
    memory.close();
    return Optional.empty();
  }

  /**
   * Aggregates an operator's rows in each block, as one group. The condition's columns are not
   * random, all bounds are on one of them, and no aggregate can fail.
   */
  public static Subtotals ofRandom(
      Operator rows, LookupCondition condition, List<Measure> measures) {
    Operator projected =
        new ProjectOperator(rows, MatchingRows.concat(condition, arguments(measures)));
    BitSet random = new BitSet();
    random.set(condition.width(), projected.types().size());
    KeyTable oneGroup = new KeyTable(List.of(), MemoryAccount.unlimited());
    oneGroup.add(oneGroup.keys(), 0);
    return new Subtotals(
        condition,
        oneGroup,
        measures,
        (block, memory) -> {
          LookupTable table = LookupTable.ofBundles(projected, random, block, memory);
          SortedIndex index = new SortedIndex(table, condition, memory);
          return new SubtotalTable(
              table,
              index,
              new RangeCover(index, condition),
              calls(measures),
              block.size(),
              null,
              memory);
        },
        Optional.of(rows),
        Optional.empty());
  }

  private static List<ScalarExpression> arguments(List<Measure> measures) {
    return Stream.concat(measures.stream(), Stream.of(ROW_COUNT)).map(Measure::argument).toList();
  }

  private static List<ResolvedAggregate> calls(List<Measure> measures) {
    return Stream.concat(measures.stream(), Stream.of(ROW_COUNT)).map(Measure::call).toList();
  }

  /** Whether {@link #summedOver} pays, given that all measures are sums of doubles. */
  public boolean suitsGroupJoin() {
    return shared.filter(GroupJoinOperator::suits).isPresent();
  }

  /** Adds up all of an input's partners, and gives each group's keys and sums once. */
  public Operator summedOver(Operator input) {
    return new GroupJoinOperator(input, shared.orElseThrow(), groups.keys(), values);
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public double perRow() {
    return groups.size();
  }

  @Override
  public Optional<Operator> randomRows() {
    return randomRows;
  }

  @Override
  public Finder open(WorldBlock block, MemoryAccount memory) {
    return new CellReader(tables.apply(block, memory), block);
  }

  private final class CellReader implements Finder {
    private final SubtotalTable table;
    private final int firstWorld;
    private final ProbeValues probeValues = values.get();
    private final SortedIndex.RangeProbe ranges;
    private final ColumnVector[] columns = ColumnVector.allocate(types);
    private final SelectionVector everywhere = new SelectionVector();
    private final SelectionVector withRows = new SelectionVector();
    private final int[] cells;
    private final int[] places;

    CellReader(SubtotalTable table, WorldBlock block) {
      this.table = table;
      firstWorld = block.first();
      ranges = table.index.new RangeProbe(probeValues, block.size());
      cells = new int[block.size()];
      places = new int[block.size()];
    }

    @Override
    public void find(Bundle row, Layers layers) {
      int count = probeValues.count(row);
      table.cover.cover(
          ranges,
          row,
          count,
          cells,
          (found, foundCells) -> {
            if (count < row.size()) {
              everywhere.selectAll(row.size());
              Arrays.fill(foundCells, 0, row.size(), foundCells[0]);
            }
            for (int group = 0; group < groups.size(); group++) {
              emit(row, count < row.size() ? everywhere : found, group, layers);
            }
          });
    }

    private void emit(Bundle row, SelectionVector found, int group, Layers layers) {
      locate(row, found, group);
      SelectionVector positions = table.isFull() ? found : dropEmpty(found);
      if (positions.size() == 0) {
        return;
      }
      ColumnVector[] keys = groups.keys();
      for (int i = 0; i < keys.length; i++) {
        columns[i].setConstant(keys[i], group);
      }
      for (int i = 0; i < columns.length - keys.length; i++) {
        columns[keys.length + i].gather(table.totals[i], places, positions.size());
      }
      layers.accept(positions, columns);
    }

    private void locate(Bundle row, SelectionVector found, int group) {
      int size = found.size();
      int lanes = table.lanes;
      if (shared.isPresent()) {
        for (int i = 0; i < size; i++) {
          places[i] = cells[i] * lanes + group;
        }
        return;
      }
      int[] worlds = row.worlds().numbers();
      if (size == row.size()) {
        locateAll(cells, lanes, worlds, firstWorld, places, size);
        return;
      }
      int[] at = found.values();
      for (int i = 0; i < size; i++) {
        places[i] = cells[i] * lanes + worlds[at[i]] - firstWorld;
      }
    }

    private static void locateAll(
        int[] cells, int lanes, int[] worlds, int firstWorld, int[] places, int size) {
      for (int i = 0; i < size; i++) {
        places[i] = cells[i] * lanes + worlds[i] - firstWorld;
      }
    }

    private SelectionVector dropEmpty(SelectionVector found) {
      int size = found.size();
      int[] at = found.values();
      int[] kept = withRows.write(size);
      long[] counts = table.counts();
      int next = 0;
      for (int i = 0; i < size; i++) {
        int place = places[i];
        kept[next] = at[i];
        places[next] = place;
        next += (int) (-counts[place] >>> 63);
      }
      withRows.write(next);
      return withRows;
    }
  }
}
