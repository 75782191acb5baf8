/**
 * Definitions that are stored as text in the database and evaluated at each use: random tables,
 * views, processes, samples and functions. They change in the same transactions as the tables.
 */
@NullMarked
package org.ulamdb.catalog;

import org.jspecify.annotations.NullMarked;
