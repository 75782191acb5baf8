package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.AliasedSourceContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IdentifierListContext;
import org.ulamdb.grammar.UlamParser.LabelContext;
import org.ulamdb.grammar.UlamParser.NamedQueryContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.SelectContext;
import org.ulamdb.grammar.UlamParser.SetOperationContext;
import org.ulamdb.grammar.UlamParser.SourceContext;
import org.ulamdb.grammar.UlamParser.SubqueryContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.grammar.UlamParser.WithContext;
import org.ulamdb.grammar.UlamParser.WithItemContext;
import org.ulamdb.sql.build.BuildContext.With;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.fitted.Fitted;

/** Builds the WITH items of one query: named queries and VG calls. */
final class WithBuilder {
  private static final int MAX_ITEMS = 2000;

  private final List<SqlNode> nodes = new ArrayList<>();
  private final List<With> items = new ArrayList<>();
  private BuildContext context;

  WithBuilder(BuildContext context) {
    this.context = context;
  }

  /** The context in which the items so far are in reach. */
  BuildContext context() {
    return context;
  }

  void add(WithContext clause) {
    clause.withItem().forEach(item -> add(item, clause.RECURSIVE() != null));
  }

  private With add(WithItemContext item, boolean mayRecur) {
    IdentifierContext identifier = item.getRuleContext(IdentifierContext.class, 0);
    String name = ParseTrees.name(identifier);
    if (items.stream().anyMatch(earlier -> earlier.name().equalsIgnoreCase(name))) {
      throw Positions.invalid(
          context.at(identifier), "This query has two WITH items named " + name + ". Rename one.");
    }
    if (items.size() == MAX_ITEMS) {
      throw Positions.invalid(
          context.at(identifier),
          "A query can have at most 2,000 WITH items. For a model with more steps, use CREATE PROCESS or WITH RECURSIVE.");
    }
    With with = new With(name, context.translation().generateName(), item, context, true);
    boolean recurs = mayRecur && tableNames(item).contains(name);
    SqlNode query;
    if (item instanceof NamedQueryContext named) {
      if (recurs) {
        requireUnion(named);
      }
      query = new QueryBuilder(recurs ? context.with(with) : context).query(named.query());
    } else {
      query = vgCall((NamedVgCallContext) item);
    }
    Token where = context.at(item);
    IdentifierListContext list = item.getRuleContext(IdentifierListContext.class, 0);
    List<String> columns = list == null ? List.of() : ParseTrees.names(list);
    context.translation().declare(columns);
    nodes.add(
        new SqlWithItem(
            SqlNodes.position(where),
            SqlNodes.identifier(where, with.uniqueName()),
            list == null
                ? null
                : SqlNodes.list(
                    where, columns.stream().map(each -> SqlNodes.identifier(where, each)).toList()),
            query,
            SqlLiteral.createBoolean(recurs, SqlNodes.position(where))));
    items.add(with);
    context = context.with(with);
    return with;
  }

  private void requireUnion(NamedQueryContext item) {
    if (ParseTrees.sole(item.query(), SetOperationContext.class)
        .filter(each -> each.UNION() != null && each.NAME() == null)
        .isEmpty()) {
      throw Positions.invalid(
          context.at(item),
          "A recursive query must have the form: start UNION [ALL] step. Put anything else outside it.");
    }
  }

  SqlNode around(SqlNode body, Token where) {
    return nodes.isEmpty()
        ? body
        : new SqlWith(SqlNodes.position(where), SqlNodes.list(where, nodes), body);
  }

  /** The name in the syntax tree of a table with an item's rows. */
  static String tableOf(With with, Token where) {
    return with.inTree()
        ? with.uniqueName()
        : with.before().translation().registerOnce(with.uniqueName(), () -> planAlone(with, where));
  }

  private static RelNode planAlone(With with, Token where) {
    WithBuilder builder = new WithBuilder(with.before());
    With again =
        builder.add(with.item(), ((WithContext) with.item().getParent()).RECURSIVE() != null);
    SqlNode query =
        builder.around(
            SqlNodes.selectAll(where, SqlNodes.identifier(where, again.uniqueName())), where);
    return with.before().translation().plan(query);
  }

  /**
   * The VG aliases that a SELECT uses without listing them in FROM: those that it names as {@code
   * alias.column} or, if it names none in any way and has no FROM, all of them.
   */
  List<SqlNode> impliedBy(SelectContext select) {
    List<With> calls =
        items.stream().filter(each -> each.item() instanceof NamedVgCallContext).toList();
    List<With> implied = mentioned(select, calls.stream());
    if (implied.isEmpty()
        && select.relation().isEmpty()
        && ParseTrees.find(select, SourceContext.class).isEmpty()) {
      implied = calls;
    }
    return tables(implied, context.at(select));
  }

  private static List<SqlNode> tables(List<With> withs, Token where) {
    return withs.stream()
        .map(
            with ->
                SqlNodes.alias(
                    where, SqlNodes.identifier(where, tableOf(with, where)), with.name()))
        .toList();
  }

  /** The items whose columns a part names as {@code alias.column}, with no such table in it. */
  private static List<With> mentioned(ParserRuleContext part, Stream<With> candidates) {
    Set<String> qualifiers = ParseTrees.qualifiers(part);
    for (AliasedSourceContext source : ParseTrees.find(part, AliasedSourceContext.class)) {
      FromBuilder.visibleName(source).ifPresent(qualifiers::remove);
    }
    return candidates.filter(with -> qualifiers.remove(with.name())).toList();
  }

  private static Set<String> tableNames(ParserRuleContext part) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    ParseTrees.find(part, TableSourceContext.class)
        .forEach(table -> names.add(ParseTrees.name(table.identifier())));
    return names;
  }

  private SqlNode vgCall(NamedVgCallContext call) {
    Token where = context.at(call.function);
    String name = ParseTrees.name(call.function);
    VgFunction function =
        call.steps != null
            ? context.translation().compiler().processes().function(call.function)
            : context
                .functions()
                .vg(name)
                .orElseThrow(() -> context.functions().unknown(where, name, true));
    if (function instanceof Fitted) {
      context.translation().declare(List.of("value"));
      SqlNode value =
          new FittedBuilder(context, call, CallBuilder.arguments(call.arguments())).draw();
      return joinedToEarlier(
          call, SqlNodes.select(where, List.of(SqlNodes.alias(where, value, "value")), null));
    }
    List<String> names = new ArrayList<>();
    List<SqlNode> operands = new ArrayList<>();
    List<ParserRuleContext> arguments =
        call.arguments() == null
            ? List.of()
            : call.arguments().getRuleContexts(ParserRuleContext.class);
    for (ParserRuleContext argument : arguments) {
      LabelContext label = argument.getRuleContext(LabelContext.class, 0);
      CallBuilder.refuseEquals(context, function, argument);
      names.add(label == null ? "" : ParseTrees.name(label));
      operands.add(argument(argument, function, operands.size()));
    }
    if (function instanceof ProcessFunction process) {
      process
          .sharedArgument(context, call)
          .ifPresent(
              shared -> {
                names.add(ProcessFunction.SHARED);
                operands.add(shared);
              });
    }
    if (call.steps != null) {
      names.add(ProcessResolver.STEP.name());
      operands.add(
          joinedToEarlier(
              call.steps,
              SqlNodes.row(where, List.of(new ExpressionBuilder(context).visit(call.steps)))));
    }
    if (operands.isEmpty()) {
      // The validator needs an operand, and the converter knows to leave this one out.
      operands.add(
          SqlNodes.row(
              where, List.of(new ExpressionBuilder(context).constant(call, DataType.NULL, null))));
    }
    QueryForm.VgTable form = new QueryForm.VgTable(function, names, context.keys().placeOf(call));
    context.translation().declare(List.of("value"));
    return QueryOperator.call(form, where, operands);
  }

  /** Makes a query of an argument, joined to the earlier WITH items whose columns it names. */
  private SqlNode argument(ParserRuleContext argument, VgFunction function, int position) {
    Token where = context.at(argument);
    ExpressionContext expression = argument.getRuleContext(ExpressionContext.class, 0);
    Optional<QueryContext> written =
        expression == null
            ? Optional.of(argument.getRuleContext(QueryContext.class, 0))
            : ParseTrees.sole(expression, SubqueryContext.class).map(SubqueryContext::query);
    if (written.isEmpty() && function.takesTable(position)) {
      throw Positions.invalid(
          where, "This argument must be a query, as in " + function.usage() + ".");
    }
    SqlNode query =
        written
            .map(new QueryBuilder(context)::query)
            .orElseGet(
                () ->
                    SqlNodes.row(where, List.of(new ExpressionBuilder(context).visit(expression))));
    return joinedToEarlier(argument, query);
  }

  private SqlNode joinedToEarlier(ParserRuleContext argument, SqlNode query) {
    Token where = context.at(argument);
    List<SqlNode> earlier = tables(mentioned(argument, items.stream()), where);
    if (earlier.isEmpty()) {
      return query;
    }
    String alias = context.translation().generateName();
    List<SqlNode> from =
        Rels.concat(earlier, List.of(SqlNodes.alias(where, SqlNodes.lateral(where, query), alias)));
    return SqlNodes.select(
        where, List.of(SqlNodes.star(where, alias)), SqlNodes.product(where, from).orElseThrow());
  }
}
