package org.ulamdb.exec.join;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * An index nested-loop join of random rows with an ordinary table, which probes the index with each
 * world's own values. It is an inner join. The table's columns then differ between worlds, but a
 * row stays in one bundle, where a {@code SplitOperator} and a {@link HashJoinOperator} would make
 * one for each match.
 */
public final class LookupJoinOperator implements Operator {
  /** With fewer rows than this it is quicker to compare with each. */
  private static final int FEWEST_RANGES = 16;

  /** A hashed key, and a copy of a value. */
  private static final int INDEX_BYTES_PER_CELL = 64;

  private final Operator input;
  private final Table table;

  /**
   * The table, and its place in the joined rows.
   *
   * @param read the columns of the joined rows that are used. The others are left NULL.
   */
  public record Layout(ScanOperator table, boolean tableIsLeft, List<Integer> read) {
    private boolean hasRoomFor(long bytesPerRow) {
      return table.rows().hasRoomForIndex(table.rows().size() * bytesPerRow);
    }
  }

  private LookupJoinOperator(Operator input, Table table) {
    this.input = input;
    this.table = table;
  }

  /** Joins on keys whose left columns are the input's, if there is memory for the index. */
  public static Optional<Operator> onKeys(Operator input, Layout layout, List<JoinKey> keys) {
    if (!layout.hasRoomFor((long) INDEX_BYTES_PER_CELL * layout.table().types().size())) {
      return Optional.empty();
    }
    List<ScalarExpression> operands =
        keys.stream()
            .<ScalarExpression>map(
                key -> new ScalarExpression.Column(key.left(), input.types().get(key.left())))
            .toList();
    return Optional.of(
        new LookupJoinOperator(
            input,
            new Table(
                layout,
                operands,
                block -> new EqualityIndex(layout.table(), keys, block)::partners)));
  }

  /**
   * Joins on bounds, if there is memory for the index and it is likely to pay. Bounds on one side
   * only tend to let most pairs through, which a nested loop gives more cheaply.
   */
  public static Optional<Operator> onBounds(
      Operator input, Layout layout, List<JoinInequality> bounds) {
    if (layout.table().rows().size() < FEWEST_RANGES
        || bounds.stream().map(JoinInequality::upper).distinct().count() < 2
        || !layout.hasRoomFor(
            (long) INDEX_BYTES_PER_CELL * layout.table().types().size()
                + (long) RangeIndex.BYTES_PER_ENTRY * bounds.size())) {
      return Optional.empty();
    }
    List<ScalarExpression> operands = bounds.stream().map(JoinInequality::value).toList();
    return Optional.of(
        new LookupJoinOperator(
            input,
            new Table(
                layout,
                operands,
                block -> new RangeIndex(layout.table(), bounds, block)::partners)));
  }

  @Override
  public List<DataType> types() {
    List<DataType> own = table.layout.table().types();
    return table.layout.tableIsLeft()
        ? ColumnPicker.concat(own, input.types())
        : ColumnPicker.concat(input.types(), own);
  }

  @Override
  public double estimatedRows() {
    return Math.max(input.estimatedRows(), table.layout.table().estimatedRows());
  }

  @Override
  public long scannedRows() {
    return input.scannedRows();
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input.clusteredBy(wanted, inputStart()).map(rows -> new LookupJoinOperator(rows, table));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new LookupJoinOperator(rows, table));
  }

  private int inputStart() {
    return table.layout.tableIsLeft() ? table.layout.table().types().size() : 0;
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    input.run(block, new Probe(block, consumer));
  }

  /** The table's index and columns, which the first block to need them makes for all. */
  private static final class Table {
    private final Layout layout;
    private final VectorProgram operands;
    private final Function<WorldBlock, Function<WorldBlock, IndexProbe>> indexer;
    private @Nullable Function<WorldBlock, IndexProbe> index;
    private final Map<Integer, ColumnVector> columns = new HashMap<>();

    Table(
        Layout layout,
        List<ScalarExpression> operands,
        Function<WorldBlock, Function<WorldBlock, IndexProbe>> indexer) {
      this.layout = layout;
      this.operands = VectorProgram.of(operands);
      this.indexer = indexer;
    }

    synchronized IndexProbe partners(WorldBlock block) {
      if (index == null) {
        index = indexer.apply(block);
      }
      return index.apply(block);
    }

    /** A column as one vector over all the rows. */
    synchronized ColumnVector column(int column, WorldBlock block) {
      return columns.computeIfAbsent(column, unused -> copy(column, block));
    }

    private ColumnVector copy(int column, WorldBlock block) {
      RowBuffer rows = layout.table().rows();
      ColumnVector values = new ColumnVector(rows.types().get(column));
      rows.indexMemory().grow(values, rows.size());
      for (int row = 0; row < rows.size(); row++) {
        block.poll(1);
        values.set(row, rows.chunk(row)[column], RowBuffer.position(row));
      }
      return values;
    }
  }

  private final class Probe implements Consumer<Bundle>, IndexProbe.Layers {
    private final WorldBlock block;
    private final Consumer<Bundle> consumer;
    private final IndexProbe partners;
    private final ProgramInterpreter operands = new ProgramInterpreter(table.operands);
    private final Bundle output = ColumnPicker.nulls(types());
    private final SelectionVector everywhere = new SelectionVector();
    private final BundleSubset subset;
    private final int[] inputPlaces;
    private final int[] tablePlaces;
    private final ColumnVector[] tableColumns;
    private Bundle row = output;
    private boolean constant;

    Probe(WorldBlock block, Consumer<Bundle> consumer) {
      this.block = block;
      this.consumer = consumer;
      partners = table.partners(block);
      int start = inputStart();
      int end = start + input.types().size();
      int tableStart = table.layout.tableIsLeft() ? 0 : end;
      List<Integer> read = table.layout.read();
      inputPlaces = read.stream().filter(i -> i >= start && i < end).mapToInt(i -> i).toArray();
      tablePlaces = read.stream().filter(i -> i < start || i >= end).mapToInt(i -> i).toArray();
      subset =
          new BundleSubset(
              input.types(), Arrays.stream(inputPlaces).mapToObj(i -> i - start).toList());
      tableColumns =
          Arrays.stream(tablePlaces)
              .mapToObj(i -> table.column(i - tableStart, block))
              .toArray(ColumnVector[]::new);
    }

    @Override
    public void accept(Bundle next) {
      row = next;
      ColumnVector[] values = operands.evaluate(next);
      constant = ColumnVector.allConstant(values);
      everywhere.selectAll(next.size());
      partners.find(values, constant ? 1 : next.size(), this);
    }

    @Override
    public void accept(SelectionVector positions, int[] rows) {
      Bundle kept = subset.of(row, constant ? everywhere : positions);
      block.poll(kept.size());
      output.setWorlds(kept.worlds());
      for (int i = 0; i < inputPlaces.length; i++) {
        output.setColumn(inputPlaces[i], kept.column(i));
      }
      for (int i = 0; i < tablePlaces.length; i++) {
        ColumnVector column = output.column(tablePlaces[i]);
        if (constant) {
          column.setConstant(tableColumns[i], rows[0]);
        } else {
          column.gather(tableColumns[i], rows, kept.size());
        }
      }
      consumer.accept(output);
    }
  }
}
