package org.ulamdb.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Kind;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.UlamParser.CastContext;
import org.ulamdb.grammar.UlamParser.CreateParameterContext;
import org.ulamdb.grammar.UlamParser.DropParameterContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.PostfixCastContext;
import org.ulamdb.grammar.UlamParser.ResetParameterContext;
import org.ulamdb.grammar.UlamParser.SetParameterContext;
import org.ulamdb.grammar.UlamParser.ShowParametersContext;
import org.ulamdb.sql.build.ConstantEvaluator;
import org.ulamdb.sql.build.ModelParameters;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoreSql;

/** Runs CREATE, DROP, SET, RESET and SHOW for parameters. */
final class ParameterStatements {
  private final StatementScope work;
  private final ModelParameters parameters;

  ParameterStatements(StatementScope work) {
    this.work = work;
    parameters = work.compiler().parameters();
  }

  /** The expression is evaluated now, and its value is what is stored. */
  void create(CreateParameterContext create) {
    String name = ParseTrees.name(create.parameterName());
    if (parameters.find(name).isPresent() && create.orReplace() == null) {
      if (create.ifNotExists() != null) {
        return;
      }
      throw Positions.invalid(
          create.parameterName(),
          "There is a parameter $%s already. Use SET for this session, or CREATE OR REPLACE for good."
              .formatted(name));
    }
    String text =
        "CREATE PARAMETER %s %s"
            .formatted(
                StoreSql.name(name),
                create.type() == null
                    ? "= " + storable(create.expression()).sql()
                    : declared(create));
    Definition parameter =
        new Definition(
            Kind.PARAMETER, name, work.catalog.originFor(Namespace.PARAMETERS, name), text);
    work.catalog.put(parameter);
    if (work.parameters.isSet(parameter)) {
      // The new value is to be seen, as it would be in any other session.
      work.onSuccess(() -> work.parameters.reset(parameter));
    } else {
      // A value that the client has given must fit the type.
      parameters.inSession(parameter);
    }
  }

  private String declared(CreateParameterContext create) {
    DataType type = ParseTrees.type(create.type());
    requireOneValue(type, create.type());
    ParameterValue value = evaluate(create.expression());
    return type
        + " = "
        + value
            .exactlyAs(type)
            .orElseThrow(
                () ->
                    Positions.invalid(
                        create.expression(),
                        "%s does not fit the type %s. Change one of the two."
                            .formatted(value.shown(), type)))
            .sql();
  }

  private static void requireOneValue(DataType type, ParserRuleContext where) {
    if (type.equals(DataType.ARRAY)) {
      throw Positions.invalid(
          where, "A parameter holds one value, not an array. Keep several values in a table.");
    }
  }

  /**
   * 0.05 is a DECIMAL(3,2), which could be set neither to 0.125 nor to 10. Only a cast keeps that.
   */
  private ParameterValue storable(ExpressionContext expression) {
    ParameterValue value = evaluate(expression);
    if (value.type().equals(DataType.NULL)) {
      throw Positions.invalid(
          expression,
          "A parameter needs a type. Write one, as in CREATE PARAMETER cap DOUBLE = NULL.");
    }
    requireOneValue(value.type(), expression);
    boolean isCast =
        ParseTrees.sole(expression, CastContext.class).isPresent()
            || ParseTrees.sole(expression, PostfixCastContext.class).isPresent();
    return value.type().isDecimal() && !isCast ? value.as(DataType.DOUBLE) : value;
  }

  private ParameterValue evaluate(ExpressionContext expression) {
    ConstantEvaluator.TypedValue result =
        work.compiler().constants().evaluate(work.compiler(), expression);
    return Positions.at(
        expression.getStart(), () -> ParameterValue.checked(result.type(), result.value()));
  }

  void drop(DropParameterContext drop) {
    if (drop.ifExists() == null
        || parameters.find(ParseTrees.name(drop.parameterName())).isPresent()) {
      Definition parameter = parameters.named(drop.parameterName().getStart());
      work.catalog.remove(parameter);
      work.onSuccess(() -> work.parameters.reset(parameter));
    }
  }

  void set(SetParameterContext set) {
    Definition parameter = parameters.named(set.NAMED_PARAMETER().getSymbol());
    ParameterValue value = evaluate(set.expression());
    work.parameters.set(
        parameter,
        Positions.at(set.expression().getStart(), () -> parameters.fitted(parameter, value)));
  }

  void reset(ResetParameterContext reset) {
    work.parameters.reset(parameters.named(reset.NAMED_PARAMETER().getSymbol()));
  }

  StatementResult show(ShowParametersContext show) {
    if (show.parameterName() != null) {
      String text = parameters.named(show.parameterName().getStart()).text();
      return StatementResults.of(
          StatementResults.textFields("statement"), List.of(List.<@Nullable Object>of(text)));
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Definition parameter : parameters.all()) {
      ParameterValue stored = parameters.stored(parameter);
      rows.add(
          Arrays.<@Nullable Object>asList(
              parameter.name(),
              stored.type().toString(),
              parameters.inSession(parameter).as(DataType.VARCHAR).value(),
              stored.as(DataType.VARCHAR).value()));
    }
    return StatementResults.of(
        StatementResults.textFields("name", "type", "value", "stored_value"), rows);
  }
}
