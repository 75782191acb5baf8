package org.ulamdb.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortingNetworkTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 8, 13, 33, 100})
  void sortsEachLane(int count) {
    SplittableRandom random = new SplittableRandom(count);
    long[][] rows = new long[count][];
    Arrays.setAll(
        rows, row -> random.longs(70).map(value -> value & -1L << (row % 2 * 62)).toArray());
    List<long[]> expected =
        IntStream.range(0, 70)
            .mapToObj(lane -> Arrays.stream(rows).mapToLong(row -> row[lane]).sorted().toArray())
            .toList();
    SortingNetwork.sort(rows, count, 70);
    for (int lane = 0; lane < 70; lane++) {
      for (int row = 0; row < count; row++) {
        assertThat(rows[row][lane]).isEqualTo(expected.get(lane)[row]);
      }
    }
  }
}
