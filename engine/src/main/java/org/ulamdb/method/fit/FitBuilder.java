package org.ulamdb.method.fit;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.FitContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.ConstantEvaluator;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.FromBuilder;
import org.ulamdb.sql.build.RowExpressions;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.vg.likelihood.FittableFamily;
import org.ulamdb.vg.likelihood.Observations;

/** Plans a FIT. */
final class FitBuilder {
  private static final String FAMILIES = "FAMILIES";
  private static final String THRESHOLD = "THRESHOLD";

  private final BuildContext context;
  private final FitContext fit;

  FitBuilder(BuildContext outside, FitContext fit) {
    this.fit = fit;
    context = outside.detached();
  }

  Fit build() {
    ConstantEvaluator constants = context.translation().compiler().constants();
    OptionList options =
        new OptionList(
            fit.option(),
            List.of(FAMILIES, THRESHOLD),
            written -> constants.evaluate(context, written).value());
    return new Fit(
        rows(),
        fit.censored != null,
        families(options),
        options.number(THRESHOLD).orElse(Observations.NO_THRESHOLD));
  }

  private static List<FittableFamily> families(OptionList options) {
    if (!options.has(FAMILIES)) {
      return List.of();
    }
    List<String> names =
        Splitter.on(',')
            .trimResults()
            .omitEmptyStrings()
            .splitToList(options.text(FAMILIES).orElseThrow());
    if (names.isEmpty()) {
      throw options.invalid(FAMILIES, "FAMILIES must name a family, as in 'LogNormal, Gamma'.");
    }
    try {
      return names.stream().map(name -> FittableFamily.named("FIT", name)).distinct().toList();
    } catch (UlamException unknown) {
      throw options.invalid(FAMILIES, unknown.getMessage());
    }
  }

  /** The groups, the value and any sign that it is censored, of the rows that WHERE keeps. */
  private RelNode rows() {
    Token where = context.at(fit);
    List<SqlNode> items = new ArrayList<>();
    fit.groups.forEach(group -> items.add(RowExpressions.group(context, group, "FIT")));
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    SqlNode value =
        ExpressionOperator.call(
            new ExpressionForm.Real("FIT"),
            context.at(fit.value),
            List.of(RowExpressions.ofOneRow(context, fit.value)));
    items.add(SqlNodes.alias(where, value, "$value"));
    if (fit.censored != null) {
      SqlNode censored =
          ExpressionOperator.call(
              ExpressionForm.Lazy.OR,
              context.at(fit.censored),
              List.of(
                  RowExpressions.ofOneRow(context, fit.censored),
                  expressions.constant(fit, DataType.BOOLEAN, false)));
      items.add(SqlNodes.alias(where, censored, "$censored"));
    }
    SqlNode from =
        SqlNodes.product(where, new FromBuilder(context).relations(fit.relation())).orElseThrow();
    SqlSelect select = SqlNodes.select(where, items, from);
    select.setWhere(fit.where == null ? null : expressions.condition(fit.where));
    RelNode rows = context.translation().plan(select);
    if (Randomness.of(rows).isRandom()) {
      throw Positions.unsupported(
          where,
          "A fit needs values that are known, but these are random. To fit their draws, select them"
              + " in a subquery WITH RESULTDISTRIBUTION WORLDS.");
    }
    return rows;
  }
}
