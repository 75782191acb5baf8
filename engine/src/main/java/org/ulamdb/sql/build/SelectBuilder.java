package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.grammar.UlamParser.SelectAllContext;
import org.ulamdb.grammar.UlamParser.SelectContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.SelectItemContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Builds the syntax tree of one SELECT, up to its ORDER BY. */
final class SelectBuilder {

  private static final int MAX_COLUMNS = 5000;

  private final BuildContext context;
  private final SelectContext select;
  private final ExpressionBuilder expressions;
  private final List<SqlNode> groupExpressions = new ArrayList<>();

  SelectBuilder(BuildContext outside, SelectContext select) {
    this.context = outside.withWindows(select.namedWindow());
    this.select = select;
    expressions = new ExpressionBuilder(context);
  }

  /** Builds it, with some tables added to its FROM clause. */
  SqlSelect build(List<SqlNode> impliedTables) {
    Token where = context.at(select);
    if (select.selectItem().size() > MAX_COLUMNS) {
      throw Positions.invalid(
          context.at(select.selectItem(MAX_COLUMNS)),
          "A SELECT can list at most 5,000 columns. Give each of them a row, or for a chain use CREATE PROCESS.");
    }
    List<SqlNode> tables =
        Rels.concat(impliedTables, new FromBuilder(context).relations(select.relation()));
    List<SqlNode> items =
        select.selectItem().stream().map(item -> item(item, tables.isEmpty())).toList();
    boolean distinct = select.quantifier() != null && select.quantifier().DISTINCT() != null;
    SqlParserPos position = SqlNodes.position(where);
    return new SqlSelect(
        position,
        distinct ? SqlNodes.list(where, List.of(SqlSelectKeyword.DISTINCT.symbol(position))) : null,
        SqlNodes.list(where, items),
        SqlNodes.product(where, tables).orElse(null),
        condition(select.where),
        select.GROUP() == null ? null : SqlNodes.list(where, groupBy()),
        condition(select.having),
        null,
        condition(select.qualify),
        null,
        null,
        null,
        null);
  }

  private @Nullable SqlNode condition(@Nullable ExpressionContext expression) {
    return expression == null ? null : expressions.condition(expression);
  }

  private SqlNode item(SelectItemContext item, boolean noTables) {
    Token where = context.at(item);
    if (item instanceof SelectAllContext all) {
      if (all.identifier() == null && noTables) {
        throw Positions.invalid(where, "SELECT * needs a FROM clause.");
      }
      return all.identifier() == null
          ? SqlNodes.star(where)
          : SqlNodes.star(where, ParseTrees.name(all.identifier()));
    }
    SelectExpressionContext written = (SelectExpressionContext) item;
    SqlNode value = expressions.visit(written.expression());
    Optional<String> alias = alias(written);
    if (alias.isPresent()) {
      context.translation().declare(List.of(alias.get()));
      return SqlNodes.alias(where, new BareAliases(context).checked(written, value), alias.get());
    }
    return value instanceof SqlIdentifier
        ? value
        : SqlNodes.alias(
            where, value, Positions.text(written.expression()).replaceAll("\\s+", " "));
  }

  private static Optional<String> alias(SelectExpressionContext item) {
    return Optional.<ParserRuleContext>ofNullable(
            item.label() != null ? item.label() : item.identifier())
        .map(ParseTrees::name);
  }

  /** The grouping expressions and, last, the sets in which they are used. */
  private List<SqlNode> groupBy() {
    List<Set<Integer>> sets =
        select.groupByAll != null
            ? List.of(allUnaggregated())
            : new GroupingElements(context, this::grouped).expand(select.groupingElement());
    return Rels.concat(
        groupExpressions, List.of(expressions.form(new ExpressionForm.GroupingSets(sets), select)));
  }

  private Set<Integer> allUnaggregated() {
    Set<Integer> set = new TreeSet<>();
    Set<String> aggregatedAliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (SelectItemContext item : select.selectItem()) {
      SqlNode value = selected(item);
      boolean aggregated =
          ExpressionOperator.contains(
                  value,
                  List.of(
                      ExpressionForm.Aggregated.class,
                      ExpressionForm.Windowed.class,
                      ExpressionForm.AcrossWorlds.class))
              || ParseTrees.find(item, ColumnReferenceContext.class).stream()
                  .anyMatch(
                      each ->
                          each.label() == null
                              && aggregatedAliases.contains(ParseTrees.name(each.identifier())));
      if (aggregated) {
        alias(requireExpression(item)).ifPresent(aggregatedAliases::add);
      } else {
        set.add(add(value));
      }
    }
    return set;
  }

  private int grouped(ParserRuleContext expression) {
    Optional<NumberContext> ordinal = ParseTrees.sole(expression, NumberContext.class);
    if (ordinal.isEmpty()) {
      return add(expressions.key(expression));
    }
    int items = select.selectItem().size();
    int position = (int) ParseTrees.whole(ordinal.get().getStart(), 1, items, "A column number");
    select.selectItem().subList(0, position).forEach(this::requireExpression);
    return add(selected(select.selectItem(position - 1)));
  }

  private SqlNode selected(SelectItemContext item) {
    return expressions.visit(requireExpression(item).expression());
  }

  private SelectExpressionContext requireExpression(SelectItemContext item) {
    if (item instanceof SelectExpressionContext expression) {
      return expression;
    }
    throw Positions.unsupported(
        context.at(item), "With * in the select list, GROUP BY must name its columns.");
  }

  private int add(SqlNode expression) {
    groupExpressions.add(expression);
    return groupExpressions.size() - 1;
  }
}
