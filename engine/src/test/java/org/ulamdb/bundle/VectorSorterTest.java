package org.ulamdb.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorSorterTest {
  private static final long[] AWKWARD = {
    Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE - 1, 0, 1, -1
  };

  @Test
  void agreesWithAStableSortByComparison() {
    SplittableRandom random = new SplittableRandom(1);
    VectorSorter sorter = new VectorSorter(MemoryAccount.unlimited());
    for (int round = 0; round < 500; round++) {
      int count = random.nextInt(300);
      VectorSorter.Key[] keys = new VectorSorter.Key[random.nextInt(1, 4)];
      Comparator<Integer> order = Comparator.comparingInt(position -> 0);
      for (int i = 0; i < keys.length; i++) {
        keys[i] =
            new VectorSorter.Key(values(count, random), random.nextBoolean(), random.nextBoolean());
        order = order.thenComparing(keys[i]::compare);
      }
      int[] expected = IntStream.range(0, count).boxed().sorted(order).mapToInt(i -> i).toArray();
      assertThat(Arrays.copyOf(sorter.sort(count, keys), count)).isEqualTo(expected);
    }
  }

  /** Values far apart and values that differ in their last bit, with ties, NaNs and NULLs. */
  private static ColumnVector values(int count, SplittableRandom random) {
    DataType type =
        List.of(DataType.BIGINT, DataType.DOUBLE, DataType.VARCHAR).get(random.nextInt(3));
    ColumnVector vector = new ColumnVector(type).reset(count);
    boolean hasNulls = random.nextBoolean();
    for (int i = 0; i < count; i++) {
      long bits = AWKWARD[random.nextInt(AWKWARD.length)] + random.nextInt(3);
      Object value =
          switch (type.storage()) {
            case LONG -> Long.valueOf(bits);
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(bits));
            case OBJECT -> Long.toString(bits);
          };
      BoxedValues.set(vector, i, hasNulls && random.nextInt(5) == 0 ? null : value);
    }
    return vector;
  }
}
