package org.ulamdb.tail;

import java.io.Serializable;

/**
 * A level of splitting: the versions whose scores are at or above a cutoff.
 *
 * @param spread the distance from the cutoff to their median, roughly
 */
record Level(double cutoff, double spread) implements Serializable {
  static final Level ALL = new Level(Double.NEGATIVE_INFINITY, 0);
}
