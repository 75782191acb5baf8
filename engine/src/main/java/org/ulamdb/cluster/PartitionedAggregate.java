package org.ulamdb.cluster;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.ulamdb.files.parquet.ParquetSlices;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.store.RowSource;

/**
 * An aggregate that is partitioned by data: each task computes it over some rows of a Parquet scan.
 *
 * @param keyChecks ordinary plans that fail if a FOR EACH's KEY is not unique, which no slice shows
 */
record PartitionedAggregate(
    LogicalAggregate aggregate, Read read, ParquetSlices rows, List<RelNode> keyChecks) {
  String description() {
    return String.format(
        Locale.ROOT,
        "in parts over the %,d rows of %s, merged by worlds",
        rows.size(),
        read.source().label());
  }

  /** A node's inputs, with a store's query as one. */
  static List<RelNode> inputs(RelNode node) {
    return node instanceof StoreQuery store ? List.of(store.query()) : node.getInputs();
  }

  static boolean contains(RelNode node, Read read) {
    return node.equals(read) || inputs(node).stream().anyMatch(input -> contains(input, read));
  }

  /**
   * An ordinary plan for a slice.
   *
   * @param table stands in for each part that does not depend on the slice, but for those that any
   *     machine can read or compute as it goes
   */
  static RelNode sliced(RelNode node, Read read, RowSource slice, UnaryOperator<RelNode> table) {
    if (node.equals(read)) {
      return new Read(read.getCluster(), slice, true);
    }
    if (!contains(node, read)) {
      return isAtHand(node) ? node : table.apply(node);
    }
    return node.copy(
        node.getTraitSet(),
        node.getInputs().stream().map(input -> sliced(input, read, slice, table)).toList());
  }

  private static boolean isAtHand(RelNode node) {
    if (node instanceof Read other) {
      return ParquetSlices.isMounted(other.source());
    }
    boolean streams =
        node instanceof Values
            || node instanceof Series
            || node instanceof LogicalProject
            || node instanceof LogicalFilter;
    return streams
        && Rels.subqueries(node).isEmpty()
        && node.getInputs().stream().allMatch(PartitionedAggregate::isAtHand);
  }
}
