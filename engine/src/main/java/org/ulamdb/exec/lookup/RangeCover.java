package org.ulamdb.exec.lookup;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.SelectionVector;

/**
 * Covers any range that a {@link SortedIndex} can find with one or two of a fixed set of cells, so
 * that the cells' aggregates can be computed ahead. A run is a stretch of places that no range
 * cuts.
 *
 * <p>With no bound, a cell is a key's run. With bounds on one side, it reaches from a run to that
 * end of its key. With both, the cells are a disjoint sparse table: at each level h the runs are in
 * blocks of 2^h, and a cell reaches from a run to the border between its block and that block's
 * twin. Unlike differences of running sums, this cancels nothing, and serves for MIN and MAX too.
 */
final class RangeCover {
  private final SortedIndex index;
  private final boolean bounded;
  private final boolean twoSided;
  private final boolean fromEnd;
  private final int[] runOf;
  private final int[] runStarts;
  private final int runs;
  private final int levels;

  /** Computes the aggregates of cells. */
  interface CellWriter {
    /** Starts again with no rows. */
    void restart();

    void add(int row);

    /** The rows so far are those of a cell. */
    void write(int cell);
  }

  RangeCover(SortedIndex index, LookupCondition condition) {
    this.index = index;
    bounded = !condition.bounds().isEmpty();
    twoSided = condition.isTwoSided();
    fromEnd = !twoSided && condition.bounds().stream().anyMatch(LookupCondition.Bound::upper);
    runOf = new int[index.size()];
    runStarts = new int[index.size() + 1];
    int count = 0;
    for (int key = 0; key < index.keyCount(); key++) {
      for (int place = index.start(key); place < index.start(key + 1); place++) {
        if (place == index.start(key) || index.differInBounds(place - 1, place)) {
          runStarts[count++] = place;
        }
        runOf[place] = count - 1;
      }
    }
    runs = count;
    runStarts[runs] = index.size();
    levels = twoSided ? level(0, Math.max(0, runs - 1)) + 1 : 1;
  }

  /** The level at which two runs are in twin blocks. */
  private static int level(int first, int last) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros((first ^ last) | 1);
  }

  int runs() {
    return runs;
  }

  long cells() {
    return (long) runs * levels;
  }

  /** Goes through all cells. */
  void fill(CellWriter writer) {
    for (int key = 0; !twoSided && key < index.keyCount(); key++) {
      scan(runOf[index.start(key)], runOf[index.start(key + 1) - 1] + 1, fromEnd, 0, writer);
    }
    for (int level = 0; twoSided && level < levels; level++) {
      for (int from = 0; from < runs; from += 1 << level) {
        scan(
            from,
            Math.min(runs, from + (1 << level)),
            (from >> level & 1) == 0,
            level * runs,
            writer);
      }
    }
  }

  private void scan(int from, int to, boolean backwards, int firstCell, CellWriter writer) {
    writer.restart();
    for (int i = from; i < to; i++) {
      int run = backwards ? from + to - 1 - i : i;
      for (int place = runStarts[run]; place < runStarts[run + 1]; place++) {
        writer.add(index.row(place));
      }
      writer.write(firstCell + run);
    }
  }

  /** Gives the first cell of each range that a row finds, and then the second of those with two. */
  void cover(
      SortedIndex.RangeProbe ranges, Bundle row, int count, int[] cells, IndexProbe.Layers layers) {
    if (bounded) {
      ranges.findRanges(row, count);
    } else {
      ranges.findKeys(row, count);
    }
    SelectionVector positions = ranges.positions;
    int size = positions.size();
    int[] from = ranges.from;
    int[] to = ranges.to;
    if (size == 0) {
      return;
    }
    if (!twoSided) {
      if (bounded) {
        findRuns(fromEnd ? from : to, fromEnd ? 0 : 1, cells, size);
      } else {
        System.arraycopy(ranges.found, 0, cells, 0, size);
      }
      layers.accept(positions, cells);
      return;
    }
    for (int i = 0; i < size; i++) {
      from[i] = runOf[from[i]];
      to[i] = runOf[to[i] - 1];
      cells[i] = level(from[i], to[i]) * runs + from[i];
    }
    layers.accept(positions, cells);
    int[] kept = positions.values();
    int next = 0;
    for (int i = 0; i < size; i++) {
      kept[next] = kept[i];
      cells[next] = cells[i] + to[i] - from[i];
      next += (from[i] - to[i]) >>> 31;
    }
    positions.write(next);
    if (next > 0) {
      layers.accept(positions, cells);
    }
  }

  private void findRuns(int[] places, int back, int[] found, int size) {
    if (runs == runOf.length) {
      for (int i = 0; i < size; i++) {
        found[i] = places[i] - back;
      }
    } else {
      for (int i = 0; i < size; i++) {
        found[i] = runOf[places[i] - back];
      }
    }
  }
}
