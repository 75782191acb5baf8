package org.ulamdb.method.durability.paths;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.splitting.LatentVariable;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;
import org.ulamdb.spi.UlamException;

/**
 * Importance sampling on the random numbers behind a step. Splitting cannot reach an event that one
 * rare draw brings about, such as a catastrophe. Here a few numbers come from far out in their
 * tails, and each path's weight is corrected by the likelihood ratio of all that it has read. A
 * {@link TriggerMixture} adds outcomes that need several numbers at once.
 */
public final class HeavyTailedProposal extends Tape implements TriggerMixture.Background {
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
  private final Map<LatentVariable.Place, BitSet> counted = new HashMap<>();
  private double[] ratios = {};
  private double chance;
  private TriggerMixture mixture = new TriggerMixture(List.of());
  private long moveKey;
  private long reads;
  private double numbersPerPath;

  private static double[] gains() {
    double[] gains = new double[Long.SIZE + 1];
    for (int depth = LEAST_DEPTH; depth < gains.length; depth++) {
      boolean possible = depth < LEAST_DEPTH + DEPTHS;
      gains[depth] = gains[depth - 1] + (possible ? Math.scalb(0.5 / DEPTHS, depth) : 0);
    }
    return gains;
  }

  /**
   * The chances of one move.
   *
   * @param stretch that a number is stretched
   * @param trigger that the move takes one of the triggers
   */
  record Chances(double stretch, double trigger, List<Trigger> triggers) {}

  /**
   * Makes a move in some worlds, and multiplies their weights by the likelihood ratios.
   *
   * @param move must draw with {@link MoveTriggers#KEY}
   * @param key of this move's own numbers
   */
  ColumnVector[] apply(
      Supplier<ColumnVector[]> move, long key, Chances chances, double[] weights, int count) {
    chance = Math.min(chances.stretch(), MAX_CHANCE);
    moveKey = key;
    ratios = weights;
    reads = 0;
    counted.clear();
    mixture =
        mixture.triggers.equals(chances.triggers())
            ? mixture
            : new TriggerMixture(chances.triggers());
    mixture.draw(key, chances.trigger(), this, weights, count);
    ColumnVector[] state = move.get();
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
    return new Reader(new LatentVariable.Place(key, position, false)).read(world);
  }

  @Override
  protected double normal(long key, int position, int world) {
    return Double.longBitsToDouble(
        new Reader(new LatentVariable.Place(key, position, true)).read(world));
  }

  @Override
  protected void bits(long key, int position, int[] worlds, int count, long[] result) {
    Reader reader = new Reader(new LatentVariable.Place(key, position, false));
    for (int i = 0; i < count; i++) {
      result[i] = reader.read(worlds[i]);
    }
  }

  @Override
  protected void normals(long key, int position, int[] worlds, int count, double[] result) {
    Reader reader = new Reader(new LatentVariable.Place(key, position, true));
    for (int i = 0; i < count; i++) {
      result[i] = Double.longBitsToDouble(reader.read(worlds[i]));
    }
  }

  /** Reads one place. A number can be read many times in a move, but counts once in each world. */
  private final class Reader {
    private final LatentVariable.Place place;
    private final long key;
    private final BitSet seen;
    private final long @Nullable [] drawn;

    Reader(LatentVariable.Place place) {
      this.place = place;
      key = keyOf(place);
      seen = counted.computeIfAbsent(place, unused -> new BitSet());
      drawn = mixture.numbersAt(place);
    }

    long read(int world) {
      long number = drawn == null ? draw(key, place.normal(), world) : drawn[world];
      if (!seen.get(world)) {
        seen.set(world);
        reads++;
        if (drawn == null) {
          ratios[world] = Math.max(ratios[world] / density(place, number), Double.MIN_NORMAL);
        }
      }
      return number;
    }
  }

  private long keyOf(LatentVariable.Place place) {
    return StreamKeys.combine(moveKey, place.key());
  }

  @Override
  public long draw(LatentVariable.Place place, int world) {
    return draw(keyOf(place), place.normal(), world);
  }

  private long draw(long key, boolean normal, int world) {
    stream.open(key, world);
    if (normal) {
      return Double.doubleToRawLongBits(
          stream.nextNormal() * (stream.nextUniform() < chance ? SPREAD : 1));
    }
    long bits = stream.nextBits();
    if (stream.nextUniform() < chance) {
      long leading = ~(-1L >>> (LEAST_DEPTH + (stream.nextBits() & (DEPTHS - 1))));
      bits = bits < 0 ? bits | leading : bits & ~leading;
    }
    return bits;
  }

  @Override
  public double density(LatentVariable.Place place, long number) {
    if (!place.normal()) {
      return 1 - chance + chance * GAINS[Long.numberOfLeadingZeros(number ^ (number >> 63))];
    }
    double value = Double.longBitsToDouble(number);
    return 1
        - chance
        + chance * ReproducibleMath.exp(value * value * (0.5 - 0.5 / (SPREAD * SPREAD))) / SPREAD;
  }
}
