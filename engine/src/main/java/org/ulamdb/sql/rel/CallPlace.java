package org.ulamdb.sql.rel;

import org.ulamdb.random.StreamKeys;

/**
 * Where a VG call is written. Sobol' sampling makes the calls of one text, in one row, the
 * coordinates of a point.
 *
 * @param text the key of its statement or definition
 * @param number counts the calls in that text, from 1
 */
public record CallPlace(long text, int number) {
  /** The key of the call's random streams. */
  public long key() {
    return StreamKeys.combine(text, number);
  }
}
