package org.ulamdb.method.expectation.exact;

import org.ulamdb.lineage.event.LogScaledNumber;

/**
 * An estimate of an event's probability and of a value's conditional mean in that event, with
 * standard errors. Their errors are independent.
 *
 * @param spread the weight's relative standard error
 * @param meanError NaN if a single sample leaves it unknown
 * @param unseen where sampling had no hit, about how much the total could be all the same
 */
public record EventEstimate(
    LogScaledNumber weight, double spread, double mean, double meanError, double unseen) {
  public static final EventEstimate IMPOSSIBLE = exact(LogScaledNumber.ZERO, 0);
  public static final EventEstimate CERTAIN = exact(LogScaledNumber.ONE, 1);

  public static EventEstimate exact(LogScaledNumber weight, double mean) {
    return new EventEstimate(weight, 0, mean, 0, 0);
  }

  /** Takes the probability that one hit would have stood for. */
  public static EventEstimate noHit(LogScaledNumber resolution) {
    return new EventEstimate(
        LogScaledNumber.ZERO, 0, 1, 0, Math.max(Double.MIN_NORMAL, resolution.toDouble()));
  }

  /** A probability from the hits among some tries inside an event of known mass. */
  public static EventEstimate ofHits(LogScaledNumber mass, long hits, long tries) {
    if (hits == 0) {
      return noHit(mass.times(1.0 / tries));
    }
    // With no miss, the error is that of one.
    double misses = (double) Math.max(1, tries - hits);
    return new EventEstimate(
        mass.times((double) hits / tries), Math.sqrt(misses / tries / hits), 1, 0, 0);
  }

  public boolean isPossible() {
    return !weight.isZero() || unseen > 0;
  }

  public double total() {
    return weight.isZero() ? 0 : weight.times(mean).toDouble();
  }

  private double sampledError() {
    double ofMean = Double.isNaN(meanError) ? 0 : meanError;
    return spread == 0 && ofMean == 0
        ? 0
        : weight.times(norm(mean * spread, ofMean * norm(1, spread))).toDouble();
  }

  public double totalError() {
    return norm(sampledError(), unseen);
  }

  public static double norm(double first, double second) {
    return first == 0 || second == 0 ? Math.abs(first + second) : StrictMath.hypot(first, second);
  }

  public EventEstimate withMean(double newMean, double error) {
    return new EventEstimate(
        weight, spread, newMean, error, unseen * (newMean == 0 ? 1 : Math.abs(newMean)));
  }

  /** The same within an independent event, whose probability is given. */
  public EventEstimate and(EventEstimate other) {
    double bound = other.weight.toDouble() + other.unseen;
    double hidden = unseen * bound + other.unseen * Math.abs(total());
    boolean hides = isPossible() && other.isPossible() && unseen + other.unseen > 0;
    return new EventEstimate(
        weight.times(other.weight),
        norm(spread, other.spread),
        mean,
        meanError,
        hides ? Math.max(Double.MIN_NORMAL, hidden) : 0);
  }

  /**
   * The sum of two totals from independent samples. The samples of all pieces missed the same
   * bound's worth at most, so those bounds do not add up.
   */
  public EventEstimate plus(EventEstimate other) {
    if (!isPossible() || !other.isPossible()) {
      return isPossible() ? this : other;
    }
    return new EventEstimate(
        LogScaledNumber.ONE,
        0,
        total() + other.total(),
        norm(sampledError(), other.sampledError()),
        Math.max(unseen, other.unseen));
  }

  /** The mean over two events that exclude each other. */
  public EventEstimate or(EventEstimate other) {
    if (weight.isZero() || other.weight.isZero()) {
      return weight.isZero() && other.isPossible() ? other : this;
    }
    LogScaledNumber both = weight.plus(other.weight);
    double share = weight.over(both);
    double rest = other.weight.over(both);
    double ofShares = share * rest * (mean - other.mean) * norm(spread, other.spread);
    return new EventEstimate(
        both,
        norm(share * spread, rest * other.spread),
        share * mean + rest * other.mean,
        norm(norm(share * meanError, rest * other.meanError), ofShares),
        0);
  }

  /** This total as a mean in the event outside which it is zero, from an independent sample. */
  public EventEstimate given(EventEstimate event) {
    if (event.weight.isZero()) {
      return event;
    }
    double share = weight.over(event.weight);
    double ratio = share == 0 ? 0 : share * mean;
    double error =
        norm(
            norm(ratio * norm(spread, event.spread), share * meanError),
            LogScaledNumber.of(unseen).over(event.weight));
    return new EventEstimate(event.weight, event.spread, ratio, error, 0);
  }
}
