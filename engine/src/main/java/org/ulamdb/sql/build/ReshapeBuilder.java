package org.ulamdb.sql.build;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.PivotContext;
import org.ulamdb.grammar.UlamParser.PivotGroupsContext;
import org.ulamdb.grammar.UlamParser.PivotKeyContext;
import org.ulamdb.grammar.UlamParser.PivotValueContext;
import org.ulamdb.grammar.UlamParser.ReshapeContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.SelectItemContext;
import org.ulamdb.grammar.UlamParser.SourceContext;
import org.ulamdb.grammar.UlamParser.UnpivotContext;
import org.ulamdb.grammar.UlamParser.UnpivotItemContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/**
 * Builds PIVOT, as aggregates with a FILTER for each value, and UNPIVOT, as a join with the names
 * of the columns. Both need the columns of their table, which is therefore planned once on its own.
 */
final class ReshapeBuilder {
  private static final int MAX_COLUMNS = 1000;

  /** Separates the values of a key on their way from the store. */
  private static final String SEPARATOR = "\u001f";

  private final BuildContext context;
  private final ExpressionBuilder expressions;
  private final Function<BuildContext, SqlNode> table;
  private final String alias;
  private final List<String> columns;

  /** The rows of one column of the result, and its name. */
  private record Cell(String name, Supplier<SqlNode> condition) {}

  ReshapeBuilder(BuildContext context, SourceContext source, String alias, List<String> names) {
    this.context = context;
    this.alias = alias;
    expressions = new ExpressionBuilder(context);
    table = in -> new FromBuilder(in).source(source, alias, names, false);
    columns =
        Rels.names(
            context
                .translation()
                .plan(SqlNodes.selectAll(context.at(source), table.apply(context.detached()))));
  }

  SqlNode build(ReshapeContext reshape) {
    PivotContext pivot = reshape.pivot();
    UnpivotContext unpivot = reshape.unpivot();
    return pivot != null
        ? pivot(pivot, pivot.selectItem(), List.of(pivot.pivotKey()), pivot.pivotGroups())
        : unpivot(
            unpivot, unpivot.unpivotItem(), unpivot.name, unpivot.value, unpivot.INCLUDE() != null);
  }

  private SqlNode column(Token where, String name) {
    return SqlNodes.identifier(where, alias, name);
  }

  private String column(IdentifierContext name) {
    return columns.get(ParseTrees.column(name, columns));
  }

  SqlNode pivot(
      ParserRuleContext clause,
      List<SelectItemContext> measures,
      List<PivotKeyContext> chains,
      @Nullable PivotGroupsContext listed) {
    List<PivotKeyContext> keys =
        chains.stream()
            .flatMap(first -> Stream.iterate(first, Objects::nonNull, key -> key.next))
            .toList();
    Token where = context.at(clause);
    List<String> groups =
        listed != null
            ? listed.identifier().stream().map(this::column).toList()
            : unmentioned(measures, keys);
    List<List<Cell>> cells = keys.stream().map(this::cells).toList();
    if (cells.stream()
            .mapToDouble(List::size)
            .reduce(Math.max(1, measures.size()), (left, right) -> left * right)
        > MAX_COLUMNS) {
      throw Positions.invalid(
          where,
          "A PIVOT can make at most 1,000 columns. List the values that you want with IN (...), or use GROUP BY.");
    }
    List<SqlNode> items =
        new ArrayList<>(groups.stream().map(name -> column(where, name)).toList());
    for (List<Cell> combination : Lists.cartesianProduct(cells)) {
      String name = combination.stream().map(Cell::name).collect(joining("_"));
      Supplier<SqlNode> condition =
          () ->
              ExpressionOperator.call(
                  ExpressionForm.Lazy.AND,
                  where,
                  combination.stream().map(cell -> cell.condition().get()).toList());
      if (measures.isEmpty()) {
        items.add(
            named(where, filtered(AggregateBuilder.of("count", false, where), condition), name));
      }
      for (SelectItemContext item : measures) {
        SqlNode value =
            item instanceof SelectExpressionContext measure
                ? expressions.visit(measure.expression())
                : SqlNodes.star(where);
        if (!(item instanceof SelectExpressionContext measure)
            || !ExpressionOperator.contains(value, List.of(ExpressionForm.Aggregated.class))) {
          throw Positions.invalid(
              context.at(item), "A PIVOT computes aggregates, such as SUM(x) or first(x).");
        }
        Optional<String> suffix =
            SelectBuilder.alias(measure)
                .or(() -> Optional.of(Positions.text(measure)).filter(text -> measures.size() > 1));
        items.add(
            named(where, filtered(value, condition), name + suffix.map("_"::concat).orElse("")));
      }
    }
    if (items.isEmpty()) {
      throw Positions.invalid(
          where, "This PIVOT has no columns, as its table has no values. List them with IN (...).");
    }
    SqlSelect select = SqlNodes.select(where, items, table.apply(context));
    SqlNode oneSet =
        expressions.form(
            new ExpressionForm.GroupingSets(List.of(new TreeSet<>(Rels.range(0, groups.size())))),
            clause);
    select.setGroupBy(
        SqlNodes.list(
            where,
            Rels.concat(
                groups.stream().map(name -> column(where, name)).toList(), List.of(oneSet))));
    return select;
  }

  private SqlNode named(Token where, SqlNode value, String name) {
    // Calcite would take an empty name for a star.
    String shown = name.isEmpty() ? "''" : name;
    context.translation().declare(List.of(shown));
    return SqlNodes.alias(where, value, shown);
  }

  private List<String> unmentioned(List<SelectItemContext> measures, List<PivotKeyContext> keys) {
    Set<String> mentioned = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Stream.concat(measures.stream(), keys.stream().map(PivotKeyContext::valueExpression))
        .flatMap(part -> ParseTrees.find(part, ColumnReferenceContext.class).stream())
        .forEach(
            name ->
                mentioned.add(
                    ParseTrees.name(name.label() != null ? name.label() : name.identifier())));
    return columns.stream().filter(name -> !mentioned.contains(name)).toList();
  }

  private List<Cell> cells(PivotKeyContext key) {
    if (key.IN() == null) {
      return valuesOf(key).stream()
          .map(
              text ->
                  new Cell(
                      text,
                      () ->
                          expressions.call(
                              "=",
                              key,
                              asText(expressions, key),
                              expressions.constant(key, DataType.VARCHAR, text))))
          .toList();
    }
    List<Cell> cells = new ArrayList<>();
    for (PivotValueContext value : key.pivotValue()) {
      // A bare word stands for its text.
      Optional<String> word =
          ParseTrees.sole(value.valueExpression(), IdentifierContext.class).map(ParseTrees::name);
      Supplier<SqlNode> sought =
          () ->
              word.map(text -> expressions.constant(value, DataType.VARCHAR, text))
                  .orElseGet(() -> expressions.visit(value.valueExpression()));
      ParserRuleContext label = value.label() != null ? value.label() : value.identifier();
      String name =
          label != null
              ? ParseTrees.name(label)
              : word.orElseGet(() -> textOf(value.valueExpression()));
      cells.add(
          new Cell(
              name,
              () ->
                  expressions.call(
                      "is not distinct from",
                      value,
                      expressions.visit(key.valueExpression()),
                      sought.get())));
    }
    return cells;
  }

  private String textOf(ValueExpressionContext value) {
    ConstantEvaluator.TypedValue constant =
        context.translation().compiler().constants().evaluate(context, value);
    return new ParameterValue(constant.type(), constant.value()).text();
  }

  private static SqlNode asText(ExpressionBuilder expressions, PivotKeyContext key) {
    return expressions.form(
        new ExpressionForm.Cast(DataType.VARCHAR, false),
        key,
        expressions.visit(key.valueExpression()));
  }

  /** The values that a key has now, in order. One more than the limit is enough to refuse them. */
  private List<String> valuesOf(PivotKeyContext key) {
    Token where = context.at(key);
    BuildContext alone = context.detached();
    SqlNode from = table.apply(alone);
    RelNode values =
        context
            .translation()
            .plan(
                SqlNodes.select(
                    where,
                    SqlNodes.numbered(
                        where, List.of(new ExpressionBuilder(alone).visit(key.valueExpression()))),
                    from));
    if (Randomness.of(values).isRandom()) {
      throw Positions.invalid(
          where,
          "The values here differ between worlds. List those that become columns, as in ON k IN (1, 2).");
    }
    List<SortKey> order = Rels.ascending(List.of(0));
    RelNode few = Rels.sort(Rels.distinct(values), order, null, Rex.integer(MAX_COLUMNS + 1));
    RelNode texts =
        Rels.extend(
            few,
            List.of(Rex.cast(Rels.column(few, 0), DataType.VARCHAR), Rex.text(SEPARATOR)),
            List.of("text", "separator"));
    AggregateColumn joined = AggregateMeasure.of("string_agg", texts, List.of(1, 2)).aggregation();
    AggregateMeasure inOrder =
        new AggregateMeasure(
            "values",
            "string_agg",
            new AggregateColumn(joined.call(), joined.arguments(), false, -1, order));
    Object all =
        context
            .translation()
            .compiler()
            .constants()
            .firstValue(Rels.aggregate(texts, 0, List.of(inOrder)));
    return all == null ? List.of() : List.of(all.toString().split(SEPARATOR, -1));
  }

  /** An expression with a further condition in the FILTER of each of its aggregates. */
  private static SqlNode filtered(SqlNode value, Supplier<SqlNode> condition) {
    for (SqlCall call : ExpressionOperator.find(value, ExpressionForm.Aggregated.class).toList()) {
      ExpressionOperator operator = ExpressionOperator.of(call).orElseThrow();
      int filter = ((ExpressionForm.Aggregated) operator.form()).argumentCount();
      call.setOperand(
          filter,
          ExpressionOperator.call(
              ExpressionForm.Lazy.AND,
              operator.token(),
              List.of(condition.get(), call.operand(filter))));
    }
    return value;
  }

  SqlNode unpivot(
      ParserRuleContext clause,
      List<UnpivotItemContext> items,
      @Nullable IdentifierContext name,
      @Nullable IdentifierContext value,
      boolean keepsNulls) {
    Token where = context.at(clause);
    Map<String, String> labels = new LinkedHashMap<>();
    for (UnpivotItemContext item : items) {
      if (item.COLUMNS() != null) {
        List<String> excluded =
            item.exclude() == null
                ? List.of()
                : item.exclude().columnName().stream().map(each -> column(each.column)).toList();
        columns.stream()
            .filter(each -> !excluded.contains(each))
            .forEach(each -> labels.put(each, each));
      } else {
        String column = column(item.identifier());
        labels.put(
            column,
            item.label() != null
                ? ParseTrees.name(item.label())
                : item.STRING() != null ? ParseTrees.string(item.STRING().getSymbol()) : column);
      }
    }
    if (labels.isEmpty()) {
      throw Positions.invalid(where, "This leaves no column to unpivot.");
    }
    RowMultiplier rows = new RowMultiplier(context, clause, labels.size());
    List<SqlNode> selected =
        new ArrayList<>(
            columns.stream()
                .filter(each -> !labels.containsKey(each))
                .map(each -> column(where, each))
                .toList());
    Supplier<SqlNode> values =
        () -> rows.choose(labels.keySet().stream().map(each -> column(where, each)).toList());
    selected.add(
        named(
            where,
            rows.choose(
                labels.values().stream()
                    .map(label -> expressions.constant(clause, DataType.VARCHAR, label))
                    .toList()),
            name == null ? "name" : ParseTrees.name(name)));
    selected.add(named(where, values.get(), value == null ? "value" : ParseTrees.name(value)));
    SqlSelect select = rows.select(selected, table.apply(context));
    select.setWhere(keepsNulls ? null : expressions.call("is not null", clause, values.get()));
    return select;
  }
}
