package org.ulamdb.exec;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.WorldIntersection;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.TableArgumentGroups;
import org.ulamdb.exec.expression.VgInvoker;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.vg.GeneratorPool;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * MCDB's Instantiate operator, which draws a VG call for each row. It appends the call's outputs,
 * then the generated row's identity as a constant BIGINT. A row gives nothing in a world where one
 * of its tables is empty.
 *
 * <p>Rows with the same seed have the same random numbers. They are one variable, unless they
 * belong to scenarios that give it different arguments.
 */
public final class InstantiateOperator implements RowPreservingOperator {
  private final Operator input;
  private final VgCall call;
  private final int seedColumn;
  private final List<Integer> scalarColumns;
  private final List<TableArgument> tables;
  private final Map<Integer, ParameterTables> ordinaryTables;
  private final List<Integer> passedColumns;
  private final GeneratorPool generators;

  public InstantiateOperator(
      Operator input,
      VgCall call,
      int seedColumn,
      List<Integer> scalarColumns,
      List<TableArgument> tables) {
    this(
        input,
        call,
        seedColumn,
        scalarColumns,
        tables,
        new HashMap<>(),
        new GeneratorPool(call),
        ColumnPicker.range(0, input.types().size()));
  }

  private InstantiateOperator(
      Operator input,
      VgCall call,
      int seedColumn,
      List<Integer> scalarColumns,
      List<TableArgument> tables,
      Map<Integer, ParameterTables> ordinaryTables,
      GeneratorPool generators,
      List<Integer> passedColumns) {
    this.generators = generators;
    this.passedColumns = passedColumns;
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
  public List<DataType> types() {
    List<DataType> outputs = call.outputs().stream().map(VgCall.Output::type).toList();
    return ColumnPicker.concat(
        input.types(), ColumnPicker.concat(outputs, List.of(DataType.BIGINT)));
  }

  @Override
  public boolean hasFixedRows() {
    return call.rows() instanceof VgCall.Rows.One && tablesAreOrdinary() && input.hasFixedRows();
  }

  private boolean tablesAreOrdinary() {
    return tables.stream().allMatch(table -> table.rows() instanceof ScanOperator);
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input.clusteredBy(wanted, 0).map(this::over);
  }

  private Operator over(Operator rows) {
    return new InstantiateOperator(
        rows, call, seedColumn, scalarColumns, tables, ordinaryTables, generators, passedColumns);
  }

  /** The same, if only some of the input's columns are used above. The others are left NULL. */
  public Operator passingOn(List<Integer> columns) {
    return new InstantiateOperator(
        input, call, seedColumn, scalarColumns, tables, ordinaryTables, generators, columns);
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return tablesAreOrdinary() ? input.slice(from, to).map(this::over) : Optional.empty();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      ParameterTables[] sources = new ParameterTables[tables.size()];
      for (int i = 0; i < sources.length; i++) {
        sources[i] =
            tables.get(i).rows() instanceof ScanOperator scan
                ? ordinary(i, scan, block)
                : new ParameterTables.Random(tables.get(i), block, memory);
      }
      BlockDraws draws = new BlockDraws(sources, block, consumer);
      input.run(
          block,
          draws.generator.takesKeyPerWorld() && tablesAreOrdinary()
              ? draws
              : new SplitOperator.Splitter(input.types(), List.of(seedColumn), memory, draws));
      if (hookOf(block).isEmpty()) {
        generators.giveBack(draws.generator, block.source());
      }
    }
  }

  private static Optional<DrawHook> hookOf(WorldBlock block) {
    return block.findState(DrawHook.class, DrawHook.class);
  }

  private VgGenerator newGenerator(WorldBlock block) {
    return hookOf(block)
        .map(hook -> hook.generator(call, block.source()))
        .orElseGet(() -> generators.take(block.source()));
  }

  private ParameterTables ordinary(int index, ScanOperator scan, WorldBlock block) {
    synchronized (ordinaryTables) {
      return ordinaryTables.computeIfAbsent(
          index, i -> new ParameterTables.Ordinary(tables.get(i), scan, block));
    }
  }

  /**
   * The draws of one block. If the generator cannot take a random table argument over all worlds at
   * once, each world is a group of its own.
   */
  private final class BlockDraws
      implements Consumer<Bundle>, TableArgumentGroups, VgGenerator.Receiver {
    private final ParameterTables[] sources;
    private final WorldBlock block;
    private final Consumer<Bundle> consumer;
    private final VgGenerator generator;
    private final boolean randomTables = !tablesAreOrdinary();
    private final boolean reusable = call.rows() instanceof VgCall.Rows.One && !randomTables;

    private final VgInvoker invoker = new VgInvoker(input.types(), scalarColumns);
    private final ColumnPicker[] keys =
        tables.stream()
            .map(table -> new ColumnPicker(table.inputKeyColumns()))
            .toArray(ColumnPicker[]::new);
    private final int[] groups = new int[keys.length];
    private final ParameterTable[] arguments = new ParameterTable[keys.length];

    private final ColumnPicker passed = new ColumnPicker(passedColumns);
    private final int[] passedPlaces = Ints.toArray(passedColumns);
    private final BundleSubset generatedWorlds = new BundleSubset(input.types(), passedColumns);
    private final SelectionVector inLoopRow = new SelectionVector();
    private final SelectionVector inGenerated = new SelectionVector();
    private final ColumnVector identity = new ColumnVector(DataType.BIGINT).resetConstant();
    private final Bundle output = ColumnPicker.nulls(types());
    private final Worlds lastWorlds = new Worlds();
    private final ColumnVector[] lastScalars =
        ColumnVector.allocate(ColumnPicker.select(input.types(), scalarColumns));
    private Bundle loopRow = output;
    private long seed;
    private boolean worldByWorld;

    /** The one row that {@link #seed} gave in {@link #lastWorlds}, in the generator's buffers. */
    private @Nullable Bundle lastDraw;

    BlockDraws(ParameterTables[] sources, WorldBlock block, Consumer<Bundle> consumer) {
      this.sources = sources;
      this.block = block;
      this.consumer = consumer;
      generator = newGenerator(block);
      output.setColumn(output.width() - 1, identity);
    }

    @Override
    public void accept(Bundle row) {
      ColumnVector seeds = row.column(seedColumn);
      long rowSeed = seeds.getLong(0);
      boolean repeated = rowSeed == seed && seeds.isConstant();

      seed = rowSeed;
      for (int i = 0; i < groups.length; i++) {
        int group = sources[i].find(keys[i].constantsOf(row));
        if (group == KeyTable.ABSENT) {
          lastDraw = null;
          return;
        }
        repeated &= group == groups[i];
        groups[i] = group;
      }
      if (repeated && lastDraw != null && hasLastWorlds(row) && hasLastScalars(row)) {
        emit(row.worlds(), passed.of(row), lastDraw);
        return;
      }
      lastDraw = null;
      loopRow = row;
      try {
        if (seeds.isConstant()) {
          invoker.invoke(generator, seed, row, this, this);
        } else {
          invoker.invoke(generator, seeds.longs(), row, this, this);
          lastDraw = null;
        }
      } catch (InvalidParameterException e) {
        VgGenerator fresh = newGenerator(block);
        // If no world's draw fails, the failure came from an operator above.
        throw invoker.locate(call, fresh, seeds, row, this).orElseThrow(() -> e);
      }
    }

    private boolean hasLastWorlds(Bundle row) {
      int size = row.size();
      return size == lastWorlds.size()
          && (size == block.size() || row.worlds().hasSame(lastWorlds));
    }

    private boolean hasLastScalars(Bundle row) {
      for (int i = 0; i < lastScalars.length; i++) {
        ColumnVector last = lastScalars[i];
        ColumnVector next = row.column(scalarColumns.get(i));
        int count = last.isConstant() && next.isConstant() ? 1 : row.size();
        for (int at = 0; at < count; at++) {
          if (ValueOrder.compare(last, at, next, at) != 0) {
            return false;
          }
        }
      }
      return true;
    }

    @Override
    public int divide(Bundle row) {
      worldByWorld = randomTables && !findTablesOfAllWorlds(row);
      return worldByWorld ? row.size() : 1;
    }

    private boolean findTablesOfAllWorlds(Bundle row) {
      boolean varies = false;
      for (int i = 0; i < groups.length; i++) {
        ParameterTable table = sources[i].tableOfAll(groups[i], row.worlds());
        if (table == null) {
          return false;
        }
        arguments[i] = table;
        varies |= table.varies();
      }
      return !varies || generator.accepts(List.of(arguments));
    }

    @Override
    public @Nullable List<ParameterTable> select(
        Bundle row, int position, SelectionVector positions) {
      if (worldByWorld) {
        positions.selectOnly(position);
      } else if (randomTables) {
        return List.of(arguments);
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
      if (size < loopRow.size() && !ColumnVector.allConstant(passed.of(loopRow))) {
        WorldIntersection.find(
            generated.worlds().numbers(), 0, size, loopRow.worlds(), inGenerated, inLoopRow);
        emit(generated.worlds(), generatedWorlds.of(loopRow, inLoopRow).columns(), generated);
        return;
      }
      if (reusable && size == loopRow.size()) {
        remember(generated);
      }
      emit(generated.worlds(), passed.of(loopRow), generated);
    }

    private void remember(Bundle generated) {
      lastDraw = generated;
      for (int i = 0; i < lastScalars.length; i++) {
        ColumnVector scalar = loopRow.column(scalarColumns.get(i));
        if (scalar.isConstant()) {
          lastScalars[i].setConstant(scalar, 0);
        } else {
          lastScalars[i].reset(generated.size()).setRange(0, scalar, 0, generated.size());
        }
      }
      int[] numbers = lastWorlds.write(generated.size());
      if (generated.size() < block.size()) {
        System.arraycopy(generated.worlds().numbers(), 0, numbers, 0, generated.size());
      }
    }

    private void emit(Worlds worlds, ColumnVector[] columns, Bundle generated) {
      block.poll(worlds.size());
      output.setWorlds(worlds);
      for (int i = 0; i < passedPlaces.length; i++) {
        output.setColumn(passedPlaces[i], columns[i]);
      }
      ColumnPicker.share(generated, output, output.width() - 1 - generated.width());
      consumer.accept(output);
    }
  }
}
