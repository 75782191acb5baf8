package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;
import org.ulamdb.exec.SortKey;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;

/** Converts one validated SELECT, clause by clause in the order of evaluation. */
final class SelectConverter {
  private final QueryConverter queries;
  private final SqlSelect select;
  private final List<String> names;

  /**
   * A key of the ORDER BY.
   *
   * @param item the select item that it names, or -1
   */
  private record OrderItem(SqlNode expression, int item, boolean descending, boolean nullsFirst) {}

  SelectConverter(QueryConverter queries, SqlSelect select) {
    this.queries = queries;
    this.select = select;
    names = queries.validator().getValidatedNodeType(select).getFieldNames();
  }

  RelNode convert(@Nullable CorrelationScope outer) {
    SqlNode from = select.getFrom();
    SelectScope scope =
        from == null
            ? new SelectScope(outer, List.of(), Rels.unit(queries.cluster()))
            : new FromConverter(queries).convert(from, outer);
    filter(scope, select.getWhere(), "WHERE");
    List<OrderItem> order = list(select.getOrderList()).stream().map(this::orderItem).toList();
    List<SqlNode> afterGrouping =
        Stream.of(
                select.getSelectList().stream().map(SelectConverter::defined),
                Stream.ofNullable(select.getHaving()),
                Stream.ofNullable(select.getQualify()),
                order.stream().map(OrderItem::expression))
            .flatMap(nodes -> nodes)
            .toList();
    boolean certain = !Randomness.of(scope.plan()).presence();
    if (queries.validator().isAggregate(select)) {
      scope = GroupByConverter.aggregate(queries, scope, list(select.getGroup()), afterGrouping);
    }
    List<SqlNode> having = Stream.ofNullable(select.getHaving()).toList();
    if (afterGrouping.stream()
        .anyMatch(
            each ->
                ExpressionOperator.contains(each, List.of(ExpressionForm.AcrossWorlds.class)))) {
      SelectStage stage = queries.stages().over(queries, scope, certain);
      having = stage.filterEachWorld(having);
      scope =
          stage.compute(
              Rels.concat(
                  afterGrouping.stream().filter(each -> !each.equals(select.getHaving())).toList(),
                  having));
    }
    for (SqlNode condition : having) {
      filter(scope, condition, "HAVING");
    }
    ExpressionConverter expressions = new ExpressionConverter(queries, scope);
    List<RexNode> columns = new ArrayList<>(expressions.convertAll(select.getSelectList()));
    List<SortKey> keys = new ArrayList<>();
    for (OrderItem key : order) {
      int position =
          key.item() >= 0 ? key.item() : positionOf(expressions.convert(key.expression()), columns);
      keys.add(new SortKey(position, key.descending(), key.nullsFirst()));
    }
    SqlNode qualify = select.getQualify();
    if (qualify != null) {
      RexNode condition = expressions.convert(qualify);
      scope.setPlan(Rels.filter(scope.plan(), condition));
    }
    return finish(scope.plan(), columns, keys);
  }

  /** A select item or, if it is shared, its definition. */
  private static SqlNode defined(SqlNode item) {
    return ExpressionOperator.of(SqlUtil.stripAs(item)).map(ExpressionOperator::form).orElse(null)
            instanceof ExpressionForm.SharedItem shared
        ? shared.definition()
        : item;
  }

  private RelNode finish(RelNode input, List<RexNode> columns, List<SortKey> keys) {
    List<String> allNames =
        Rels.concat(names, Collections.nCopies(columns.size() - names.size(), "$order"));
    RelNode plan = Rels.project(input, columns, allNames);
    if (select.isDistinct()) {
      if (columns.size() > names.size()) {
        throw queries.invalid(
            select, "With SELECT DISTINCT, ORDER BY can use only what is selected.");
      }
      plan = Rels.distinct(plan);
    }
    plan = Rels.sort(plan, keys, count(select.getOffset()), count(select.getFetch()));
    return Rels.select(plan, Rels.range(0, names.size()));
  }

  private static int positionOf(RexNode expression, List<RexNode> columns) {
    if (!columns.contains(expression)) {
      columns.add(expression);
    }
    return columns.indexOf(expression);
  }

  private void filter(SelectScope scope, @Nullable SqlNode condition, String clause) {
    if (condition == null) {
      return;
    }
    // A shared item is computed for all the rows that reach it, so the earlier conditions come
    // first.
    boolean shares =
        ExpressionOperator.contains(condition, List.of(ExpressionForm.SharedItem.class));
    if (shares
        && ExpressionOperator.of(condition).map(ExpressionOperator::form).orElse(null)
            == ExpressionForm.Lazy.AND) {
      ((SqlCall) condition).getOperandList().forEach(conjunct -> filter(scope, conjunct, clause));
    } else {
      RexNode converted = new ExpressionConverter(queries, scope).withoutWindows(condition, clause);
      scope.setPlan(Rels.filter(scope.plan(), converted));
    }
  }

  private OrderItem orderItem(SqlNode written) {
    boolean nullsFirst = written.getKind() == SqlKind.NULLS_FIRST;
    SqlNode directed = nullsFirst ? ((SqlCall) written).operand(0) : written;
    boolean descending = directed.getKind() == SqlKind.DESCENDING;
    SqlNode key = descending ? ((SqlCall) directed).operand(0) : directed;
    SqlNode expanded = queries.validator().expandOrderKey(select, key);
    List<SqlNode> items = select.getSelectList();
    int item =
        IntStream.range(0, items.size())
            .filter(i -> SqlUtil.stripAs(items.get(i)).equalsDeep(expanded, Litmus.IGNORE))
            .findFirst()
            .orElse(-1);
    return new OrderItem(expanded, item, descending, nullsFirst);
  }

  private static List<SqlNode> list(@Nullable SqlNodeList nodes) {
    return nodes == null ? List.of() : nodes;
  }

  private static @Nullable RexNode count(@Nullable SqlNode literal) {
    return literal == null ? null : Rex.integer(((SqlLiteral) literal).longValue(true));
  }
}
