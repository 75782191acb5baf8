package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.CallBuilder;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.FunctionResolver;
import org.ulamdb.sql.build.MethodSyntax;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.Positions;

/** Expectations and confidences: {@code conf()}, {@code expected_sum} and the like. */
public final class ExpectationMethod implements EstimationMethod {
  private static final FunctionResolver.Entry STANDARD_ERROR =
      new FunctionResolver.Entry(
          "standard_error", "scalar", "standard_error(expectation or confidence)");

  @Override
  public void addSyntax(MethodSyntax syntax) {
    List<MethodSyntax.CallSyntax> calls = new ArrayList<>();
    for (IntegralFunction function : IntegralFunction.values()) {
      String kind = function.aggregate.isEmpty() ? "scalar" : "aggregate";
      calls.add(
          new MethodSyntax.CallSyntax(
              new FunctionResolver.Entry(function.sqlName(), kind, function.usage()),
              (context, call) -> new IntegralBuilder(context, call, function).build()));
    }
    calls.add(new MethodSyntax.CallSyntax(STANDARD_ERROR, ExpectationMethod::standardError));
    syntax.functions(calls, IntegralStage::new);
  }

  private static SqlNode standardError(BuildContext context, FunctionCallContext call) {
    List<ExpressionContext> arguments = CallBuilder.positional(call);
    if (arguments.size() != 1) {
      throw Positions.invalid(
          context.at(call), "This function is called as " + STANDARD_ERROR.usage() + ".");
    }
    CallBuilder.requirePlain(call, context.at(call));
    ExpressionForm form =
        new ExpressionForm.AcrossWorlds(
            STANDARD_ERROR.name(),
            DataType.DOUBLE,
            "standard_error takes a call of conf, expectation, moment, aconf or an expected_ aggregate, in the same SELECT.");
    return ExpressionOperator.call(
        form, context.at(call), new ExpressionBuilder(context).visitAll(arguments));
  }
}
