package org.ulamdb.random;

/**
 * Where a VG function's streams get their numbers: the keyed hash, as in plain worlds, or a {@link
 * Tape}. Whoever makes a generator chooses it, and the generator passes it to each {@link
 * RandomStream} and {@link StreamBlock} that it draws from.
 */
public sealed interface RandomNumberSource permits RandomNumberSource.KeyedHash, Tape {
  RandomNumberSource KEYED_HASH = new KeyedHash();

  /** The counter-based hash that {@link RandomStream} describes. Streams compute it in line. */
  record KeyedHash() implements RandomNumberSource {}
}
