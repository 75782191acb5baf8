package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.aggregate.AggregateFunction;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.GroupingElements;
import org.ulamdb.sql.build.RowExpressions;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** The GROUP BY and the HAVING of a FORECAST. */
final class ForecastGroups {
  /** One bit for each column must fit in a BIGINT. */
  private static final int MOST_ROLLED_UP = Long.SIZE - 1;

  /**
   * An expression that the rows are grouped by.
   *
   * @param column its name if it is just a column, and otherwise empty
   * @param item its value with a name, for a select list
   */
  record Column(String column, Supplier<SqlNode> value, Supplier<SqlNode> item) {}

  final List<Column> columns = new ArrayList<>();

  /** The distinct grouping sets, as positions among the columns. */
  final List<Set<Integer>> levels;

  private final BuildContext context;
  private final ForecastContext forecast;
  private final Token where;
  private final List<String> texts = new ArrayList<>();

  /** Takes the columns that GROUP BY ALL stands for. */
  ForecastGroups(BuildContext context, ForecastContext forecast, Supplier<List<String>> all) {
    this.context = context;
    this.forecast = forecast;
    where = context.at(forecast);
    if (forecast.groupByAll != null) {
      for (String name : all.get()) {
        Supplier<SqlNode> identifier = () -> SqlNodes.identifier(where, name);
        columns.add(new Column(name, identifier, identifier));
      }
      levels = List.of(Set.copyOf(Rels.range(0, columns.size())));
    } else {
      levels =
          new GroupingElements(context, this::add)
              .expand(forecast.groupingElement()).stream().distinct().toList();
    }
    if (hasLevels() && columns.size() > MOST_ROLLED_UP) {
      throw Positions.unsupported(
          where, "Grouping sets can have at most " + MOST_ROLLED_UP + " columns.");
    }
  }

  boolean hasLevels() {
    return Forecast.hasLevels(levels, columns.size());
  }

  private int add(ParserRuleContext written) {
    Optional<String> column =
        ParseTrees.sole(written, ColumnReferenceContext.class).map(ForecastBuilder::name);
    String name = RowExpressions.text(written);
    String text = column.isPresent() ? name.toLowerCase(Locale.ROOT) : name;
    if (!texts.contains(text)) {
      texts.add(text);
      columns.add(
          new Column(
              column.orElse(""),
              () -> RowExpressions.ofOneRow(context, written),
              () -> RowExpressions.group(context, written, "FORECAST")));
    }
    return texts.indexOf(text);
  }

  List<SqlNode> items() {
    return columns.stream().map(column -> column.item.get()).toList();
  }

  private List<SqlNode> values() {
    return columns.stream().map(column -> column.value.get()).toList();
  }

  /**
   * The groups and totals that HAVING keeps, each with its grouping bits. It is the HAVING of a
   * SELECT over the rows that the history is made of.
   */
  RelNode having(SqlNode from, List<String> time, DataType timeType, ForecastOptions options) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    List<SqlNode> items = new ArrayList<>(items());
    SqlNode bits =
        hasLevels()
            ? ExpressionOperator.call(new ExpressionForm.GroupingBits(), where, values())
            : expressions.constant(forecast, DataType.BIGINT, 0L);
    items.add(SqlNodes.alias(where, bits, "$grouping"));
    if (options.alias() != null) {
      items.add(SqlNodes.alias(where, aggregate(expressions), options.alias()));
    }
    List<SqlNode> conditions = new ArrayList<>();
    conditions.add(
        forecast.where == null ? truth(expressions) : expressions.condition(forecast.where));
    TimeSpan bounds = options.time().bounds();
    if (bounds != null) {
      conditions.add(compare(time, ">=", Forecast.timeLiteral(timeType, bounds.first())));
      conditions.add(compare(time, "<=", Forecast.timeLiteral(timeType, bounds.last())));
    }
    SqlSelect select = SqlNodes.select(where, items, from);
    select.setWhere(
        conditions.stream()
            .reduce(
                (left, right) -> expressions.form(ExpressionForm.Lazy.AND, forecast, left, right))
            .orElseThrow());
    select.setGroupBy(
        SqlNodes.list(
            where,
            Rels.concat(
                values(),
                List.of(expressions.form(new ExpressionForm.GroupingSets(levels), forecast)))));
    select.setHaving(expressions.condition(forecast.having));
    return Rels.select(context.translation().plan(select), Rels.range(0, columns.size() + 1));
  }

  private SqlNode truth(ExpressionBuilder expressions) {
    return expressions.constant(forecast, DataType.BOOLEAN, true);
  }

  /** The operands of an aggregate are its argument and its filter. */
  private SqlNode aggregate(ExpressionBuilder expressions) {
    AggregateFunction function =
        AggregateFunctions.find(ParseTrees.name(forecast.function).toLowerCase(Locale.ROOT))
            .orElseThrow();
    return expressions.form(
        new ExpressionForm.Aggregated(function, false, 1, List.of()),
        forecast,
        forecast.measure == null ? truth(expressions) : expressions.visit(forecast.measure),
        truth(expressions));
  }

  private SqlNode compare(List<String> time, String comparison, RexLiteral bound) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    return expressions.form(
        new ExpressionForm.Scalar(ScalarFunctions.find(comparison).orElseThrow()),
        forecast,
        SqlNodes.identifier(where, time.toArray(String[]::new)),
        expressions.constant(forecast, Rex.type(bound), Rex.value(bound)));
  }
}
