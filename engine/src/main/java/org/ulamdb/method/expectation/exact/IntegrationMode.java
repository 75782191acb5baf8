package org.ulamdb.method.expectation.exact;

import org.ulamdb.spi.UlamException;

/** The values of the setting {@code integration}, which says how expectations are found. */
public enum IntegrationMode {
  /** Exactly where that can be done, otherwise by sampling. */
  AUTO,
  /** Exactly, or not at all. */
  EXACT,
  /** From plain worlds. */
  WORLDS;

  /** The error for a part that has no formula, given as a phrase. */
  public static UlamException refusal(String part) {
    return UlamException.unsupported(
        "There is no exact formula for "
            + part
            + ". SET integration = 'auto' to estimate it by sampling.");
  }
}
