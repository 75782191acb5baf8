package org.ulamdb.plan.physical;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.join.JoinKind;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.CTableAggregate;
import org.ulamdb.lineage.CTableInstantiate;
import org.ulamdb.lineage.CTableJoin;
import org.ulamdb.lineage.CTableLookupJoin;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.LineageBudget;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.TermExpression;
import org.ulamdb.lineage.TermOperation;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Spool;

/** Translates a physical plan into a c-table, as {@link OperatorBuilder} does into operators. */
public final class LineageBuilder {
  private final long seed;
  private final Function<StoreQuery, RowBuffer> store;
  private final LineageBudget allowance;
  private final boolean looksUp;
  private final Map<Spool, CTable> spools = new HashMap<>();

  /** With {@code looksUp}, a join on a random key is a {@link CTableLookupJoin} where it can be. */
  public LineageBuilder(
      long seed, Function<StoreQuery, RowBuffer> store, LineageBudget allowance, boolean looksUp) {
    this.looksUp = looksUp;
    this.seed = seed;
    this.store = store;
    this.allowance = allowance;
  }

  /**
   * Runs the plan's ordinary parts. Throws {@link NoLineageException} for an operator with no such
   * form.
   */
  public CTable build(RelNode node) {
    if (node instanceof StoreQuery query) {
      return CTable.scan(store.apply(query), allowance);
    }
    if (node instanceof Join join) {
      return lookup(join).orElseGet(() -> join(join));
    }
    if (node instanceof Spool spool) {
      if (!spools.containsKey(spool)) {
        spools.put(spool, remembered(build(spool.input())));
      }
      return spools.get(spool);
    }
    if (node instanceof Union) {
      return CTable.unionAll(node.getInputs().stream().map(this::build).toList());
    }
    if (node instanceof IterateRel) {
      throw new NoLineageException("a recursion");
    }
    CTable input = build(node.getInput(0));
    if (node instanceof LogicalProject project) {
      return input.project(
          Rels.expressions(project).stream().map(LineageBuilder::formula).toList());
    }
    if (node instanceof LogicalFilter filter) {
      return input.filter(formula(filter.getCondition()));
    }
    if (node instanceof SeedRel seeded) {
      return input.seed(StreamKeys.combine(seed, seeded.site().key()), seeded.columnsRead());
    }
    if (node instanceof InstantiateRel instantiate) {
      return draws(instantiate, input);
    }
    if (node instanceof SplitRel split) {
      return input.split(split.columns());
    }
    if (node instanceof EmptyGroups) {
      return input.withEmptyGroups();
    }
    if (node instanceof LogicalAggregate aggregate) {
      return new CTableAggregate(
          input,
          aggregate.getGroupSet().asList(),
          AggregateMeasure.listOf(aggregate).stream().map(AggregateMeasure::aggregation).toList(),
          allowance);
    }
    throw new NoLineageException(
        node instanceof Over ? "a window function" : node instanceof Sort ? "LIMIT" : "a series");
  }

  /** All readers get the same terms, which thus form a graph and not a tree. */
  private static CTable remembered(CTable table) {
    Supplier<List<CTableRow>> rows =
        Suppliers.memoize(
            () -> {
              List<CTableRow> all = new ArrayList<>();
              table.forEach(all::add);
              return all;
            });
    return consumer -> rows.get().forEach(consumer);
  }

  private CTable draws(InstantiateRel node, CTable input) {
    InstantiateRel.Arguments arguments = node.arguments();
    List<CTableInstantiate.Argument> tables =
        IntStream.range(0, node.tables().size())
            .mapToObj(
                i ->
                    new CTableInstantiate.Argument(
                        build(node.tables().get(i)), arguments.tableKeys().get(i)))
            .toList();
    return new CTableInstantiate(
        input, node.site().call(), arguments.seed(), arguments.scalars(), tables, allowance);
  }

  private Optional<CTable> lookup(Join join) {
    boolean tableFirst = join.getLeft() instanceof StoreQuery;
    if (!looksUp
        || join.getJoinType() != JoinRelType.INNER
        || !(join.getInput(tableFirst ? 0 : 1) instanceof StoreQuery table)
        || !(join.getInput(tableFirst ? 1 : 0) instanceof SplitRel random)) {
      return Optional.empty();
    }
    JoinKeys parts = JoinKeys.of(join);
    return CTableLookupJoin.of(
            build(random.input()), store.apply(table), parts.keys(), tableFirst, allowance)
        .map(rows -> rows.filter(formula(Rex.and(parts.rest()))));
  }

  private CTable join(Join join) {
    JoinKeys parts = JoinKeys.of(join);
    return new CTableJoin(
        JoinKind.valueOf(join.getJoinType().name()),
        side(join.getLeft()),
        side(join.getRight()),
        parts.keys(),
        formula(Rex.and(parts.rest())),
        allowance);
  }

  /** A join splits its own keys. */
  private CTableJoin.Side side(RelNode input) {
    return new CTableJoin.Side(
        build(input instanceof SplitRel ? input.getInput(0) : input), Rels.types(input));
  }

  static TermExpression formula(RexNode expression) {
    if (expression instanceof RexInputRef column) {
      return TermExpression.column(column.getIndex());
    }
    if (expression instanceof RexLiteral literal) {
      return TermExpression.constant(new Term.Constant(Rex.type(literal), Rex.value(literal)));
    }
    List<TermExpression> operands =
        Rex.operands(expression).stream().map(LineageBuilder::formula).toList();
    int last = operands.size() - 1;
    TermExpression result = last < 0 ? TermExpression.constant(Term.TRUE) : operands.get(last);
    switch (expression.getKind()) {
      case AND, OR ->
          result =
              TermExpression.logic(expression.isA(SqlKind.OR), operands, Rex.canFail(expression));
      case COALESCE -> {
        for (int i = last - 1; i >= 0; i--) {
          result = TermExpression.coalesce(operands.get(i), result);
        }
      }
      case CASE -> {
        for (int i = last - 2; i >= 0; i -= 2) {
          result = TermExpression.choice(operands.get(i), operands.get(i + 1), result);
        }
      }
      default -> {
        ScalarOperator call = Rex.operator(expression, ScalarOperator.class).orElseThrow();
        result = TermExpression.call(TermOperation.of(call.getName(), call.bound()), operands);
      }
    }
    return result;
  }
}
