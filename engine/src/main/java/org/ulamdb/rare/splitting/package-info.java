/**
 * Multilevel splitting with Gibbs updates, which is MCDB-R's algorithm 3. A population of versions
 * of the database, the particles of sequential Monte Carlo, is cloned past rising cutoffs and moved
 * by MCMC on the random numbers behind it. {@link org.ulamdb.rare.splitting.TailSplittingSampler}
 * plans the cutoffs from a pilot run, and samples single extreme draws as a stratum of their own.
 */
@NullMarked
package org.ulamdb.rare.splitting;

import org.jspecify.annotations.NullMarked;
