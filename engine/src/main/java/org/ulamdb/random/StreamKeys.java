package org.ulamdb.random;

/**
 * Derives the 64-bit keys of random streams. Stored definitions depend on this arithmetic: changing
 * it changes every draw.
 */
public final class StreamKeys {
  // The first bits of the fractions of the golden ratio, √2 and √3. They keep zero from being a
  // fixed point.
  static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final long ROOT_TWO = 0x6a09e667f3bcc908L;
  private static final long ROOT_THREE = 0xbb67ae8584caa73bL;

  private StreamKeys() {}

  /**
   * Folds a part into a key. With either argument fixed this is one-to-one in the other. The two
   * pass through different mixers, so that swapped or equal arguments are nothing special.
   */
  public static long combine(long key, long part) {
    return mix(mix(key + GOLDEN_RATIO) + mixOtherwise(part + ROOT_TWO));
  }

  /** A key for a text, from its length and its UTF-16 code units. */
  public static long ofText(String text) {
    int length = text.length();
    long key = combine(ROOT_THREE, length);
    for (int start = 0; start < length; start += 4) {
      long word = 0;
      for (int i = start; i < Math.min(start + 4, length); i++) {
        word = word << Character.SIZE | text.charAt(i);
      }
      key = combine(key, word);
    }
    return key;
  }

  /** Stafford's variant 13 of the MurmurHash3 finaliser, as in SplitMix64. */
  static long mix(long value) {
    long bits = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
    return bits ^ bits >>> 31;
  }

  /** The MurmurHash3 finaliser. */
  static long mixOtherwise(long value) {
    long bits = (value ^ value >>> 33) * 0xff51afd7ed558ccdL;
    bits = (bits ^ bits >>> 33) * 0xc4ceb9fe1a85ec53L;
    return bits ^ bits >>> 33;
  }
}
