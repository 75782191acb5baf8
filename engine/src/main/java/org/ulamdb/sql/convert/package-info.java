/**
 * From a validated syntax tree to a logical plan, exactly as the query was written. Nothing is
 * simplified here, since randomness and row identity are read from that plan.
 */
@NullMarked
package org.ulamdb.sql.convert;

import org.jspecify.annotations.NullMarked;
