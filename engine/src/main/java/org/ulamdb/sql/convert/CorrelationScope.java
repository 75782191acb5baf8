package org.ulamdb.sql.convert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;

/**
 * The boundary between a correlated subquery and the query around it, where an outer column becomes
 * a parameter. It turns the outer columns that the subquery names into parameters.
 */
final class CorrelationScope {
  private final SelectScope outside;
  private final @Nullable OuterParameter loop;
  private final boolean lateral;
  private final Map<Integer, OuterParameter> captured = new LinkedHashMap<>();

  private CorrelationScope(SelectScope outside, @Nullable OuterParameter loop, boolean lateral) {
    this.outside = outside;
    this.loop = loop;
    this.lateral = lateral;
  }

  /** For a subquery in an expression. */
  static CorrelationScope ofExpression(SelectScope outside) {
    return new CorrelationScope(outside, outside.loop(), false);
  }

  /** For the right side of a lateral join, which {@code loop} marks as the body of a FOR EACH. */
  static CorrelationScope ofLateral(SelectScope left, @Nullable OuterParameter loop) {
    return new CorrelationScope(left, loop != null ? loop : left.loop(), true);
  }

  @Nullable OuterParameter loop() {
    return loop;
  }

  boolean isLateral() {
    return lateral;
  }

  Optional<RexNode> resolve(SqlIdentifier identifier) {
    return outside.resolve(identifier).map(this::capture);
  }

  /** An expression of the outside as the inside sees it. */
  RexNode capture(RexNode expression) {
    return Rex.rewrite(
        expression,
        part ->
            part instanceof RexInputRef column
                ? captured.computeIfAbsent(column.getIndex(), this::parameter).reference()
                : part);
  }

  private OuterParameter parameter(int position) {
    RexNode column = outside.column(position);
    return new OuterParameter(
        Rels.names(outside.plan()).get(position), Rex.type(column), outside.isRandom(column));
  }

  /** The outside column for which each parameter stands. */
  Map<OuterParameter, Integer> parameters() {
    Map<OuterParameter, Integer> parameters = new LinkedHashMap<>();
    captured.forEach((position, parameter) -> parameters.put(parameter, position));
    return parameters;
  }

  /** A subquery expression of the outside, with the operands that come before its parameters. */
  RexNode subquery(Subquery.Use use, RelNode query, List<RexNode> operands) {
    List<RexNode> values = captured.keySet().stream().map(outside::column).toList();
    return new Subquery(use, query, List.copyOf(captured.values()))
        .call(Rels.concat(operands, values));
  }
}
