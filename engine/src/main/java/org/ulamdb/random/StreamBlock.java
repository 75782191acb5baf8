package org.ulamdb.random;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The streams of one key in many worlds, advanced together, and the buffers that samplers need.
 * Entry i of each result is exactly what {@link RandomStream} gives in the i-th world. One thread
 * reuses it for row after row.
 *
 * <p>Loops here and in the samplers are short, and index all arrays alike, because only such loops
 * does the JIT compiler turn into vector instructions. Where a few values need a slow path, the
 * loop stops at each and is entered again, as a call inside it would prevent unrolling.
 */
public final class StreamBlock {
  private static final int SCRATCH_ARRAYS = 8;

  /** What the counters of consecutive worlds add to that of the first. */
  private static final long[] CONSECUTIVE =
      LongStream.range(0, 8192).map(world -> world * RandomStream.WORLD_STEP).toArray();

  private final RandomNumberSource source;
  private final @Nullable Tape tape;
  private final RandomStream stream;
  private final CumulativeTable table = new CumulativeTable();
  private final double[][] scratch = new double[SCRATCH_ARRAYS][0];

  private long[] bits = {};

  private int[] indexes = {};
  private int[] worlds = {};
  private int size;
  private long key;
  private long salt;
  private long counter;
  private int position;
  private @Nullable StreamBlock part;

  /** Whether each world has a key and a salt of its own. */
  private boolean keyPerWorld;

  private long[] keys = {};
  private long[] salts = {};

  public StreamBlock(RandomNumberSource source) {
    this.source = source;
    tape = Tape.of(source);
    stream = new RandomStream(tape == null ? source : tape);
  }

  /** Moves to the start of a key's streams in the first {@code count} of some increasing worlds. */
  public StreamBlock open(long key, int[] worlds, int count) {
    if (bits.length < count) {
      grow(count);
    }
    this.worlds = worlds;
    this.size = count;
    this.key = key;
    this.salt = RandomStream.salt(key);
    this.counter = key;
    position = 0;
    keyPerWorld = false;
    return this;
  }

  /** The same with a key for each world. The source must not be a {@link Tape}. */
  public StreamBlock open(long[] ownKeys, int[] worlds, int count) {
    open(0, worlds, count);
    keyPerWorld = true;
    keys = ownKeys;
    if (salts.length < count) {
      salts = new long[bits.length];
    }
    for (int i = 0; i < count; i++) {
      salts[i] = RandomStream.salt(ownKeys[i]);
    }
    return this;
  }

  /**
   * The streams at some increasing positions, as far as they have been read. Reading them does not
   * move this block. They have scratch arrays of their own, and are valid until the next call.
   */
  public StreamBlock part(int[] positions, int count) {
    if (part == null) {
      part = new StreamBlock(source);
    }
    int[] numbers = part.worlds.length < count ? new int[size] : part.worlds;
    for (int i = 0; i < count; i++) {
      numbers[i] = worlds[positions[i]];
    }
    if (keyPerWorld) {
      part.open(
          IntStream.range(0, count).mapToLong(i -> keys[positions[i]]).toArray(), numbers, count);
    } else {
      part.open(key, numbers, count);
    }
    part.counter = counter;
    part.position = position;
    return part;
  }

  private void grow(int count) {
    bits = new long[count];
    indexes = new int[count];
  }

  /** The number of worlds. */
  public int size() {
    return size;
  }

  public RandomNumberSource source() {
    return source;
  }

  /** Whether the numbers come from anything but the keyed hash. */
  public boolean isTaped() {
    return tape != null;
  }

  /** Tells a tape that the next bits pick among outcomes with these chances. */
  public void announceChoice(double[] chances) {
    if (tape != null) {
      tape.announceChoice(key, position, chances);
    }
  }

  /** Tells a tape the order from which the moments of the next draw are infinite, if they are. */
  public void announceTailIndex(double tailIndex) {
    if (tape != null && tailIndex < Double.POSITIVE_INFINITY) {
      tape.announceTailIndex(key, tailIndex);
    }
  }

  /** The stream of one of the worlds, from its start. It is valid until the next call. */
  public RandomStream stream(int index) {
    return keyPerWorld
        ? stream.open(keys[index], salts[index], worlds[index])
        : stream.open(key, salt, worlds[index]);
  }

  /** The same, to retry the draw that the block has just made. */
  RandomStream retries(int index) {
    return stream(index).after(position);
  }

  /** The next bits of each world, in an array that the next draw overwrites. */
  public long[] nextBits() {
    int count = size;
    if (tape != null && keyPerWorld) {
      for (int i = 0; i < count; i++) {
        bits[i] = tape.bits(keys[i], position, worlds[i]);
      }
      position++;
    } else if (tape != null) {
      tape.bits(key, position++, worlds, count, bits);
    } else if (keyPerWorld) {
      for (int i = 0; i < count; i++) {
        bits[i] = worlds[i] * RandomStream.WORLD_STEP;
      }
      for (int i = 0; i < count; i++) {
        bits[i] = RandomStream.scatter(counter + keys[i] + bits[i], salts[i]);
      }
      mix(bits, count);
    } else if (count > 0
        && count <= CONSECUTIVE.length
        && worlds[count - 1] - worlds[0] == count - 1) {
      hash(CONSECUTIVE, counter + worlds[0] * RandomStream.WORLD_STEP, salt, bits, count);
    } else {
      for (int i = 0; i < count; i++) {
        bits[i] = worlds[i] * RandomStream.WORLD_STEP;
      }
      hash(bits, counter, salt, bits, count);
    }
    counter += RandomStream.POSITION_STEP;
    return bits;
  }

  private static void hash(long[] offsets, long counter, long salt, long[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = RandomStream.scatter(counter + offsets[i], salt);
    }
    mix(result, count);
  }

  private static void mix(long[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = StreamKeys.mix(result[i]);
    }
  }

  public void nextUniforms(double[] result) {
    nextUniforms(-0.0, 1, result);
  }

  /** Draws location + scale × a uniform number between 0 and 1. */
  public void nextUniforms(double location, double scale, double[] result) {

    RandomStream.uniforms(nextBits(), result, size);
    transform(result, size, location, scale);
  }

  public void nextNormals(double[] result) {
    nextNormals(-0.0, 1, result);
  }

  /** Draws location + scale × a standard normal number. */
  public void nextNormals(double location, double scale, double[] result) {
    if (tape == null) {
      ZigguratNormalSampler.normals(nextBits(), result, size);
    } else if (keyPerWorld) {
      for (int i = 0; i < size; i++) {
        result[i] = tape.normal(keys[i], position, worlds[i]);
      }
      position++;
    } else {
      tape.normals(key, position++, worlds, size, result);
    }
    transform(result, size, location, scale);
  }

  /** Draws the exponentials of such numbers. Uses scratch array 0. */
  public void nextLogNormals(double location, double scale, double[] result) {
    nextNormals(location, scale, result);
    if (tape == null
        && Math.abs(location) + scale * ZigguratNormalSampler.LARGEST
            < ReproducibleMath.NEAR_ZERO) {
      ReproducibleMath.expNearZero(result, size);
    } else {
      ReproducibleMath.exp(result, scratch(0), size);
    }
  }

  /** Replaces each value by location + scale × value. */
  public static void transform(double[] values, int count, double location, double scale) {
    // Adding −0.0 changes nothing, not even a zero.
    if (scale == 1 && Double.compare(location, -0.0) == 0) {
      return;
    }
    for (int i = 0; i < count; i++) {
      values[i] = location + scale * values[i];
    }
  }

  /** The same with a location and a scale for each value. */
  public static void transform(double[] values, int count, double[] locations, double[] scales) {
    for (int i = 0; i < count; i++) {
      values[i] = locations[i] + scales[i] * values[i];
    }
  }

  /** Draws exponentials with mean 1. Uses scratch array 0. */
  public void nextExponentials(double[] result) {
    nextUniforms(result);
    ReproducibleMath.log(result, scratch(0), size);
    for (int i = 0; i < size; i++) {
      result[i] = -result[i];
    }
  }

  /** A scratch array that has one value for every world. */
  public double[] filled(int number, double value) {
    double[] values = scratch(number);
    Arrays.fill(values, 0, size, value);
    return values;
  }

  /** One of eight arrays for a sampler's intermediate values. */
  public double[] scratch(int number) {
    if (scratch[number].length < size) {
      scratch[number] = new double[bits.length];
    }
    return scratch[number];
  }

  /** An array for a sampler's intermediate indexes. */
  int[] scratchIndexes() {
    return indexes;
  }

  /** A table for a sampler to fill. */
  public CumulativeTable scratchTable() {
    return table;
  }
}
