/**
 * The one evaluator: straight-line programs over vectors of worlds, with shared subexpressions,
 * lazy branches and a draw instruction. Operators, the steps of processes and lineage all compile
 * to them, and every VG function is called from here.
 */
@NullMarked
package org.ulamdb.exec.expression;

import org.jspecify.annotations.NullMarked;
