package org.ulamdb.inference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * The values other than NULL that a measure has in one bundle.
 *
 * @param first no world of the piece comes before this one
 * @param last nor after this one
 * @param worlds the world of each value; null if they are all from the first to the last
 */
record Piece(int first, int last, int @Nullable [] worlds, double[] values) {
  private static final int OVERHEAD_BYTES = 64;

  static Piece of(Vector column, Worlds worlds) {
    int size = worlds.size();
    int first = worlds.get(0);
    int last = worlds.get(size - 1);
    if (column.hasNulls()) {
      double[] values = new double[size];
      int[] numbers = new int[size];
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (!column.isNull(i)) {
          values[kept] = toDouble(column, i);
          numbers[kept++] = worlds.get(i);
        }
      }
      if (kept < size) {
        return new Piece(first, last, Arrays.copyOf(numbers, kept), Arrays.copyOf(values, kept));
      }
    }
    int[] numbers = worlds.isContiguous() ? null : Arrays.copyOf(worlds.numbers(), size);
    return new Piece(first, last, numbers, toDoubles(column, size));
  }

  private static double[] toDoubles(Vector column, int size) {
    if (!column.isConstant() && column.doubles().length >= size) {
      return Arrays.copyOf(column.doubles(), size);
    }
    double[] values = new double[size];
    if (column.isConstant()) {
      Arrays.fill(values, toDouble(column, 0));
    } else {
      for (int i = 0; i < size; i++) {
        values[i] = toDouble(column, i);
      }
    }
    return values;
  }

  private static double toDouble(Vector column, int position) {
    return switch (column.type().storage()) {
      case DOUBLE -> column.getDouble(position);
      case LONG -> (double) column.getLong(position);
      case OBJECT -> ((BigDecimal) column.getObject(position)).doubleValue();
    };
  }

  /** An estimate of the memory that it takes. */
  long bytes() {
    return OVERHEAD_BYTES
        + (long) values.length * (Double.BYTES + (worlds == null ? 0 : Integer.BYTES));
  }

  /**
   * The values of pieces that share no world, in the order of the worlds. That order does not
   * depend on blocks or threads, so neither does the rounding of any sum over it.
   */
  static double[] inWorldOrder(List<Piece> pieces) {
    List<Piece> sorted = new ArrayList<>(pieces);
    sorted.sort(Comparator.comparingInt(Piece::first));
    double[] all = new double[sorted.stream().mapToInt(piece -> piece.values.length).sum()];
    int filled = 0;
    int from = 0;
    while (from < sorted.size()) {
      int last = sorted.get(from).last;
      int to = from + 1;
      while (to < sorted.size() && sorted.get(to).first < last) {
        last = Math.max(last, sorted.get(to++).last);
      }
      double[] run =
          to - from == 1 ? sorted.get(from).values : weave(sorted.subList(from, to), last);
      System.arraycopy(run, 0, all, filled, run.length);
      filled += run.length;
      from = to;
    }
    return all;
  }

  /** Merges pieces whose ranges overlap, which they do only within a block. */
  private static double[] weave(List<Piece> pieces, int last) {
    int first = pieces.get(0).first;
    double[] slots = new double[last - first + 1];
    BitSet taken = new BitSet(slots.length);
    for (Piece piece : pieces) {
      for (int i = 0; i < piece.values.length; i++) {
        int slot = (piece.worlds == null ? piece.first + i : piece.worlds[i]) - first;
        slots[slot] = piece.values[i];
        taken.set(slot);
      }
    }
    int size = 0;
    for (int slot = taken.nextSetBit(0); slot >= 0; slot = taken.nextSetBit(slot + 1)) {
      slots[size++] = slots[slot];
    }
    return Arrays.copyOf(slots, size);
  }
}
