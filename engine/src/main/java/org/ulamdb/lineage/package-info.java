/**
 * A random query's rows as expressions and conditions over its variables, which is a c-table.
 * {@link org.ulamdb.lineage.CTable} derives them, and {@link org.ulamdb.lineage.LineageCircuit}
 * compiles them for the executor's kernels. Tail sampling and exact expectations both start from
 * this form.
 */
@NullMarked
package org.ulamdb.lineage;

import org.jspecify.annotations.NullMarked;
