package org.ulamdb.estimate.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderStatisticsTest {
  private static final int SIZE = 20_000;
  private static final int[] RANKS = {0, 999, 1000, 1001, 9999, 19_000, SIZE - 2, SIZE - 1};

  private static double[] sample(double shareOfZeros, double spread) {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = new double[SIZE];
    Arrays.setAll(
        values,
        i -> random.nextDouble() < shareOfZeros ? 0 : Math.sinh(spread * random.nextGaussian()));
    return values;
  }

  private static double[] bySorting(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.stream(RANKS).mapToDouble(rank -> sorted[rank]).toArray();
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0, 8", "0.3, 1", "0.99, 1", "1, 1"})
  void bucketsFindWhatSortingDoes(double shareOfZeros, double spread) {
    double[] values = sample(shareOfZeros, spread);
    values[1] = Double.NaN;
    values[2] = Double.NEGATIVE_INFINITY;
    assertThat(OrderStatistics.at(values.clone(), RANKS)).containsExactly(bySorting(values));
  }

  @Test
  void sparseValuesHaveTheRanksAndMomentsOfTheWholeSample() {
    double[] values = sample(0.89, 1);
    SparseValues sparse = SparseValues.of(values).orElseThrow();
    assertThat(Arrays.stream(RANKS).mapToDouble(sparse::at).toArray())
        .containsExactly(bySorting(values));
    assertThat(sparse.moments().mean()).isCloseTo(SampleMoments.of(values).mean(), within(1e-14));
    assertThat(sparse.moments().kurtosis())
        .isCloseTo(SampleMoments.of(values).kurtosis(), within(1e-8));
    assertThat(SparseValues.of(sample(0.5, 1))).isEmpty();
  }
}
