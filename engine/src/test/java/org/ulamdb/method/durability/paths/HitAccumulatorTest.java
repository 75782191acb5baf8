package org.ulamdb.method.durability.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HitAccumulatorTest {
  @Test
  void equalRootsHaveTheUsualError() {
    HitAccumulator tally = new HitAccumulator();
    tally.add(new double[] {0, 0, 1e-200, 3e-200});
    assertThat(tally.mean() * 1e200).isCloseTo(1, within(1e-12));
    assertThat(tally.relativeError()).isCloseTo(Math.sqrt(2.0 / 4), within(1e-12));
    assertThat(tally.effectiveRoots()).isEqualTo(4);
  }

  @Test
  void aLargerLaterPartDoesNotDiluteAHeavyHit() {
    HitAccumulator tally = new HitAccumulator();
    tally.add(new double[] {0, 0.8}, 1);
    tally.add(new double[] {0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, 0.25);
    assertThat(tally.mean()).isCloseTo((0.4 + 0.1) / 2, within(1e-12));
    assertThat(tally.roots()).isEqualTo(10);
    assertThat(tally.effectiveRoots()).isCloseTo(4 / (1.0 / 2 + 1.0 / 8), within(1e-12));
  }
}
