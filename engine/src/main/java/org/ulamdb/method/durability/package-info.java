/**
 * PROBABILITY OF: the chance that a stochastic process meets a condition within so many steps,
 * which Gao et al. (SIGMOD 2021) call a durability query. A common event is estimated from plain
 * paths, and a rare one by multilevel splitting. This package chooses between them, sizes the run
 * and reports the estimate.
 */
@NullMarked
package org.ulamdb.method.durability;

import org.jspecify.annotations.NullMarked;
