package org.ulamdb.exec.join;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.function.ScalarCall;

/**
 * A semi-join filter, like a Bloom filter with one hash. It drops the worlds in which a random key
 * has no match in an ordinary table, before a Split makes bundles of them for an inner join.
 * Testing a bit costs a fraction of what splitting does.
 */
public final class JoinKeyFilter {
  /** Keys that differ by a multiple of the set's size share a bit, which only lets more through. */
  private static final int MAX_WORDS = 1 << 18;

  /** A set denser than this would seldom drop enough to pay for the test. */
  private static final double MAX_DENSITY = 0.5;

  private final long[] bits;

  private JoinKeyFilter(long[] keys) {
    bits = new long[Integer.highestOneBit(Math.min(2 * keys.length + 1, MAX_WORDS))];
    for (long key : keys) {
      bits[(int) (key >>> 6) & (bits.length - 1)] |= 1L << key;
    }
  }

  /** One side of an inner join, without most rows whose key a column of the other side lacks. */
  public static Operator apply(Operator side, int column, Operator other, int otherColumn) {
    DataType type = side.types().get(column);
    if (!(side instanceof SplitOperator split
            && other instanceof ScanOperator scan
            && scan.rows().hasRoomForIndex(2L * scan.rows().size() * Long.BYTES)
            && split.columns().contains(column))
        || type.storage() != DataType.Storage.LONG) {
      return side;
    }
    long[] keys = keys(scan.rows(), otherColumn);
    double span = 1.0 + Arrays.stream(keys).max().orElse(0) - Arrays.stream(keys).min().orElse(0);
    if (keys.length > MAX_DENSITY * span) {
      return side;
    }
    JoinKeyFilter filter = new JoinKeyFilter(keys);
    ScalarCall test =
        new ScalarCall(List.of(type), DataType.BOOLEAN, false, sql -> "TRUE", () -> filter::test);
    ScalarExpression hasPartner =
        new ScalarExpression.Call(test, List.of(new ScalarExpression.Column(column, type)));
    return new SplitOperator(new FilterOperator(split.input(), hasPartner), split.columns());
  }

  private static long[] keys(RowBuffer rows, int column) {
    return IntStream.range(0, rows.size())
        .filter(row -> !rows.chunk(row)[column].isNull(RowBuffer.position(row)))
        .mapToLong(row -> rows.chunk(row)[column].getLong(RowBuffer.position(row)))
        .toArray();
  }

  /** A NULL passes, as the join may match it. */
  private void test(ColumnVector[] arguments, int count, ColumnVector result) {
    ColumnVector values = arguments[0];
    long[] found = result.reset(count).longs();
    long[] keys = values.longs();
    long[] set = bits;
    int mask = set.length - 1;
    // The evaluator passes a constant with a count of 1.
    for (int i = 0; i < count; i++) {
      found[i] = (set[(int) (keys[i] >>> 6) & mask] >>> keys[i]) & 1;
    }
    for (int i = 0; values.hasNulls() && i < count; i++) {
      found[i] |= values.isNull(i) ? 1 : 0;
    }
  }
}
