package org.ulamdb.lineage;

import java.util.List;

/**
 * The aggregate that a term was expanded from, with the values and conditions of its rows. It lets
 * an analysis work on the rows.
 *
 * @param function its name in SQL, or {@link #TOTAL}
 * @param values those that may count. None is NULL where it does.
 * @param conditions where each counts
 * @param exists the condition of the group's row, which each of those implies
 */
public record AggregateOrigin(
    String function, List<Term> values, List<Term> conditions, Term exists) {
  /** A sum that is 0 over no rows. */
  public static final String TOTAL = "total";

  /** Whether it adds up its rows, so that its mean is the sum of theirs. */
  public boolean isAdditive() {
    return function.equals("sum") || isNeverNull();
  }

  /** Whether it has a value wherever its group exists. */
  public boolean isNeverNull() {
    return function.equals("count") || function.equals(TOTAL);
  }
}
