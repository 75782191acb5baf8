package org.ulamdb.exec;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;

/**
 * MCDB's Instantiate operator, which draws a VG call for each row. It appends the call's outputs,
 * then the generated row's identity as a constant BIGINT. A row gives nothing in a world where one
 * of its tables is empty.
 *
 * <p>Rows with the same seed must have the same arguments in a world, as they are one variable.
 */
public final class Instantiate implements RowByRow {
  private final Operator input;
  private final VgCall call;
  private final int seedColumn;
  private final List<Integer> scalarColumns;
  private final List<TableArgument> tables;
  private final Map<Integer, ParameterTables> ordinaryTables;

  public Instantiate(
      Operator input,
      VgCall call,
      int seedColumn,
      List<Integer> scalarColumns,
      List<TableArgument> tables) {
    this(input, call, seedColumn, scalarColumns, tables, new HashMap<>());
  }

  private Instantiate(
      Operator input,
      VgCall call,
      int seedColumn,
      List<Integer> scalarColumns,
      List<TableArgument> tables,
      Map<Integer, ParameterTables> ordinaryTables) {
    this.ordinaryTables = ordinaryTables;
    this.input = input;
    this.call = call;
    this.seedColumn = seedColumn;
    this.scalarColumns = List.copyOf(scalarColumns);
    this.tables = List.copyOf(tables);
  }

  @Override
  public Operator input() {
    return input;
  }

  @Override
  public List<Type> types() {
    List<Type> outputs = call.outputs().stream().map(VgCall.Output::type).toList();
    return Columns.concat(input.types(), Columns.concat(outputs, List.of(Type.BIGINT)));
  }

  @Override
  public boolean hasFixedRows() {
    return call.rows() instanceof VgCall.Rows.One && tablesAreOrdinary() && input.hasFixedRows();
  }

  private boolean tablesAreOrdinary() {
    return tables.stream().allMatch(table -> table.rows() instanceof Scan);
  }

  @Override
  public Optional<Operator> clusteredBy(List<Integer> columns) {
    return input.clusteredBy(columns, 0).map(this::over);
  }

  private Operator over(Operator rows) {
    return new Instantiate(rows, call, seedColumn, scalarColumns, tables, ordinaryTables);
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return tablesAreOrdinary() ? input.slice(from, to).map(this::over) : Optional.empty();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    try (Memory memory = block.memory()) {
      ParameterTables[] sources = new ParameterTables[tables.size()];
      for (int i = 0; i < sources.length; i++) {
        sources[i] =
            tables.get(i).rows() instanceof Scan scan
                ? ordinary(i, scan, block)
                : new ParameterTables.Random(tables.get(i), block, memory);
      }
      input.run(block, new BlockDraws(sources, block, consumer));
    }
  }

  private ParameterTables ordinary(int index, Scan scan, Block block) {
    synchronized (ordinaryTables) {
      return ordinaryTables.computeIfAbsent(
          index, i -> new ParameterTables.Ordinary(tables.get(i), scan, block));
    }
  }

  /** The draws of one block. A random table argument makes each world a group of its own. */
  private final class BlockDraws implements Consumer<Bundle>, TableGroups, Generator.Receiver {
    private final ParameterTables[] sources;
    private final Block block;
    private final Consumer<Bundle> consumer;
    private final Generator generator;
    private final boolean worldByWorld = !tablesAreOrdinary();
    private final boolean reusable = call.rows() instanceof VgCall.Rows.One && !worldByWorld;
    private final Columns seeds = new Columns(List.of(seedColumn));
    private final VgInvoker invoker = new VgInvoker(input.types(), scalarColumns);
    private final Columns[] keys =
        tables.stream().map(table -> new Columns(table.inputKeyColumns())).toArray(Columns[]::new);
    private final int[] groups = new int[keys.length];
    private final ParameterTable[] arguments = new ParameterTable[keys.length];

    private final Subset generatedWorlds = new Subset(input.types());
    private final Positions inLoopRow = new Positions();
    private final Positions inGenerated = new Positions();
    private final Vector identity = new Vector(Type.BIGINT).resetConstant();
    private final Bundle output = Columns.blank(types().size());
    private final Worlds lastWorlds = new Worlds();
    private Bundle loopRow = output;
    private long seed;

    /** The one row that {@link #seed} gave in {@link #lastWorlds}, in the generator's buffers. */
    private @Nullable Bundle lastDraw;

    BlockDraws(ParameterTables[] sources, Block block, Consumer<Bundle> consumer) {
      this.sources = sources;
      this.block = block;
      this.consumer = consumer;
      generator = call.generator().create(block.source());
      output.setColumn(output.width() - 1, identity);
    }

    @Override
    public void accept(Bundle row) {
      long rowSeed = seeds.constantsOf(row)[0].getLong(0);
      if (rowSeed == seed && lastDraw != null && hasLastWorlds(row)) {
        emit(row, lastDraw);
        return;
      }
      seed = rowSeed;
      lastDraw = null;
      for (int i = 0; i < groups.length; i++) {
        groups[i] = sources[i].find(keys[i].constantsOf(row));
        if (groups[i] == KeyTable.ABSENT) {
          return;
        }
      }
      loopRow = row;
      try {
        invoker.invoke(generator, seed, row, this, this);
      } catch (InvalidParameterException e) {
        Generator fresh = call.generator().create(block.source());
        // If no world's draw fails, the failure came from an operator above.
        throw invoker
            .locate(call, fresh, seed, row, this, () -> block.poll(1))
            .orElseThrow(() -> e);
      }
    }

    private boolean hasLastWorlds(Bundle row) {
      int size = row.size();
      return size == lastWorlds.size()
          && (size == block.size()
              || Arrays.equals(row.worlds().numbers(), 0, size, lastWorlds.numbers(), 0, size));
    }

    @Override
    public int divide(Bundle row) {
      return worldByWorld ? row.size() : 1;
    }

    @Override
    public @Nullable List<ParameterTable> select(Bundle row, int position, Positions positions) {
      if (worldByWorld) {
        positions.selectOnly(position);
      }
      for (int i = 0; i < groups.length; i++) {
        ParameterTable table = sources[i].table(groups[i], row.worlds().get(position));
        if (table == null) {
          return null;
        }
        arguments[i] = table;
      }
      return List.of(arguments);
    }

    @Override
    public void accept(long rowIdentity, Bundle generated) {
      identity.longs()[0] = rowIdentity;
      int size = generated.size();
      block.countDraws(size);
      if (size < loopRow.size()) {
        Overlap.find(
            generated.worlds().numbers(), 0, size, loopRow.worlds(), inGenerated, inLoopRow);
        emit(generatedWorlds.of(loopRow, inLoopRow), generated);
        return;
      }
      if (reusable) {
        remember(generated);
      }
      emit(loopRow, generated);
    }

    private void remember(Bundle generated) {
      lastDraw = generated;
      int[] numbers = lastWorlds.write(generated.size());
      if (generated.size() < block.size()) {
        System.arraycopy(generated.worlds().numbers(), 0, numbers, 0, generated.size());
      }
    }

    private void emit(Bundle row, Bundle generated) {
      block.poll(row.size());
      output.setWorlds(row.worlds());
      Columns.share(row, output, 0);
      Columns.share(generated, output, row.width());
      consumer.accept(output);
    }
  }
}
