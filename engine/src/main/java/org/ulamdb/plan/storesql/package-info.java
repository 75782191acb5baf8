/** Writes an ordinary plan as DuckDB's SQL. */
@NullMarked
package org.ulamdb.plan.storesql;

import org.jspecify.annotations.NullMarked;
