/**
 * Checks the engine against the meaning of a random query: what the same text gives in each world
 * when that world is written out as ordinary tables. Plain DuckDB computes that, for queries that
 * are written by hand, taken from TPC-H or generated.
 */
@NullMarked
package org.ulamdb.oracle;

import org.jspecify.annotations.NullMarked;
