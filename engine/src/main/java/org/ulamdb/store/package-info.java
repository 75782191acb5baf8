/**
 * The boundary to embedded DuckDB, which stores the tables and runs whatever is ordinary. No other
 * package uses its driver.
 */
@NullMarked
package org.ulamdb.store;

import org.jspecify.annotations.NullMarked;
