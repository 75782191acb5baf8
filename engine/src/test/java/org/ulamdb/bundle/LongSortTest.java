package org.ulamdb.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LongSortTest {
  @Test
  void aLongSortPollsBetweenItsParts() {
    int count = 2_500_000;
    SplittableRandom random = new SplittableRandom(1);
    ColumnVector values = new ColumnVector(DataType.BIGINT).reset(count);
    long[] numbers = values.longs();
    Arrays.setAll(numbers, i -> random.nextLong(1L << 38));
    IntSummaryStatistics polls = new IntSummaryStatistics();

    int[] order =
        new VectorSorter(new MemoryAccount(bytes -> {}, polls))
            .sort(count, VectorSorter.Key.ascending(values));

    long[] sorted = Arrays.stream(order, 0, count).mapToLong(i -> numbers[i]).toArray();
    assertThat(Arrays.equals(sorted, Arrays.stream(numbers, 0, count).sorted().toArray())).isTrue();
    assertThat(polls.getSum()).as("partitions and parts").isGreaterThan(2L * count);
  }
}
