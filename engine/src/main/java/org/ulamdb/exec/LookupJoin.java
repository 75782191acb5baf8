package org.ulamdb.exec;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * An index nested-loop join of random rows with an ordinary table, which probes the index with each
 * world's own values. It is an inner join. The table's columns then differ between worlds, but a
 * row stays in one bundle, where a {@link Split} and a {@link HashJoin} would make one for each
 * match.
 */
public final class LookupJoin implements Operator {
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
  public record Layout(Scan table, boolean tableIsLeft, List<Integer> read) {
    private boolean hasRoomFor(long bytesPerRow) {
      return table.rows().hasRoomForIndex(table.rows().size() * bytesPerRow);
    }
  }

  private LookupJoin(Operator input, Table table) {
    this.input = input;
    this.table = table;
  }

  /** Joins on keys whose left columns are the input's, if there is memory for the index. */
  public static Optional<Operator> onKeys(Operator input, Layout layout, List<JoinKey> keys) {
    if (!layout.hasRoomFor((long) INDEX_BYTES_PER_CELL * layout.table().types().size())) {
      return Optional.empty();
    }
    List<Expression> operands =
        keys.stream()
            .<Expression>map(
                key -> new Expression.Column(key.left(), input.types().get(key.left())))
            .toList();
    return Optional.of(
        new LookupJoin(
            input,
            new Table(
                layout, operands, block -> new KeyIndex(layout.table(), keys, block)::partners)));
  }

  /**
   * Joins on bounds, if there is memory for the index and it is likely to pay. Bounds on one side
   * only tend to let most pairs through, which a nested loop gives more cheaply.
   */
  public static Optional<Operator> onBounds(Operator input, Layout layout, List<Bound> bounds) {
    if (layout.table().rows().size() < FEWEST_RANGES
        || bounds.stream().map(Bound::upper).distinct().count() < 2
        || !layout.hasRoomFor(
            (long) INDEX_BYTES_PER_CELL * layout.table().types().size()
                + (long) RangeIndex.BYTES_PER_ENTRY * bounds.size())) {
      return Optional.empty();
    }
    List<Expression> operands = bounds.stream().map(Bound::value).toList();
    return Optional.of(
        new LookupJoin(
            input,
            new Table(
                layout,
                operands,
                block -> new RangeIndex(layout.table(), bounds, block)::partners)));
  }

  @Override
  public List<Type> types() {
    List<Type> own = table.layout.table().types();
    return table.layout.tableIsLeft()
        ? Columns.concat(own, input.types())
        : Columns.concat(input.types(), own);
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
  public Optional<Operator> clusteredBy(List<Integer> columns) {
    return input.clusteredBy(columns, inputStart()).map(rows -> new LookupJoin(rows, table));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new LookupJoin(rows, table));
  }

  private int inputStart() {
    return table.layout.tableIsLeft() ? table.layout.table().types().size() : 0;
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    input.run(block, new Probe(block, consumer));
  }

  /** The table's index and columns, which the first block to need them makes for all. */
  private static final class Table {
    private final Layout layout;
    private final VectorProgram operands;
    private final Function<Block, Function<Block, Partners>> indexer;
    private @Nullable Function<Block, Partners> index;
    private final Map<Integer, Vector> columns = new HashMap<>();

    Table(
        Layout layout,
        List<Expression> operands,
        Function<Block, Function<Block, Partners>> indexer) {
      this.layout = layout;
      this.operands = VectorProgram.of(operands);
      this.indexer = indexer;
    }

    synchronized Partners partners(Block block) {
      if (index == null) {
        index = indexer.apply(block);
      }
      return index.apply(block);
    }

    /** A column as one vector over all the rows. */
    synchronized Vector column(int column, Block block) {
      return columns.computeIfAbsent(column, unused -> copy(column, block));
    }

    private Vector copy(int column, Block block) {
      RowBuffer rows = layout.table().rows();
      Vector values = new Vector(rows.types().get(column));
      rows.indexMemory().grow(values, rows.size());
      for (int row = 0; row < rows.size(); row++) {
        block.poll(1);
        values.set(row, rows.chunk(row)[column], RowBuffer.position(row));
      }
      return values;
    }
  }

  private final class Probe implements Consumer<Bundle>, Partners.Layers {
    private final Block block;
    private final Consumer<Bundle> consumer;
    private final Partners partners;
    private final ProgramInterpreter operands = new ProgramInterpreter(table.operands);
    private final Bundle output = Columns.nulls(types());
    private final Positions everywhere = new Positions();
    private final Subset subset;
    private final int[] inputPlaces;
    private final int[] tablePlaces;
    private final Vector[] tableColumns;
    private Bundle row = output;
    private boolean constant;

    Probe(Block block, Consumer<Bundle> consumer) {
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
          new Subset(input.types(), Arrays.stream(inputPlaces).mapToObj(i -> i - start).toList());
      tableColumns =
          Arrays.stream(tablePlaces)
              .mapToObj(i -> table.column(i - tableStart, block))
              .toArray(Vector[]::new);
    }

    @Override
    public void accept(Bundle next) {
      row = next;
      Vector[] values = operands.evaluate(next);
      constant = Vector.allConstant(values);
      everywhere.selectAll(next.size());
      partners.find(values, constant ? 1 : next.size(), this);
    }

    @Override
    public void accept(Positions positions, int[] rows) {
      Bundle kept = subset.of(row, constant ? everywhere : positions);
      block.poll(kept.size());
      output.setWorlds(kept.worlds());
      for (int i = 0; i < inputPlaces.length; i++) {
        output.setColumn(inputPlaces[i], kept.column(i));
      }
      for (int i = 0; i < tablePlaces.length; i++) {
        Vector column = output.column(tablePlaces[i]);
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
