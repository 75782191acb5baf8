package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.grammar.UlamParser.SummarizeContext;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Builds SUMMARIZE: one pass computes the statistics of all columns, which then get a row each. */
final class SummarizeBuilder {
  private static final List<String> STATISTICS =
      List.of(
          "column_name",
          "column_type",
          "min",
          "max",
          "approx_unique",
          "avg",
          "std",
          "q25",
          "q50",
          "q75",
          "count",
          "null_percentage");

  private final BuildContext context;
  private final SummarizeContext summarize;
  private final ExpressionBuilder expressions;
  private final Token where;
  private final String rows;

  SummarizeBuilder(BuildContext context, SummarizeContext summarize) {
    this.context = context;
    this.summarize = summarize;
    expressions = new ExpressionBuilder(context);
    where = context.at(summarize);
    rows = context.translation().generateName();
  }

  SqlNode build() {
    CompilationUnit translation = context.translation();
    BuildContext alone = context.detached();
    RelNode plan =
        translation.plan(
            summarize.query() != null
                ? new QueryBuilder(alone).query(summarize.query())
                : SqlNodes.selectAll(
                    where,
                    new FromBuilder(alone).source(summarize.source(), rows, List.of(), false)));
    if (Randomness.of(plan).isRandom()) {
      throw Positions.invalid(
          where,
          "SUMMARIZE describes ordinary rows. To describe a random result over its worlds, end its query with WITH RESULTDISTRIBUTION SUMMARY.");
    }
    List<ColumnSchema> columns = Rels.fields(plan);
    List<SqlNode> cells = new ArrayList<>();
    columns.forEach(column -> STATISTICS.forEach(name -> cells.add(statistic(name, column))));
    SqlNode table =
        SqlNodes.alias(where, SqlNodes.identifier(where, translation.register(plan)), rows);
    String wide = translation.generateName();
    RowMultiplier each = new RowMultiplier(context, summarize, columns.size());
    List<SqlNode> items = new ArrayList<>();
    for (String name : STATISTICS) {
      List<SqlNode> values =
          IntStream.range(0, columns.size())
              .<SqlNode>mapToObj(
                  column ->
                      SqlNodes.identifier(
                          where,
                          wide,
                          "$" + (column * STATISTICS.size() + STATISTICS.indexOf(name))))
              .toList();
      items.add(SqlNodes.alias(where, each.choose(values), name));
    }
    translation.declare(STATISTICS);
    SqlSelect select =
        each.select(
            items,
            SqlNodes.alias(
                where, SqlNodes.select(where, SqlNodes.numbered(where, cells), table), wide));
    select.setOrderBy(SqlNodes.list(where, List.of(each.number())));
    return select;
  }

  private SqlNode statistic(String name, ColumnSchema column) {
    SqlNode value = SqlNodes.identifier(where, rows, column.name());
    boolean isNumber = column.type().isNumeric();
    SqlNode none = expressions.constant(summarize, DataType.VARCHAR, null);
    return switch (name) {
      case "column_name" -> expressions.constant(summarize, DataType.VARCHAR, column.name());
      case "column_type" ->
          expressions.constant(summarize, DataType.VARCHAR, column.type().toString());
      case "min", "max" -> text(AggregateBuilder.of(name, false, where, value));
      case "approx_unique" -> AggregateBuilder.of("count", true, where, value);
      case "avg", "std" ->
          isNumber
              ? text(
                  AggregateBuilder.of(
                      name.equals("std") ? "stddev" : name, false, where, finite(value)))
              : none;
      case "count" -> AggregateBuilder.of("count", false, where);
      case "null_percentage" ->
          cast(
              AggregateBuilder.of(
                  "avg",
                  false,
                  where,
                  expressions.call(
                      "*",
                      summarize,
                      cast(expressions.call("is null", summarize, value), DataType.INTEGER),
                      expressions.constant(summarize, DataType.INTEGER, 100L))),
              DataType.decimal(9, 2));
      default -> {
        SqlNode level =
            expressions.constant(
                summarize, DataType.DOUBLE, Integer.parseInt(name.substring(1)) / 100.0);
        yield isNumber || TypeCoercion.isCalendar(column.type())
            ? text(
                AggregateBuilder.of(
                    isNumber ? "quantile_cont" : "quantile_disc", false, where, value, level))
            : none;
      }
    };
  }

  /** The store refuses the deviation of numbers that are not all finite. */
  private SqlNode finite(SqlNode value) {
    return expressions.derived(
        "if finite",
        summarize,
        of ->
            Rex.choose(
                Rex.call("isfinite", of.get(0)), of.get(0), Rex.literal(DataType.NULL, null)),
        value);
  }

  private SqlNode text(SqlNode value) {
    return cast(value, DataType.VARCHAR);
  }

  private SqlNode cast(SqlNode value, DataType type) {
    return expressions.form(new ExpressionForm.Cast(type, false), summarize, value);
  }
}
