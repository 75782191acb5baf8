package org.ulamdb.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statistical check raises a false alarm once in a million times. */
class RandomStreamTest {
  private static final double FALSE_ALARM = 1e-6;

  private final RandomStream stream = new RandomStream();

  @Test
  void uniformsExcludeBothEnds() {
    assertThat(RandomStream.uniform(0)).isBetween(Double.MIN_VALUE, 0x1p-62);
    assertThat(RandomStream.uniform(-1)).isEqualTo(Math.nextDown(1.0));
  }

  /** Neighbours in one coordinate of (seed, call, row, world, position) fill a grid evenly. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void neighboursAreIndependent(int coordinate) {
    for (int lag : new int[] {1, 2, 16}) {
      for (int shift : new int[] {0, 30, 59}) {
        long[] cells = new long[32 * 32];
        for (int i = 0; i < 1 << 16; i++) {
          int[] place = {i & 7, (i >> 3) & 7, (i >> 6) & 31, i >> 11, 0};
          place[coordinate] += (place[coordinate] / lag) * lag;
          long first = (bits(place) >>> shift) & 31;
          place[coordinate] += lag;
          cells[(int) (first * 32 + ((bits(place) >>> shift) & 31))]++;
        }
        assertFits(cells, cell -> 1.0 / cells.length);
      }
    }
  }

  private long bits(int[] place) {
    stream.open(StreamKeys.combine(StreamKeys.combine(place[0], place[1]), place[2]), place[3]);
    for (int position = 0; position < place[4]; position++) {
      stream.nextBits();
    }
    return stream.nextBits();
  }

  /** Were the key only added to the counter, these two would be one stream, a world apart. */
  @Test
  void keysWhoseCountersOverlapStillGiveIndependentStreams() {
    long key = StreamKeys.ofText("any");
    long[] cells = new long[32 * 32];
    for (int world = 0; world < 1 << 18; world++) {
      long first = stream.open(key, world + 1).nextBits() >>> 59;
      long second = stream.open(key + RandomStream.WORLD_STEP, world).nextBits() >>> 59;
      cells[(int) (first * 32 + second)]++;
    }
    assertFits(cells, cell -> 1.0 / cells.length);
  }

  /** Cells of 1/32 out to ±4.5 show any fault in the layers, the slivers, the cap or the tail. */
  @Test
  void normalsFitFinely() {
    int side = 144;
    long[] cells = new long[2 * side + 2];
    int[] worlds = IntStream.range(0, 1000).toArray();
    double[] values = new double[worlds.length];
    StreamBlock block = new StreamBlock(RandomNumberSource.KEYED_HASH);
    for (int row = 0; row < 50_000; row++) {
      block.open(StreamKeys.combine(0, row), worlds, worlds.length).nextNormals(values);
      for (double value : values) {
        cells[Math.max(0, Math.min(cells.length - 1, (int) (value * 32 + side + 1)))]++;
      }
    }
    NormalDistribution normal = NormalDistribution.of(side + 1, 32);
    assertFits(
        cells,
        cell ->
            normal.probability(
                cell == 0 ? Double.NEGATIVE_INFINITY : cell,
                cell == cells.length - 1 ? Double.POSITIVE_INFINITY : cell + 1));
  }

  @Test
  void aTablePicksByItsThresholdsAndNeverAnOutcomeWithoutWeight() {
    CumulativeTable table = CumulativeTable.ofWeights(new double[] {0, 1, 0, 0, 3, 0}, 6);
    assertThat(new int[] {table.pick(0), table.pick((1L << 62) - 1)}).containsOnly(1);
    assertThat(new int[] {table.pick(1L << 62), table.pick(-1)}).containsOnly(4);
  }

  private static void assertFits(long[] cells, IntToDoubleFunction probability) {
    double total = (double) Arrays.stream(cells).sum();
    double statistic = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      double expected = total * probability.applyAsDouble(cell);
      statistic += Math.pow((double) cells[cell] - expected, 2) / expected;
    }
    assertThat(ChiSquaredDistribution.of(cells.length - 1).survivalProbability(statistic))
        .isBetween(FALSE_ALARM / 2, 1 - FALSE_ALARM / 2);
  }
}
