package org.ulamdb.plan;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.exec.Block;
import org.ulamdb.exec.BlockSink;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Sink;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;

/** Names the row for which a VG call failed, which it looks up by its seed. */
final class FailedRows {
  private FailedRows() {}

  /** The failure of a plan that has run in this process, with its row added. */
  static UlamException describe(DrawFailure failure, RelNode plan, Run run, KnownGroups groups) {
    return describe(
        failure, plan, run.builder(run.storeQueries()).filling(groups)::build, run.execution);
  }

  /** The failure of a plan with its row added, given the way to run another plan. */
  static UlamException describe(
      DrawFailure failure,
      RelNode plan,
      Function<RelNode, Operator> operators,
      Execution execution) {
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
      Execution execution) {
    RelNode row = lookup.bySeed(failure.seed());
    FirstRow found = new FirstRow(Rels.names(row));
    try {
      execution.run(
          operators.apply(Planner.physical(Pruning.ofAllColumns(row))), failure.world(), 1, found);
    } catch (UlamException secondFailure) {
      // The lookup reads rows that the query may have skipped. Their faults must not hide the
      // first.
      failure.addSuppressed(secondFailure);
    }
    return found.text;
  }

  private static Stream<InstantiateRel> calls(RelNode node, DrawFailure failure) {
    Stream<InstantiateRel> below =
        node.getInputs().stream().flatMap(input -> calls(input, failure));
    return node instanceof InstantiateRel draw && failure.mayBeOf(draw.site().call())
        ? Stream.concat(Stream.of(draw), below)
        : below;
  }

  private static final class FirstRow implements Sink, BlockSink {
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
    public BlockSink open(Block block) {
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
