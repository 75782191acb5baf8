package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.Litmus;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.Positions;

/**
 * Converts a SELECT's GROUP BY and aggregates, and maps each expression to its column in the
 * result.
 */
public final class GroupByConverter {
  private final SelectScope rows;
  private final ExpressionConverter ungrouped;
  private final List<SqlNode> keyNodes = new ArrayList<>();
  private final List<RexNode> keys = new ArrayList<>();
  private final List<Set<Integer>> sets = new ArrayList<>();
  private final Map<SqlNode, Integer> measureOfCall = new HashMap<>();
  private final Map<List<Object>, Integer> measureOfSignature = new HashMap<>();
  private final List<AggregateMeasure> measures = new ArrayList<>();

  private GroupByConverter(QueryConverter queries, SelectScope rows) {
    this.rows = rows;
    ungrouped = new ExpressionConverter(queries, rows);
  }

  /** Aggregates a scope's rows, for the aggregates in some expressions. */
  static SelectScope aggregate(
      QueryConverter queries, SelectScope rows, List<SqlNode> groupBy, List<SqlNode> expressions) {
    GroupByConverter groups = new GroupByConverter(queries, rows);
    groups.addKeys(groupBy);
    expressions.stream()
        .flatMap(each -> ExpressionOperator.find(each, ExpressionForm.Aggregated.class))
        .forEach(groups::addMeasure);
    return rows.grouped(groups.plan(), groups);
  }

  private void addKeys(List<SqlNode> groupBy) {
    List<Integer> keyOfItem = new ArrayList<>();
    for (SqlNode item : groupBy) {
      if (ExpressionOperator.of(item).map(ExpressionOperator::form).orElse(null)
          instanceof ExpressionForm.GroupingSets written) {
        written
            .sets()
            .forEach(
                set ->
                    sets.add(
                        set.stream()
                            .map(keyOfItem::get)
                            .collect(Collectors.toCollection(TreeSet::new))));
        continue;
      }
      RexNode key = ungrouped.withoutWindows(item, "GROUP BY");
      if (!keys.contains(key)) {
        keys.add(key);
        keyNodes.add(item);
      }
      keyOfItem.add(keys.indexOf(key));
    }
    if (sets.isEmpty()) {
      sets.add(Set.of());
    }
  }

  private void addMeasure(SqlCall call) {
    ExpressionOperator operator = ExpressionOperator.of(call).orElseThrow();
    ExpressionForm.Aggregated form = (ExpressionForm.Aggregated) operator.form();
    List<RexNode> operands = ungrouped.aggregateOperands(call, form.argumentCount());
    List<RexNode> arguments = operands.subList(0, form.argumentCount());
    requireOwnRows(arguments, operator.token());
    boolean random =
        Randomness.of(rows.plan()).presence()
            || Rels.concat(keys, operands).stream().anyMatch(rows::isRandom);
    List<RexNode> inputs =
        Positions.at(
            operator.token(),
            () -> OperandRules.prepare(form.function().name(), arguments, random));
    ResolvedAggregate bound =
        Positions.at(operator.token(), () -> form.function().bind(Rex.arguments(inputs)));
    RexNode filter = operands.get(form.argumentCount());
    int measure =
        measureOfSignature.computeIfAbsent(
            List.of(form.signature(), operands),
            signature -> {
              AggregateColumn aggregation =
                  new AggregateColumn(
                      bound,
                      rows.columnsOf(Rex.cast(inputs, bound.parameters())),
                      form.distinct(),
                      filter.equals(Rex.TRUE) ? -1 : columnOf(filter),
                      Rels.moved(form.order(), operand -> columnOf(operands.get(operand))));
              measures.add(
                  new AggregateMeasure(
                      form.function().name(), form.function().name(), aggregation));
              return measures.size() - 1;
            });
    measureOfCall.put(call, measure);
  }

  private int columnOf(RexNode expression) {
    return rows.columnsOf(List.of(expression)).get(0);
  }

  /** Standard SQL gives an aggregate of outer columns alone to the outer query, and we cannot. */
  private void requireOwnRows(List<RexNode> arguments, Token where) {
    CorrelationScope outer = rows.outer();
    List<RexNode> parts = arguments.stream().flatMap(Rex::parts).toList();
    if (outer != null
        && !outer.isLateral()
        && parts.stream().noneMatch(RexInputRef.class::isInstance)
        && parts.stream().anyMatch(part -> Rex.operator(part, OuterParameter.class).isPresent())) {
      throw Positions.unsupported(
          where,
          "This aggregate has only columns of the outer query. Compute it there, in a subquery in FROM.");
    }
  }

  /** The keys, then the measures, then with several grouping sets the number of the row's set. */
  private RelNode plan() {
    List<Integer> keyColumns = rows.columnsOf(keys);
    if (sets.size() == 1) {
      return aggregateBy(keyColumns);
    }
    List<RelNode> branches = new ArrayList<>();
    for (Set<Integer> set : sets) {
      List<Integer> members = List.copyOf(set);
      RelNode branch = aggregateBy(members.stream().map(keyColumns::get).toList());
      List<RexNode> columns = new ArrayList<>();
      for (int key = 0; key < keys.size(); key++) {
        columns.add(
            set.contains(key)
                ? Rels.column(branch, members.indexOf(key))
                : Rex.literal(Rex.type(keys.get(key)), null));
      }
      columns.addAll(Rels.columns(branch, Rels.range(members.size(), Rels.width(branch))));
      columns.add(Rex.integer(branches.size()));
      branches.add(
          Rels.project(
              branch,
              columns,
              columns.stream()
                  .map(each -> ExpressionText.name(each, Rels.names(branch)))
                  .toList()));
    }
    return Rels.unionAll(branches);
  }

  private RelNode aggregateBy(List<Integer> keyColumns) {
    List<Integer> columns =
        Stream.concat(
                keyColumns.stream(),
                measures.stream().flatMap(measure -> measure.columns().stream()))
            .distinct()
            .toList();
    if (columns.isEmpty() && measures.isEmpty()) {
      return Rels.unit(rows.plan().getCluster());
    }
    return RandomTotals.zeroFilled(
        Rels.aggregate(
            Rels.select(rows.plan(), columns),
            keyColumns.size(),
            measures.stream().map(measure -> measure.moved(columns::indexOf)).toList()));
  }

  /** The result's column for a column of the ungrouped rows, if that is a key. */
  Optional<Integer> keyOf(int column) {
    return indexOf(rows.column(column));
  }

  private Optional<Integer> indexOf(RexNode key) {
    return Optional.of(keys.indexOf(key)).filter(index -> index >= 0);
  }

  /** The result's column for an expression that is a key or an aggregate. */
  public Optional<Integer> columnOf(SqlNode node) {
    Integer measure = measureOfCall.get(node);
    if (measure != null) {
      return Optional.of(keys.size() + measure);
    }
    boolean needsGroups =
        ExpressionOperator.contains(
            node,
            List.of(
                ExpressionForm.Aggregated.class,
                ExpressionForm.Windowed.class,
                ExpressionForm.GroupingBits.class,
                ExpressionForm.AcrossWorlds.class,
                ExpressionForm.Unnest.class));
    if (needsGroups || ExpressionOperator.is(node, ExpressionForm.Constant.class)) {
      return Optional.empty();
    }
    // Two conversions of one subquery are not equal, so the syntax is compared as well.
    return IntStream.range(0, keys.size())
        .filter(key -> keyNodes.get(key).equalsDeep(node, Litmus.IGNORE))
        .boxed()
        .findFirst()
        .or(() -> indexOf(ungrouped.convert(node)));
  }

  /** GROUPING: a bit for each expression, set where the row's grouping set lacks it. */
  RexNode groupingBits(List<SqlNode> expressions, SelectScope result) {
    List<RexNode> conditions = new ArrayList<>();
    List<RexNode> values = new ArrayList<>();
    for (Set<Integer> set : sets) {
      long bits = 0;
      for (SqlNode expression : expressions) {
        int key =
            indexOf(ungrouped.convert(expression))
                .orElseThrow(
                    () ->
                        UlamException.invalidStatement(
                            "GROUPING takes expressions of the GROUP BY."));
        bits = bits << 1 | (set.contains(key) ? 0 : 1);
      }
      if (!values.isEmpty()) {
        conditions.add(
            Rex.call(
                "=", result.column(keys.size() + measures.size()), Rex.integer(values.size() - 1)));
      }
      values.add(Rex.integer(bits));
    }
    return conditions.isEmpty() ? values.get(0) : Rex.choose(conditions, values);
  }
}
