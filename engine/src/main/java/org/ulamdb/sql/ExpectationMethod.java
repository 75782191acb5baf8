package org.ulamdb.sql;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.Type;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;

/** Expectations and confidences: {@code conf()}, {@code expected_sum} and the like. */
public final class ExpectationMethod implements EstimationMethod {
  private static final FunctionNames.Entry STANDARD_ERROR =
      new FunctionNames.Entry(
          "standard_error", "scalar", "standard_error(expectation or confidence)");

  @Override
  public void addSyntax(MethodSyntax syntax) {
    List<MethodSyntax.CallSyntax> calls = new ArrayList<>();
    for (IntegralFunction function : IntegralFunction.values()) {
      String kind = function.aggregate.isEmpty() ? "scalar" : "aggregate";
      calls.add(
          new MethodSyntax.CallSyntax(
              new FunctionNames.Entry(function.sqlName(), kind, function.usage()),
              (context, call) -> new IntegralBuilder(context, call, function).build()));
    }
    calls.add(new MethodSyntax.CallSyntax(STANDARD_ERROR, ExpectationMethod::standardError));
    syntax.functions(calls, Integrals::new);
  }

  private static SqlNode standardError(Context context, FunctionCallContext call) {
    List<ExpressionContext> arguments = CallBuilder.positional(call);
    if (arguments.size() != 1) {
      throw Positions.invalid(
          context.at(call), "This function is called as " + STANDARD_ERROR.usage() + ".");
    }
    CallBuilder.requirePlain(call, context.at(call));
    Form form =
        new Form.AcrossWorlds(
            STANDARD_ERROR.name(),
            Type.DOUBLE,
            "standard_error takes a call of conf, expectation, moment, aconf or an expected_ aggregate, in the same SELECT.");
    return FormOperator.call(
        form, context.at(call), new ExpressionBuilder(context).visitAll(arguments));
  }
}
