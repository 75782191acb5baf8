/**
 * Tail sampling, after MCDB-R (Arumugam et al., 2010). {@link org.ulamdb.tail.TailSampler} walks
 * versions of the database out to a rare event by cloning and Gibbs updates, and gives weighted
 * worlds from it. {@link org.ulamdb.tail.Tails} does that, or plain rejection, for each group of a
 * query with a DOMAIN.
 */
@NullMarked
package org.ulamdb.tail;

import org.jspecify.annotations.NullMarked;
