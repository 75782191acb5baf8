package org.ulamdb.exec.join;

import org.ulamdb.exec.expression.ScalarExpression;

/**
 * An inequality between a value of a join's random side and a column of its ordinary side. Both are
 * of one type, which is held as a long or a double.
 *
 * @param upper whether the column must be above the value, and not below
 * @param strict whether it must also differ
 */
public record JoinInequality(ScalarExpression value, int column, boolean upper, boolean strict) {}
