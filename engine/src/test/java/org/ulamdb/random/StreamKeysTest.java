package org.ulamdb.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamKeysTest {
  @Test
  void smallSwappedAndEqualPartsGiveDistinctKeys() {
    Set<Long> keys = new HashSet<>(Set.of(0L));
    for (long key = -200; key < 200; key++) {
      for (long part = -200; part < 200; part++) {
        keys.add(StreamKeys.combine(key, part));
      }
    }
    assertThat(keys.size()).isEqualTo(400 * 400 + 1);
  }

  @Test
  void similarTextsGiveDistinctKeys() {
    assertThat(Stream.of("", "\0", "a", "\0a", "a\0", "ab", "ba", "abcde", "abcdE", "eabcd"))
        .extracting(StreamKeys::ofText)
        .doesNotHaveDuplicates();
  }

  /** Each share is within 6.5 standard errors of a half: a false alarm once in a million. */
  @Test
  void eachBitOfEitherArgumentFlipsEachBitOfTheKeyHalfTheTime() {
    int trials = 4096;
    for (int bit = 0; bit < 128; bit++) {
      long inKey = bit < 64 ? 1L << bit : 0;
      long inPart = bit < 64 ? 0 : 1L << (bit - 64);
      int[] flips = new int[64];
      for (long i = 0; i < trials; i++) {
        long change =
            StreamKeys.combine(i, 3 * i) ^ StreamKeys.combine(i ^ inKey, (3 * i) ^ inPart);
        for (int out = 0; out < 64; out++) {
          flips[out] += (int) ((change >>> out) & 1);
        }
      }
      assertThat(
              Arrays.stream(flips).map(count -> Math.abs(count - trials / 2)).max().orElseThrow())
          .isLessThan(208);
    }
  }

  @Test
  void keysNeverChange() {
    assertThat(
            new long[] {
              StreamKeys.combine(0, 0), StreamKeys.combine(1, 2), StreamKeys.ofText("losses")
            })
        .containsExactly(0x4055fe4c2200e8d1L, 0x090fb2929fbf786cL, 0xe7130ac2613cd7ccL);
  }
}
