package org.ulamdb.lineage;

import java.util.List;

/**
 * The aggregate that a term spells out. It lets an analysis work on the rows.
 *
 * @param function its name in SQL
 * @param values those that may count. None is NULL where it does.
 * @param conditions where each counts
 * @param exists the condition of the group's row, which each of those implies
 */
public record Aggregated(String function, List<Term> values, List<Term> conditions, Term exists) {}
