package org.ulamdb.estimate.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HistogramBinTest {
  @Test
  void binsHoldTheirLowerEndAndTheLastBoth() {
    assertThat(HistogramBin.histogram(new double[] {0, 1, 1.5, 4}, 4))
        .containsExactly(
            new HistogramBin(0, 1, 0.25),
            new HistogramBin(1, 2, 0.5),
            new HistogramBin(2, 3, 0),
            new HistogramBin(3, 4, 0.25));
  }

  @Test
  void aConstantHasOneBin() {
    assertThat(HistogramBin.histogram(new double[] {7, 7}, 10))
        .containsExactly(new HistogramBin(7, 7, 1));
  }

  @Test
  void theWidestRangeDoesNotOverflow() {
    double most = Double.MAX_VALUE;
    assertThat(HistogramBin.histogram(new double[] {-most, most}, 2))
        .containsExactly(new HistogramBin(-most, 0, 0.5), new HistogramBin(0, most, 0.5));
  }

  @Test
  void valuesThatAreNotFiniteAreInNoBin() {
    assertThat(HistogramBin.histogram(new double[] {1, 2, Double.NaN, Double.NEGATIVE_INFINITY}, 1))
        .containsExactly(new HistogramBin(1, 2, 0.5));
    assertThat(HistogramBin.histogram(new double[] {Double.NaN}, 3)).isEmpty();
  }
}
