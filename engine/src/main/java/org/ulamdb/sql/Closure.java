package org.ulamdb.sql;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.sql.rel.Parameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;

/**
 * The boundary between a correlated subquery and the query around it, where an outer column becomes
 * a parameter. It turns the outer columns that the subquery names into parameters.
 */
final class Closure {
  private final Scope outside;
  private final @Nullable Parameter loop;
  private final boolean lateral;
  private final Map<Integer, Parameter> captured = new LinkedHashMap<>();

  private Closure(Scope outside, @Nullable Parameter loop, boolean lateral) {
    this.outside = outside;
    this.loop = loop;
    this.lateral = lateral;
  }

  /** For a subquery in an expression. */
  static Closure ofExpression(Scope outside) {
    return new Closure(outside, outside.loop(), false);
  }

  /** For the right side of a lateral join, which {@code loop} marks as the body of a FOR EACH. */
  static Closure ofLateral(Scope left, @Nullable Parameter loop) {
    return new Closure(left, loop != null ? loop : left.loop(), true);
  }

  @Nullable Parameter loop() {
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

  private Parameter parameter(int position) {
    RexNode column = outside.column(position);
    return new Parameter(
        Rels.names(outside.plan()).get(position), Rex.type(column), outside.isRandom(column));
  }

  /** The outside column for which each parameter stands. */
  Map<Parameter, Integer> parameters() {
    Map<Parameter, Integer> parameters = new LinkedHashMap<>();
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
