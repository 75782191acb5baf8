package org.ulamdb.sql.build;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.grammar.UlamParser.ArgumentContext;
import org.ulamdb.grammar.UlamParser.ArgumentsContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ComparedContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.PredicatedContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.grammar.UlamParser.SubqueryContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.FamilyFunction;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.fitted.Fitted;
import org.ulamdb.vg.library.VgLibrary;
import org.ulamdb.vg.multivariate.DiscreteChoice;

/** Builds the syntax tree of a function call, of whichever kind the name belongs to. */
public final class CallBuilder {
  private final BuildContext context;
  private final FunctionCallContext call;
  private final ExpressionBuilder expressions;
  private final Token where;
  private final String name;

  CallBuilder(BuildContext context, FunctionCallContext call) {
    this.context = context;
    this.call = call;
    expressions = new ExpressionBuilder(context);
    where = context.at(call);
    name = name(call).toLowerCase(Locale.ROOT);
  }

  public static String name(FunctionCallContext call) {
    return call.getChild(0) instanceof IdentifierContext identifier
        ? ParseTrees.name(identifier)
        : call.getChild(0).getText();
  }

  SqlNode build() {
    Optional<Definition> macro = context.functions().macro(name);
    Optional<VgFunction> vg = context.functions().vg(name);
    if (macro.isEmpty() && vg.isEmpty() && AggregateBuilder.handles(name)) {
      return new AggregateBuilder(context, call, name).build(positional(call));
    }
    MethodSyntax.CallSyntax acrossWorlds = context.functions().methods().functions().get(name);
    if (macro.isEmpty() && vg.isEmpty() && acrossWorlds != null) {
      return acrossWorlds.builder().apply(context, call);
    }
    SqlNode built =
        macro.isPresent()
            ? new MacroExpansion(context, call, macro.get()).build()
            : vg.isPresent() ? draw(vg.get(), arguments(call)) : scalar();
    requirePlain(call, where);
    return built;
  }

  /** Refuses what only an aggregate or a window function takes. */
  public static void requirePlain(FunctionCallContext call, Token where) {
    boolean decorated =
        Stream.of(
                call.star,
                call.quantifier(),
                call.filter,
                call.OVER(),
                call.inner,
                call.outer,
                call.orderBy(0))
            .anyMatch(Objects::nonNull);
    if (decorated) {
      throw Positions.invalid(
          where,
          name(call)
              + " is not an aggregate, so it takes no *, DISTINCT, ORDER BY, FILTER or OVER.");
    }
  }

  private SqlNode scalar() {
    return switch (name) {
      case "coalesce" -> special(ExpressionForm.Lazy.COALESCE, 1, Integer.MAX_VALUE);
      case "ifnull" -> special(ExpressionForm.Lazy.COALESCE, 2, 2);
      case "if" -> special(ExpressionForm.Lazy.CASE, 3, 3);
      case "date" -> special(new ExpressionForm.Cast(DataType.DATE, false), 1, 1);
      case "grouping" -> special(new ExpressionForm.GroupingBits(), 1, Long.SIZE - 1);

      case "unnest" -> special(new ExpressionForm.Unnest(), 1, 1);
      case "cdf", "pdf", "logpdf", "inverse_cdf" -> distributionFunction();
      case CallKeys.CREATE_VARIABLE -> createVariable();
      default -> {
        ScalarFunction function =
            ScalarFunctions.find(name)
                .orElseThrow(() -> context.functions().unknown(where, name(call), false));
        yield ExpressionOperator.call(
            new ExpressionForm.Scalar(function), where, expressions.visitAll(positional(call)));
      }
    };
  }

  private SqlNode special(ExpressionForm form, int minArguments, int maxArguments) {
    List<ExpressionContext> arguments = positional(call);
    if (arguments.size() < minArguments || arguments.size() > maxArguments) {
      throw FunctionResolver.misused(where, name);
    }
    return ExpressionOperator.call(form, where, expressions.visitAll(arguments));
  }

  private SqlNode draw(VgFunction function, List<ArgumentContext> arguments) {
    if (!function.isOneValue()) {
      throw Positions.invalid(
          where,
          "%s gives a table, not one value. Write WITH alias AS %s before the SELECT, and select from the alias."
              .formatted(function.name(), function.usage()));
    }
    arguments.forEach(argument -> refuseEquals(context, function, argument));
    if (function instanceof Fitted) {
      return new FittedBuilder(context, call, arguments).draw();
    }
    ExpressionForm form =
        new ExpressionForm.Draw(function, names(arguments), context.keys().placeOf(call));
    return ExpressionOperator.call(
        form,
        where,
        function.takesTable(0)
            ? List.of(table(function, arguments))
            : expressions.visitAll(values(arguments)));
  }

  private SqlNode table(VgFunction function, List<ArgumentContext> arguments) {
    QueryContext query =
        arguments.stream()
            .filter(argument -> arguments.size() == 1 && argument.label() == null)
            .findFirst()
            .flatMap(CallBuilder::query)
            .orElseThrow(
                () ->
                    Positions.invalid(
                        where,
                        "%s takes one query, as in %s."
                            .formatted(function.name(), function.usage())));
    return new QueryBuilder(context).query(query);
  }

  /** The query that an argument is, with or without parentheses of its own. */
  static Optional<QueryContext> query(ArgumentContext argument) {
    return argument.expression() == null
        ? Optional.of(argument.query())
        : ParseTrees.sole(argument.expression(), SubqueryContext.class).map(SubqueryContext::query);
  }

  /**
   * Catches {@code Normal(mean = 0)}. No built-in function takes a truth value, but a plug-in may.
   */
  static void refuseEquals(BuildContext context, VgFunction function, ParserRuleContext argument) {
    Optional<String> name =
        ParseTrees.sole(argument, PredicatedContext.class)
            .filter(
                whole ->
                    whole.predicate() instanceof ComparedContext compared
                        && compared.comparison().getText().equals("="))
            .flatMap(
                whole -> ParseTrees.sole(whole.valueExpression(), ColumnReferenceContext.class))
            .filter(column -> column.label() == null)
            .map(ColumnReferenceContext::getText);
    if (name.isPresent() && VgLibrary.standard().all().contains(function)) {
      throw Positions.invalid(
          context.at(argument),
          "To name an argument, write %s => ..., as = compares.".formatted(name.get()));
    }
  }

  private SqlNode createVariable() {
    List<ArgumentContext> arguments = arguments(call);
    StringLiteralContext literal =
        arguments.stream()
            .findFirst()
            .flatMap(first -> ParseTrees.sole(first, StringLiteralContext.class))
            .orElseThrow(() -> FunctionResolver.misused(where, name));
    return draw(
        vg(ParseTrees.string(literal.getStart()), literal), arguments.subList(1, arguments.size()));
  }

  private SqlNode distributionFunction() {
    List<ExpressionContext> arguments = positional(call);
    FunctionCallContext family =
        arguments.stream()
            .findFirst()
            .filter(first -> arguments.size() == 2)
            .flatMap(first -> ParseTrees.sole(first, FunctionCallContext.class))
            .orElseThrow(() -> FunctionResolver.misused(where, name));
    List<ArgumentContext> parameters = arguments(family);
    VgFunction distribution = vg(name(family), family);
    if (distribution instanceof Fitted) {
      return new FittedBuilder(context, family, parameters).function(name, arguments.get(1));
    }
    if (distribution instanceof DiscreteChoice) {
      return ExpressionOperator.call(
          ExpressionForm.OfQuery.valueOf(name.toUpperCase(Locale.ROOT)),
          where,
          List.of(expressions.visit(arguments.get(1)), table(distribution, parameters)));
    }
    ScalarFunction function = new FamilyFunction(name, distribution, names(parameters));
    List<ExpressionContext> operands = Rels.concat(values(parameters), arguments.subList(1, 2));
    return ExpressionOperator.call(
        new ExpressionForm.Scalar(function), where, expressions.visitAll(operands));
  }

  private VgFunction vg(String family, ParserRuleContext written) {
    return context
        .functions()
        .vg(family)
        .orElseThrow(() -> context.functions().unknown(context.at(written), family, true));
  }

  private static List<ArgumentContext> arguments(FunctionCallContext call) {
    return arguments(call.arguments());
  }

  public static List<ArgumentContext> arguments(@Nullable ArgumentsContext written) {
    if (written == null) {
      return List.of();
    }
    if (!written.adjacentArgument().isEmpty()) {
      throw Positions.invalid(written.adjacentArgument(0), "Put a comma between the arguments.");
    }
    return written.argument();
  }

  public static List<String> names(List<ArgumentContext> arguments) {
    return arguments.stream()
        .map(each -> each.label() == null ? "" : ParseTrees.name(each.label()))
        .toList();
  }

  public static List<ExpressionContext> values(List<ArgumentContext> arguments) {
    for (ArgumentContext argument : arguments) {
      if (argument.expression() == null) {
        throw Positions.invalid(
            argument,
            "Here a query needs parentheses of its own and gives one value. To pass a whole row to a VG"
                + " function, call it in a WITH.");
      }
    }
    return arguments.stream().map(ArgumentContext::expression).toList();
  }

  /** The arguments of a call that may not name them. */
  public static List<ExpressionContext> positional(FunctionCallContext call) {
    for (ArgumentContext argument : arguments(call)) {
      if (argument.label() != null) {
        throw Positions.invalid(
            argument, name(call) + " takes its arguments by position. Remove the name.");
      }
    }
    return values(arguments(call));
  }
}
