/**
 * The tuple-bundle executor. A tree of operators runs once for each block of worlds, and blocks run
 * in parallel.
 */
@NullMarked
package org.ulamdb.exec;

import org.jspecify.annotations.NullMarked;
