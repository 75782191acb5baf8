package org.ulamdb.sql.build;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.ForEachContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.LimitContext;
import org.ulamdb.grammar.UlamParser.NestedQueryContext;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.grammar.UlamParser.OrderByAllContext;
import org.ulamdb.grammar.UlamParser.PivotTermContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.QuerySourceContext;
import org.ulamdb.grammar.UlamParser.QueryTermContext;
import org.ulamdb.grammar.UlamParser.RepairKeyContext;
import org.ulamdb.grammar.UlamParser.ScenarioValuesContext;
import org.ulamdb.grammar.UlamParser.ScenariosContext;
import org.ulamdb.grammar.UlamParser.SelectContext;
import org.ulamdb.grammar.UlamParser.SelectTermContext;
import org.ulamdb.grammar.UlamParser.SetOperationContext;
import org.ulamdb.grammar.UlamParser.SortItemContext;
import org.ulamdb.grammar.UlamParser.SourceContext;
import org.ulamdb.grammar.UlamParser.SummarizeContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.grammar.UlamParser.UnpivotTermContext;
import org.ulamdb.grammar.UlamParser.ValuesContext;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.syntax.SqlNodes;

/**
 * Builds the syntax tree of a query: FOR EACH, WITH, set operations, VALUES, ORDER BY and LIMIT.
 */
public final class QueryBuilder {
  private final BuildContext context;

  public QueryBuilder(BuildContext context) {
    this.context = context;
  }

  public SqlNode query(QueryContext query) {
    return context
        .translation()
        .intercepting(
            CompilationUnit.CallInterceptor.NONE,
            () -> query.distribution() == null ? inEachWorld(query) : estimate(query));
  }

  private SqlNode estimate(QueryContext query) {
    // An estimate's columns depend on what is random in its query, which only a plan shows.
    CompilationUnit translation = context.translation();
    QueryCompiler compiler = translation.compiler();
    DistributionContext clause = query.distribution();
    Supplier<RelNode> random =
        () -> translation.plan(new QueryBuilder(context.detached()).inEachWorld(query));
    UnaryOperator<RelNode> estimate =
        rows ->
            compiler
                .estimates()
                .build(rows, clause, context.keys(), inner -> companion(inner, query));
    Supplier<RelNode> plan =
        () ->
            clause.scenarios() == null
                ? compiler.under(Scenarios.NONE, () -> estimate.apply(random.get()))
                : context
                    .functions()
                    .methods()
                    .buildScenarios(
                        new ScenarioClause(
                            compiler,
                            clause,
                            () -> scenarios(clause.scenarios(), query),
                            random,
                            estimate));
    return table(compiler.parameters().withValues(plan), context.at(query));
  }

  /**
   * The plan of a query in another's WITH RESULTDISTRIBUTION clause. It sees that query's WITH
   * items, whose calls have the same keys and so the same draws.
   */
  private RelNode companion(QueryContext inner, QueryContext query) {
    WithBuilder withs = withItemsOf(query);
    QueryBuilder inside = new QueryBuilder(withs.context());
    SqlNode body =
        ParseTrees.sole(inner, SelectContext.class)
            .<SqlNode>map(
                select -> new SelectBuilder(withs.context(), select).build(withs.impliedBy(select)))
            .orElseGet(() -> inside.query(inner));
    return context.translation().plan(withs.around(body, context.at(inner)));
  }

  private WithBuilder withItemsOf(QueryContext query) {
    WithBuilder withs = new WithBuilder(context.detached());
    if (query.forEach() == null) {
      query.with().forEach(withs::add);
    }
    return withs;
  }

  /**
   * The plan of a query's scenarios: a source's rows, or all combinations of some listed values.
   */
  private RelNode scenarios(ScenariosContext written, QueryContext query) {
    if (written.source() instanceof QuerySourceContext nested) {
      return companion(nested.query(), query);
    }
    Token where = context.at(written);
    WithBuilder withs = withItemsOf(query);
    QueryBuilder inside = new QueryBuilder(withs.context());
    List<SqlNode> tables =
        written.source() != null
            ? List.of(inside.rowsOf(written.source()))
            : written.scenarioValues().stream().map(inside::listedValues).toList();
    return context
        .translation()
        .plan(
            withs.around(
                SqlNodes.selectAll(where, SqlNodes.product(where, tables).orElseThrow()), where));
  }

  private SqlNode listedValues(ScenarioValuesContext list) {
    String name = context.translation().compiler().parameters().named(list.getStart()).name();
    Token where = context.at(list);
    SqlNode rows = values(list, list.expression(), List.of());
    return SqlNodes.alias(where, rows, name, List.of(name));
  }

  /** A finished plan as a query of the syntax tree. */
  private SqlNode table(RelNode plan, Token where) {
    return SqlNodes.selectAll(
        where, SqlNodes.identifier(where, context.translation().register(plan)));
  }

  /** FOR EACH v IN t body is {@code SELECT b.* FROM t AS v, LATERAL (body) AS b}. */
  private SqlNode inEachWorld(QueryContext query) {
    ForEachContext loop = query.forEach();
    if (loop == null) {
      return body(query);
    }
    Token where = context.at(loop);
    String variable = ParseTrees.name(loop.variable);
    SqlNode rows = loopRows(loop);
    String alias = context.translation().generateName();
    List<SqlNode> from =
        List.of(
            SqlNodes.alias(where, rows, variable),
            SqlNodes.alias(where, SqlNodes.lateral(where, body(query)), alias));
    return SqlNodes.select(
        where, List.of(SqlNodes.star(where, alias)), SqlNodes.product(where, from).orElseThrow());
  }

  /** The rows that a FOR EACH ranges over. */
  public SqlNode loopRows(ForEachContext loop) {
    Token where = context.at(loop);
    SqlNode source =
        new FromBuilder(context)
            .source(
                loop.source(),
                ParseTrees.name(loop.variable),
                loop.columnNames() == null
                    ? List.of()
                    : ParseTrees.names(loop.columnNames().identifierList()),
                false);
    List<IdentifierContext> key =
        loop.identifierList() == null ? List.of() : loop.identifierList().identifier();
    return QueryOperator.call(
        new QueryForm.Loop(key), where, List.of(SqlNodes.selectAll(where, source)));
  }

  private SqlNode body(QueryContext query) {
    WithBuilder withs = new WithBuilder(context);
    query.with().forEach(withs::add);
    BuildContext inside = withs.context();
    SqlNode body =
        query.queryTerm() instanceof SelectTermContext term
            ? new SelectBuilder(inside, term.select()).build(withs.impliedBy(term.select()))
            : new QueryBuilder(inside).term(query.queryTerm());
    if (query.orderBy() != null || query.orderByAll() != null || query.limit() != null) {
      body = new QueryBuilder(inside).ordered(query, body);
    }
    return withs.around(body, context.at(query));
  }

  private SqlNode ordered(QueryContext query, SqlNode body) {
    Token where = context.at(query);
    SqlSelect select;
    BuildContext orderContext = context;
    if (query.queryTerm() instanceof SelectTermContext term) {
      select = (SqlSelect) body;
      orderContext = context.withWindows(term.select().namedWindow());
    } else {
      select =
          SqlNodes.selectAll(
              where, SqlNodes.alias(where, body, context.translation().generateName()));
    }
    if (query.orderBy() != null) {
      ExpressionBuilder expressions = new ExpressionBuilder(orderContext);
      select.setOrderBy(
          SqlNodes.list(
              where,
              query.orderBy().sortItem().stream()
                  .map(item -> sortItem(item, expressions))
                  .toList()));
    }
    OrderByAllContext all = query.orderByAll();
    if (all != null) {
      select.setOrderBy(SqlNodes.list(where, List.of(directed(SqlNodes.star(where), all))));
    }
    LimitContext limit = query.limit();
    if (limit != null) {
      select.setOffset(limit.skip == null ? null : count(limit.skip, "OFFSET"));
      Token count = limit.fetch() == null ? limit.count : limit.fetch().count;
      if (count != null) {
        select.setFetch(count(count, "LIMIT"));
      } else if (limit.fetch() != null) {
        select.setFetch(SqlLiteral.createExactNumeric("1", SqlNodes.position(where)));
      }
    }
    return select;
  }

  private SqlNode sortItem(SortItemContext item, ExpressionBuilder expressions) {
    SqlNode key =
        ParseTrees.sole(item.expression(), NumberContext.class)
            .filter(number -> number.INTEGER() != null)
            .map(number -> count(number.getStart(), "A column number"))
            .orElseGet(() -> expressions.key(item.expression()));
    return directed(key, item);
  }

  private SqlNode directed(SqlNode key, ParserRuleContext words) {
    SqlParserPos position = SqlNodes.position(context.at(words));
    SqlNode sorted =
        words.getToken(UlamLexer.DESC, 0) == null
            ? key
            : SqlStdOperatorTable.DESC.createCall(position, key);
    return words.getToken(UlamLexer.FIRST, 0) == null
        ? sorted
        : SqlStdOperatorTable.NULLS_FIRST.createCall(position, sorted);
  }

  private SqlNode count(Token digits, String what) {
    BigDecimal number = context.translation().compiler().parameters().number(digits);
    long value = ParseTrees.whole(digits, number, 0, Integer.MAX_VALUE, what);
    return SqlLiteral.createExactNumeric(
        Long.toString(value), SqlNodes.position(context.at(digits)));
  }

  private SqlNode term(QueryTermContext term) {
    if (term instanceof SelectTermContext select) {
      return new SelectBuilder(context, select.select()).build(List.of());
    }
    Optional<RelNode> ofMethod =
        context
            .translation()
            .compiler()
            .parameters()
            .withValues(() -> context.functions().methods().buildPlan(context, term));
    if (ofMethod.isPresent()) {
      return table(ofMethod.get(), context.at(term));
    }
    if (term instanceof NestedQueryContext nested) {
      return query(nested.query());
    }
    if (term instanceof RepairKeyContext repair) {
      return repairKey(repair);
    }
    if (term instanceof PivotTermContext pivot) {
      return reshaping(pivot.source())
          .pivot(pivot, pivot.selectItem(), pivot.pivotKey(), pivot.pivotGroups());
    }
    if (term instanceof UnpivotTermContext unpivot) {
      return reshaping(unpivot.source())
          .unpivot(unpivot, unpivot.unpivotItem(), unpivot.name, unpivot.value, false);
    }
    if (term instanceof SummarizeContext summarize) {
      return new SummarizeBuilder(context, summarize).build();
    }
    if (term instanceof ValuesContext values) {
      return values(values, List.of());
    }
    SetOperationContext operation = (SetOperationContext) term;
    ExpressionBuilder.requireShortChain(operation);
    SqlKind kind = SqlKind.valueOf(operation.operator.getText().toUpperCase(Locale.ROOT));
    boolean all = operation.quantifier() != null && operation.quantifier().ALL() != null;
    if (operation.NAME() != null && kind != SqlKind.UNION) {
      throw Positions.unsupported(
          context.at(operation.operator),
          "Only UNION can be BY NAME. List the columns in one order.");
    }
    return QueryOperator.call(
        operation.NAME() != null
            ? new QueryForm.UnionByName(all)
            : new QueryForm.SetOperation(kind, all),
        context.at(operation.operator),
        List.of(term(operation.left), term(operation.right)));
  }

  private ReshapeBuilder reshaping(SourceContext source) {
    return new ReshapeBuilder(context, source, aliasOf(source), List.of());
  }

  /** A source as the one item of a FROM clause. */
  public SqlNode rowsOf(SourceContext source) {
    return new FromBuilder(context).source(source, aliasOf(source), List.of(), false);
  }

  private String aliasOf(SourceContext source) {
    return source instanceof TableSourceContext table
        ? ParseTrees.name(table.identifier())
        : context.translation().generateName();
  }

  private SqlNode repairKey(RepairKeyContext repair) {
    Token where = context.at(repair);
    SqlNode source = rowsOf(repair.source());
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    SqlNode weight =
        repair.weight == null
            ? expressions.constant(repair, DataType.INTEGER, 1L)
            : expressions.visit(repair.weight);
    SqlNode weighted =
        SqlNodes.select(
            where, List.of(SqlNodes.star(where), SqlNodes.alias(where, weight, "$weight")), source);
    List<IdentifierContext> key =
        repair.identifierList() != null
            ? repair.identifierList().identifier()
            : repair.identifier();
    return QueryOperator.call(
        new QueryForm.Repair(key, context.keys().of(repair)), where, List.of(weighted));
  }

  /**
   * Builds VALUES. For an INSERT, each cell is cast to its column's type, whatever the others are.
   */
  SqlNode values(ValuesContext values, List<DataType> targets) {
    return values(values, values.expression(), targets);
  }

  private SqlNode values(
      ParserRuleContext values, List<ExpressionContext> rows, List<DataType> targets) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    int width = ExpressionBuilder.row(rows.get(0)).size();
    List<SqlNode> cells = new ArrayList<>();
    for (ExpressionContext written : rows) {
      List<? extends ParserRuleContext> row = ExpressionBuilder.row(written);
      if (row.size() != width) {
        throw Positions.invalid(
            context.at(written),
            "This row has %s values, but the first has %s.".formatted(row.size(), width));
      }
      for (int i = 0; i < width; i++) {
        SqlNode cell = expressions.visit(row.get(i));
        cells.add(
            targets.size() == width
                ? expressions.form(new ExpressionForm.Cast(targets.get(i), false), row.get(i), cell)
                : cell);
      }
    }
    Token where = context.at(values);
    // One SELECT is quicker to validate than many, but each row's plan would hold all its VG calls.
    boolean draws =
        cells.stream()
            .anyMatch(
                cell -> ExpressionOperator.contains(cell, List.of(ExpressionForm.Draw.class)));
    List<SqlNode> operands =
        Lists.partition(cells, draws ? width : cells.size()).stream()
            .<SqlNode>map(part -> SqlNodes.row(where, part))
            .toList();
    return QueryOperator.call(new QueryForm.Rows(width), where, operands);
  }
}
