package org.ulamdb.exec.aggregate;

import java.util.List;
import org.ulamdb.aggregate.MergeableAccumulator;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.SortKey;

/**
 * One aggregate call of an {@link AggregateOperator}, with its DISTINCT, FILTER and ORDER BY.
 *
 * @param arguments columns that have the types of the call's parameters
 * @param filterColumn a BOOLEAN column that must be true for a row to count, or -1
 * @param order the order in which the call sees the rows. Ties keep their order of arrival.
 */
public record AggregateColumn(
    ResolvedAggregate call,
    List<Integer> arguments,
    boolean distinct,
    int filterColumn,
    List<SortKey> order) {
  /** A call over all rows, in their order of arrival. */
  public AggregateColumn(ResolvedAggregate call, List<Integer> arguments) {
    this(call, arguments, false, -1, List.of());
  }

  /** Whether its rows can be aggregated in parts. */
  boolean merges() {
    return !distinct
        && call.accumulator().apply(MemoryAccount.unlimited()) instanceof MergeableAccumulator;
  }
}
