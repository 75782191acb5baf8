package org.ulamdb.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StratifiedTapeTest {
  private static final RandomNumberSource SOBOL = Sampling.SOBOL.source();

  private static int[] worldsOf(int replicate, int count) {
    return IntStream.range(0, count * Sampling.REPLICATES)
        .filter(world -> Sampling.replicateOf(world) == replicate)
        .toArray();
  }

  private static long[] bits(RandomNumberSource source, long key, int position, int[] worlds) {
    StreamBlock block = new StreamBlock(source).open(key, worlds, worlds.length);
    IntStream.range(0, position).forEach(skipped -> block.nextBits());
    return Arrays.copyOf(block.nextBits(), worlds.length);
  }

  private static long cell(long bits, int digits) {
    return digits == 0 ? 0 : bits >>> (Long.SIZE - digits);
  }

  @ParameterizedTest
  @EnumSource(names = {"LHS", "SOBOL"})
  void everyPowerOfTwoOfAReplicateHasOneNumberInEachCell(Sampling sampling) {
    for (int digits = 3; digits <= 11; digits++) {
      int size = digits;
      long key = StreamKeys.combine(1, digits);
      long[] drawn = bits(sampling.source(), key, digits % 3, worldsOf(digits, 1 << digits));
      assertThat(LongStream.of(drawn).map(bits -> cell(bits, size)).distinct())
          .hasSize(1 << digits);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 10})
  void theFirstTwoCoordinatesHaveOnePointInEachBox(int digits) {
    int[] worlds = worldsOf(5, 1 << digits);
    long[] x = bits(SOBOL, SOBOL.partKey(SOBOL.coordinateKey(0, 42, 0), 7), 0, worlds);
    long[] y = bits(SOBOL, SOBOL.partKey(SOBOL.coordinateKey(0, 42, 1), 7), 0, worlds);
    for (int across = 0; across <= digits; across++) {
      int wide = across;
      assertThat(
              IntStream.range(0, worlds.length)
                  .mapToLong(i -> cell(x[i], wide) << digits | cell(y[i], digits - wide))
                  .distinct())
          .hasSize(worlds.length);
    }
  }

  /** Each of the four tests raises a false alarm once in 10,000 times. */
  @ParameterizedTest
  @EnumSource(names = {"LHS", "SOBOL"})
  void variablesOfOneWorldAndWorldsOfTwoReplicatesAreIndependent(Sampling sampling) {
    RandomNumberSource source = sampling.source();
    RandomStream stream = new RandomStream(source);
    long[][] counts = new long[2][1024];
    for (long row = 0; row < 30_000; row++) {
      long first = source.coordinateKey(StreamKeys.combine(row, 0), row, 0);
      long second = source.coordinateKey(StreamKeys.combine(row, 1), row, 1);
      long own = cell(stream.open(first, 1000).nextBits(), 5) << 5;
      counts[0][(int) (own | cell(stream.open(second, 1000).nextBits(), 5))]++;
      counts[1][(int) (own | cell(stream.open(first, 1008).nextBits(), 5))]++;
    }
    double[] even = new double[1024];
    Arrays.fill(even, 1);
    for (long[] seen : counts) {
      assertThat(new ChiSquareTest().chiSquareTest(even, seen)).isGreaterThan(1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LHS", "SOBOL"})
  void aBlockOfAnyWorldsGivesWhatEachGetsAlone(Sampling sampling) {
    int[] worlds =
        IntStream.concat(
                IntStream.range(3, 1500).filter(world -> world < 700 || world % 5 != 0),
                IntStream.range(999_999_900, 1_000_000_000))
            .toArray();
    long[] keys =
        LongStream.range(0, worlds.length).map(i -> StreamKeys.combine(i % 3, 1)).toArray();
    double[] normals = new double[worlds.length];
    RandomStream alone = new RandomStream(sampling.source());
    for (boolean ownKeys : new boolean[] {false, true}) {
      StreamBlock block = new StreamBlock(sampling.source());
      (ownKeys
              ? block.open(keys, worlds, worlds.length)
              : block.open(keys[0], worlds, worlds.length))
          .nextNormals(normals);
      long[] bits = block.nextBits();
      for (int i = 0; i < worlds.length; i++) {
        assertThat(normals[i]).isEqualTo(alone.open(keys[ownKeys ? i : 0], worlds[i]).nextNormal());
        assertThat(bits[i]).isEqualTo(alone.nextBits());
      }
    }
  }

  @Test
  void normalNumbersKeepTheirDigitsInBothTails() {
    long[] bits = LongStream.range(1, 62).map(shift -> 0x7123456789abcdefL >>> shift).toArray();
    double[] lower = new double[bits.length];
    double[] upper = new double[bits.length];
    new NormalQuantile().of(bits, lower, bits.length);
    new NormalQuantile().of(LongStream.of(bits).map(each -> ~each).toArray(), upper, bits.length);
    for (int i = 0; i < bits.length; i++) {
      double exact =
          NormalDistribution.of(0, 1).inverseCumulativeProbability(RandomStream.uniform(bits[i]));
      assertThat(lower[i]).isCloseTo(exact, within(1e-13));
      assertThat(upper[i]).isCloseTo(-exact, within(1e-13));
    }
  }
}
