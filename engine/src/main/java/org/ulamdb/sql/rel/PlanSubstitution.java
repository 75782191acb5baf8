package org.ulamdb.sql.rel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;

/**
 * Replaces parts of a logical plan, from the top down and in its subqueries too. What was shared
 * stays so.
 */
public final class PlanSubstitution {
  private final Function<RelNode, Optional<RelNode>> nodes;
  private final Function<RexNode, Optional<RexNode>> expressions;
  private final Map<RelNode, RelNode> done = new HashMap<>();

  /**
   * Takes what replaces a node or a part of an expression, if anything. A replacement is not
   * searched again.
   */
  public PlanSubstitution(
      Function<RelNode, Optional<RelNode>> nodes,
      Function<RexNode, Optional<RexNode>> expressions) {
    this.nodes = nodes;
    this.expressions = expressions;
  }

  /** Replaces some nodes, and some parameters by their values. */
  public static PlanSubstitution of(
      Map<RelNode, RelNode> nodes, Map<OuterParameter, RexNode> values) {
    return new PlanSubstitution(
        node -> Optional.ofNullable(nodes.get(node)),
        part -> Rex.operator(part, OuterParameter.class).map(values::get));
  }

  public RelNode applyTo(RelNode node) {
    RelNode result = done.get(node);
    if (result == null) {
      result = nodes.apply(node).orElseGet(() -> rebuilt(node));
      done.put(node, result);
    }
    return result;
  }

  private RelNode rebuilt(RelNode node) {
    List<RelNode> inputs = node.getInputs().stream().map(this::applyTo).toList();
    List<RexNode> before = Rels.expressions(node);
    List<RexNode> after = before.stream().map(each -> Rex.rewrite(each, this::replace)).toList();
    if (after.equals(before)) {
      return PlanGraph.withInputs(node, inputs);
    }
    if (node instanceof Join join) {
      return Rels.join(inputs.get(0), inputs.get(1), join.getJoinType(), after.get(0));
    }
    return node instanceof LogicalProject
        ? Rels.projectLike(node, inputs.get(0), after)
        : Rels.filter(inputs.get(0), after.get(0));
  }

  private RexNode replace(RexNode part) {
    return expressions
        .apply(part)
        .or(
            () ->
                Rex.operator(part, Subquery.class)
                    .filter(subquery -> !applyTo(subquery.query()).equals(subquery.query()))
                    .map(
                        subquery ->
                            new Subquery(
                                    subquery.use(),
                                    applyTo(subquery.query()),
                                    subquery.parameters())
                                .call(Rex.operands(part))))
        .orElse(part);
  }
}
