package org.ulamdb.method.worlds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.Measures;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * A chunk of a measure's sample: its values other than NULL in one bundle, with their worlds
 * run-length encoded.
 *
 * @param runs the worlds with a value, as the start and the end of each run of consecutive ones
 * @param values one for each such world or, as for an empty group, one for them all
 */
record ValueChunk(int[] runs, int count, double[] values) {
  private static final int OVERHEAD_BYTES = 56;

  static ValueChunk of(ColumnVector column, Worlds worlds) {
    int size = worlds.size();
    if (!column.hasNulls() || (column.isConstant() && !column.isNull(0))) {
      return new ValueChunk(worlds.runs(), size, toDoubles(column, column.isConstant() ? 1 : size));
    }
    int[] positions =
        column.isConstant()
            ? new int[0]
            : IntStream.range(0, size).filter(i -> !column.isNull(i)).toArray();
    Worlds valued = new Worlds();
    valued.gather(worlds, positions, positions.length);
    double[] values = new double[positions.length];
    Arrays.setAll(values, i -> Measures.toDouble(column, positions[i]));
    return new ValueChunk(valued.runs(), values.length, values);
  }

  private static double[] toDoubles(ColumnVector column, int size) {
    if (column.doubles().length >= size) {
      return Arrays.copyOf(column.doubles(), size);
    }
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = Measures.toDouble(column, i);
    }
    return values;
  }

  /** An estimate of the memory that it takes. */
  long bytes() {
    return OVERHEAD_BYTES
        + (long) values.length * Double.BYTES
        + (long) runs.length * Integer.BYTES;
  }

  SampleMoments moments() {
    return values.length == count
        ? SampleMoments.of(values)
        : SampleMoments.ofCopies(values[0], count);
  }

  /**
   * The values of chunks that share no world, in the order of the worlds. That order does not
   * depend on blocks or threads, so neither does the rounding of any sum over it.
   *
   * @param spare is overwritten and returned if it has the right length
   */
  static double[] inWorldOrder(List<ValueChunk> chunks, double[] spare) {
    List<ValueChunk> sorted = new ArrayList<>(chunks);
    sorted.removeIf(chunk -> chunk.count == 0);
    sorted.sort(Comparator.comparingInt(ValueChunk::first));
    int count = sorted.stream().mapToInt(ValueChunk::count).sum();
    double[] all = spare.length == count ? spare : new double[count];
    int filled = 0;
    int from = 0;
    while (from < sorted.size()) {
      int end = sorted.get(from).end();
      int to = from + 1;
      while (to < sorted.size() && sorted.get(to).first() < end) {
        end = Math.max(end, sorted.get(to++).end());
      }
      filled += interleave(sorted.subList(from, to), end, all, filled);
      from = to;
    }
    return all;
  }

  /** The values in the first worlds: NaN where there is none, and infinite for a NaN. */
  static double[] byWorld(List<ValueChunk> chunks, int count) {
    double[] all = new double[count];
    if (chunks.stream().mapToInt(ValueChunk::count).sum() < count) {
      Arrays.fill(all, Double.NaN);
    }
    chunks.forEach(chunk -> chunk.withoutNaN().scatter(all, 0));
    return all;
  }

  private ValueChunk withoutNaN() {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return new ValueChunk(
            runs,
            count,
            Arrays.stream(values)
                .map(each -> Double.isNaN(each) ? Double.POSITIVE_INFINITY : each)
                .toArray());
      }
    }
    return this;
  }

  /** The worlds of the same values, in increasing order. */
  static int[] worldsOf(List<ValueChunk> chunks) {
    BitSet all = new BitSet();
    for (ValueChunk chunk : chunks) {
      for (int i = 0; i < chunk.runs.length; i += 2) {
        all.set(chunk.runs[i], chunk.runs[i + 1]);
      }
    }
    return all.stream().toArray();
  }

  private int first() {
    return runs[0];
  }

  private int end() {
    return runs[runs.length - 1];
  }

  /** Merges chunks whose ranges overlap, which they do only within a block, and counts them. */
  private static int interleave(List<ValueChunk> chunks, int end, double[] out, int start) {
    int first = chunks.get(0).first();
    int count = chunks.stream().mapToInt(ValueChunk::count).sum();
    if (chunks.size() == 1) {
      chunks.get(0).copy(0, out, start, count);
    } else if (count == end - first) {
      chunks.forEach(chunk -> chunk.scatter(out, start - first));
    } else {
      double[] slots = new double[end - first];
      BitSet taken = new BitSet(slots.length);
      for (ValueChunk chunk : chunks) {
        chunk.scatter(slots, -first);
        for (int i = 0; i < chunk.runs.length; i += 2) {
          taken.set(chunk.runs[i] - first, chunk.runs[i + 1] - first);
        }
      }
      int next = start;
      for (int slot = taken.nextSetBit(0); slot >= 0; slot = taken.nextSetBit(slot + 1)) {
        out[next++] = slots[slot];
      }
    }
    return count;
  }

  /** Writes each world's value at its number plus a shift. */
  private void scatter(double[] out, int shift) {
    for (int i = 0, done = 0; i < runs.length; i += 2) {
      copy(done, out, runs[i] + shift, runs[i + 1] - runs[i]);
      done += runs[i + 1] - runs[i];
    }
  }

  private void copy(int from, double[] out, int to, int length) {
    if (values.length == count) {
      System.arraycopy(values, from, out, to, length);
    } else {
      Arrays.fill(out, to, to + length, values[0]);
    }
  }
}
