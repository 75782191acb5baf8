package org.ulamdb.rare.splitting;

import java.io.Serializable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.vg.family.Normal;

/**
 * A latent variable of the MCMC: one random number that a VG call reads, with its value in every
 * version. It is a standard normal or 64 uniform bits. Either has a normal score, Φ⁻¹ of its
 * cumulative probability, on which small moves are made.
 */
public final class LatentVariable {
  /**
   * The normal score of the most extreme uniform number. The tails of what is drawn from bits end
   * here.
   */
  static final double LAST_SCORE_OF_BITS = 8.1;

  /** The bits that a score fixes, counted from the first that differs from the leading ones. */
  private static final int SIGNIFICANT_BITS = 40;

  /** Which number of which stream it is. */
  public record Place(long stream, int position, boolean normal) implements Serializable {
    public long key() {
      return LatentTable.place(stream, position, normal);
    }
  }

  final Place place;
  final long key;
  ColumnVector values;

  /** Its place among those of its site. */
  int rank;

  LatentVariable(Place place) {
    this.place = place;
    key = place.key();
    values = new ColumnVector(place.normal() ? DataType.DOUBLE : DataType.BIGINT);
  }

  /** Fills a vector of its kind with fresh numbers, from streams that have been opened. */
  void draw(StreamBlock streams, ColumnVector target) {
    target.reset(streams.size());
    if (place.normal()) {
      streams.nextNormals(target.doubles());
    } else {
      System.arraycopy(streams.nextBits(), 0, target.longs(), 0, streams.size());
    }
  }

  /** Whether it is so far out in a version that there are hardly any numbers beyond it. */
  boolean isOutOfDigits(int version) {
    return !place.normal() && Math.abs(score(version)) > LAST_SCORE_OF_BITS - 0.15;
  }

  double score(int version) {
    return score(values, version);
  }

  double score(ColumnVector numbers, int version) {
    if (place.normal()) {
      return numbers.doubles()[version];
    }
    return scoreOf(numbers.longs()[version]);
  }

  /** The normal score of some uniform bits. */
  public static double scoreOf(long bits) {
    // Each half is measured from its own end, where a double is finest.
    double z = Normal.STANDARD.quantile(RandomStream.uniform(bits < 0 ? ~bits : bits));
    return bits < 0 ? -z : z;
  }

  /** The uniform bits that have a normal score. */
  public static long bitsAt(double z) {
    long distance = distanceFromEnd(z);
    return z > 0 ? ~distance : distance;
  }

  private static long distanceFromEnd(double z) {
    return (long) (Normal.STANDARD.cdf(-Math.abs(z)) * 0x1p64);
  }

  /**
   * Sets a version's number from its normal score. The noise is a key for the low bits, which a
   * score is too coarse to fix.
   */
  void setScore(int version, double z, long noise) {
    if (place.normal()) {
      values.doubles()[version] = z;
      return;
    }
    long distance = distanceFromEnd(z);
    long low = Math.max(Long.highestOneBit(distance >>> SIGNIFICANT_BITS) - 1, 0);
    distance ^= StreamKeys.combine(noise + key, version) & low;
    values.longs()[version] = z > 0 ? ~distance : distance;
  }
}
