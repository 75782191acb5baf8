package org.ulamdb.sql.convert;

import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.window.WindowColumn;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/** Builds the window aggregates by which a converter expresses something else. */
final class AggregateWindows {
  private AggregateWindows() {}

  /** Appends an aggregate of some of a scope's columns over a window, and gives its column. */
  static RexNode append(
      SelectScope rows,
      String function,
      List<Integer> arguments,
      List<Integer> partition,
      List<SortKey> order,
      WindowFrame frame) {
    ResolvedAggregate call =
        AggregateFunctions.find(function)
            .orElseThrow()
            .bind(Rex.arguments(Rels.columns(rows.plan(), arguments)));
    WindowColumn column =
        new WindowColumn(ResolvedWindowFunction.of(call), arguments, false, false, frame);
    rows.setPlan(new Over(rows.plan(), function, column, partition, order));
    return rows.lastColumn();
  }
}
