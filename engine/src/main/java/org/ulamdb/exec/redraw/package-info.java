/**
 * Runs a plan several times in the same worlds, with other random numbers for some of its VG calls.
 * What a change does not reach is replayed, and not computed again.
 */
@NullMarked
package org.ulamdb.exec.redraw;

import org.jspecify.annotations.NullMarked;
