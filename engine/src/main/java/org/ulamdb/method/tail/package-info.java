/**
 * DOMAIN: the distribution of a query's result given that a measure lies in a tail, after MCDB-R
 * (Arumugam et al., 2010). {@link org.ulamdb.method.tail.TailEstimator} samples each group's tail
 * by rejection from plain worlds or by multilevel splitting, whichever is quicker, and {@link
 * org.ulamdb.method.tail.TailReport} feeds the output form.
 */
@NullMarked
package org.ulamdb.method.tail;

import org.jspecify.annotations.NullMarked;
