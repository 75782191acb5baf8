package org.ulamdb.rare.splitting;

import static java.lang.StrictMath.log;

import java.io.Serializable;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.family.Normal;

/** The event that a latent variable's normal score, times a sign, is from a depth up to an end. */
public record LatentRange(int site, LatentVariable.Place place, int sign, double depth, double end)
    implements Serializable {
  /** All the scores beyond a depth. */
  static LatentRange beyond(int site, LatentVariable.Place place, int sign, double depth) {
    return new LatentRange(site, place, sign, depth, Double.POSITIVE_INFINITY);
  }

  /** The uniform numbers between two cumulative probabilities. */
  static LatentRange between(int site, LatentVariable.Place place, double low, double high) {
    return new LatentRange(site, place, -1, depthOf(high), depthOf(low));
  }

  private static double depthOf(double probability) {
    return -Normal.STANDARD.quantile(Math.max(0, Math.min(1, probability)));
  }

  public boolean isTail() {
    return end == Double.POSITIVE_INFINITY;
  }

  public double probability() {
    return Normal.STANDARD.cdf(-depth) - Normal.STANDARD.cdf(-end);
  }

  /** The least and the greatest uniform bits in it, as unsigned numbers. */
  public long[] bits() {
    long near = LatentVariable.bitsAt(sign * depth);
    long far = LatentVariable.bitsAt(sign * end);
    return sign > 0 ? new long[] {near, far} : new long[] {far, near};
  }

  public boolean contains(double score) {
    return sign * score >= depth && sign * score < end;
  }

  /** The range around it that is so many times as likely. */
  LatentRange widened(double factor) {
    if (isTail()) {
      return beyond(site, place, sign, depthOf(factor * probability()));
    }
    double margin = (factor - 1) / 2 * probability();
    return new LatentRange(
        site,
        place,
        sign,
        depthOf(Normal.STANDARD.cdf(-depth) + margin),
        depthOf(Normal.STANDARD.cdf(-end) - margin));
  }

  /** The score beyond which a share of its probability lies. */
  public double score(double share) {
    return sign
        * (isTail()
            ? Normal.STANDARD.inverseLogTail(log(probability()) + log(share), TailSide.UPPER)
            : depthOf(Normal.STANDARD.cdf(-end) + share * probability()));
  }
}
