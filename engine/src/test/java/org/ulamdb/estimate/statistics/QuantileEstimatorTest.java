package org.ulamdb.estimate.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuantileEstimatorTest {
  private static QuantileEstimate estimate(double level, double... values) {
    return new QuantileEstimator(new ConfidenceLevel(0.95)).estimate(values, List.of(level)).get(0);
  }

  /** The numbers from 1 to a count, out of order. */
  private static double[] upTo(int count) {
    return IntStream.range(0, count).mapToDouble(i -> i * 37 % count + 1).toArray();
  }

  @Test
  void theMedianOfAHundredLiesBetweenRanks40And61() {
    QuantileEstimate median = estimate(0.5, upTo(100));
    assertThat(List.of(median.interval().low(), median.value(), median.interval().high()))
        .containsExactly(40., 50., 61.);
  }

  @Test
  void levelsAreReadAsDecimals() {
    assertThat(estimate(0.07, upTo(100)).value()).isEqualTo(7);
  }

  @Test
  void tooFewValuesLeaveABoundOpen() {
    assertThat(estimate(0.99, upTo(367)).interval().high()).isInfinite();
    assertThat(estimate(0.99, upTo(368)).interval().high()).isEqualTo(368);
    assertThat(estimate(0.99, upTo(367)).shortfallInterval().high()).isInfinite();
    assertThat(estimate(0.01, upTo(367)).shortfallInterval().low()).isInfinite();
    assertThat(estimate(0.99, upTo(368)).shortfallInterval().high()).isFinite();
    assertThat(estimate(0.9, new double[1000]).shortfallInterval())
        .isEqualTo(new ConfidenceInterval(0, Double.POSITIVE_INFINITY));
    assertThat(estimate(0.5, 3))
        .isEqualTo(
            new QuantileEstimate(
                0.5, 3, ConfidenceInterval.UNBOUNDED, 3, ConfidenceInterval.UNBOUNDED));
  }

  @Test
  void theBoundaryValueHasAFractionalWeightInTheShortfall() {
    assertThat(estimate(0.9, upTo(20)).shortfall()).isEqualTo(19.5);
    assertThat(estimate(0.75, upTo(10)).shortfall()).isCloseTo((10 + 9 + 4) / 2.5, within(1e-14));
    assertThat(estimate(0.25, upTo(10)).shortfall()).isCloseTo((1 + 2 + 1.5) / 2.5, within(1e-14));
    assertThat(estimate(0.999, upTo(10)).shortfall()).isEqualTo(10);
  }

  @Test
  void infinityReachesTheShortfallOnlyFromInsideTheTail() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(estimate(0.5, 1, 2, 3, infinity).shortfall()).isEqualTo(infinity);
    assertThat(estimate(0.5, -infinity, -infinity, 3, 5).shortfall()).isEqualTo(4);
    assertThat(estimate(0.5, Double.NaN, 1, 2, 3).shortfall()).isNaN();
  }
}
