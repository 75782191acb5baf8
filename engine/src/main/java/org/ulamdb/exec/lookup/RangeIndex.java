package org.ulamdb.exec.lookup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A range-encoded bitmap index of a lookup table, for bounds on columns that no one order sorts.
 * The rows that meet a bound depend only on the value's rank among the column's, so each rank has
 * them as a set of bits, and a value's matches are the intersection of one set for each bound.
 * Pages of rows keep the sets' size linear in the rows.
 */
final class RangeIndex {
  private static final int PAGE_ROWS = 512;

  /** What the index takes for each row and bound. */
  static final int BYTES_PER_ENTRY = PAGE_ROWS / Byte.SIZE + 2 * Long.BYTES;

  private final List<LookupCondition.Bound> bounds;
  private final Ranks[][] pages;

  /**
   * One bound on one page.
   *
   * @param steps the codes at which the rows that meet the bound change, in order. A value's rank
   *     is the number of steps below its code.
   * @param sets for each word of 64 rows and each rank, those that meet the bound
   */
  private record Ranks(SortedCodes steps, long[][] sets) {}

  /** Takes a table whose first columns are those of the bounds. */
  RangeIndex(LookupTable table, List<LookupCondition.Bound> bounds, MemoryAccount memory) {
    this.bounds = bounds;
    memory.reserve((long) table.rows() * bounds.size() * BYTES_PER_ENTRY);
    pages = new Ranks[(table.rows() + PAGE_ROWS - 1) / PAGE_ROWS][];
    for (int page = 0; page < pages.length; page++) {
      int first = page * PAGE_ROWS;
      int count = Math.min(PAGE_ROWS, table.rows() - first);
      memory.poll(count * bounds.size() * Long.SIZE);
      pages[page] =
          IntStream.range(0, bounds.size())
              .mapToObj(i -> rank(table.column(i), first, count, bounds.get(i), memory))
              .toArray(Ranks[]::new);
    }
  }

  private Ranks rank(
      ColumnVector column,
      int first,
      int count,
      LookupCondition.Bound bound,
      MemoryAccount memory) {
    // A row meets an upper bound up to its step, and a lower one beyond it.
    int shift = bound.upper() == bound.strict() ? 1 : 0;
    long[] codes = new long[count];
    BitSet stepped = new BitSet();
    long[] current = new long[(count + Long.SIZE - 1) / Long.SIZE];
    for (int i = 0; i < count; i++) {
      int position = first + i;
      if (!column.isNull(position)) {
        long code = ValueOrder.code(column, position);
        boolean belowAll = code == Long.MIN_VALUE && shift == 1;
        codes[i] = code - shift;
        stepped.set(i, !belowAll);
        current[i / Long.SIZE] |= bound.upper() != belowAll ? 1L << i : 0;
      }
    }
    long[] distinct = stepped.stream().mapToLong(i -> codes[i]).sorted().distinct().toArray();
    long[][] sets = new long[current.length][distinct.length + 1];
    stepped.stream()
        .forEach(i -> sets[i / Long.SIZE][Arrays.binarySearch(distinct, codes[i]) + 1] |= 1L << i);
    for (int word = 0; word < sets.length; word++) {
      sets[word][0] = current[word];
      for (int rank = 1; rank <= distinct.length; rank++) {
        sets[word][rank] ^= sets[word][rank - 1];
      }
    }
    return new Ranks(new SortedCodes(distinct, pages.length == 1, memory), sets);
  }

  IndexProbe probe(ProbeValues values, WorldBlock block) {
    return new BitmapProbe(values, block);
  }

  private final class BitmapProbe implements IndexProbe {
    private final WorldBlock block;
    private final long[][] codes;
    private final int[][] ranks;
    private final long[] known;
    private final long[] matches;
    private final int[] rows;
    private final SelectionVector positions = new SelectionVector();

    private final ProbeValues values;

    BitmapProbe(ProbeValues values, WorldBlock block) {
      this.values = values;
      this.block = block;
      codes = new long[bounds.size()][block.size()];
      ranks = new int[bounds.size()][block.size()];
      known = new long[block.size()];
      matches = new long[block.size()];
      rows = new int[block.size()];
    }

    @Override
    public void find(Bundle row, int count, Layers layers) {
      positions.selectAll(count);
      Arrays.fill(known, 0, count, -1L);
      for (int bound = 0; bound < bounds.size(); bound++) {
        encode(values.bound(bound, row, positions), count, codes[bound]);
      }
      for (int page = 0; page < pages.length; page++) {
        block.poll(count * bounds.size());
        Ranks[] index = pages[page];
        for (int bound = 0; bound < index.length; bound++) {
          index[bound].steps().rank(codes[bound], count, false, matches, ranks[bound]);
        }
        for (int word = 0; word < index[0].sets().length; word++) {
          System.arraycopy(known, 0, matches, 0, count);
          for (int bound = 0; bound < index.length; bound++) {
            intersect(index[bound].sets()[word], ranks[bound], count);
          }
          emitLayers(page * PAGE_ROWS + word * Long.SIZE, count, layers);
        }
      }
    }

    private void encode(ColumnVector values, int count, long[] result) {
      ValueOrder.codes(values, count, result);
      for (int i = 0; values.hasNulls() && i < count; i++) {
        known[i] = values.isNull(i) ? 0 : known[i];
      }
    }

    private void intersect(long[] sets, int[] ranksOfBound, int count) {
      for (int i = 0; i < count; i++) {
        matches[i] &= sets[ranksOfBound[i]];
      }
    }

    /** Gives the lowest row of each position's set, until all the sets are empty. */
    private void emitLayers(int firstRow, int count, Layers layers) {
      positions.selectAll(count);
      while (true) {
        int size = positions.size();
        int[] kept = positions.values();
        int next = 0;
        for (int i = 0; i < size; i++) {
          long set = matches[i];
          kept[next] = kept[i];
          rows[next] = firstRow + Long.numberOfTrailingZeros(set);
          matches[next] = set & (set - 1);
          next += (int) ((set | -set) >>> 63);
        }
        if (next == 0) {
          return;
        }
        positions.write(next);
        layers.accept(positions, rows);
      }
    }
  }
}
