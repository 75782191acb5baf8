package org.ulamdb.rare.tail;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.random.Tape;

/**
 * Some worlds as the random numbers behind them, which a query reads in place of the keyed hash. It
 * holds the numbers that a sampler has chosen, and any other is a hash of its place. It does not
 * change, so threads may share it.
 */
public final class LatentTable extends Tape {
  /** By {@link #place}: DOUBLEs for normal numbers, and BIGINTs for uniform bits. */
  private final Map<Long, ColumnVector> columns;

  private final IntUnaryOperator worldOfRow;
  private final long key;
  private final boolean inverts;
  private final LongConsumer onRead;

  /** One world of a table. */
  public record Row(LatentTable table, int row) {}

  private LatentTable(
      Map<Long, ColumnVector> columns,
      IntUnaryOperator worldOfRow,
      long key,
      boolean inverts,
      LongConsumer onRead) {
    this.onRead = onRead;
    this.columns = columns;
    this.worldOfRow = worldOfRow;
    this.key = key;
    this.inverts = inverts;
  }

  /** Takes the numbers that it holds, by their places, and the key of all others. */
  public LatentTable(Map<Long, ColumnVector> columns, long key, boolean inverts) {
    this(columns, IntUnaryOperator.identity(), key, inverts, place -> {});
  }

  /** The key of the number at a position of a stream. */
  public static long place(long stream, int position, boolean normal) {
    return StreamKeys.combine(stream, 2L * position + (normal ? 1 : 0));
  }

  /** Some of its rows, with all their numbers. It must hold none. */
  public LatentTable select(int[] rows) {
    return new LatentTable(Map.of(), row -> worldOfRow.applyAsInt(rows[row]), key, inverts, onRead);
  }

  /** The same numbers, with a listener that is told each place that is read. */
  public LatentTable observedBy(LongConsumer listener) {
    return new LatentTable(columns, worldOfRow, key, inverts, listener);
  }

  /**
   * The numbers that some rows hold. Those that they do not hold are drawn anew with a key, and so
   * differ between two copies of a row.
   */
  public static LatentTable of(List<Row> rows, long key) {
    Map<Long, ColumnVector> columns = new HashMap<>();
    LatentTable fresh = new LatentTable(Map.of(), key, rows.get(0).table().inverts);
    rows.stream()
        .map(Row::table)
        .distinct()
        .forEach(
            table ->
                table.columns.forEach(
                    (place, column) ->
                        columns.computeIfAbsent(
                            place, unused -> fresh.collect(rows, place, column.type()))));
    return new LatentTable(columns, key, fresh.inverts);
  }

  private ColumnVector collect(List<Row> rows, long place, DataType type) {
    CancellationPoint.poll();
    ColumnVector values = new ColumnVector(type);
    read(place, 0, rows.size(), values);
    LatentTable table = this;
    ColumnVector held = null;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!row.table().equals(table)) {
        table = row.table();
        held = table.columns.get(place);
      }
      if (held != null) {
        values.set(i, held, row.row());
      }
    }
    return values;
  }

  /** The places that it holds. */
  public Set<Long> places() {
    return Collections.unmodifiableSet(columns.keySet());
  }

  /** Writes the numbers at a place in some consecutive rows to a vector of their kind. */
  public void read(long place, int first, int count, ColumnVector target) {
    int[] rows = IntStream.range(first, first + count).toArray();
    if (target.reset(count).type().equals(DataType.DOUBLE)) {
      normalsAt(place, rows, count, target.doubles());
    } else {
      bitsAt(place, rows, count, target.longs());
    }
  }

  @Override
  public boolean inverts() {
    return inverts;
  }

  @Override
  public long bits(long stream, int position, int world) {
    long[] result = new long[1];
    bits(stream, position, new int[] {world}, 1, result);
    return result[0];
  }

  @Override
  public double normal(long stream, int position, int world) {
    double[] result = new double[1];
    normals(stream, position, new int[] {world}, 1, result);
    return result[0];
  }

  @Override
  public void bits(long stream, int position, int[] worlds, int count, long[] result) {
    bitsAt(place(stream, position, false), worlds, count, result);
  }

  @Override
  public void normals(long stream, int position, int[] worlds, int count, double[] result) {
    normalsAt(place(stream, position, true), worlds, count, result);
  }

  private void bitsAt(long place, int[] rows, int count, long[] result) {
    onRead.accept(place);
    ColumnVector held = columns.get(place);
    RandomStream fresh = new RandomStream();
    long stream = StreamKeys.combine(key, place);
    for (int i = 0; i < count; i++) {
      result[i] =
          held != null
              ? held.longs()[rows[i]]
              : fresh.open(stream, worldOfRow.applyAsInt(rows[i])).nextBits();
    }
  }

  private void normalsAt(long place, int[] rows, int count, double[] result) {
    onRead.accept(place);
    ColumnVector held = columns.get(place);
    RandomStream fresh = new RandomStream();
    long stream = StreamKeys.combine(key, place);
    for (int i = 0; i < count; i++) {
      result[i] =
          held != null
              ? held.doubles()[rows[i]]
              : fresh.open(stream, worldOfRow.applyAsInt(rows[i])).nextNormal();
    }
  }
}
