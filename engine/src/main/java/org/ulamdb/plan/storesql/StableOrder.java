package org.ulamdb.plan.storesql;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.ulamdb.exec.SortKey;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.RelMemo;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Series;

/**
 * Gives a query an order of rows that threads cannot change, because a stored row's hidden id is
 * its position. Rows that tie on all columns are interchangeable.
 */
public final class StableOrder {
  /** A larger plan is cut into common table expressions, which need not keep the order. */
  private static final int MOST_NODES_STREAMED = 900;

  private static final RelMemo<Boolean> KEEPS_ORDER = new RelMemo<>(StableOrder::streams);

  private StableOrder() {}

  public static RelNode of(RelNode plan) {
    if (keepsOrder(plan)) {
      return plan;
    }
    if (plan instanceof LogicalProject project
        && Rels.subqueries(plan).isEmpty()
        && isSorted(project.getInput())) {
      return project.copy(project.getTraitSet(), List.of(of(project.getInput())));
    }
    List<SortKey> allColumns = Rels.ascending(Rels.range(0, Rels.width(plan)));
    if (plan instanceof Sort sort) {
      return Rels.sort(
          sort.getInput(),
          Rels.concat(Rels.sortKeys(sort.getCollation()), allColumns),
          sort.offset,
          sort.fetch);
    }
    return Rels.sort(plan, allColumns, null, null);
  }

  public static boolean isSorted(RelNode node) {
    return node instanceof Sort
        || (node instanceof LogicalProject project && isSorted(project.getInput()));
  }

  /** The store keeps the order of tables, files and lists through these operators. */
  static boolean keepsOrder(RelNode node) {
    return KEEPS_ORDER.get(node);
  }

  private static boolean streams(RelNode node) {
    if (PlanGraph.treeSize(node) > MOST_NODES_STREAMED) {
      return false;
    }
    if (node instanceof Series series) {
      return series.literalArguments().isPresent();
    }
    boolean streams =
        node instanceof Read
            || node instanceof Values
            || node instanceof Keyed
            || node instanceof LogicalProject
            || node instanceof LogicalFilter
            || (node instanceof Union union && union.all)
            || (node instanceof Sort sort && sort.getCollation().getKeys().isEmpty());
    return streams
        && Rels.subqueries(node).isEmpty()
        && Rels.calls(node).stream()
            .flatMap(Rex::parts)
            .noneMatch(part -> ScalarOperator.isNamed(part, "in"))
        && node.getInputs().stream().allMatch(StableOrder::keepsOrder);
  }
}
