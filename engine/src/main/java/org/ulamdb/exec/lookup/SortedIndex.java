package org.ulamdb.exec.lookup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.VectorSorter;

/**
 * A lookup table's rows, sorted by their keys and then by the columns of the bounds. If each of
 * those columns rises within a key's rows, as one column or the ends of a list of bands do, a
 * value's partners are a range of places in that order. Rows that NULL keeps from matching are left
 * out.
 */
final class SortedIndex {
  /** A key's first place with each rank is tabulated if that takes so many entries for each row. */
  private static final int ENTRIES_PER_ROW = 4;

  private final LookupCondition condition;
  private final EqualityIndex keys;

  /** The row at each place. */
  private final int[] order;

  /** The first place of each key, and then the end. */
  private final int[] starts;

  private final List<Ranked> bounds = new ArrayList<>();
  private final int longest;
  private final boolean inTableOrder;

  /**
   * A bound's column.
   *
   * @param ranks of the value at each place, among the distinct ones
   * @param firstPlaces by key and rank, the first place with at least that rank. It may be empty.
   */
  private record Ranked(SortedCodes codes, int[] ranks, int[] firstPlaces) {}

  SortedIndex(LookupTable table, LookupCondition condition, MemoryAccount memory) {
    this.condition = condition;
    int equalities = condition.equalities().size();
    int[] rows = rowsThatCanMatch(table);
    int[] keyOf = new int[table.rows()];
    keys = new EqualityIndex(table.columns(0, equalities), rows, keyOf, memory);
    memory.reserve((long) rows.length * Long.BYTES * (1 + 4L * condition.bounds().size()));
    ColumnVector[] bounded = table.columns(equalities, condition.width());
    int[] sorted = bounded.length == 0 ? rows : sort(rows, bounded, memory);
    BucketIndex buckets = new BucketIndex(MemoryAccount.unlimited());
    buckets.fill(pick(keyOf, sorted, rows.length), rows.length, keys.size());
    starts = IntStream.rangeClosed(0, keys.size()).map(buckets::start).toArray();
    order = new int[rows.length];
    int displaced = 0;
    for (int place = 0; place < order.length; place++) {
      order[place] = sorted[buckets.item(0, place)];
      displaced |= order[place] ^ place;
    }
    inTableOrder = displaced == 0;
    longest = IntStream.range(0, keys.size()).map(buckets::size).max().orElse(0);
    for (ColumnVector column : bounded) {
      bounds.add(rank(column, table.isShared(), memory));
    }
  }

  private static int[] pick(int[] values, int[] positions, int count) {
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  private int[] rowsThatCanMatch(LookupTable table) {
    return Arrays.stream(table.columns(0, condition.width())).anyMatch(ColumnVector::hasNulls)
        ? IntStream.range(0, table.rows()).filter(row -> canMatch(table, row)).toArray()
        : SelectionVector.all(table.rows()).values();
  }

  private boolean canMatch(LookupTable table, int row) {
    for (int i = 0; i < condition.width(); i++) {
      if (table.column(i).isNull(row)
          && !(i < condition.equalities().size() && condition.equalities().get(i).nullsEqual())) {
        return false;
      }
    }
    return true;
  }

  private static int[] sort(int[] rows, ColumnVector[] columns, MemoryAccount memory) {
    VectorSorter.Key[] by = new VectorSorter.Key[columns.length];
    for (int i = 0; i < by.length; i++) {
      by[i] = VectorSorter.Key.ascending(new ColumnVector(columns[i].type()));
      by[i].values().gather(columns[i], rows, rows.length);
    }
    try (MemoryAccount scratch = new MemoryAccount(memory::reserve, memory::poll)) {
      return pick(rows, new VectorSorter(scratch).sort(rows.length, by), rows.length);
    }
  }

  private Ranked rank(ColumnVector column, boolean shared, MemoryAccount memory) {
    ColumnVector ordered = new ColumnVector(column.type());
    ordered.gather(column, order, order.length);
    long[] values = new long[order.length];
    ValueOrder.codes(ordered, values.length, values);
    SortedCodes codes = SortedCodes.of(values, shared, memory);
    int[] ranks = new int[values.length];
    codes.rank(values, values.length, false, new long[values.length], ranks);
    int stride = codes.size() + 1;
    boolean tabulated = (long) keys.size() * stride <= (long) ENTRIES_PER_ROW * order.length;
    int[] firstPlaces = new int[tabulated ? keys.size() * stride : 0];
    for (int key = 0; tabulated && key < keys.size(); key++) {
      int place = starts[key];
      for (int rank = 0; rank < stride; rank++) {
        while (place < starts[key + 1] && ranks[place] < rank) {
          place++;
        }
        firstPlaces[key * stride + rank] = place;
      }
    }

    return new Ranked(codes, ranks, firstPlaces);
  }

  /** Whether every bound's column rises within each key. If not, the index must not be probed. */
  boolean isSearchable() {
    for (Ranked bound : bounds) {
      for (int key = 0; key < keys.size(); key++) {
        for (int place = starts[key] + 1; place < starts[key + 1]; place++) {
          if (bound.ranks[place] < bound.ranks[place - 1]) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The number of places. */
  int size() {
    return order.length;
  }

  int row(int place) {
    return order[place];
  }

  int keyCount() {
    return keys.size();
  }

  /** A key's first place. That of the key after the last is the end. */
  int start(int key) {
    return starts[key];
  }

  /** The most rows that have one key. */
  int longest() {
    return longest;
  }

  /** Whether the rows at two places differ in the column of a bound. */
  boolean differInBounds(int first, int second) {
    for (Ranked bound : bounds) {
      if (bound.ranks[first] != bound.ranks[second]) {
        return true;
      }
    }
    return false;
  }

  /** Finds ranges of places, and the rows in them. */
  final class RangeProbe implements IndexProbe {
    /** The positions that have partners. The arrays run side by side with them. */
    final SelectionVector positions = new SelectionVector();

    final int[] from;
    final int[] to;

    private final ProbeValues values;
    private final EqualityIndex.Finder finder = keys.new Finder();

    /** The numbers of their keys. */
    final int[] found;

    private final int[] places;
    private final int[] ranks;
    private final long[] codes;
    private final long[] scratch;

    RangeProbe(ProbeValues values, int worlds) {
      this.values = values;
      from = new int[worlds];
      to = new int[worlds];
      found = new int[worlds];
      places = new int[worlds];
      ranks = new int[bounds.isEmpty() ? 0 : worlds];
      codes = new long[bounds.isEmpty() ? 0 : worlds];
      scratch = new long[codes.length];
    }

    @Override
    public void find(Bundle row, int count, Layers layers) {
      if (longest == 1 && bounds.isEmpty()) {
        findKeys(row, count);
        // With one row for each key, the keys are numbered as their places.
        emit(found, layers);
        return;
      }
      findRanges(row, count);
      while (positions.size() > 0) {
        emit(from, layers);
        for (int i = 0; i < positions.size(); i++) {
          from[i]++;
        }
        dropEmpty();
      }
    }

    private void emit(int[] at, Layers layers) {
      int size = positions.size();
      for (int i = 0; !inTableOrder && i < size; i++) {
        places[i] = order[at[i]];
      }
      if (size > 0) {
        layers.accept(positions, inTableOrder ? at : places);
      }
    }

    /** Leaves the positions whose keys have rows. */
    void findKeys(Bundle row, int count) {
      if (!finder.find(values.keys(row), count, found)) {
        positions.selectAll(count);
        return;
      }
      int[] kept = positions.write(count);
      int next = 0;
      for (int i = 0; i < count; i++) {
        int key = found[i];
        kept[next] = i;
        found[next] = key;
        next += ~key >>> 31;
      }
      positions.write(next);
    }

    /** Leaves the positions that have partners, with the range of each. */
    void findRanges(Bundle row, int count) {
      findKeys(row, count);
      int size = positions.size();
      if (keys.size() == 1) {
        Arrays.fill(from, 0, size, 0);
        Arrays.fill(to, 0, size, order.length);
      } else {
        for (int i = 0; i < size; i++) {
          from[i] = starts[found[i]];
          to[i] = starts[found[i] + 1];
        }
      }
      for (int bound = 0; bound < bounds.size() && positions.size() > 0; bound++) {
        narrow(bound, values.bound(bound, row, positions));
        dropEmpty();
      }
    }

    private void narrow(int number, ColumnVector value) {
      int size = positions.size();
      LookupCondition.Bound bound = condition.bounds().get(number);
      Ranked column = bounds.get(number);
      ValueOrder.codes(value, size, codes);
      column.codes.rank(codes, size, bound.upper() == bound.strict(), scratch, ranks);
      if (keys.size() == 1 && column.codes.size() == order.length) {
        System.arraycopy(ranks, 0, places, 0, size);
      } else if (column.firstPlaces.length > 0) {
        int stride = column.codes.size() + 1;
        for (int i = 0; i < size; i++) {
          places[i] = column.firstPlaces[found[i] * stride + ranks[i]];
        }
      } else {
        search(column.ranks, size);
      }
      if (bound.upper()) {
        raise(from, places, size);
      } else {
        lower(to, places, size);
      }
      for (int i = 0; value.hasNulls() && i < size; i++) {
        to[i] = value.isNull(i) ? 0 : to[i];
      }
    }

    private static void raise(int[] values, int[] least, int size) {
      for (int i = 0; i < size; i++) {
        values[i] = Math.max(values[i], least[i]);
      }
    }

    private static void lower(int[] values, int[] most, int size) {
      for (int i = 0; i < size; i++) {
        values[i] = Math.min(values[i], most[i]);
      }
    }

    /** A binary search, without branches, for each range's first place with at least a rank. */
    private void search(int[] rankAt, int size) {
      System.arraycopy(from, 0, places, 0, size);
      for (int half = Integer.highestOneBit(longest); half > 0; half /= 2) {
        for (int i = 0; i < size; i++) {
          int next = Math.min(places[i] + half, to[i]);
          places[i] += (next - places[i]) & ((rankAt[next - 1] - ranks[i]) >> 31);
        }
      }
    }

    private void dropEmpty() {
      int size = positions.size();
      int next = firstEmpty(from, to, size);
      if (next == size) {
        return;
      }
      if (next > 0 || firstFilled(from, to, size) < size) {
        int[] kept = positions.values();
        for (int i = next; i < size; i++) {
          int start = from[i];
          int end = to[i];
          kept[next] = kept[i];
          found[next] = found[i];
          from[next] = start;
          to[next] = end;
          next += (start - end) >>> 31;
        }
      }
      positions.write(next);
    }

    private static int firstEmpty(int[] from, int[] to, int size) {
      for (int i = 0; i < size; i++) {
        if (from[i] >= to[i]) {
          return i;
        }
      }
      return size;
    }

    private static int firstFilled(int[] from, int[] to, int size) {
      for (int i = 0; i < size; i++) {
        if (from[i] < to[i]) {
          return i;
        }
      }
      return size;
    }
  }
}
