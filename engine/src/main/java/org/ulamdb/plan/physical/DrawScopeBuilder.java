package org.ulamdb.plan.physical;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.ulamdb.exec.redraw.FrozenSubplanOperator;
import org.ulamdb.exec.redraw.PickFreezeOperator;
import org.ulamdb.exec.redraw.RedrawnInput;
import org.ulamdb.exec.redraw.SharedDrawsOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.DrawScope;
import org.ulamdb.sql.rel.PickFreeze;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.vg.VgCall;

/** Builds the operators of a {@link DrawScope}, from the calls that planning has left below it. */
final class DrawScopeBuilder {
  /** Each is a run of the whole query. */
  private static final int MOST_INPUTS = 1000;

  private final OperatorBuilder builder;
  private final DrawScope scope;
  private final List<InstantiateRel> draws = new ArrayList<>();

  DrawScopeBuilder(OperatorBuilder builder, DrawScope scope) {
    this.builder = builder;
    this.scope = scope;
    for (InstantiateRel draw : Iterables.filter(PlanGraph.nodes(scope), InstantiateRel.class)) {
      VgCall call = draw.site().call();
      if (call.rows() instanceof VgCall.Rows.Drawn
          || call.outputs().stream().anyMatch(VgCall.Output::random)) {
        draws.add(draw);
      }
    }
  }

  Operator build() {
    if (!(scope instanceof PickFreeze runs)) {
      return new SharedDrawsOperator(builder.build(scope.input()), replayable(2));
    }
    List<RedrawnInput> inputs = inputs(runs);
    freezeAggregates(inputs);
    return new PickFreezeOperator(builder.build(scope.input()), inputs, replayable(1));
  }

  /**
   * The calls with at least so many uses, of which none has a table that differs by row or world.
   */
  private List<VgCall> replayable(int fewestUses) {
    IdentityHashMap<VgCall, List<InstantiateRel>> uses = new IdentityHashMap<>();
    draws.forEach(
        draw -> uses.computeIfAbsent(draw.site().call(), call -> new ArrayList<>()).add(draw));
    return uses.values().stream()
        .filter(
            own ->
                own.size() >= fewestUses && own.stream().allMatch(DrawScopeBuilder::hasFixedTables))
        .map(own -> own.get(0).site().call())
        .toList();
  }

  private static boolean hasFixedTables(InstantiateRel draw) {
    return draw.tables().stream().allMatch(StoreQuery.class::isInstance)
        && draw.arguments().tableKeys().stream().allMatch(List::isEmpty);
  }

  private List<RedrawnInput> inputs(PickFreeze runs) {
    Map<PickFreeze.CallName, List<VgCall>> byName = new LinkedHashMap<>();
    for (InstantiateRel draw : draws) {
      byName
          .computeIfAbsent(runs.nameOf(draw.site()), name -> new ArrayList<>())
          .add(draw.site().call());
    }
    if (byName.size() > MOST_INPUTS) {
      throw UlamException.unsupported(
          "SENSITIVITY runs the query once for each VG call, and takes at most 1,000 calls. Name the inputs with SENSITIVITY TO (query), which needs one run.");
    }
    List<RedrawnInput> inputs = new ArrayList<>();
    byName.forEach(
        (name, calls) -> inputs.add(new RedrawnInput(name.text(), calls, name.showsValue())));
    return inputs;
  }

  /** Has each aggregate that some run leaves as it was be replayed in that run. */
  private void freezeAggregates(List<RedrawnInput> inputs) {
    IdentityHashMap<VgCall, Integer> inputOf = new IdentityHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (VgCall call : inputs.get(i).calls()) {
        inputOf.put(call, i);
      }
    }
    Map<RelNode, BitSet> reached = new HashMap<>();
    Set<RelNode> iterated = new HashSet<>();
    for (RelNode node : PlanGraph.nodes(scope)) {
      BitSet below = new BitSet();
      node.getInputs().forEach(input -> below.or(requireNonNull(reached.get(input))));
      if (node instanceof InstantiateRel draw && inputOf.containsKey(draw.site().call())) {
        below.set(inputOf.get(draw.site().call()));
      }
      reached.put(node, below);
      // Any other leaf is the last step of a recursion, which differs each time that it is read.
      if (node.getInputs().isEmpty()
          ? !(node instanceof StoreQuery)
          : node.getInputs().stream().anyMatch(iterated::contains)) {
        iterated.add(node);
      } else if (node instanceof LogicalAggregate
          && (below.cardinality() < inputs.size() || inputs.size() == 1)) {
        RelNode twin = node.copy(node.getTraitSet(), node.getInputs());
        builder.standIn(
            node, demand -> new FrozenSubplanOperator(builder.build(twin, demand), below));
      }
    }
  }
}
