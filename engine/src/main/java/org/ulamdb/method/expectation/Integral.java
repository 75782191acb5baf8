package org.ulamdb.method.expectation;

import org.ulamdb.bundle.DataType;

/**
 * A probability, an expectation or a histogram that is wanted of each row of a random relation.
 *
 * @param column the DOUBLE that it is about, or −1
 * @param random whether it is about anything that differs between worlds
 */
public record Integral(Kind kind, int column, boolean random) {
  /** What is found. */
  public enum Kind {
    /** That the row exists. If there is a column, it is a count, and must be above zero too. */
    PROBABILITY,
    /** The mean over the worlds in which the row exists and the value is not NULL. */
    MEAN,
    /** The mean over all worlds, with zero for the others. */
    TOTAL,
    /** The values that {@link #MEAN} would average. */
    MEAN_SAMPLES,
    /** The values that {@link #TOTAL} would average. */
    TOTAL_SAMPLES;

    public boolean givesSamples() {
      return this == MEAN_SAMPLES || this == TOTAL_SAMPLES;
    }

    public DataType result() {
      return givesSamples() ? DataType.ARRAY : DataType.DOUBLE;
    }

    boolean isConditional() {
      return this == MEAN || this == MEAN_SAMPLES;
    }
  }
}
