package org.ulamdb.plan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.plan.optimize.ColumnPruner;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.plan.physical.RowLookup;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;

/** Names the row for which a VG call failed, which it looks up by its seed. */
public final class FailedRows {
  private FailedRows() {}

  /** The failure of a plan that has run in this process, with its row added. */
  public static UlamException describe(
      DrawFailure failure, RelNode plan, StatementRun run, KnownGroups groups) {
    return describe(
        failure, plan, run.builder(run.storeQueries()).filling(groups)::build, run.execution);
  }

  /** The failure of a plan with its row added, given the way to run another plan. */
  public static UlamException describe(
      DrawFailure failure,
      RelNode plan,
      Function<RelNode, Operator> operators,
      BlockScheduler execution) {
    return calls(plan, failure)
        .map(InstantiateRel::rowLookup)
        .filter(lookup -> !lookup.shown().isEmpty())
        .map(lookup -> rowOf(failure, lookup, operators, execution))
        .filter(row -> !row.isEmpty())
        .findFirst()
        .map(
            row ->
                new UlamException(
                    failure.kind(),
                    failure.getMessage() + " The row has " + row + ".",
                    null,
                    failure))
        .orElse(failure);
  }

  /** The values of the row with the failure's seed, or nothing if the lookup has none. */
  private static String rowOf(
      DrawFailure failure,
      RowLookup lookup,
      Function<RelNode, Operator> operators,
      BlockScheduler execution) {
    RelNode row = lookup.bySeed(failure.seed());
    FirstRow found = new FirstRow(Rels.names(row));
    try {
      execution.run(
          operators.apply(Planner.physical(ColumnPruner.ofAllColumns(row))),
          failure.world(),
          1,
          found);
    } catch (UlamException secondFailure) {
      // The lookup reads rows that the query may have skipped. Their faults must not hide the
      // first.
      failure.addSuppressed(secondFailure);
    }
    return found.text;
  }

  private static Stream<InstantiateRel> calls(RelNode plan, DrawFailure failure) {
    return Streams.stream(
            Iterables.filter(
                Traverser.forGraph(RelNode::getInputs).depthFirstPreOrder(plan),
                InstantiateRel.class))
        .filter(draw -> failure.mayBeOf(draw.site().call()));
  }

  private static final class FirstRow implements ResultSink, BlockSink {
    private final List<String> names;
    private volatile String text = "";

    FirstRow(List<String> names) {
      this.names = names;
    }

    @Override
    public void accept(Bundle row) {
      text = RowLookup.describe(names, row::column);
    }

    @Override
    public BlockSink open(WorldBlock block) {
      return this;
    }

    @Override
    public void reset() {
      text = "";
    }

    @Override
    public void finish() {}
  }
}
