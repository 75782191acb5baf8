package org.ulamdb.exec.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Condenses a world's rows to one for each band of a DOUBLE, or two: their mean, and their number.
 * The sum of any function that is linear within each band is then that number times its value at
 * the mean.
 *
 * <p>The input has some keys, which are constant in a bundle, and then the value. The output has
 * the number after those. NULL is a band of its own, and the rows of all keys but the first few
 * pass as they are.
 */
public final class BandMeansOperator implements Operator {
  private static final int MOST_GROUPS = 64;
  private static final int MOST_CELLS = 1 << 12;

  /** A value is round if it is a multiple of this. */
  private static final double GRAIN = 0x1p-10;

  private final Operator input;
  private final int keyCount;

  /** The least value of each band but the first, in increasing order. */
  private final double[] edges;

  /** The edges in {@link ValueOrder#code}, and then a number above every code. */
  private final long[] codes;

  /**
   * The band for a code's leading bits. For the few that an edge shares, the complement of the
   * first that it can be.
   */
  private final int[] firstBands;

  private final int shift;

  /** Takes at least one edge, all finite and distinct. */
  public BandMeansOperator(Operator input, double[] edges) {
    this.input = input;
    this.edges = edges;
    keyCount = input.types().size() - 1;
    codes =
        LongStream.concat(
                Arrays.stream(edges).mapToLong(ValueOrder::code), LongStream.of(Long.MAX_VALUE))
            .toArray();
    int bits = 1;
    while ((codes[edges.length - 1] >> bits) - (codes[0] >> bits) >= MOST_CELLS) {
      bits++;
    }
    shift = bits;
    firstBands = new int[(int) ((codes[edges.length - 1] >> shift) - (codes[0] >> shift)) + 3];
    for (int cell = 0, band = 0; cell < firstBands.length; cell++) {
      while (band < edges.length && (codes[band] >> shift) - (codes[0] >> shift) + 1 < cell) {
        band++;
      }
      boolean holdsEdge =
          band < edges.length && (codes[band] >> shift) - (codes[0] >> shift) + 1 == cell;
      firstBands[cell] = holdsEdge ? ~band : band;
    }
  }

  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(input.types(), List.of(DataType.BIGINT));
  }

  @Override
  public long scannedRows() {
    return input.scannedRows();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      List<Integer> keyColumns = ColumnPicker.range(0, keyCount);
      ColumnPicker keys = new ColumnPicker(keyColumns);
      KeyTable table = new KeyTable(ColumnPicker.select(input.types(), keyColumns), memory);
      int[] bands = new int[block.size()];
      List<double[]> groups = new ArrayList<>();
      Bundle passed = ColumnPicker.blank(keyCount + 2);
      passed.setColumn(keyCount + 1, ColumnVector.constant(DataType.BIGINT, 1L));
      input.run(
          block,
          row -> {
            int group =
                keyCount == 0
                    ? 0
                    : groups.size() < MOST_GROUPS
                        ? table.add(keys.of(row), 0)
                        : table.find(keys.of(row), 0);
            if (group == KeyTable.ABSENT) {
              passed.setWorlds(row.worlds());
              ColumnPicker.share(row, passed, 0);
              consumer.accept(passed);
              return;
            }
            if (group == groups.size()) {
              int length = 2 * (edges.length + 2) * block.size();
              memory.reserve((long) length * Double.BYTES);
              groups.add(new double[length]);
            }
            add(row.column(keyCount), row.worlds(), block, bands, groups.get(group));
          });
      Bundle output = new Bundle(new Worlds(), ColumnVector.allocate(types()));
      for (int group = 0; group < groups.size(); group++) {
        for (int key = 0; key < keyCount; key++) {
          output.column(key).setConstant(table.keys()[key], group);
        }
        for (int band = 0; band < edges.length + 2; band++) {
          for (int part = 0; part < 2; part++) {
            if (list(groups.get(group), band, part == 1, block, output)) {
              consumer.accept(output);
            }
          }
        }
      }
    }
  }

  /** The totals hold a sum and a count for each world, band after band. */
  private void add(
      ColumnVector column, Worlds worlds, WorldBlock block, int[] bands, double[] totals) {
    int count = worlds.size();
    double[] values = column.doubles();
    int mask = column.isConstant() ? 0 : -1;
    findBands(values, mask, count, bands);
    for (int i = 0; column.hasNulls() && i < count; i++) {
      bands[i] = column.isNull(i) ? edges.length + 1 : bands[i];
    }
    int[] numbers = worlds.numbers();
    int size = block.size();
    int first = block.first();
    for (int i = 0; i < count; i++) {
      int place = 2 * (bands[i] * size + numbers[i] - first);
      totals[place] += values[i & mask];
      totals[place + 1]++;
    }
  }

  /** Nearly without branches, which random values would mispredict. */
  private void findBands(double[] values, int mask, int count, int[] bands) {

    int[] firsts = firstBands;
    int bits = shift;
    long firstCell = (codes[0] >> bits) - 1;
    for (int i = 0; i < count; i++) {
      long code = ValueOrder.code(values[i & mask]);
      int band = firsts[clamped((code >> bits) - firstCell, firsts.length - 1)];
      bands[i] = band >= 0 ? band : bandFrom(~band, code);
    }
  }

  private int bandFrom(int first, long code) {
    int band = first;
    while (code >= codes[band]) {
      band++;
    }
    return band;
  }

  private static int clamped(long cell, int last) {
    long beyond = cell - last;
    long capped = cell - (beyond & (~beyond >> 63));
    return (int) (capped & (~capped >> 63));
  }

  /**
   * Writes one of a band's two rows, and tells whether some world has it. Round values must have
   * the exact total that they would have one by one, or ties between worlds would be lost. So they
   * come as the two round numbers around their mean.
   */
  private boolean list(double[] totals, int band, boolean upper, WorldBlock block, Bundle output) {
    block.poll(block.size());
    int[] numbers = output.worlds().write(block.size());
    ColumnVector means = output.column(keyCount).reset(block.size());
    long[] counts = output.column(keyCount + 1).reset(block.size()).longs();
    double least = band == 0 || band > edges.length ? Double.NEGATIVE_INFINITY : edges[band - 1];
    double most = band >= edges.length ? Double.POSITIVE_INFINITY : Math.nextDown(edges[band]);
    int count = 0;
    for (int world = 0, place = 2 * band * block.size();
        world < block.size();
        world++, place += 2) {
      double rows = totals[place + 1];
      if (rows == 0) {
        continue;
      }
      double value = Math.max(least, Math.min(most, totals[place] / rows));
      double below = Math.floor(value / GRAIN) * GRAIN;
      double above = (totals[place] - below * rows) / GRAIN;
      boolean round =
          above > 0
              && above < rows
              && above == Math.rint(above)
              && below >= least
              && below + GRAIN <= most;
      double weight = round ? (upper ? above : rows - above) : (upper ? 0 : rows);
      if (weight > 0) {
        numbers[count] = block.first() + world;
        means.doubles()[count] = round ? below + (upper ? GRAIN : 0) : value;
        counts[count++] = (long) weight;
      }
    }
    output.worlds().write(count);
    if (band > edges.length) {
      means.resetConstant().setNull(0);
    }
    return count > 0;
  }
}
