package org.ulamdb.method.decision;

import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.CreateParameterContext;
import org.ulamdb.grammar.UlamParser.DecisionRangeContext;
import org.ulamdb.grammar.UlamParser.OptimizationContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.random.Sampling;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.ConstantEvaluator;
import org.ulamdb.sql.build.DistributionBuilder;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.ModelParameters;
import org.ulamdb.sql.build.QueryBuilder;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Plans a MAXIMIZE or a MINIMIZE. */
final class OptimizationBuilder {
  private static final int MAX_PARAMETERS = 20;
  private static final int MAX_WORLDS = 100_000_000;
  private static final String ITERATIONS = "ITERATIONS";

  private final BuildContext context;
  private final OptimizationContext written;
  private final QueryCompiler compiler;
  private final ModelParameters parameters;

  OptimizationBuilder(BuildContext outside, OptimizationContext written) {
    this.written = written;
    context = outside.detached();
    compiler = context.translation().compiler();
    parameters = compiler.parameters();
  }

  Optimization build() {
    OptionList options =
        new OptionList(
            written.option(),
            List.of(ITERATIONS, DistributionBuilder.SAMPLING),
            value -> compiler.constants().evaluate(context, value).value());
    List<DecisionVariable> variables = variables();
    CriteriaBuilder formulas = new CriteriaBuilder(context, variables);
    DecisionCriteria criteria = formulas.build(written);
    DecisionModel model = new DecisionModel(compiler, () -> rows(formulas.arguments()), variables);
    for (int i = 0; i < variables.size(); i++) {
      Definition parameter = variables.get(i).parameter();
      if (!model.reads(parameter)) {
        throw Positions.invalid(
            written.decisionRange(i),
            "Nothing here reads $%s, so there is no best value of it. An ordinary table keeps the value that it was made with, where a view follows it."
                .formatted(parameter.name()));
      }
    }
    return new Optimization(
        criteria,
        model,
        options.whole(ITERATIONS, 2, MAX_WORLDS).map(Long::intValue),
        options.choice(DistributionBuilder.SAMPLING, Sampling.class));
  }

  /**
   * The statistics' arguments for each row of the source, and a last column that is always true.
   */
  private RelNode rows(List<SqlNode> arguments) {
    Token where = context.at(written.source());
    List<SqlNode> items =
        Rels.concat(
            arguments,
            List.of(new ExpressionBuilder(context).constant(written, DataType.BOOLEAN, true)));
    return context
        .translation()
        .plan(
            SqlNodes.select(
                where,
                SqlNodes.numbered(where, items),
                new QueryBuilder(context).rowsOf(written.source())));
  }

  private List<DecisionVariable> variables() {
    if (written.decisionRange().size() > MAX_PARAMETERS) {
      throw Positions.unsupported(
          written.decisionRange(MAX_PARAMETERS).getStart(),
          "At most 20 parameters can be searched at once. Fix the others with SET, or derive several from one.");
    }
    ParseTrees.names(written.decisionRange());
    List<Definition> searched =
        written.decisionRange().stream().map(range -> parameters.named(range.getStart())).toList();
    return Streams.zip(
            written.decisionRange().stream(),
            searched.stream(),
            (range, parameter) ->
                Positions.at(range.getStart(), () -> variable(range, parameter, searched)))
        .toList();
  }

  private DecisionVariable variable(
      DecisionRangeContext range, Definition parameter, List<Definition> searched) {
    ParameterValue present = parameters.inSession(parameter);
    if (!present.type().isNumeric()) {
      throw UlamException.invalidStatement(
          "Only a number can be searched, but $%s is of type %s. Compare its values with SCENARIOS, or derive it from an INTEGER."
              .formatted(parameter.name(), present.type()));
    }
    BigDecimal low = bound(range.low, searched);
    BigDecimal high = bound(range.high, searched);
    DecisionVariable variable = DecisionVariable.of(parameter, low, high, present);
    boolean looksFractional =
        variable.range().high() - variable.range().low() == 1
            || low.stripTrailingZeros().scale() > 0
            || high.stripTrailingZeros().scale() > 0;
    if (present.type().isInteger()
        && looksFractional
        && ((CreateParameterContext) QueryCompiler.parse(parameter)).type() == null) {
      compiler.warn(
          "$%1$s was created with a whole number, so only whole values of it are tried. Say which is meant: CREATE OR REPLACE PARAMETER %1$s DOUBLE = %2$s, or INTEGER."
              .formatted(parameter.name(), present.text()));
    }
    for (double end : List.of(variable.range().low(), variable.range().high())) {
      parameters.fitted(
          parameter, ParameterValue.of(new BigDecimal(end).movePointLeft(present.type().scale())));
    }
    return variable;
  }

  private BigDecimal bound(ValueExpressionContext bound, List<Definition> searched) {
    ModelParameters.Traced<ConstantEvaluator.TypedValue> found =
        parameters.with(Map.of(), () -> compiler.constants().evaluate(context, bound));
    if (!Collections.disjoint(found.read().keySet(), searched)) {
      throw Positions.invalid(
          bound,
          "A bound cannot depend on a parameter that is searched. Give a fixed one, and put that condition in SUBJECT TO.");
    }
    if (found.result().value() instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString());
    }
    throw Positions.invalid(bound, "A bound must be a finite number.");
  }
}
