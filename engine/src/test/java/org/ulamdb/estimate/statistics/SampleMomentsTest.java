package org.ulamdb.estimate.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleMomentsTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, -1, 1e300, 1e-300})
  void matchesASampleWorkedByHandAtAnyScale(double scale) {
    SampleMoments moments =
        SampleMoments.of(DoubleStream.of(2, 4, 4, 4, 5, 5, 7, 9).map(x -> x * scale).toArray());
    assertThat(moments.mean() / scale).isCloseTo(5, within(1e-14));
    assertThat(moments.standardDeviation() / Math.abs(scale))
        .isCloseTo(Math.sqrt(32.0 / 7), within(1e-14));
    assertThat(moments.standardError() / Math.abs(scale))
        .isCloseTo(Math.sqrt(4.0 / 7), within(1e-14));
    assertThat(moments.kurtosis()).isCloseTo(356.0 / 8 / 16, within(1e-13));
  }

  @Test
  void aLargeOffsetDoesNotDisturbTheVariance() {
    double[] values = IntStream.range(0, 100_000).mapToDouble(i -> 1e15 + i % 2).toArray();
    assertThat(SampleMoments.of(values).mean()).isEqualTo(1e15 + 0.5);
    assertThat(SampleMoments.of(values).spread()).isEqualTo(0.5);
  }

  @Test
  void aConstantIsExact() {
    SampleMoments moments = SampleMoments.of(new double[] {0.1, 0.1, 0.1});
    assertThat(moments.mean()).isEqualTo(0.1);
    assertThat(moments.standardDeviation()).isZero();
  }

  @Test
  void mergingAgreesWithOnePass() {
    double[] values = new SplittableRandom(1).doubles(1000).map(u -> 50 - Math.log(u)).toArray();
    SampleMoments merged = SampleMoments.EMPTY;
    for (int from = 0, size = 1; from < values.length; from += size++) {
      int to = Math.min(values.length, from + size);
      merged = merged.plus(SampleMoments.of(Arrays.copyOfRange(values, from, to)));
    }
    assertThat(merged)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-10, Double.class)
        .isEqualTo(SampleMoments.of(values));
    assertThat(SampleMoments.ofIndicator(1, 4).spread()).isCloseTo(Math.sqrt(3) / 4, within(1e-15));
  }

  @Test
  void valuesThatAreNotFiniteLeaveNoVariance() {
    SampleMoments infinite = SampleMoments.of(new double[] {1, Double.POSITIVE_INFINITY});
    SampleMoments undefined = SampleMoments.of(new double[] {1, Double.NaN, 2});
    assertThat(infinite.mean()).isInfinite();
    assertThat(undefined.mean()).isNaN();
    assertThat(undefined.min()).isEqualTo(1);
    assertThat(infinite.hasVariance()).isFalse();
    assertThat(SampleMoments.of(new double[] {1, 2}).plus(undefined).hasVariance()).isFalse();
  }

  @Test
  void criticalValuesMatchTheTables() {
    ConfidenceLevel confidence = new ConfidenceLevel(0.95);
    assertThat(confidence.halfWidth(SampleMoments.of(new double[] {0, 2})))
        .isCloseTo(12.7062, withinPercentage(0.001));
    assertThat(confidence.wilsonMargin(0, 100)).isCloseTo(0.036994, within(1e-6));
    assertThat(confidence.wilsonMargin(0.5, 100)).isCloseTo(0.096168, within(1e-6));
  }

  @Test
  void aFewDominateHeavyTailsAndRareEventsButNotOrdinarySkew() {
    assertThat(dominatedOf200(10, SplittableRandom::nextGaussian)).isZero();
    assertThat(dominatedOf200(1000, SplittableRandom::nextExponential)).isZero();
    assertThat(dominatedOf200(1000, random -> Math.exp(random.nextGaussian()))).isLessThan(30);
    assertThat(dominatedOf200(1000, random -> Math.exp(random.nextExponential() / 1.2)))
        .isGreaterThan(170);
    assertThat(SampleMoments.ofIndicator(3, 1000).isDominatedByFew()).isTrue();
    assertThat(SampleMoments.ofIndicator(30, 1000).isDominatedByFew()).isFalse();
  }

  private static long dominatedOf200(int count, ToDoubleFunction<SplittableRandom> draw) {
    return IntStream.range(0, 200)
        .filter(
            seed ->
                SampleMoments.of(IntervalCoverageTest.sample(seed, count, draw)).isDominatedByFew())
        .count();
  }
}
