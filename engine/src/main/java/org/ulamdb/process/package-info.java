/**
 * Runs the START and STEP of a process that is written in SQL, for a block of paths at a time. A
 * step of expressions and one-row VG calls is a vector program, and any other runs as a plan of
 * operators with the paths as its worlds.
 */
@NullMarked
package org.ulamdb.process;

import org.jspecify.annotations.NullMarked;
