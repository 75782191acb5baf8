package org.ulamdb.plan.physical;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.iterate.DistinctRecursionTable;
import org.ulamdb.exec.iterate.IterateOperator;
import org.ulamdb.exec.iterate.KeyGraph;
import org.ulamdb.exec.iterate.KeyedStateTable;
import org.ulamdb.exec.iterate.LoopInvariantOperator;
import org.ulamdb.exec.iterate.RecursionTable;
import org.ulamdb.exec.iterate.WorkingTable;
import org.ulamdb.exec.iterate.WorkingTableOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;

/** Builds the operators of a plan's iterations. */
final class IterationBuilder {
  private final OperatorBuilder builder;
  private final Map<Recursion.Previous, WorkingTableOperator> readers = new HashMap<>();

  IterationBuilder(OperatorBuilder builder) {
    this.builder = builder;
  }

  /** The operator of a node that belongs to an iteration. */
  Optional<Operator> build(RelNode node) {
    if (node instanceof IterateRel iterate) {
      return Optional.of(iterate(iterate));
    }
    if (node instanceof WorkingTableRel table) {
      return Optional.of(reader(table, 1));
    }
    return node instanceof LoopInvariantRel invariant
        ? Optional.of(new LoopInvariantOperator(builder.build(invariant.input())))
        : Optional.empty();
  }

  private Operator iterate(IterateRel iterate) {
    WorkingTableRel table = iterate.table();
    ColumnDemand demand =
        new ColumnDemand(
            ImmutableBitSet.range(table.round()), ImmutableBitSet.of(table.constant()));
    Operator start = builder.build(iterate.input(), demand);
    WorkingTableOperator reader = reader(table, start.estimatedRows());
    IterateOperator.Loop loop =
        new IterateOperator.Loop(
            start, builder.build(iterate.step(), demand), reader, iterate.invariantCalls());
    return new IterateOperator(
        loop,
        iterate
            .extreme()
            .map(only -> topological(iterate, only, loop))
            .orElseGet(() -> workingTables(iterate)),
        iterate.standsAlone());
  }

  private static Function<WorldBlock, WorkingTable> topological(
      IterateRel iterate, IterateRel.Extreme extreme, IterateOperator.Loop loop) {
    List<Integer> keys = iterate.used().clear(extreme.column()).asList();
    List<String> names = keys.stream().map(Rels.names(iterate)::get).toList();
    KeyGraph graph =
        new KeyGraph(
            loop,
            new KeyGraph.Layout(
                List.copyOf(Rels.types(iterate.input())),
                keys,
                extreme.column(),
                row -> RowLookup.describe(names, i -> row[keys.get(i)])));
    ScalarArgument value = ScalarArgument.of(Rels.types(iterate).get(extreme.column()));
    ScalarCall merge =
        ScalarFunctions.find(extreme.scalar()).orElseThrow().bind(List.of(value, value));
    return scope -> graph.table(merge.kernel().get(), scope);
  }

  private WorkingTableOperator reader(WorkingTableRel table, double rows) {
    boolean fixed =
        table.previous().form() instanceof Recursion.Form.Path && !Randomness.of(table).presence();
    return readers.computeIfAbsent(
        table.previous(), unused -> new WorkingTableOperator(Rels.types(table), rows, fixed));
  }

  private static Function<WorldBlock, WorkingTable> workingTables(IterateRel iterate) {
    WorkingTableRel table = iterate.table();
    List<DataType> types = List.copyOf(Rels.types(iterate.input()));
    if (table.previous().form() instanceof Recursion.Form.Path path) {
      List<String> keys = List.copyOf(Rels.names(table).subList(0, 1 + path.keys()));
      KeyedStateTable.Layout layout =
          new KeyedStateTable.Layout(
              path.process(),
              types,
              keys.size(),
              OptionalInt.of(Iterables.getLast(table.values())),
              key -> RowLookup.describe(keys, i -> key[i]));
      return scope -> new KeyedStateTable(layout, scope.worlds(), scope.scopedMemory());
    }
    if (!table.hasDigest()) {
      return scope -> new DistinctRecursionTable(types, scope);
    }
    Optional<List<Integer>> deciding =
        Randomness.of(table).presence()
            ? Optional.empty()
            : Optional.of(table.values().stream().filter(table.constant()::contains).toList());
    return scope -> new RecursionTable(types, deciding, scope);
  }
}
