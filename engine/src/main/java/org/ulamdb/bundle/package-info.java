/**
 * The data that flows through the executor. A tuple bundle is one row over many possible worlds:
 * the worlds in which it exists, and a vector of values for each column.
 */
@NullMarked
package org.ulamdb.bundle;

import org.jspecify.annotations.NullMarked;
