package org.ulamdb.sql;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.ulamdb.bundle.Type;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.ForEachContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.LimitContext;
import org.ulamdb.grammar.UlamParser.NestedQueryContext;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.QueryTermContext;
import org.ulamdb.grammar.UlamParser.RepairKeyContext;
import org.ulamdb.grammar.UlamParser.SelectTermContext;
import org.ulamdb.grammar.UlamParser.SetOperationContext;
import org.ulamdb.grammar.UlamParser.SortItemContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.grammar.UlamParser.ValuesContext;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;

/**
 * Builds the syntax tree of a query: FOR EACH, WITH, set operations, VALUES, ORDER BY and LIMIT.
 */
final class QueryBuilder {
  private final Context context;

  QueryBuilder(Context context) {
    this.context = context;
  }

  SqlNode query(QueryContext query) {
    if (query.distribution() == null) {
      return inEachWorld(query);
    }
    // An estimate's columns depend on what is random in its query, which only a plan shows.
    Translation translation = context.translation();
    RelNode random = translation.plan(new QueryBuilder(context.detached()).inEachWorld(query));
    return table(
        translation.compiler().estimates().build(random, query.distribution()), context.at(query));
  }

  /** A finished plan as a query of the syntax tree. */
  private SqlNode table(RelNode plan, Token where) {
    return Nodes.selectAll(where, Nodes.identifier(where, context.translation().register(plan)));
  }

  /** FOR EACH v IN t body is {@code SELECT b.* FROM t AS v, LATERAL (body) AS b}. */
  private SqlNode inEachWorld(QueryContext query) {
    ForEachContext loop = query.forEach();
    if (loop == null) {
      return body(query);
    }
    Token where = context.at(loop);
    String variable = Words.name(loop.variable);
    SqlNode rows = loopRows(loop);
    String alias = context.translation().generateName();
    List<SqlNode> from =
        List.of(
            Nodes.alias(where, rows, variable),
            Nodes.alias(where, Nodes.lateral(where, body(query)), alias));
    return Nodes.select(
        where, List.of(Nodes.star(where, alias)), Nodes.product(where, from).orElseThrow());
  }

  /** The rows that a FOR EACH ranges over. */
  SqlNode loopRows(ForEachContext loop) {
    Token where = context.at(loop);
    SqlNode source =
        new FromBuilder(context).source(loop.source(), Words.name(loop.variable), List.of(), false);
    List<IdentifierContext> key =
        loop.identifierList() == null ? List.of() : loop.identifierList().identifier();
    return QueryOperator.call(
        new QueryForm.Loop(key), where, List.of(Nodes.selectAll(where, source)));
  }

  private SqlNode body(QueryContext query) {
    WithBuilder withs = new WithBuilder(context);
    query.with().forEach(withs::add);
    Context inside = withs.context();
    SqlNode body =
        query.queryTerm() instanceof SelectTermContext term
            ? new SelectBuilder(inside, term.select()).build(withs.impliedBy(term.select()))
            : new QueryBuilder(inside).term(query.queryTerm());
    if (query.orderBy() != null || query.limit() != null) {
      body = new QueryBuilder(inside).ordered(query, body);
    }
    return withs.around(body, context.at(query));
  }

  private SqlNode ordered(QueryContext query, SqlNode body) {
    Token where = context.at(query);
    SqlSelect select;
    Context orderContext = context;
    if (query.queryTerm() instanceof SelectTermContext term) {
      select = (SqlSelect) body;
      orderContext = context.withWindows(term.select().namedWindow());
    } else {
      select =
          Nodes.selectAll(where, Nodes.alias(where, body, context.translation().generateName()));
    }
    if (query.orderBy() != null) {
      ExpressionBuilder expressions = new ExpressionBuilder(orderContext);
      select.setOrderBy(
          Nodes.list(
              where,
              query.orderBy().sortItem().stream()
                  .map(item -> sortItem(item, expressions))
                  .toList()));
    }
    LimitContext limit = query.limit();
    if (limit != null) {
      select.setOffset(limit.skip == null ? null : count(limit.skip, "OFFSET"));
      Token count = limit.fetch() == null ? limit.count : limit.fetch().count;
      if (count != null) {
        select.setFetch(count(count, "LIMIT"));
      } else if (limit.fetch() != null) {
        select.setFetch(SqlLiteral.createExactNumeric("1", Nodes.position(where)));
      }
    }
    return select;
  }

  private SqlNode sortItem(SortItemContext item, ExpressionBuilder expressions) {
    SqlParserPos position = Nodes.position(context.at(item));
    SqlNode key =
        Words.sole(item.expression(), NumberContext.class)
            .filter(number -> number.INTEGER() != null)
            .map(number -> count(number.getStart(), "A column number"))
            .orElseGet(() -> expressions.key(item.expression()));
    if (item.DESC() != null) {
      key = SqlStdOperatorTable.DESC.createCall(position, key);
    }
    return item.FIRST() == null ? key : SqlStdOperatorTable.NULLS_FIRST.createCall(position, key);
  }

  private SqlNode count(Token digits, String what) {
    long value = Words.whole(digits, 0, Integer.MAX_VALUE, what);
    return SqlLiteral.createExactNumeric(Long.toString(value), Nodes.position(context.at(digits)));
  }

  private SqlNode term(QueryTermContext term) {
    if (term instanceof SelectTermContext select) {
      return new SelectBuilder(context, select.select()).build(List.of());
    }
    Optional<Estimation> estimate = context.functions().methods().buildQuery(context, term);
    if (estimate.isPresent()) {
      return table(
          Rels.sort(
              estimate.get(), Rels.ascending(Rels.range(0, estimate.get().labels())), null, null),
          context.at(term));
    }
    if (term instanceof NestedQueryContext nested) {
      return query(nested.query());
    }
    if (term instanceof RepairKeyContext repair) {
      return repairKey(repair);
    }
    if (term instanceof ValuesContext values) {
      return values(values, List.of());
    }
    SetOperationContext operation = (SetOperationContext) term;
    SqlKind kind = SqlKind.valueOf(operation.operator.getText().toUpperCase(Locale.ROOT));
    boolean all = operation.quantifier() != null && operation.quantifier().ALL() != null;
    return QueryOperator.call(
        new QueryForm.SetOperation(kind, all),
        context.at(operation.operator),
        List.of(term(operation.left), term(operation.right)));
  }

  private SqlNode repairKey(RepairKeyContext repair) {
    Token where = context.at(repair);
    String alias =
        repair.source() instanceof TableSourceContext table
            ? Words.name(table.identifier())
            : context.translation().generateName();
    SqlNode source = new FromBuilder(context).source(repair.source(), alias, List.of(), false);
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    SqlNode weight =
        repair.weight == null
            ? expressions.constant(repair, Type.INTEGER, 1L)
            : expressions.visit(repair.weight);
    SqlNode weighted =
        Nodes.select(
            where, List.of(Nodes.star(where), Nodes.alias(where, weight, "$weight")), source);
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
  SqlNode values(ValuesContext values, List<Type> targets) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    int width = ExpressionBuilder.row(values.expression(0)).size();
    List<SqlNode> cells = new ArrayList<>();
    for (ExpressionContext written : values.expression()) {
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
                ? expressions.form(new Form.Cast(targets.get(i), false), row.get(i), cell)
                : cell);
      }
    }
    Token where = context.at(values);
    // One SELECT is quicker to validate than many, but each row's plan would hold all its VG calls.
    boolean draws =
        cells.stream().anyMatch(cell -> FormOperator.contains(cell, List.of(Form.Draw.class)));
    List<SqlNode> operands =
        Lists.partition(cells, draws ? width : cells.size()).stream()
            .<SqlNode>map(part -> Nodes.row(where, part))
            .toList();
    return QueryOperator.call(new QueryForm.Rows(width), where, operands);
  }
}
