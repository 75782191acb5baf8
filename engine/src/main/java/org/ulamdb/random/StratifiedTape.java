package org.ulamdb.random;

import static org.ulamdb.random.Sampling.REPLICATES;
import static org.ulamdb.random.Sampling.TURN;

/**
 * Stratified numbers, by Latin supercube sampling (Owen, 1998). Within a replicate, a world has an
 * index. Each point shuffles the indexes in its own way, and each of its variables takes one
 * coordinate of the Sobol' point with the shuffled index, and scrambles its digits. Where each
 * variable is a point of its own, that is a Latin hypercube.
 *
 * <p>Both steps are nested, so that the first 2ᵏ worlds of a replicate have one number in each of
 * 2ᵏ equal cells, for every k from 3. A run can therefore be extended. The scramble alone makes
 * each number uniform, and independent of other variables and of other replicates.
 */
final class StratifiedTape extends Tape {
  private static final int ROUND = TURN * REPLICATES;

  /**
   * The digits after each of these many are flipped by a hash of those before. Owen's scramble
   * (1995) does so after every digit, which takes longer and gains little more.
   */
  private static final int[] STAGES = {3, 5, 7, 9, 12, 15, 18};

  /**
   * The maps x → ax + b of the field of eight elements, one after another. They take any two places
   * to any two others equally often, and so give the variance that all permutations would.
   */
  private static final byte[] ORDERS = affineMaps();

  private final boolean hasPoints;
  private final NormalQuantile quantile = new NormalQuantile();
  private final int[] firstPoints = new int[TURN];
  private int[] digits = {};
  private int[] seeds = {};
  private long[] uniformBits = {};

  // The variable that is being read.
  private long scrambleKey;
  private long shuffleKey;
  private int coordinate;

  StratifiedTape(boolean hasPoints) {
    this.hasPoints = hasPoints;
  }

  @Override
  protected long bits(long key, int position, int world) {
    select(key, position);
    long scramble = scramble(world / TURN);
    int index = shuffle(world / ROUND) * TURN + ORDERS[order(world / TURN) + world % TURN];
    int value = SobolDirections.digits(coordinate, index) ^ (int) (scramble >>> Integer.SIZE);
    for (int kept : STAGES) {
      value = flip(value, (int) scramble, kept);
    }
    return withLaterDigits(value, hash(value + (int) scramble));
  }

  @Override
  protected double normal(long key, int position, int world) {
    return NormalQuantile.of(bits(key, position, world));
  }

  @Override
  protected void bits(long key, int position, int[] worlds, int count, long[] result) {
    if (digits.length < count) {
      digits = new int[count];
      seeds = new int[count];
    }
    select(key, position);
    findShiftedPoints(worlds, count);
    for (int kept : STAGES) {
      flip(digits, seeds, kept, count);
    }
    hashInto(seeds, digits, count);
    for (int i = 0; i < count; i++) {
      result[i] = withLaterDigits(digits[i], seeds[i]);
    }
  }

  @Override
  protected void normals(long key, int position, int[] worlds, int count, double[] result) {
    if (uniformBits.length < count) {
      uniformBits = new long[count];
    }
    bits(key, position, worlds, count, uniformBits);
    quantile.of(uniformBits, result, count);
  }

  /** The later positions of a stream, such as the steps of a walk, make up a point of their own. */
  private void select(long key, int position) {
    scrambleKey = StreamKeys.combine(key, position);
    long place =
        !hasPoints
            ? StratifiedSource.pointOf(scrambleKey)
            : position == 0 ? key : StratifiedSource.keyOf(~key, position - 1);
    shuffleKey = StreamKeys.mixOtherwise(StratifiedSource.pointOf(place));
    coordinate = StratifiedSource.coordinateOf(place);
  }

  /**
   * Writes each world's digits after the first step of the scramble, and its seed for the others.
   */
  private void findShiftedPoints(int[] worlds, int count) {
    for (int index = 0; index < TURN; index++) {
      firstPoints[index] = SobolDirections.digits(coordinate, index);
    }
    int round = -1;
    int ofRound = 0;
    for (int i = 0; i < count; ) {
      int turn = worlds[i] / TURN;
      if (turn / REPLICATES != round) {
        round = turn / REPLICATES;
        ofRound = SobolDirections.digits(coordinate, shuffle(round) * TURN);
      }
      long scramble = scramble(turn);
      int shifted = ofRound ^ (int) (scramble >>> Integer.SIZE);
      int order = order(turn);
      if (i + TURN <= count && worlds[i + TURN - 1] / TURN == turn) {
        for (int place = 0; place < TURN; place++) {
          digits[i + place] = shifted ^ firstPoints[ORDERS[order + place]];
          seeds[i + place] = (int) scramble;
        }
        i += TURN;
      } else {
        digits[i] = shifted ^ firstPoints[ORDERS[order + worlds[i] % TURN]];
        seeds[i++] = (int) scramble;
      }
    }
  }

  private long scramble(int turn) {
    return RandomStream.spareBits(scrambleKey, turn % REPLICATES);
  }

  /** Where the order of a turn's worlds starts in {@link #ORDERS}. */
  private int order(int turn) {
    long level = RandomStream.spareBits(shuffleKey, turn) >>> Integer.SIZE;
    return (int) ((level * (ORDERS.length / TURN)) >>> Integer.SIZE) * TURN;
  }

  /** Flips each bit below the highest by a hash of those above it. */
  private int shuffle(int round) {
    int shuffled = round;
    for (int bit = 0; round >>> bit > 1; bit++) {
      int node = (round >>> (bit + 1)) * Integer.SIZE + bit;
      shuffled ^= (int) (RandomStream.spareBits(shuffleKey, ~node) & 1) << bit;
    }
    return shuffled;
  }

  private static void flip(int[] values, int[] seeds, int kept, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = flip(values[i], seeds[i], kept);
    }
  }

  private static int flip(int value, int seed, int kept) {
    return value ^ hash(((value >>> (Integer.SIZE - kept)) | 1 << kept) + seed) >>> kept;
  }

  private static void hashInto(int[] seeds, int[] values, int count) {
    for (int i = 0; i < count; i++) {
      seeds[i] = hash(values[i] + seeds[i]);
    }
  }

  /** The two multiplications of MurmurHash3's finaliser. The top bits are the best. */
  private static int hash(int value) {
    int bits = value * 0x85ebca6b;
    return (bits ^ bits >>> 15) * 0xc2b2ae35;
  }

  private static long withLaterDigits(int first, int later) {
    return (long) first << Integer.SIZE | Integer.toUnsignedLong(later);
  }

  private static byte[] affineMaps() {
    byte[] maps = new byte[(TURN - 1) * TURN * TURN];
    for (int i = 0; i < maps.length; i++) {
      int product = i % TURN;
      for (int power = 0; power < i / TURN / TURN; power++) {
        // Times t, modulo t³ + t + 1. The powers of t are all the elements but 0.
        product = product < 4 ? product << 1 : product << 1 ^ 0b1011;
      }
      maps[i] = (byte) (product ^ i / TURN % TURN);
    }
    return maps;
  }
}
