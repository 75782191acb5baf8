package org.ulamdb.plan;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.exec.Block;
import org.ulamdb.exec.BlockSink;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Sink;
import org.ulamdb.function.Casts;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * Names the row for which a VG call failed. The executor carries only the columns that a query
 * needs, so after a failure the row is looked up again by its seed.
 */
final class FailedRows {
  private static final int MAX_COLUMNS = 8;
  private static final int MAX_VALUE_LENGTH = 40;

  private FailedRows() {}

  /** A lowered query for each row's seed, followed by the columns that describe it. */
  static RelNode lookup(Relation seeded, Symbol seed, List<Symbol> visible) {
    List<Symbol> shown =
        visible.stream()
            .distinct()
            .filter(column -> !seeded.isRandom(column))
            .limit(MAX_COLUMNS)
            .toList();
    return seeded.select(Rels.concat(List.of(seed), shown)).node();
  }

  /** The failure of a plan with its row added, given the way to run another plan. */
  static UlamException describe(
      DrawFailure failure,
      RelNode plan,
      Function<RelNode, Operator> operators,
      Execution execution) {
    return calls(plan, failure)
        .map(InstantiateRel::rowLookup)
        .filter(lookup -> Rels.width(lookup) > 1)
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
      RelNode lookup,
      Function<RelNode, Operator> operators,
      Execution execution) {
    RelNode row =
        Rels.filter(lookup, Rex.call("=", Rels.column(lookup, 0), Rex.integer(failure.seed())));
    FirstRow found = new FirstRow(Rels.names(lookup));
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
      text =
          IntStream.range(1, names.size())
              .mapToObj(i -> names.get(i) + " = " + show(row.column(i)))
              .collect(joining(", "));
    }

    private static String show(Vector value) {
      if (value.isNull(0)) {
        return "NULL";
      }
      String shown =
          org.apache.commons.lang3.StringUtils.abbreviate(Casts.text(value, 0), MAX_VALUE_LENGTH);
      return value.type().equals(Type.VARCHAR) ? "'" + shown + "'" : shown;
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
