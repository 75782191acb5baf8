package org.ulamdb.method.decision;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.catalog.Definition;
import org.ulamdb.plan.lower.Lowering;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.ModelParameters.Traced;
import org.ulamdb.sql.build.ParameterMeaning;
import org.ulamdb.sql.build.ParameterMeaning.Fixed;
import org.ulamdb.sql.build.ParameterMeaning.Open;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * A query that is compiled for many values of some parameters. Most can be left open, so that one
 * plan serves all their values. One that shapes the plan, as in {@code LIMIT $n}, a process or a
 * nested estimate, needs a plan for each.
 */
final class QueryTemplate {
  private final QueryCompiler compiler;
  private final Supplier<RelNode> query;
  private final QueryCompiler.Surroundings surroundings;
  private final Map<Definition, ParameterValue> example;
  private final Traced<RelNode> compiled;

  /** Compiles the query for some values, which shows its errors and its columns. */
  QueryTemplate(
      QueryCompiler compiler, Supplier<RelNode> query, Map<Definition, ParameterValue> example) {
    this.compiler = compiler;
    surroundings = compiler.surroundings();
    this.query = query;
    this.example = example;
    compiled = compile(fixed(example), query);
  }

  private Traced<RelNode> compile(
      Map<Definition, ParameterMeaning> meanings, Supplier<RelNode> work) {
    return compiler.resume(surroundings, () -> compiler.parameters().with(meanings, work));
  }

  static Map<Definition, ParameterMeaning> fixed(Map<Definition, ParameterValue> values) {
    return new HashMap<>(Maps.transformValues(values, Fixed::new));
  }

  /** Whether the query reads a parameter, itself or through a definition. */
  boolean reads(Definition parameter) {
    return compiled.read().containsKey(parameter);
  }

  /** The plan with a literal for each parameter. */
  RelNode withValues(Map<Definition, ParameterValue> values) {
    return values.equals(example) ? compiled.result() : compile(fixed(values), query).result();
  }

  /**
   * Those of some parameters that can be left open together.
   *
   * @param close makes a plan that can run of one with open parameters
   */
  Map<Definition, RexNode> openable(
      Map<Definition, RexNode> candidates, UnaryOperator<RelNode> close) {
    Predicate<Map<Definition, RexNode>> works =
        open ->
            open.isEmpty()
                || withOpen(example, open).filter(plan -> lowers(close.apply(plan))).isPresent();
    if (works.test(candidates)) {
      return candidates;
    }
    Map<Definition, RexNode> found = new LinkedHashMap<>();
    for (Map.Entry<Definition, RexNode> each :
        candidates.size() > 1 ? candidates.entrySet() : Set.<Map.Entry<Definition, RexNode>>of()) {
      found.put(each.getKey(), each.getValue());
      if (!works.test(found)) {
        found.remove(each.getKey());
      }
    }
    return found;
  }

  /** The plan with expressions for some parameters and literals for the others, if there is one. */
  Optional<RelNode> withOpen(
      Map<Definition, ParameterValue> values, Map<Definition, RexNode> open) {
    Map<Definition, ParameterMeaning> meanings = fixed(values);
    open.forEach((parameter, expression) -> meanings.put(parameter, new Open(expression)));
    Supplier<RelNode> checked =
        () -> {
          RelNode plan = query.get();
          // An estimate is computed once, before any row is there to give it a value.
          Iterables.filter(Estimation.nodesThrough(plan), Estimation.class)
              .forEach(compiler.parameters()::requireValues);
          return plan;
        };
    return attempt(() -> compile(meanings, checked).result())
        .filter(plan -> Rels.fields(plan).equals(Rels.fields(compiled.result())));
  }

  /** A FULL JOIN, for one, cannot depend on an outer row. */
  private static boolean lowers(RelNode plan) {
    return attempt(() -> Lowering.of(plan)).isPresent();
  }

  /** Work that is known to succeed with literals, so that an error only says that it needs them. */
  static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (UlamException needsLiterals) {
      CancellationPoint.poll();
      return Optional.empty();
    }
  }
}
