package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * The working table of a recursive UNION, which takes a row only in the worlds that have not had it
 * yet. Its bundles are constant in all columns.
 */
public final class DistinctRecursionTable implements WorkingTable {
  private final WorkingTable rows;
  private final WorldBlock scope;
  private final MemoryAccount memory;
  private final KeyTable known;
  private final BundleSubset subset;
  private final SelectionVector fresh = new SelectionVector();
  private final int wordsPerRow;

  /** For each known row, a bit for each world of the block. */
  private long[] seen = {};

  public DistinctRecursionTable(List<DataType> types, WorldBlock scope) {
    this.scope = scope;
    rows = new RecursionTable(types, Optional.empty(), scope);
    memory = scope.scopedMemory();
    known = new KeyTable(types, memory);
    subset = new BundleSubset(types);
    wordsPerRow = (scope.size() + Long.SIZE - 1) / Long.SIZE;
  }

  @Override
  public void add(Bundle row) {
    int number = known.add(row.columns(), 0);
    seen = memory.grow(seen, (long) known.size() * wordsPerRow);
    int[] positions = fresh.write(row.size());
    int count = 0;
    for (int i = 0; i < row.size(); i++) {
      int world = row.worlds().get(i) - scope.first();
      int word = number * wordsPerRow + world / Long.SIZE;
      positions[count] = i;
      count += (int) (~seen[word] >>> world & 1);
      seen[word] |= 1L << world;
    }
    if (count > 0) {
      fresh.write(count);
      rows.add(subset.of(row, fresh));
    }
  }

  @Override
  public boolean advance(int round) {
    return rows.advance(round);
  }

  @Override
  public void scan(Consumer<Bundle> consumer) {
    rows.scan(consumer);
  }

  @Override
  public OptionalInt suspectWorld() {
    return rows.suspectWorld();
  }
}
