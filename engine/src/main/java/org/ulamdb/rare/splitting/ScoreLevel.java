package org.ulamdb.rare.splitting;

import java.io.Serializable;

/**
 * A level of splitting: the versions whose scores are at or above a cutoff.
 *
 * @param spread the distance from the cutoff to their median, roughly
 */
record ScoreLevel(double cutoff, double spread) implements Serializable {
  static final ScoreLevel ALL = new ScoreLevel(Double.NEGATIVE_INFINITY, 0);
}
