package org.ulamdb.method.durability.paths;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.random.Tape;
import org.ulamdb.spi.UlamException;

/**
 * Importance sampling on the random numbers behind a step. Splitting cannot reach an event that one
 * rare draw brings about, such as a catastrophe. Here a few numbers come from far out in their
 * tails, and each path's weight is corrected by the likelihood ratio of all that it has read.
 */
public final class HeavyTailedProposal extends Tape {
  /** A stretched uniform number starts with this many equal bits, or any number between. */
  private static final int LEAST_DEPTH = 4;

  private static final int DEPTHS = 32;

  /** The standard deviation of a stretched normal number. */
  private static final double SPREAD = 3.5;

  /** No number is stretched more often than this. */
  private static final double MAX_CHANCE = 0.5;

  /** By the number of equal leading bits, how much likelier a stretched number is to have them. */
  private static final double[] GAINS = gains();

  private final RandomStream stream = new RandomStream();
  private final Map<Place, BitSet> counted = new HashMap<>();
  private double[] ratios = {};
  private double chance;
  private long reads;
  private double numbersPerPath;

  /** A number can be read many times in a step, but counts once in each world. */
  private record Place(long key, int position, boolean normal) {}

  private static double[] gains() {
    double[] gains = new double[Long.SIZE + 1];
    for (int depth = LEAST_DEPTH; depth < gains.length; depth++) {
      boolean possible = depth < LEAST_DEPTH + DEPTHS;
      gains[depth] = gains[depth - 1] + (possible ? Math.scalb(0.5 / DEPTHS, depth) : 0);
    }
    return gains;
  }

  /**
   * Does a step in some worlds, and multiplies their weights by the likelihood ratios.
   *
   * @param each the chance that a number is stretched
   */
  ColumnVector[] apply(Supplier<ColumnVector[]> step, double each, double[] weights, int count) {
    chance = Math.min(each, MAX_CHANCE);
    ratios = weights;
    reads = 0;
    counted.clear();
    ColumnVector[] state = step.get();
    numbersPerPath = (double) reads / count;
    return state;
  }

  /** Values that a process would never meet can overflow, which must not fail the statement. */
  public static boolean mayHaveCaused(UlamException failure) {
    return failure.kind() == UlamException.Kind.INVALID_DATA;
  }

  /** How many numbers a path read in the last step, on average. */
  double numbersPerPath() {
    return numbersPerPath;
  }

  @Override
  protected long bits(long key, int position, int world) {
    return drawBits(StreamKeys.combine(key, position), world, worldsAt(key, position, false));
  }

  @Override
  protected double normal(long key, int position, int world) {
    return drawNormal(StreamKeys.combine(key, ~position), world, worldsAt(key, position, true));
  }

  @Override
  protected void bits(long key, int position, int[] worlds, int count, long[] result) {
    BitSet seen = worldsAt(key, position, false);
    long own = StreamKeys.combine(key, position);
    for (int i = 0; i < count; i++) {
      result[i] = drawBits(own, worlds[i], seen);
    }
  }

  @Override
  protected void normals(long key, int position, int[] worlds, int count, double[] result) {
    BitSet seen = worldsAt(key, position, true);
    long own = StreamKeys.combine(key, ~position);
    for (int i = 0; i < count; i++) {
      result[i] = drawNormal(own, worlds[i], seen);
    }
  }

  private BitSet worldsAt(long key, int position, boolean normal) {
    return counted.computeIfAbsent(new Place(key, position, normal), place -> new BitSet());
  }

  private long drawBits(long key, int world, BitSet seen) {
    long bits = stream.open(key, world).nextBits();
    if (stream.nextUniform() < chance) {
      long leading = ~(-1L >>> (LEAST_DEPTH + (stream.nextBits() & (DEPTHS - 1))));
      bits = bits < 0 ? bits | leading : bits & ~leading;
    }
    count(world, GAINS[Long.numberOfLeadingZeros(bits ^ (bits >> 63))], seen);
    return bits;
  }

  private double drawNormal(long key, int world, BitSet seen) {
    double value = stream.open(key, world).nextNormal();
    value *= stream.nextUniform() < chance ? SPREAD : 1;
    count(
        world,
        ReproducibleMath.exp(value * value * (0.5 - 0.5 / (SPREAD * SPREAD))) / SPREAD,
        seen);
    return value;
  }

  private void count(int world, double gain, BitSet seen) {
    if (!seen.get(world)) {
      seen.set(world);
      reads++;
      ratios[world] = Math.max(ratios[world] / (1 - chance + chance * gain), Double.MIN_NORMAL);
    }
  }
}
