package org.ulamdb.random;

import java.util.Locale;

/**
 * How the random numbers of a run's worlds relate to one another. Under each, any one world is a
 * fair draw of the model, and its numbers do not depend on how many worlds there are.
 */
public enum Sampling {
  /** Independent worlds. */
  PLAIN,
  /** Latin hypercubes: each variable's numbers are spread evenly over a replicate's worlds. */
  LHS,
  /** Sobol' points: so are the combinations of the variables that belong together. */
  SOBOL;

  /** Stratified worlds come in this many independent replicates, whose spread gives the errors. */
  public static final int REPLICATES = 32;

  /** The replicates take turns, each with this many consecutive worlds. */
  static final int TURN = 8;

  /** A source that any number of threads may share. */
  public RandomNumberSource source() {
    return this == PLAIN ? RandomNumberSource.KEYED_HASH : new StratifiedSource(this == SOBOL);
  }

  /** The replicate of a stratified world. */
  public static int replicateOf(int world) {
    return world / TURN % REPLICATES;
  }

  /** The number of replicates that have a world among the first so many. */
  public static int replicatesAmong(int worlds) {
    return Math.min(REPLICATES, (worlds - 1) / TURN + 1);
  }

  /** Its name in SQL. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
