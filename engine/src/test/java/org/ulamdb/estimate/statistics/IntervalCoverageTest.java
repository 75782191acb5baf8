package org.ulamdb.estimate.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Counts how many of 1,000 seeds give a 95% interval that holds the truth. A count outside 930 to
 * 970 is a false alarm in 0.3% of such checks at exactly 95%, and in 1.5% at the 95.6% that whole
 * ranks can give a quantile.
 */
class IntervalCoverageTest {
  private final ConfidenceLevel confidence = new ConfidenceLevel(0.95);

  @Test
  void meanOfFiveNormals() {
    checkCoverage(5, SplittableRandom::nextGaussian, values -> coversMean(values, 0));
  }

  @Test
  void meanOfExponentials() {
    checkCoverage(1000, SplittableRandom::nextExponential, values -> coversMean(values, 1));
  }

  @Test
  void meanOfAnIndicator() {
    checkCoverage(
        1000, random -> random.nextInt(5) == 0 ? 1 : 0, values -> coversMean(values, 0.2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5, 0.95, 0.99})
  void quantileOfExponentials(double level) {
    QuantileEstimator estimator = new QuantileEstimator(confidence);
    double truth = -Math.log1p(-level);
    checkCoverage(
        10_000,
        SplittableRandom::nextExponential,
        values -> {
          QuantileEstimate quantile = estimator.estimate(values, List.of(level)).get(0);
          return quantile.interval().low() <= truth && truth <= quantile.interval().high();
        });
  }

  /** Beyond its quantile, an exponential is that quantile plus another. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.95, 0.99})
  void shortfallOfExponentials(double level) {
    checkShortfall(level, SplittableRandom::nextExponential, 1 - Math.log1p(-level));
  }

  /** It is the density at the quantile, over the share. */
  @Test
  void lowerShortfallOfNormals() {
    checkShortfall(0.05, SplittableRandom::nextGaussian, -2.062712807);
  }

  @Test
  void shortfallOfARareLoss() {
    checkShortfall(0.9, random -> random.nextInt(50) == 0 ? 1 : 0, 0.2);
  }

  private void checkShortfall(double level, ToDoubleFunction<SplittableRandom> draw, double truth) {
    QuantileEstimator estimator = new QuantileEstimator(confidence);
    checkCoverage(
        5000,
        draw,
        values -> {
          ConfidenceInterval interval =
              estimator.estimate(values, List.of(level)).get(0).shortfallInterval();
          return interval.low() <= truth && truth <= interval.high();
        });
  }

  private boolean coversMean(double[] values, double truth) {
    SampleMoments moments = SampleMoments.of(values);
    return Math.abs(moments.mean() - truth) <= confidence.halfWidth(moments);
  }

  private static void checkCoverage(
      int count, ToDoubleFunction<SplittableRandom> draw, Predicate<double[]> covers) {
    assertThat(
            IntStream.range(0, 1000).filter(seed -> covers.test(sample(seed, count, draw))).count())
        .isBetween(930L, 970L);
  }

  static double[] sample(int seed, int count, ToDoubleFunction<SplittableRandom> draw) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(count).toArray();
  }
}
