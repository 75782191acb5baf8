/**
 * The data that flows through the executor. A tuple bundle is one row over many possible worlds:
 * the worlds in which it exists, and a vector of values for each column. Here too are the selection
 * vectors, hash tables, sorts and row buffers that work on such vectors.
 */
@NullMarked
package org.ulamdb.bundle;

import org.jspecify.annotations.NullMarked;
