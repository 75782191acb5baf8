package org.ulamdb.method.expectation.exact;

/**
 * The budget of exact steps and of samples for one integral that has no quick formula. It shrinks
 * as the pieces to be integrated grow in number, so that a statement's work stays linear in its
 * rows.
 */
public record IntegrationBudget(IntegrationSettings setup, long pieces) {
  /** Enough for a quadrature over one variable, or a sum over a small count. */
  private static final int STEPS_PER_VARIABLE = 128;

  // For all pieces together and for one: some seconds, and a fraction of one.
  private static final long STEPS = 8_000_000;
  private static final long STEPS_FOR_ONE = 100_000;
  private static final long VALUES = 2_000_000_000;
  private static final long VALUES_FOR_ONE = 100_000_000;

  /** If there is nothing to fall back on. */
  private static final long STEPS_IF_EXACT = 20_000_000;

  private static final int FEWEST_TRIES_PER_SAMPLE = 20;
  private static final int MOST_TRIES_PER_SAMPLE = 1000;

  /** Some seconds of splitting, for up to so many pieces together. */
  private static final long DRAWS = 100_000_000;

  private static final int SHARING_DRAWS = 100;

  private static final int FEW = 16;
  private static final int MOST_TO_SPLIT = 10_000;

  static long quickSteps(int variables) {
    return (long) STEPS_PER_VARIABLE * variables;
  }

  /** The steps beyond the quick ones, for an exact attempt. */
  long steps() {
    return setup.mode() == IntegrationMode.EXACT
        ? STEPS_IF_EXACT
        : Math.min(STEPS_FOR_ONE, STEPS / pieces);
  }

  /** The most worlds that rejection may try for a circuit of some size. */
  public int tries(int size) {
    long affordable = Math.min(VALUES_FOR_ONE, VALUES / pieces) / size;
    long samples = setup.iterations();
    long tries =
        Math.max(
            FEWEST_TRIES_PER_SAMPLE * samples,
            Math.min(affordable, MOST_TRIES_PER_SAMPLE * samples));
    return (int) Math.min(tries, Integer.MAX_VALUE / 2);
  }

  public boolean areFew() {
    return pieces <= FEW;
  }

  /** The draws that splitting may take for one piece. */
  public long splittingDraws() {
    return DRAWS / Math.min(pieces, SHARING_DRAWS);
  }

  public boolean maySplit() {
    return pieces <= MOST_TO_SPLIT;
  }

  /**
   * The relative error that splitting aims at. Its samples cost far more than those of rejection.
   */
  public double splittingError() {
    return Math.min(
        0.25, Math.max(3 / Math.sqrt(setup.iterations()), 0.03 * Math.sqrt((double) pieces)));
  }
}
