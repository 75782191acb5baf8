package org.ulamdb.exec.lookup;

import com.google.common.primitives.Longs;
import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.function.ScalarKernel;

/**
 * Maps each DOUBLE to one that compares with each of some bounds just as it does: a bound to
 * itself, and all values between two bounds to the least of them. A lookup in those ranges then has
 * few distinct arguments.
 */
public final class RangeRepresentatives {
  private final SortedCodes sorted;

  /** By the number of bounds below a value, the code of the next. */
  private final long[] nextCodes;

  /** For each such number, that next bound and then the least value of the range before it. */
  private final double[] representatives;

  /** Takes the bounds in any order. They may repeat. */
  public RangeRepresentatives(double[] bounds) {
    long[] codes = Arrays.stream(bounds).mapToLong(ValueOrder::code).sorted().distinct().toArray();
    sorted = new SortedCodes(codes, true, MemoryAccount.unlimited());
    nextCodes = Longs.concat(codes, new long[] {Long.MAX_VALUE});
    representatives = new double[2 * nextCodes.length];
    for (int rank = 0; rank < nextCodes.length; rank++) {
      representatives[2 * rank] = ValueOrder.decode(nextCodes[rank]);
      representatives[2 * rank + 1] =
          rank == 0 ? Double.NEGATIVE_INFINITY : above(ValueOrder.decode(codes[rank - 1]));
    }
  }

  /** In SQL, NaN is greater than infinity. */
  private static double above(double bound) {
    return bound == Double.POSITIVE_INFINITY ? Double.NaN : Math.nextUp(bound);
  }

  /** The function, for one thread. */
  public ScalarKernel kernel() {
    return new Kernel();
  }

  private final class Kernel implements ScalarKernel {
    private long[] codes = {};
    private long[] scratch = {};
    private int[] ranks = {};

    @Override
    public void apply(ColumnVector[] arguments, int count, ColumnVector result) {
      if (codes.length < count) {
        codes = new long[count];
        scratch = new long[count];
        ranks = new int[count];
      }
      ValueOrder.codes(arguments[0], count, codes);
      sorted.rank(codes, count, false, scratch, ranks);
      double[] values = result.reset(count).doubles();
      for (int i = 0; i < count; i++) {
        values[i] =
            representatives[
                2 * ranks[i] - (int) ValueOrder.lessMask(codes[i], nextCodes[ranks[i]])];
      }
      for (int i = 0; arguments[0].hasNulls() && i < count; i++) {
        result.writeNulls()[i] = arguments[0].isNull(i);
      }
    }
  }
}
