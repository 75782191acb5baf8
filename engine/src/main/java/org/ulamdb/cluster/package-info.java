/**
 * Splits a statement's estimations among a cluster's tasks, by worlds or by the rows of large
 * Parquet files. A task plans the query again from its text, and gets the ordinary rows from the
 * driver.
 */
@NullMarked
package org.ulamdb.cluster;

import org.jspecify.annotations.NullMarked;
