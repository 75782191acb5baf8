package org.ulamdb.random;

import org.jspecify.annotations.Nullable;

/**
 * A random number source that supplies each number of a stream itself, in place of the keyed hash.
 * A tail sampler holds those numbers as its state, and so can move the outcome of any VG function a
 * little at a time. One thread uses it.
 */
public abstract non-sealed class Tape implements RandomNumberSource {
  /** What one reader of a source takes its numbers from, unless that is the keyed hash. */
  static @Nullable Tape of(RandomNumberSource source) {
    if (source instanceof StratifiedSource stratified) {
      return new StratifiedTape(stratified.hasPoints());
    }
    return source instanceof Tape given ? given : null;
  }

  /** Uniform bits, at a position of a key's stream in a world. */
  protected abstract long bits(long key, int position, int world);

  /** A standard normal number, independent of the bits at the same position. */
  protected abstract double normal(long key, int position, int world);

  protected abstract void bits(long key, int position, int[] worlds, int count, long[] result);

  protected abstract void normals(long key, int position, int[] worlds, int count, double[] result);

  /**
   * Is told, before a number is read, that it picks among outcomes with these chances, in this
   * order. The array is not changed, and is the same for the same choice.
   */
  public void announceChoice(long key, int position, double[] chances) {}

  /**
   * Is told, before a stream is read, that what is drawn from it has no moments of this order and
   * above.
   */
  public void announceTailIndex(long key, double tailIndex) {}
}
