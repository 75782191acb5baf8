/**
 * The tuple-bundle executor's operators that take one row at a time: scans, filters, projections,
 * and MCDB's Seed, Instantiate and Split. A tree of operators runs once for each block of worlds.
 * Here too are the stores and indexes of rows that joins, windows and table arguments share.
 */
@NullMarked
package org.ulamdb.exec;

import org.jspecify.annotations.NullMarked;
