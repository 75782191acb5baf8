package org.ulamdb.random;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the random numbers of streams in place of the hash. A tail sampler holds those numbers
 * as its state, and so can move the outcome of any VG function a little at a time.
 *
 * <p>A stream reads from the tape that was {@link #playing} on its thread when it was made. VG
 * functions make their own streams, at any depth, and need not know.
 */
public abstract class Tape {
  private static final ThreadLocal<@Nullable Tape> PLAYING = new ThreadLocal<>();

  /** Does some work, in which all new streams of this thread read from this tape. */
  public final <T> T playing(Supplier<T> work) {
    Tape before = PLAYING.get();
    PLAYING.set(this);
    try {
      return work.get();
    } finally {
      PLAYING.set(before);
    }
  }

  static @Nullable Tape current() {
    return PLAYING.get();
  }

  /** Uniform bits, at a position of a key's stream in a world. */
  protected abstract long bits(long key, int position, int world);

  /** A standard normal number, independent of the bits at the same position. */
  protected abstract double normal(long key, int position, int world);

  protected abstract void bits(long key, int position, int[] worlds, int count, long[] result);

  protected abstract void normals(long key, int position, int[] worlds, int count, double[] result);
}
