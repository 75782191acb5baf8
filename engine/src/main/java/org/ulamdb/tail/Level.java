package org.ulamdb.tail;

import java.io.Serializable;

/**
 * The versions whose scores are at or above a cutoff.
 *
 * @param spread about how far above it half of them are
 */
record Level(double cutoff, double spread) implements Serializable {
  static final Level ALL = new Level(Double.NEGATIVE_INFINITY, 0);
}
