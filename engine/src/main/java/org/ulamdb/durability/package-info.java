/**
 * Processes that are written in SQL, and the chance that a process meets a condition within so many
 * steps. Rare events are estimated by splitting the paths that come near (Gao et al., SIGMOD 2021),
 * steered by what pilot paths show about the chance of a hit from each state at each time.
 */
@NullMarked
package org.ulamdb.durability;

import org.jspecify.annotations.NullMarked;
