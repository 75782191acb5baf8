package org.ulamdb.random;

/**
 * Where a VG function's streams get their numbers: the keyed hash, as in plain worlds, a stratified
 * {@link Sampling}, or a {@link Tape}. Whoever makes a generator chooses it, and the generator
 * passes it to each {@link RandomStream} and {@link StreamBlock} that it draws from.
 */
public sealed interface RandomNumberSource
    permits RandomNumberSource.KeyedHash, StratifiedSource, Tape {
  RandomNumberSource KEYED_HASH = new KeyedHash();

  /** The counter-based hash that {@link RandomStream} describes. Streams compute it in line. */
  final class KeyedHash implements RandomNumberSource {
    private KeyedHash() {}
  }

  /**
   * Whether each family must draw its value as a monotone function of one number. Those that reject
   * some tries, or combine several numbers, then invert their cdf at a normal number.
   */
  default boolean inverts() {
    return false;
  }

  /**
   * Whether it spreads the coordinates of a point jointly, so that {@link #coordinateKey} matters.
   */
  default boolean hasPoints() {
    return false;
  }

  /**
   * The key of a variable that belongs with others, as the calls of one row or the steps of one
   * path do. The first coordinates are the most evenly spread.
   *
   * @param plainKey its key in a source that has no points
   * @param pointKey stands for them all
   * @param coordinate tells it from the others
   */
  default long coordinateKey(long plainKey, long pointKey, int coordinate) {
    return plainKey;
  }

  /** Folds a part into a key. The result is the same coordinate of another point. */
  default long partKey(long key, long part) {
    return StreamKeys.combine(key, part);
  }
}
