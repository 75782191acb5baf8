package org.ulamdb.exec.lookup;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.exec.expression.ScalarExpression;

/**
 * What a lookup join's index checks. In each part, {@code value} is over the probing row and {@code
 * column} over the table's, and both have one type.
 */
public record LookupCondition(List<Equality> equalities, List<Bound> bounds) {
  /** A value that must equal a column. */
  public record Equality(ScalarExpression value, ScalarExpression column, boolean nullsEqual) {}

  /**
   * An inequality between longs or doubles. If all bounds are on one column, a value is computed
   * only where the parts before it have left some row.
   *
   * @param upper whether the column must be above the value, and not below
   * @param strict whether it must also differ
   */
  public record Bound(
      ScalarExpression value, ScalarExpression column, boolean upper, boolean strict) {}

  /**
   * The columns of the equalities and then of the bounds. A {@link LookupTable} starts with them.
   */
  List<ScalarExpression> columns() {
    return Stream.concat(
            equalities.stream().map(Equality::column), bounds.stream().map(Bound::column))
        .toList();
  }

  int width() {
    return equalities.size() + bounds.size();
  }

  /** Whether it has bounds from above and from below. */
  public boolean isTwoSided() {
    return bounds.stream().map(Bound::upper).distinct().count() == 2;
  }
}
