package org.ulamdb.method.decision;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.grammar.UlamParser.BetweenContext;
import org.ulamdb.grammar.UlamParser.ComparedContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.LogicalContext;
import org.ulamdb.grammar.UlamParser.OptimizationContext;
import org.ulamdb.grammar.UlamParser.PredicateContext;
import org.ulamdb.grammar.UlamParser.PredicatedContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.CallBuilder;
import org.ulamdb.sql.build.CompilationUnit;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.ParameterMeaning;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.build.RowExpressions;
import org.ulamdb.sql.rel.DerivedFunction;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.rel.Symbol;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/**
 * Reads the objective and the constraints. Each aggregate in them becomes a {@link WorldStatistic},
 * whose argument the model computes in every world, and what is left is a {@link DecisionFormula}.
 */
final class CriteriaBuilder {
  private static final String STATISTICS =
      "AVG, STDDEV, VARIANCE, quantile_cont(x, p), shortfall(x, p) or COUNT";

  private final BuildContext context;
  private final QueryCompiler compiler;
  private final ExpressionBuilder expressions;
  private final List<DecisionVariable> variables;
  private final List<WorldStatistic> statistics = new ArrayList<>();
  private final List<Supplier<SqlNode>> formulas = new ArrayList<>();

  /** The parameters, and then the statistics. */
  private final List<Symbol> inputs = new ArrayList<>();

  CriteriaBuilder(BuildContext context, List<DecisionVariable> variables) {
    this.context = context;
    this.variables = variables;
    compiler = context.translation().compiler();
    expressions = new ExpressionBuilder(context);
    variables.forEach(each -> inputs.add(new Symbol("$" + each.parameter().name(), each.type())));
  }

  DecisionCriteria build(OptimizationContext written) {
    Map<Definition, ParameterMeaning> open = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      open.put(variables.get(i).parameter(), new ParameterMeaning.Open(inputs.get(i).reference()));
    }
    return compiler.parameters().with(open, () -> read(written)).result();
  }

  private DecisionCriteria read(OptimizationContext written) {
    DecisionFormula objective = formula(written.objective);
    List<DecisionConstraint> constraints = new ArrayList<>();
    written.constraints.forEach(condition -> addConstraints(condition, constraints));
    return new DecisionCriteria(
        variables, written.MAXIMIZE() != null ? -1 : 1, objective, constraints, statistics);
  }

  /**
   * For each statistic, its argument over a row of the model. They are built anew, for the
   * parameters' present meanings.
   */
  List<SqlNode> arguments() {
    List<SqlNode> arguments = new ArrayList<>();
    CompilationUnit.CallInterceptor collector =
        (around, call) ->
            kindOf(around, call)
                .map(
                    kind -> {
                      arguments.add(
                          context
                              .translation()
                              .intercepting(
                                  CompilationUnit.CallInterceptor.NONE,
                                  () -> argument(around, call)));
                      return new ExpressionBuilder(around)
                          .form(
                              new ExpressionForm.AcrossWorlds(
                                  "statistic",
                                  DataType.DOUBLE,
                                  "An aggregate cannot be inside another."),
                              call);
                    });
    formulas.forEach(formula -> context.translation().intercepting(collector, formula));
    return arguments;
  }

  /**
   * A comparison says how far a point is from meeting it. Any other condition only says whether it
   * does.
   */
  private void addConstraints(ParserRuleContext condition, List<DecisionConstraint> constraints) {
    ParserRuleContext bare = ExpressionBuilder.bare(condition);
    String text = RowExpressions.text(bare);
    PredicateContext predicate =
        bare instanceof PredicatedContext predicated ? predicated.predicate() : null;
    if (bare instanceof LogicalContext both && both.AND() != null) {
      addConstraints(both.left, constraints);
      addConstraints(both.right, constraints);
    } else if (predicate instanceof BetweenContext between && between.NOT() == null) {
      DecisionFormula value = formula(((PredicatedContext) bare).valueExpression());
      constraints.add(new DecisionConstraint(text, value, ">=", formula(between.low)));
      constraints.add(new DecisionConstraint(text, value, "<=", formula(between.high)));
    } else if (predicate instanceof ComparedContext compared
        && !List.of("<>", "!=").contains(compared.comparison().getText())) {
      DecisionConstraint constraint =
          new DecisionConstraint(
              text,
              formula(((PredicatedContext) bare).valueExpression()),
              compared.comparison().getText().replace("==", "="),
              formula(compared.valueExpression()));
      if (constraint.isEquality() && !constraint.isOnParameters()) {
        throw Positions.invalid(
            compared, "An estimate is never exactly equal to a number. Write <=, >= or BETWEEN.");
      }
      constraints.add(constraint);
    } else {
      DecisionFormula holds =
          formula(
              bare, () -> expressions.form(ExpressionForm.Lazy.AND, bare, expressions.visit(bare)));
      constraints.add(
          new DecisionConstraint(
              text,
              holds,
              ">=",
              new DecisionFormula(variables, Rex.literal(DataType.DOUBLE, 1.0))));
    }
  }

  private DecisionFormula formula(ParserRuleContext written) {
    return formula(written, () -> expressions.visit(written));
  }

  private DecisionFormula formula(ParserRuleContext written, Supplier<SqlNode> build) {
    formulas.add(build);
    SqlNode value =
        number(context, written, context.translation().intercepting(this::statistic, build));
    if (Iterables.any(ExpressionOperator.parts(value), SqlIdentifier.class::isInstance)) {
      throw Positions.invalid(
          context.at(written),
          "A column differs from world to world, so it must be inside "
              + STATISTICS
              + ". A parameter is written $name.");
    }
    RelNode row = context.translation().plan(SqlNodes.row(context.at(written), List.of(value)));
    if (Randomness.of(row).isRandom() || !Rels.isUnit(row.getInput(0))) {
      throw Positions.invalid(
          context.at(written),
          "This must be one number for all worlds. Put what is random inside " + STATISTICS + ".");
    }
    return new DecisionFormula(
        variables,
        Positions.at(
            context.at(written),
            () -> Rex.rewrite(Rels.expressions(row).get(0), part -> resolved(part, row))));
  }

  /** An input becomes a column, and a subquery its value. */
  private RexNode resolved(RexNode part, RelNode row) {
    if (Rex.operator(part, Subquery.class).isPresent()) {
      if (!RelOptUtil.InputFinder.bits(part).isEmpty()) {
        throw UlamException.unsupported(
            "IN with a subquery cannot test a statistic or a searched parameter. Compare it with a number.");
      }
      RelNode query = Rels.project(row.getInput(0), List.of(part), List.of("value"));
      return Rex.literal(Rex.type(part), compiler.constants().firstValue(query));
    }
    return Rex.operator(part, Symbol.class)
        .<RexNode>map(input -> new RexInputRef(inputs.indexOf(input), RelTypes.of(input.type())))
        .orElse(part);
  }

  private static SqlNode number(BuildContext context, ParserRuleContext where, SqlNode value) {
    return new ExpressionBuilder(context)
        .form(new ExpressionForm.Real("An objective or a constraint"), where, value);
  }

  /**
   * What a call is, if it is of an aggregate. Its context is that of any user's function around it.
   */
  private static Optional<WorldStatistic.Kind> kindOf(
      BuildContext around, FunctionCallContext call) {
    String name = CallBuilder.name(call).toLowerCase(Locale.ROOT);
    Optional<WorldStatistic.Kind> kind = WorldStatistic.Kind.named(name);
    if (kind.isEmpty()
        && AggregateFunctions.find(name).isEmpty()
        && !name.matches("quantile|percentile.*")) {
      return Optional.empty();
    }
    if (kind.isEmpty()
        || call.OVER() != null
        || call.quantifier() != null
        || !call.orderBy().isEmpty()) {
      throw Positions.unsupported(
          around.at(call),
          "This cannot be estimated across worlds. Use %s. For a worst case, take a quantile such as 0.001."
              .formatted(STATISTICS));
    }
    return kind;
  }

  private Optional<SqlNode> statistic(BuildContext around, FunctionCallContext call) {
    return kindOf(around, call).map(kind -> statistic(around, call, kind));
  }

  private SqlNode statistic(
      BuildContext around, FunctionCallContext call, WorldStatistic.Kind kind) {
    String name = CallBuilder.name(call).toLowerCase(Locale.ROOT);
    List<ExpressionContext> written = CallBuilder.positional(call);
    boolean takesLevel = kind.hasLevel() && !name.equals("median");
    if (written.size() != (takesLevel ? 2 : 1) && !(name.equals("count") && written.isEmpty())) {
      throw Positions.invalid(
          around.at(call),
          "This function is called as %s(x%s).".formatted(name, takesLevel ? ", p" : ""));
    }
    statistics.add(
        new WorldStatistic(
            kind,
            takesLevel ? level(around, written.get(1)) : 0.5,
            call.filter != null,
            RowExpressions.text(call)));

    Symbol symbol = new Symbol("statistic " + statistics.size(), DataType.DOUBLE);
    inputs.add(symbol);
    return new ExpressionBuilder(around)
        .form(
            new ExpressionForm.Scalar(
                DerivedFunction.of(symbol.getName(), none -> symbol.reference())),
            call);
  }

  private double level(BuildContext around, ExpressionContext written) {
    if (compiler.constants().evaluate(around, written).value() instanceof Number level
        && level.doubleValue() > 0
        && level.doubleValue() < 1) {
      return level.doubleValue();
    }
    throw Positions.invalid(
        around.at(written), "A level must be a number above 0 and below 1, such as 0.95.");
  }

  /** COUNT is a sum of ones, and a FILTER leaves NULL in the other worlds. */
  private static SqlNode argument(BuildContext around, FunctionCallContext call) {
    List<ExpressionContext> written = CallBuilder.positional(call);
    ExpressionBuilder builder = new ExpressionBuilder(around);
    SqlNode value =
        written.isEmpty()
            ? builder.constant(call, DataType.BOOLEAN, true)
            : RowExpressions.ofOneRow(around, written.get(0));
    if (CallBuilder.name(call).equalsIgnoreCase("count")) {
      value =
          builder.form(
              new ExpressionForm.Scalar(ScalarFunctions.find("is not null").orElseThrow()),
              call,
              value);
    }
    value = number(around, call, value);
    return call.filter == null
        ? value
        : builder.form(
            ExpressionForm.Lazy.CASE,
            call,
            RowExpressions.ofOneRow(around, call.filter),
            value,
            builder.constant(call, DataType.NULL, null));
  }
}
