package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.DistinctOnContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.grammar.UlamParser.OrderByAllContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.ReplacementContext;
import org.ulamdb.grammar.UlamParser.SelectAllContext;
import org.ulamdb.grammar.UlamParser.SelectContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.SelectItemContext;
import org.ulamdb.grammar.UlamParser.SortItemContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ModifiedStar;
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
        select.selectItem().isEmpty()
            ? List.of(SqlNodes.star(where))
            : select.selectItem().stream()
                .flatMap(
                    item ->
                        Stream.concat(Stream.of(item(item, tables.isEmpty())), replacements(item)))
                .toList();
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
        select.distinctOn() != null
            ? isFirstOfItsKind(select.distinctOn())
            : condition(select.qualify),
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
      SqlNode star =
          all.identifier() == null
              ? SqlNodes.star(where)
              : SqlNodes.star(where, ParseTrees.name(all.identifier()));
      return all.exclude() == null && all.replace() == null
          ? star
          : new ModifiedStar((SqlIdentifier) star, all);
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

  private Stream<SqlNode> replacements(SelectItemContext item) {
    if (!(item instanceof SelectAllContext all) || all.replace() == null) {
      return Stream.empty();
    }
    ParseTrees.names(all.replace().replacement().stream().map(ReplacementContext::label).toList());
    return all.replace().replacement().stream()
        .map(
            each ->
                SqlNodes.alias(
                    context.at(each),
                    expressions.visit(each.expression()),
                    ParseTrees.name(each.label())));
  }

  /**
   * DISTINCT ON (keys) is {@code QUALIFY row_number() OVER (PARTITION BY keys ORDER BY ...) = 1}.
   */
  private SqlNode isFirstOfItsKind(DistinctOnContext distinct) {
    if (select.qualify != null) {
      throw Positions.unsupported(
          context.at(distinct),
          "A SELECT cannot have both DISTINCT ON and QUALIFY. Put the QUALIFY in a subquery.");
    }
    List<SqlNode> keys = new ArrayList<>();
    List<SortKey> order = new ArrayList<>();
    if (select.getParent().getParent() instanceof QueryContext query) {
      for (SortItemContext item :
          query.orderBy() == null ? List.<SortItemContext>of() : query.orderBy().sortItem()) {
        order.add(new SortKey(keys.size(), item.DESC() != null, item.FIRST() != null));
        keys.add(sortedBy(item.expression()));
      }
      OrderByAllContext all = query.orderByAll();
      if (all != null && select.selectItem().isEmpty()) {
        throw Positions.unsupported(
            context.at(all), "With DISTINCT ON, ORDER BY must name its columns.");
      }
      for (SelectItemContext item :
          all == null ? List.<SelectItemContext>of() : select.selectItem()) {
        order.add(new SortKey(keys.size(), all.DESC() != null, all.FIRST() != null));
        keys.add(selected(item));
      }
    }
    List<SqlNode> partition = distinct.expression().stream().map(this::sortedBy).toList();
    SqlNode number =
        AggregateBuilder.running(
            "row_number", context.at(distinct), List.of(), partition, keys, order);
    return expressions.call(
        "=", distinct, number, expressions.constant(distinct, DataType.INTEGER, 1L));
  }

  /** A key as ORDER BY reads it: an alias comes before a column. */
  private SqlNode sortedBy(ExpressionContext key) {
    Optional<String> name = ParseTrees.sole(key, IdentifierContext.class).map(ParseTrees::name);
    return select.selectItem().stream()
        .filter(
            item ->
                item instanceof SelectExpressionContext named
                    && alias(named)
                        .filter(alias -> name.filter(alias::equalsIgnoreCase).isPresent())
                        .isPresent())
        .findFirst()
        .map(this::selected)
        .orElseGet(() -> keyOrItem(key));
  }

  static Optional<String> alias(SelectExpressionContext item) {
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
    return add(keyOrItem(expression));
  }

  /** An expression or, for a number, the select item in that place. */
  private SqlNode keyOrItem(ParserRuleContext expression) {
    Optional<NumberContext> ordinal = ParseTrees.sole(expression, NumberContext.class);
    if (ordinal.isEmpty()) {
      return expressions.key(expression);
    }
    int items = select.selectItem().size();
    int position = (int) ParseTrees.whole(ordinal.get().getStart(), 1, items, "A column number");
    select.selectItem().subList(0, position).forEach(this::requireExpression);
    return selected(select.selectItem(position - 1));
  }

  private SqlNode selected(SelectItemContext item) {
    return expressions.visit(requireExpression(item).expression());
  }

  private SelectExpressionContext requireExpression(SelectItemContext item) {
    if (item instanceof SelectExpressionContext expression) {
      return expression;
    }
    throw Positions.unsupported(
        context.at(item),
        "With * in the select list, GROUP BY and DISTINCT ON must name their columns.");
  }

  private int add(SqlNode expression) {
    groupExpressions.add(expression);
    return groupExpressions.size() - 1;
  }
}
