package org.ulamdb.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BinTest {
  @Test
  void binsHoldTheirLowerEndAndTheLastBoth() {
    assertThat(Bin.histogram(new double[] {0, 1, 1.5, 4}, 4))
        .containsExactly(
            new Bin(0, 1, 0.25), new Bin(1, 2, 0.5), new Bin(2, 3, 0), new Bin(3, 4, 0.25));
  }

  @Test
  void aConstantHasOneBin() {
    assertThat(Bin.histogram(new double[] {7, 7}, 10)).containsExactly(new Bin(7, 7, 1));
  }

  @Test
  void theWidestRangeDoesNotOverflow() {
    double most = Double.MAX_VALUE;
    assertThat(Bin.histogram(new double[] {-most, most}, 2))
        .containsExactly(new Bin(-most, 0, 0.5), new Bin(0, most, 0.5));
  }

  @Test
  void valuesThatAreNotFiniteAreInNoBin() {
    assertThat(Bin.histogram(new double[] {1, 2, Double.NaN, Double.NEGATIVE_INFINITY}, 1))
        .containsExactly(new Bin(1, 2, 0.5));
    assertThat(Bin.histogram(new double[] {Double.NaN}, 3)).isEmpty();
  }
}
