package org.ulamdb.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CumulativeTableTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 6, 9, 10, 64, 3000})
  void picksAreThoseOfALinearSearch(int size) {
    SplittableRandom random = new SplittableRandom(size);
    // Repeated, crowded and round probabilities meet the edges of the guide's cells.
    double[] cumulative = new double[size - 1];
    Arrays.setAll(
        cumulative,
        i -> i % 3 == 0 ? random.nextInt(9) / 8.0 : Math.scalb(random.nextDouble(), -(i % 20)));
    Arrays.sort(cumulative);
    CumulativeTable table = new CumulativeTable();
    Arrays.stream(cumulative).forEach(table::add);
    table.finish();
    long[] thresholds = Arrays.stream(cumulative).mapToLong(CumulativeTable::threshold).toArray();
    long[] bits = random.longs(2 * size + 1000).toArray();
    for (int i = 0; i < thresholds.length; i++) {
      bits[2 * i] = thresholds[i] << 2;
      bits[2 * i + 1] = (thresholds[i] << 2) - 1;
    }
    long[] picks = new long[bits.length];
    table.pick(bits, picks, bits.length);
    for (int i = 0; i < bits.length; i++) {
      long level = CumulativeTable.level(bits[i]);
      long expected = Arrays.stream(thresholds).filter(threshold -> threshold <= level).count();
      assertThat(picks[i]).isEqualTo(expected).isEqualTo(table.pick(bits[i]));
    }
  }
}
