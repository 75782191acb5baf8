package org.ulamdb.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ReproducibleMathTest {
  private static final int COUNT = 200_003;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void expIsWithinTwoUnitsOfStrictMath() {
    double[] inputs = inputs(() -> Math.scalb(random.nextDouble(-750, 750), -random.nextInt(20)));
    check(inputs, ReproducibleMath::exp, StrictMath::exp, 2);
    double[] block = inputs.clone();
    ReproducibleMath.exp(block, new double[COUNT], COUNT);
    assertThat(Arrays.mismatch(block, Arrays.stream(inputs).map(ReproducibleMath::exp).toArray()))
        .isEqualTo(-1);
  }

  @Test
  void logIsWithinTwoUnitsOfStrictMath() {
    double[] inputs =
        inputs(
            () ->
                random.nextBoolean()
                    ? Double.longBitsToDouble(random.nextLong() >>> 1)
                    : 1 + Math.scalb(random.nextDouble(-1, 1), -random.nextInt(20)));
    check(inputs, ReproducibleMath::log, StrictMath::log, 2);
    double[] block = inputs.clone();
    ReproducibleMath.log(block, new double[COUNT], COUNT);
    assertThat(Arrays.mismatch(block, Arrays.stream(inputs).map(ReproducibleMath::log).toArray()))
        .isEqualTo(-1);
  }

  @Test
  void smallArgumentsKeepTheirDigits() {
    double[] inputs = inputs(() -> Math.scalb(random.nextDouble(-4, 4), -random.nextInt(70)));
    check(inputs, ReproducibleMath::log1p, StrictMath::log1p, 5);
    check(inputs, ReproducibleMath::expm1, StrictMath::expm1, 5);
  }

  private static double[] inputs(DoubleSupplier ordinary) {
    double infinity = Double.POSITIVE_INFINITY;
    DoubleStream special =
        DoubleStream.of(
            0, 1, -1, Double.MIN_VALUE, Double.MAX_VALUE, infinity, -infinity, Double.NaN);
    return DoubleStream.concat(special, DoubleStream.generate(ordinary)).limit(COUNT).toArray();
  }

  private static void check(
      double[] inputs, DoubleUnaryOperator ours, DoubleUnaryOperator reference, int units) {
    for (double x : inputs) {
      double actual = ours.applyAsDouble(x);
      double expected = reference.applyAsDouble(x);
      if (Double.compare(actual, expected) != 0) {
        assertThat(Math.abs(actual - expected) / Math.ulp(expected))
            .as("at %s", x)
            .isLessThanOrEqualTo(units);
      }
    }
  }
}
