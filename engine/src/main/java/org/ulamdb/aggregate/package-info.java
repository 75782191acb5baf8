/**
 * Aggregate functions. Each is defined once, with its types, its name in the store's SQL and the
 * accumulator that computes it within a world, so that it means the same on ordinary and on random
 * rows.
 */
@NullMarked
package org.ulamdb.aggregate;

import org.jspecify.annotations.NullMarked;
