package org.ulamdb.estimate;

import org.ulamdb.spi.UlamException;

/** The sample size of a Monte Carlo run: a number of worlds, or a precision to reach. */
public sealed interface WorldCount {
  /** Exactly so many. */
  record Fixed(int worlds) implements WorldCount {
    public Fixed {
      if (worlds < 1) {
        throw UlamException.invalidStatement(
            "The number of worlds must be at least 1, but is " + worlds + ".");
      }
    }
  }

  /**
   * As many as it takes for the interval of every mean, or of every quantile, to lie within ± an
   * error.
   *
   * @param absolute whether the error is in the measure's unit, and not a share of its mean
   */
  record ToPrecision(double error, boolean absolute, int maxWorlds) implements WorldCount {
    public static final int DEFAULT_MAX_WORLDS = 10_000_000;

    public ToPrecision {
      if (!(error > 0 && Double.isFinite(error))) {
        throw UlamException.invalidStatement(
            "ERROR must be a number above 0, but is " + MessageNumbers.number(error) + ".");
      }
      if (maxWorlds < 1) {
        throw UlamException.invalidStatement(
            "MAX_ITERATIONS must be at least 1, but is " + maxWorlds + ".");
      }
    }

    /** How far the interval of a figure may reach from its value. */
    public double allowedAt(double value) {
      return absolute ? error : error * Math.abs(value);
    }
  }
}
