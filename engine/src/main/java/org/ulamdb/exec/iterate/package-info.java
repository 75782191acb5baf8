/**
 * Iteration on tuple bundles, for recursive queries and for processes whose state is a table. One
 * operator runs a step's plan round after round, and a working table holds the rows between rounds.
 */
@NullMarked
package org.ulamdb.exec.iterate;

import org.jspecify.annotations.NullMarked;
