package org.ulamdb.exec.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.MemoryAccount;

class RankTableTest {
  @Test
  void ranksAsCountingDoesAtEveryScale() {
    SplittableRandom random = new SplittableRandom(1);
    int tabulated = 0;
    for (int shift = 0; shift <= 55; shift++) {
      long unit = 1L << shift;
      long[] codes =
          random
              .longs(1 + shift % 7, -256, 256)
              .map(step -> step * unit + random.nextLong(unit))
              .sorted()
              .distinct()
              .toArray();
      long[] values =
          LongStream.concat(
                  Arrays.stream(codes).flatMap(code -> LongStream.rangeClosed(code - 2, code + 2)),
                  LongStream.of(Long.MIN_VALUE, 0, Long.MAX_VALUE))
              .toArray();
      Optional<RankTable> table = RankTable.of(codes, 1 << 12, MemoryAccount.unlimited());
      if (table.isEmpty()) {
        continue;
      }
      tabulated++;
      for (boolean inclusive : List.of(true, false)) {
        int[] ranks = new int[values.length];
        table.get().rank(values, values.length, inclusive, new long[values.length], ranks);
        assertThat(ranks)
            .isEqualTo(
                Arrays.stream(values)
                    .mapToInt(
                        value ->
                            (int)
                                Arrays.stream(codes)
                                    .filter(code -> code < value || (inclusive && code == value))
                                    .count())
                    .toArray());
      }
    }
    assertThat(tabulated).isGreaterThan(50);
  }
}
