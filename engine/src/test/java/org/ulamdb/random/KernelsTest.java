package org.ulamdb.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/**
 * Each kernel gives the bits of its scalar function at every length, from its first interpreted
 * call until it has long been compiled.
 */
class KernelsTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 8000);
  private static final int LONGEST = 99;
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    -1,
    693.2,
    709.7,
    709.8,
    -708.5,
    -745.1,
    -746,
    1e300,
    -1e300,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void uniformsAndNormals() {
    for (int round = 0; round < ROUNDS; round++) {
      int count = round % LONGEST;
      long[] bits = new long[count];
      Arrays.setAll(bits, i -> random.nextLong() >> (i % 5 == 0 ? random.nextInt(64) : 0));
      double[] result = new double[count];
      int shift = round % 16;
      long[] integers = Arrays.stream(bits).map(x -> x >> shift).toArray();
      LongConversions.toDoubles(integers, result, count);
      assertSame(result, Arrays.stream(integers).asDoubleStream().toArray());
      RandomStream.uniforms(bits, result, count);
      assertSame(result, Arrays.stream(bits).mapToDouble(RandomStream::uniform).toArray());
      ZigguratNormalSampler.normals(bits, result, count);
      assertSame(result, Arrays.stream(bits).mapToDouble(ZigguratNormalSampler::normal).toArray());
    }
  }

  @Test
  void exponentialsAndLogarithms() {
    for (int round = 0; round < ROUNDS; round++) {
      int count = round % LONGEST;
      double[] values = values(count, () -> random.nextDouble(-700, 700));
      double[] expected = map(values, ReproducibleMath::exp);
      ReproducibleMath.exp(values, new double[count], count);
      assertSame(values, expected);
      values = values(count, () -> Double.longBitsToDouble(random.nextLong() >>> 1));
      expected = map(values, ReproducibleMath::log);
      ReproducibleMath.log(values, new double[count], count);
      assertSame(values, expected);
    }
  }

  @Test
  void choices() {
    for (int round = 0; round < ROUNDS; round++) {
      int count = round % LONGEST;
      int outcomes = 1 + round % 10 % 9;
      double[] weights = random.ints(outcomes, 0, 3).asDoubleStream().toArray();
      weights[random.nextInt(outcomes)] = 1;
      CumulativeTable table = CumulativeTable.ofWeights(weights, outcomes);
      double[] values = values(outcomes, random::nextDouble);
      // Few leading bits often fall on a threshold, or just below it.
      long[] bits = random.longs(count).map(x -> (x << 60) - (x >>> 63)).toArray();
      double[] result = new double[count];
      table.choose(bits, values, result, new long[count], count);
      assertSame(result, Arrays.stream(bits).mapToDouble(x -> values[table.pick(x)]).toArray());
    }
  }

  @Test
  void theShortExponentialAgreesWhereItIsUsed() {
    double[] values =
        random.doubles(100_000, -ReproducibleMath.NEAR_ZERO, ReproducibleMath.NEAR_ZERO).toArray();
    values[0] = -ReproducibleMath.NEAR_ZERO;
    values[1] = ReproducibleMath.NEAR_ZERO;
    double[] expected = map(values, ReproducibleMath::exp);
    ReproducibleMath.expNearZero(values, values.length);
    assertSame(values, expected);
  }

  private double[] values(int count, DoubleSupplier ordinary) {
    return DoubleStream.generate(
            () ->
                random.nextInt(100) == 0
                    ? EXTREMES[random.nextInt(EXTREMES.length)]
                    : ordinary.getAsDouble())
        .limit(count)
        .toArray();
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }

  private static void assertSame(double[] actual, double[] expected) {
    assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
  }
}
