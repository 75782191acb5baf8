/**
 * Lookup joins, which probe an index of a table with each world's own values, and so keep a row in
 * one bundle. The table's keys are the same in all worlds, though its other columns may be random.
 * Below an aggregate, a lookup can give subtotals of the table in place of its rows.
 */
@NullMarked
package org.ulamdb.exec.lookup;

import org.jspecify.annotations.NullMarked;
