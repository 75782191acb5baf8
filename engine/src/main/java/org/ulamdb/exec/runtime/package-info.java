/**
 * Runs a tree of operators. It cuts the worlds into blocks that fit the memory, shares them among
 * threads, and stops them on a failure or a cancel. No result depends on the number of threads or
 * the size of the blocks.
 */
@NullMarked
package org.ulamdb.exec.runtime;

import org.jspecify.annotations.NullMarked;
