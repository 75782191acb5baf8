package org.ulamdb.plan.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.rel.Symbol;

/**
 * Decorrelates an aggregate of ordinary rows that meets its outer row only in equalities, one with
 * a random value (Kim, 1982). The store groups the table once, and each world looks up its group.
 *
 * <pre>
 * (SELECT SUM(x) FROM t WHERE t.k = outer.r)   =&gt;   outer LEFT JOIN (SELECT k, SUM(x) FROM t GROUP BY k) ON r = k
 * </pre>
 */
final class LookupSubquery {
  private LookupSubquery() {}

  /** The outer rows with the one row of a query, if it has the form. */
  static Optional<LoweredRelation> lower(RelNode query, OuterRows outer) {
    if (query instanceof LogicalProject project && Rels.subqueries(project).isEmpty()) {
      return lower(project.getInput(), outer)
          .map(
              input ->
                  defined(
                      input.relation(),
                      Rels.names(project),
                      Rels.expressions(project).stream()
                          .map(each -> outer.symbolic(each, input.columns()))
                          .toList()));
    }
    if (!(query instanceof LogicalAggregate aggregate) || aggregate.getGroupCount() > 0) {
      return Optional.empty();
    }
    ProjectedColumns projected = ProjectedColumns.of(aggregate.getInput());
    List<RexNode> columns = projected.columns();
    if (!(projected.input() instanceof LogicalFilter filter)
        || !OuterParameter.freeIn(filter.getInput()).isEmpty()
        || Randomness.of(filter.getInput()).draws()
        || !Rels.subqueries(filter).isEmpty()
        || !columns.stream().allMatch(LookupSubquery::isOfTable)) {
      return Optional.empty();
    }
    List<RexNode> own = new ArrayList<>();
    List<RexNode> keys = new ArrayList<>();
    List<RexNode> values = new ArrayList<>();
    for (RexNode conjunct : Rex.conjuncts(filter.getCondition())) {
      List<RexNode> sides =
          ScalarOperator.isNamed(conjunct, "=") ? Rex.operands(conjunct) : List.of();
      int side = !sides.isEmpty() && isOfOuterRow(sides.get(0)) ? 0 : 1;
      if (isOfTable(conjunct)) {
        own.add(conjunct);
      } else if (!sides.isEmpty()
          && isOfOuterRow(sides.get(side))
          && isOfTable(sides.get(1 - side))) {
        values.add(sides.get(side));
        keys.add(sides.get(1 - side));
      } else {
        return Optional.empty();
      }
    }
    if (values.stream().noneMatch(Randomness.NONE::isRandom)) {
      return Optional.empty();
    }
    List<RexNode> all = Rels.concat(keys, columns);
    RelNode rows =
        Rels.project(
            Rels.filter(filter.getInput(), Rex.and(own)),
            all,
            Collections.nCopies(all.size(), "key"));
    return Optional.of(join(rows, aggregate, values, outer));
  }

  /** Whether an expression can be computed for all rows of the table, without an outer row. */
  private static boolean isOfTable(RexNode expression) {
    return !Rex.canFail(expression)
        && Rex.operators(expression, OuterParameter.class).findAny().isEmpty()
        && Rex.operators(expression, Subquery.class).findAny().isEmpty();
  }

  private static boolean isOfOuterRow(RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression).isEmpty() && !Rex.canFail(expression);
  }

  /** Takes rows that have a key for each of the values, and then the aggregate's input. */
  private static LoweredRelation join(
      RelNode rows, LogicalAggregate aggregate, List<RexNode> values, OuterRows outer) {
    int keys = values.size();
    List<AggregateMeasure> measures = AggregateMeasure.listOf(aggregate);
    LoweredRelation joined =
        Lowering.leftJoin(
            outer,
            Rels.aggregate(
                rows,
                keys,
                measures.stream().map(each -> each.moved(column -> keys + column)).toList()),
            groups ->
                Rex.and(
                    Rels.range(0, keys).stream()
                        .map(
                            i ->
                                Rex.call(
                                    "=",
                                    outer.symbolic(values.get(i), List.of()),
                                    groups.get(i).reference()))
                        .toList()));
    List<RexNode> results = new ArrayList<>();
    for (AggregateMeasure measure : measures) {
      RexNode value = joined.columns().get(keys + results.size()).reference();
      results.add(
          measure.function().equals("count")
              ? Rex.coalesce(List.of(value, Rex.integer(0)))
              : value);
    }
    return defined(joined.relation(), Rels.names(aggregate), results);
  }

  private static LoweredRelation defined(
      SymbolicRelation rows, List<String> names, List<RexNode> values) {
    List<Symbol> columns =
        SymbolicRelation.symbols(Rels.fields(names, values.stream().map(Rex::type).toList()));
    return new LoweredRelation(rows.define(columns, values), columns, List.of());
  }
}
