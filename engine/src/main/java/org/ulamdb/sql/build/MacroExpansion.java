package org.ulamdb.sql.build;

import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Builds a call of a function from CREATE FUNCTION: its body, with the arguments put in. */
final class MacroExpansion {
  private static final int MAX_TERMS = 100_000;

  private final BuildContext caller;
  private final FunctionCallContext call;
  private final Definition definition;
  private final Token where;

  MacroExpansion(BuildContext caller, FunctionCallContext call, Definition definition) {
    this.caller = caller;
    this.call = call;
    this.definition = definition;
    where = caller.at(call);
  }

  SqlNode build() {
    SqlNode expanded = expand();
    // An argument is shared here, but is written out wherever it is used: f(f(x)) can grow as a
    // power.
    Iterable<SqlNode> terms = Traverser.forTree(MacroExpansion::parts).depthFirstPreOrder(expanded);
    if (Iterables.size(Iterables.limit(terms, MAX_TERMS + 1)) > MAX_TERMS) {
      throw Positions.invalid(
          where,
          "This call of %s expands to more than 100,000 terms. Compute its arguments in a subquery in FROM, and pass the columns."
              .formatted(definition.name()));
    }
    return expanded;
  }

  private static List<SqlNode> parts(SqlNode node) {
    if (node instanceof SqlCall call) {
      return call.getOperandList().stream().filter(Objects::nonNull).toList();
    }
    return node instanceof SqlNodeList list ? list : List.of();
  }

  private SqlNode expand() {
    CreateFunctionContext create = (CreateFunctionContext) QueryCompiler.parse(definition);
    List<String> parameters = ParseTrees.names(create.parameters);
    List<ExpressionContext> written = CallBuilder.positional(call);
    if (written.size() != parameters.size()) {
      throw Positions.invalid(
          where,
          "This function is called as %s(%s)."
              .formatted(definition.name(), String.join(", ", parameters)));
    }
    ExpressionBuilder callerExpressions = new ExpressionBuilder(caller);
    // The arguments are built first, so that f(f(x)) is not taken for a function that calls itself.
    List<SqlNode> arguments = callerExpressions.visitAll(written);
    if (ParseTrees.find(create.expression(), QueryContext.class).isEmpty()) {
      return body(create, parameters, i -> arguments.get(i));
    }
    return withOwnScope(create, parameters, arguments);
  }

  /**
   * A subquery in the body could capture the columns that an argument names. So the arguments are
   * computed outside it, as in {@code (SELECT body FROM (SELECT arguments) AS generated)}.
   */
  private SqlNode withOwnScope(
      CreateFunctionContext create, List<String> parameters, List<SqlNode> arguments) {
    String alias = caller.translation().generateName();
    SqlNode body = body(create, parameters, i -> SqlNodes.identifier(where, alias, "$" + i));
    boolean tiedToTheRow =
        Stream.concat(arguments.stream(), Stream.of(body))
            .anyMatch(
                part ->
                    ExpressionOperator.contains(
                        part,
                        List.of(
                            ExpressionForm.Draw.class,
                            ExpressionForm.Aggregated.class,
                            ExpressionForm.Windowed.class)));
    if (tiedToTheRow) {
      throw Positions.unsupported(
          where,
          definition.name()
              + " has a subquery, so neither it nor its arguments can hold a VG call, an aggregate or"
              + " a window. Compute that in a subquery in FROM, and pass the column.");
    }
    SqlNode from =
        arguments.isEmpty() ? null : SqlNodes.alias(where, SqlNodes.row(where, arguments), alias);
    return ExpressionOperator.call(
        ExpressionForm.OfQuery.VALUE,
        where,
        List.of(SqlNodes.select(where, SqlNodes.numbered(where, List.of(body)), from)));
  }

  private SqlNode body(
      CreateFunctionContext create, List<String> parameters, IntFunction<SqlNode> argument) {
    Map<String, Supplier<SqlNode>> bound = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      int position = i;
      bound.put(parameters.get(i).toLowerCase(Locale.ROOT), () -> argument.apply(position));
    }
    CallKeys keys = new CallKeys(create, caller.keys().of(call), caller.functions());
    BuildContext inside =
        new BuildContext(caller.translation(), keys, null, bound, List.of(), where);
    return caller
        .translation()
        .compiler()
        .expand(definition, where, () -> new ExpressionBuilder(inside).visit(create.expression()));
  }
}
