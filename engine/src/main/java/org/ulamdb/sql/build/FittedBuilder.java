package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.ArgumentContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.FamilyFunction;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.fitted.Fitted;
import org.ulamdb.vg.library.VgLibrary;

/**
 * Builds {@code Fitted((query), ...)} as {@code Distribution(family, p1, p2, p3)}, whose arguments
 * are the columns of the query's fit. The parameters are thus variables of their own, which all the
 * rows share, and every method sees that those rows depend on one another.
 */
final class FittedBuilder {
  private static final String FAMILY = "family";
  private static final String UNCERTAIN = "uncertain";
  private static final List<String> BOUNDS = List.of("at_least", "at_most");
  private static final List<String> NAMES = Rels.concat(List.of(FAMILY, UNCERTAIN), BOUNDS);

  private final BuildContext context;
  private final ParserRuleContext call;
  private final Token where;
  private final QueryContext query;
  private final Map<String, ExpressionContext> named = new LinkedHashMap<>();

  /** Takes a call in an expression or a WITH. */
  FittedBuilder(BuildContext context, ParserRuleContext call, List<ArgumentContext> arguments) {
    this.context = context;
    this.call = call;
    where = context.at(call);
    query =
        arguments.stream()
            .findFirst()
            .filter(first -> first.label() == null)
            .flatMap(CallBuilder::query)
            .orElseThrow(() -> misused(where));
    List<ArgumentContext> rest = arguments.subList(1, arguments.size());
    List<String> names = CallBuilder.names(rest);
    List<ExpressionContext> values = CallBuilder.values(rest);
    for (int i = 0; i < rest.size(); i++) {
      String name = names.get(i).toLowerCase(Locale.ROOT);
      if (!NAMES.contains(name) || named.put(name, values.get(i)) != null) {
        throw misused(context.at(rest.get(i)));
      }
    }
  }

  private static UlamException misused(Token where) {
    return Positions.invalid(where, "This function is called as " + new Fitted(true).usage() + ".");
  }

  SqlNode draw() {
    ExpressionForm form =
        new ExpressionForm.Draw(distribution(), names(), context.keys().placeOf(call));
    return ExpressionOperator.call(form, where, arguments(isUncertain()));
  }

  /** A function such as {@code cdf} at some value, with the estimates as the parameters. */
  SqlNode function(String name, ExpressionContext value) {
    return ExpressionOperator.call(
        new ExpressionForm.Scalar(new FamilyFunction(name, distribution(), names())),
        where,
        Rels.concat(arguments(false), List.of(new ExpressionBuilder(context).visit(value))));
  }

  private static VgFunction distribution() {
    return VgLibrary.standard().find("Distribution").orElseThrow();
  }

  private boolean isUncertain() {
    ExpressionContext written = named.get(UNCERTAIN);
    if (written == null) {
      return true;
    }
    if (context.translation().compiler().constants().evaluate(context, written).value()
        instanceof Boolean value) {
      return value;
    }
    throw Positions.invalid(context.at(written), "uncertain must be TRUE or FALSE.");
  }

  private List<String> bounds() {
    return BOUNDS.stream().filter(named::containsKey).toList();
  }

  private List<String> names() {
    return Rels.concat(Collections.nCopies(1 + Fitted.PARAMETERS, ""), bounds());
  }

  private List<SqlNode> arguments(boolean uncertain) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    SqlNode family =
        named.containsKey(FAMILY)
            ? expressions.visit(named.get(FAMILY))
            : expressions.constant(call, DataType.VARCHAR, null);
    List<SqlNode> fitted = List.of(family, new QueryBuilder(context).query(query));
    List<SqlNode> arguments = new ArrayList<>();
    for (int column = 0; column <= Fitted.PARAMETERS; column++) {
      ExpressionForm form =
          new ExpressionForm.FitColumn(new Fitted(uncertain), ~context.keys().of(call), column);
      arguments.add(ExpressionOperator.call(form, where, column == 0 ? fitted : List.of()));
    }
    bounds().forEach(bound -> arguments.add(expressions.visit(named.get(bound))));
    return arguments;
  }
}
