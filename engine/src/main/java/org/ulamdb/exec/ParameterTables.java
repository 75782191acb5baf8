package org.ulamdb.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.vg.ParameterTable;

/**
 * The materialised rows of a VG call's table argument, looked up by the calling row's correlation
 * keys and by world.
 */
sealed interface ParameterTables {
  /** The group of rows with some constant keys, or {@link KeyTable#ABSENT}. */
  int find(ColumnVector[] keys);

  /** A group's table in a world, if it has a row there. */
  @Nullable ParameterTable table(int group, int world);

  /** A group's table over some worlds, if they all have the same rows, and at least one. */
  @Nullable ParameterTable tableOfAll(int group, Worlds worlds);

  /** Tables of ordinary rows, which all worlds, blocks and threads share. */
  final class Ordinary implements ParameterTables {
    /**
     * A kept table costs some hundred bytes beyond its values. So of more groups than this, the
     * small ones are copied out of the rows whenever they are needed.
     */
    private static final int FEW_GROUPS = 1 << 16;

    private static final int SMALL_GROUP = 32;

    private final RowBuffer rows;
    private final List<DataType> types;
    private final RowHashIndex groups;
    private final AtomicReferenceArray<@Nullable ParameterTable> kept;

    Ordinary(TableArgument argument, ScanOperator scan, WorldBlock block) {
      rows = scan.rows();
      types = argument.tableTypes();
      groups = RowHashIndex.of(scan, argument.keyColumns(), block);
      kept = new AtomicReferenceArray<>(groups.buckets().count());
    }

    @Override
    public int find(ColumnVector[] keys) {
      return groups.find(keys);
    }

    @Override
    public @Nullable ParameterTable table(int group, int world) {
      if (kept.length() > FEW_GROUPS && groups.buckets().size(group) < SMALL_GROUP) {
        return copy(group);
      }
      if (kept.get(group) == null) {
        kept.compareAndSet(group, null, copy(group));
      }
      return kept.get(group);
    }

    @Override
    public @Nullable ParameterTable tableOfAll(int group, Worlds worlds) {
      return table(group, worlds.get(0));
    }

    private ParameterTable copy(int group) {
      int size = groups.buckets().size(group);
      int keyCount = rows.types().size() - types.size();
      ColumnVector[] columns = ColumnVector.allocate(types);
      for (int column = 0; column < columns.length; column++) {
        columns[column].reset(size);
        for (int i = 0; i < size; i++) {
          int row = groups.buckets().item(group, i);
          columns[column].set(i, rows.chunk(row)[keyCount + column], RowBuffer.position(row));
        }
      }
      return new ParameterTable(List.of(columns), size);
    }
  }

  /** Tables of random rows, in the worlds of one block. */
  final class Random implements ParameterTables {
    /** A guess that includes what a generator derives from the table. */
    private static final int TABLE_BYTES = 320;

    private static final int VALUE_BYTES = 24;

    private final MemoryAccount memory;
    private final List<DataType> types;
    private final int keyCount;
    private final BundleStore store;
    private final RowHashIndex groups;
    private final InvertedWorldIndex.Builder indexer;
    private final InvertedWorldIndex scratch;
    private final BitSet used = new BitSet();

    /** The tables of the groups that more than one loop row has asked for. */
    private final Map<Integer, Map<Integer, ParameterTable>> kept = new HashMap<>();

    private int currentGroup = KeyTable.ABSENT;
    private Map<Integer, ParameterTable> current = Map.of();

    /** The tables over a whole block, by group. */
    private final Map<Integer, Optional<ParameterTable>> whole = new HashMap<>();

    private final BitSet usedWhole = new BitSet();
    private final int blockSize;

    Random(TableArgument argument, WorldBlock block, MemoryAccount memory) {
      this.memory = memory;
      blockSize = block.size();
      types = argument.tableTypes();
      keyCount = argument.inputKeyColumns().size();
      store = new BundleStore(argument.rows().types(), block, memory);
      groups = RowHashIndex.of(argument.rows(), argument.keyColumns(), block, memory, store::add);
      indexer = new InvertedWorldIndex.Builder(store, groups.buckets(), block);
      scratch = new InvertedWorldIndex(memory);
    }

    @Override
    public int find(ColumnVector[] keys) {
      return groups.find(keys);
    }

    @Override
    public @Nullable ParameterTable table(int group, int world) {
      if (group != currentGroup) {
        currentGroup = group;
        current = used.get(group) ? kept.computeIfAbsent(group, this::copy) : copy(group);
        used.set(group);
      }
      return current.get(world);
    }

    @Override
    public @Nullable ParameterTable tableOfAll(int group, Worlds worlds) {
      if (worlds.size() < blockSize || !usedWhole.get(group)) {
        usedWhole.set(group);
        return cellsOf(group, worlds).orElse(null);
      }
      if (!whole.containsKey(group)) {
        memory.reserve(TABLE_BYTES + (long) groups.buckets().size(group) * blockSize * VALUE_BYTES);
        whole.put(group, cellsOf(group, worlds));
      }
      return whole.get(group).orElse(null);
    }

    private Optional<ParameterTable> cellsOf(int group, Worlds worlds) {
      List<ColumnVector[]> rows = new ArrayList<>();
      SelectionVector inBundle = new SelectionVector();
      SelectionVector inWorlds = new SelectionVector();
      for (int i = 0; i < groups.buckets().size(group); i++) {
        int bundle = groups.buckets().item(group, i);
        if (store.size(bundle) < worlds.size()) {
          return Optional.empty();
        }
        store.overlap(bundle, worlds, inBundle, inWorlds);
        if (inWorlds.size() < worlds.size()) {
          return Optional.empty();
        }
        ColumnVector[] cells = new ColumnVector[types.size()];
        Arrays.setAll(
            cells,
            column -> store.column(keyCount + column).keep(bundle, store.size(bundle), inBundle));
        rows.add(cells);
      }
      return Optional.of(ParameterTable.ofCells(rows));
    }

    private Map<Integer, ParameterTable> copy(int group) {
      InvertedWorldIndex index = indexer.fill(scratch, group);
      Map<Integer, ParameterTable> tables = new HashMap<>();
      long bytes = 0;
      for (int i = 0; i < index.count(); i++) {
        int size = index.size(i);
        long tableBytes = TABLE_BYTES + (long) size * types.size() * VALUE_BYTES;
        memory.reserve(tableBytes);
        bytes += tableBytes;
        ColumnVector[] columns = ColumnVector.allocate(types);
        for (int column = 0; column < columns.length; column++) {
          columns[column].reset(size);
          for (int row = 0; row < size; row++) {
            store
                .column(keyCount + column)
                .get(index.bundle(i, row), index.position(i, row), columns[column], row);
          }
        }
        tables.put(index.world(i), new ParameterTable(List.of(columns), size));
      }
      if (!used.get(group)) {
        memory.reserve(-bytes);
      }
      return tables;
    }
  }
}
