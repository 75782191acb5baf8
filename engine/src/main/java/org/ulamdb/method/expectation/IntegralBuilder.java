package org.ulamdb.method.expectation;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.CallBuilder;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.FunctionResolver;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.Positions;

/**
 * Builds the syntax tree of an expectation or a confidence. An aggregate one is the integral of an
 * ordinary aggregate: {@code expected_max(x)} is {@code expectation(MAX(x))}.
 */
final class IntegralBuilder {
  private final FunctionCallContext call;
  private final IntegralFunction function;
  private final ExpressionBuilder expressions;
  private final Token where;

  IntegralBuilder(BuildContext context, FunctionCallContext call, IntegralFunction function) {
    this.call = call;
    this.function = function;
    expressions = new ExpressionBuilder(context);
    where = context.at(call);
  }

  SqlNode build() {
    boolean counts = function.aggregate.equals("count");
    boolean star = call.star != null && (counts || function.arguments() == 0);
    List<SqlNode> arguments = expressions.visitAll(CallBuilder.positional(call));
    if (!star && (call.star != null || arguments.size() != function.arguments())) {
      String advice = function.sqlName().equals("conf") ? " " + FunctionResolver.CHANCE : "";
      throw Positions.invalid(
          where, "This function is called as " + function.usage() + "." + advice);
    }
    if (call.OVER() != null || call.orderBy(0) != null || call.inner != null) {
      throw Positions.unsupported(
          where,
          function.sqlName()
              + " takes no OVER or ORDER BY. A window function can take it as an argument.");
    }
    List<SqlNode> numbers =
        counts
            ? arguments
            : arguments.stream()
                .map(each -> form(new ExpressionForm.Real(function.sqlName()), List.of(each)))
                .toList();
    return form(
        new ExpressionForm.AcrossWorlds(
            function.sqlName(),
            function.kind.result(),
            function.sqlName()
                + " can be only in a select list, HAVING, QUALIFY or ORDER BY, and not inside an aggregate or another expectation. Filter on it with QUALIFY, or compute it in a subquery."),
        function.aggregate.isEmpty() ? ofRow(numbers) : List.of(ofGroup(numbers)));
  }

  private List<SqlNode> ofRow(List<SqlNode> arguments) {
    if (call.filter != null || call.quantifier() != null) {
      throw Positions.invalid(
          where, function.sqlName() + " is not an aggregate, so it takes no DISTINCT or FILTER.");
    }
    return function == IntegralFunction.MOMENT
        ? List.of(
            form(new ExpressionForm.Scalar(ScalarFunctions.find("power").orElseThrow()), arguments))
        : arguments;
  }

  private SqlNode ofGroup(List<SqlNode> arguments) {
    boolean distinct = call.quantifier() != null && call.quantifier().DISTINCT() != null;
    SqlNode filter =
        call.filter == null
            ? expressions.constant(call, DataType.BOOLEAN, true)
            : expressions.condition(call.filter);
    return form(
        new ExpressionForm.Aggregated(
            AggregateFunctions.find(function.aggregate).orElseThrow(),
            distinct,
            arguments.size(),
            List.of()),
        Rels.concat(arguments, List.of(filter)));
  }

  private SqlNode form(ExpressionForm form, List<SqlNode> operands) {
    return ExpressionOperator.call(form, where, operands);
  }
}
