package org.ulamdb.rare.stress;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.vg.family.Normal;

/**
 * The random numbers of some {@link StressPair}s, of which pair i is worlds 2i and 2i + 1. Each
 * number is a hash of its place, so the tape holds nothing, however many numbers a model reads.
 */
final class StressTape extends Tape {
  /** A rejection loop would never end if all its numbers were extreme, so later ones are not. */
  private static final int FIRST_TRIES = 16;

  /** A pushed number keeps plain bits below this many of its own. */
  private static final int SIGNIFICANT_BITS = 12;

  /** The chances to which a variable without a mean is pushed, in the two worlds of a pair. */
  static final double NEARER = 1e-11;

  static final double FARTHER = 1e-15;

  private final StressPair[] pairs;
  private final Held held;
  private final Limits limits;
  private final boolean probesMeans;
  private final long[] levels;
  private final double[] scores;
  private final RandomStream stream = new RandomStream();
  private RarityOrder choice = new RarityOrder(new double[] {1});
  private long choicePlace;
  private long meanlessKey;
  private boolean sawMeanless;

  /**
   * The places that are not pushed, as evidence has settled them, and some rows of their numbers.
   */
  record Held(Set<Long> places, LatentTable table, int rows) {
    static final Held NONE = new Held(Set.of(), new LatentTable(Map.of(), 0, false), 1);
  }

  /** The least chances to which normal and uniform numbers are pushed. */
  record Limits(double normal, double uniform) {}

  /**
   * Makes a tape.
   *
   * @param probesMeans whether a pair's worlds instead differ only in the variables that have no
   *     mean, which are at {@link #NEARER} and {@link #FARTHER}
   */
  StressTape(List<StressPair> pairs, Limits limits, Held held, boolean probesMeans) {
    this.held = held;
    this.pairs = pairs.toArray(StressPair[]::new);
    this.limits = limits;
    this.probesMeans = probesMeans;
    levels = pairs.stream().mapToLong(pair -> level(uniformChance(pair))).toArray();
    scores =
        pairs.stream()
            .mapToDouble(
                pair -> -Normal.STANDARD.quantile(Math.max(pair.chance(), limits.normal())))
            .toArray();
  }

  private double uniformChance(StressPair pair) {
    return Math.max(pair.chance(), limits.uniform());
  }

  private static long level(double chance) {
    return (long) (chance * 0x1p63) << 1;
  }

  /** Whether some variable's family has said that its mean is not finite. */
  boolean sawMeanless() {
    return sawMeanless;
  }

  @Override
  public void announceChoice(long key, int position, double[] chances) {
    choice = choice.isOf(chances) ? choice : new RarityOrder(chances);
    choicePlace = StreamKeys.combine(key, position);
  }

  @Override
  public void announceTailIndex(long key, double tailIndex) {
    if (tailIndex <= 1) {
      meanlessKey = key;
      sawMeanless = true;
    }
  }

  @Override
  public boolean inverts() {
    return held.table().inverts();
  }

  private boolean isHeld(long key, int position, boolean normal) {
    return !held.places().isEmpty()
        && held.places().contains(LatentTable.place(key, position, normal));
  }

  private int heldRow(int world) {
    return (world >> 1) % held.rows();
  }

  @Override
  protected long bits(long key, int position, int world) {
    if (isHeld(key, position, false)) {
      return held.table().bits(key, position, heldRow(world));
    }
    return bitsAt(StreamKeys.combine(key, position), key, position >= FIRST_TRIES, world);
  }

  @Override
  protected double normal(long key, int position, int world) {
    if (isHeld(key, position, true)) {
      return held.table().normal(key, position, heldRow(world));
    }
    return normalAt(StreamKeys.combine(~key, position), position >= FIRST_TRIES, world);
  }

  @Override
  protected void bits(long key, int position, int[] worlds, int count, long[] result) {
    long place = StreamKeys.combine(key, position);
    boolean isHeld = isHeld(key, position, false);
    for (int i = 0; i < count; i++) {
      result[i] = isHeld ? bits(key, position, worlds[i]) : bitsAt(place, key, false, worlds[i]);
    }
  }

  @Override
  protected void normals(long key, int position, int[] worlds, int count, double[] result) {
    long place = StreamKeys.combine(~key, position);
    boolean isHeld = isHeld(key, position, true);
    for (int i = 0; i < count; i++) {
      result[i] = isHeld ? normal(key, position, worlds[i]) : normalAt(place, false, worlds[i]);
    }
  }

  private long bitsAt(long place, long key, boolean late, int world) {
    int pair = world >> 1;
    long lot = lot(place, pair);
    boolean upper = isUpper(lot, world);
    if (probesMeans && key == meanlessKey && !late) {
      long level = level((world & 1) == 0 ? NEARER : FARTHER);
      return upper ? ~level : level;
    }
    long plain = plain(place, pair).nextBits();
    if (!isPushed(lot, pair, late)) {
      return plain;
    }
    if (place == choicePlace) {
      // A choice's rare outcomes may lie anywhere. Its two ends share the other world.
      if (upper) {
        return level(choice.middleOfOutcomeAt(uniformChance(pairs[pair])));
      }
      upper = plain < 0;
    }
    long level = levels[pair];
    level ^= plain & Math.max(0, (Long.highestOneBit(level) >>> SIGNIFICANT_BITS) - 1);
    return upper ? ~level : level;
  }

  private double normalAt(long place, boolean late, int world) {
    int pair = world >> 1;
    long lot = lot(place, pair);
    if (!isPushed(lot, pair, late)) {
      return plain(place, pair).nextNormal();
    }
    return isUpper(lot, world) ? scores[pair] : -scores[pair];
  }

  private RandomStream plain(long place, int pair) {
    return stream.open(place, pair);
  }

  /** The bits that give a number its group and its side. */
  private long lot(long place, int pair) {
    return stream.open(~place, pairs[pair].partition()).nextBits();
  }

  private boolean isUpper(long lot, int world) {
    return lot < 0 != (!probesMeans && (world & 1) == 1);
  }

  private boolean isPushed(long lot, int pair, boolean late) {
    return (lot & (pairs[pair].groups() - 1)) == pairs[pair].group() && !(late && lot << 1 < 0);
  }
}
