package org.ulamdb.estimate.sensitivity;

/**
 * What one input does to one measure. A figure that cannot be given is NaN.
 *
 * @param shares those of the measure's variance
 * @param ranks the figures that follow from the order of the input's values
 */
record InputEffect(Shares shares, Ranks ranks) {
  static final InputEffect UNKNOWN = new InputEffect(Shares.UNKNOWN, Ranks.UNKNOWN);

  /**
   * Sobol' indices.
   *
   * @param weight the measure's sum of squares, by which independent estimates are pooled
   * @param error the standard error of the first-order index
   */
  record Shares(double weight, double first, double error, double total) {
    static final Shares UNKNOWN = new Shares(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Those from worlds in which the measure does not vary, which add nothing to others. */
    static final Shares OF_CONSTANT = new Shares(0, Double.NaN, Double.NaN, Double.NaN);

    Shares plus(Shares other) {
      if (weight == 0 || other.weight == 0) {
        return weight == 0 ? other : this;
      }
      double own = weight / (weight + other.weight);
      return new Shares(
          weight + other.weight,
          first + (1 - own) * (other.first - first),
          Math.hypot(own * error, (1 - own) * other.error),
          total + (1 - own) * (other.total - total));
    }
  }

  /**
   * Spearman's correlation, and the measure's means in the input's outer tenths.
   *
   * @param weight the number of worlds behind them
   */
  record Ranks(double weight, double correlation, double lowMean, double highMean) {
    static final Ranks UNKNOWN = new Ranks(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    static final Ranks OF_NO_WORLD = new Ranks(0, Double.NaN, Double.NaN, Double.NaN);

    Ranks plus(Ranks other) {
      if (weight == 0 || other.weight == 0) {
        return weight == 0 ? other : this;
      }
      double theirs = other.weight / (weight + other.weight);
      return new Ranks(
          weight + other.weight,
          Double.isNaN(correlation) || Double.isNaN(other.correlation)
              ? Double.isNaN(correlation) ? other.correlation : correlation
              : correlation + theirs * (other.correlation - correlation),
          lowMean + theirs * (other.lowMean - lowMean),
          highMean + theirs * (other.highMean - highMean));
    }
  }

  /** The estimate from the worlds of both. */
  InputEffect plus(InputEffect other) {
    return new InputEffect(shares.plus(other.shares), ranks.plus(other.ranks));
  }
}
