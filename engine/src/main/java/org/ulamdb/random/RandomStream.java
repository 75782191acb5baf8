package org.ulamdb.random;

import org.jspecify.annotations.Nullable;

/**
 * The random numbers of one key in one world. One thread reuses it for stream after stream.
 *
 * <p>The bits at a position are a hash of the key and a counter, which holds the world in its low
 * half and the position in its high half. The key enters twice. Were it only added to the counter,
 * all streams would be stretches of one cycle, and among billions of draws some would overlap. The
 * second entry, a salt, gives each key a permutation of its own.
 */
public final class RandomStream {
  static final long WORLD_STEP = StreamKeys.GOLDEN_RATIO;
  static final long POSITION_STEP = WORLD_STEP << Integer.SIZE;

  /** Just under 2⁻⁶³, so that an integer that rounds up to 2⁶³ still gives less than 1. */
  private static final double UNIT = 0x1.fffffffffffffp-64;

  private final @Nullable Tape tape;
  private long counter;
  private long salt;

  // The same place, as a tape is asked for it.
  private long key;
  private int world;
  private int position;

  /** Reads the keyed hash. A VG function must use the source that it is given instead. */
  public RandomStream() {
    this(RandomNumberSource.KEYED_HASH);
  }

  public RandomStream(RandomNumberSource source) {
    tape = Tape.of(source);
  }

  /** Moves to the start of a stream. */
  public RandomStream open(long key, int world) {
    return open(key, salt(key), world);
  }

  RandomStream open(long key, long salt, int world) {
    this.counter = key + world * WORLD_STEP;
    this.salt = salt;
    this.key = key;
    this.world = world;
    position = 0;
    return this;
  }

  /** Whether the numbers come from a {@link Tape}, and so need not match those of any world. */
  public boolean isTaped() {
    return tape != null;
  }

  public long nextBits() {
    if (tape != null) {
      return tape.bits(key, position++, world);
    }
    long bits = StreamKeys.mix(scatter(counter, salt));
    counter += POSITION_STEP;
    return bits;
  }

  /** A uniform number strictly between 0 and 1. */
  public double nextUniform() {
    return uniform(nextBits());
  }

  /** A standard normal number. */
  public double nextNormal() {
    return tape == null
        ? ZigguratNormalSampler.normal(nextBits())
        : tape.normal(key, position++, world);
  }

  /** An exponential number with mean 1. */
  public double nextExponential() {
    return -ReproducibleMath.log(nextUniform());
  }

  /** A uniform integer from 0 up to, but without, a positive bound. */
  public long nextBelow(long bound) {
    // Refusing the last, incomplete cell leaves all cells one size. The quotient, unlike the
    // remainder, moves little when the bound does.
    long cell = Long.MAX_VALUE / bound;
    long value;
    do {
      value = (nextBits() >>> 1) / cell;
    } while (value >= bound);
    return value;
  }

  /** Turns bits into a number in (0, 1), in steps of 2⁻⁶² where a double can hold them. */
  public static double uniform(long bits) {
    return (double) ((bits >>> 1) | 1) * UNIT;
  }

  /**
   * Writes {@link #uniform} of each of some bits. In one loop, each conversion would wait for the
   * product before it, whose register it reuses.
   */
  static void uniforms(long[] bits, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = (double) ((bits[i] >>> 1) | 1);
    }
    for (int i = 0; i < count; i++) {
      result[i] *= UNIT;
    }
  }

  /**
   * Further bits for a rejection sampler whose first try failed. They derive from that try's, so
   * the sampler always takes the same positions of its stream.
   */
  static long spareBits(long seed, int index) {
    return StreamKeys.mix(seed + index * StreamKeys.GOLDEN_RATIO);
  }

  /**
   * A normal number for a later try, after the bits just read. On a tape the second try has one of
   * its own, or no small move could steer it.
   */
  double retryNormal(long seed, int index) {
    return tape == null || index > 1
        ? ZigguratNormalSampler.normal(spareBits(seed, index))
        : tape.normal(key, ~position, world);
  }

  /** Says how far a block has read this stream, for the sake of its retries. */
  RandomStream after(int positions) {
    position = positions;
    return this;
  }

  static long salt(long key) {
    return StreamKeys.mixOtherwise(key);
  }

  /** The first round of the hash; {@link StreamKeys#mix} is the other two. */
  static long scatter(long counter, long salt) {
    return ((counter ^ (counter >>> 32)) * 0xd6e8feb86659fd93L) ^ salt;
  }
}
