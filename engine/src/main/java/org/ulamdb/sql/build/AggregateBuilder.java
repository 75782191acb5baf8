package org.ulamdb.sql.build;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.aggregate.AggregateFunction;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.aggregate.window.WindowFunctions;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FrameBoundContext;
import org.ulamdb.grammar.UlamParser.FrameContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OrderByContext;
import org.ulamdb.grammar.UlamParser.SortItemContext;
import org.ulamdb.grammar.UlamParser.WindowContext;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Builds the syntax tree of an aggregate or a window function. */
final class AggregateBuilder {
  private static final String PERCENTILE = "percentile_";

  private final BuildContext context;
  private final FunctionCallContext call;
  private final String name;
  private final ExpressionBuilder expressions;
  private final Token where;

  AggregateBuilder(BuildContext context, FunctionCallContext call, String name) {
    this.context = context;
    this.call = call;
    this.name = name;
    expressions = new ExpressionBuilder(context);
    where = context.at(call);
  }

  static boolean handles(String name) {
    return AggregateFunctions.find(canonical(name)).isPresent()
        || WindowFunctions.find(name).isPresent();
  }

  private static String canonical(String name) {
    return name.replaceFirst("^" + PERCENTILE, "quantile_");
  }

  SqlNode build(List<ExpressionContext> written) {
    if (call.star != null && !name.equals("count")) {
      throw Positions.invalid(where, "Only COUNT takes *. Name a column.");
    }
    List<SortItemContext> order =
        call.orderBy().stream().flatMap(clause -> clause.sortItem().stream()).toList();
    List<SqlNode> arguments = new ArrayList<>(expressions.visitAll(written));
    if (name.startsWith(PERCENTILE)) {
      if (order.size() != 1 || arguments.size() != 1 || order.get(0).DESC() != null) {
        throw FunctionResolver.misused(where, name);
      }
      arguments.add(0, expressions.visit(order.get(0).expression()));
      order = List.of();
    }
    return call.OVER() == null ? aggregate(arguments, order) : window(arguments, order);
  }

  private boolean distinct() {
    return call.quantifier() != null && call.quantifier().DISTINCT() != null;
  }

  private boolean ignoresNulls() {
    return call.nullTreatment().stream().anyMatch(treatment -> treatment.IGNORE() != null);
  }

  private SqlNode aggregate(List<SqlNode> arguments, List<SortItemContext> order) {
    AggregateFunction function =
        AggregateFunctions.find(canonical(name))
            .orElseThrow(
                () -> Positions.invalid(where, name + " is a window function. Add OVER (...)."));
    List<SqlNode> operands = new ArrayList<>(arguments);
    operands.add(
        call.filter == null
            ? expressions.constant(call, DataType.BOOLEAN, true)
            : expressions.condition(call.filter));
    List<SortKey> keys = append(order, operands);
    return ExpressionOperator.call(
        new ExpressionForm.Aggregated(function, distinct(), arguments.size(), keys),
        where,
        operands);
  }

  /** Appends the keys' expressions to the operands, and returns the order by their positions. */
  private List<SortKey> append(List<SortItemContext> order, List<SqlNode> operands) {
    List<SortKey> keys = new ArrayList<>();
    for (SortItemContext item : order) {
      keys.add(new SortKey(operands.size(), item.DESC() != null, item.FIRST() != null));
      operands.add(expressions.visit(item.expression()));
    }
    return keys;
  }

  private SqlNode window(List<SqlNode> arguments, List<SortItemContext> ownOrder) {
    Optional<AggregateFunction> aggregate = AggregateFunctions.find(canonical(name));
    if (!ownOrder.isEmpty()) {
      throw Positions.unsupported(where, "A window function takes its ORDER BY inside OVER (...).");
    }
    if (aggregate.isEmpty() && (call.filter != null || distinct())) {
      throw Positions.invalid(
          where, name + " is not an aggregate, so it takes no DISTINCT or FILTER.");
    }
    if (call.filter != null) {
      // An aggregate skips a row whose first argument is NULL.
      SqlNode counted =
          arguments.isEmpty()
              ? expressions.constant(call, DataType.BOOLEAN, true)
              : arguments.remove(0);
      SqlNode skipped = expressions.constant(call, DataType.NULL, null);
      arguments.add(
          0,
          expressions.form(
              ExpressionForm.Lazy.CASE, call, expressions.visit(call.filter), counted, skipped));
    }
    List<WindowContext> clauses =
        clauses(call.windowName != null ? named(call.windowName) : call.window());
    List<SqlNode> operands = new ArrayList<>(arguments);
    clauses.forEach(clause -> operands.addAll(expressions.visitAll(clause.expression())));
    List<SortKey> order =
        append(
            first(clauses, WindowContext::orderBy).map(OrderByContext::sortItem).orElse(List.of()),
            operands);
    WindowFrame frame =
        first(clauses, WindowContext::frame).map(this::frame).orElse(WindowFrame.DEFAULT);
    Function<List<ScalarArgument>, ResolvedWindowFunction> function =
        aggregate.isPresent()
            ? types -> ResolvedWindowFunction.of(aggregate.get().bind(types))
            : WindowFunctions.find(name).orElseThrow()::bind;
    boolean ignoreNulls = ignoresNulls() && aggregate.isEmpty();
    return ExpressionOperator.call(
        new ExpressionForm.Windowed(
            canonical(name), function, distinct(), ignoreNulls, arguments.size(), order, frame),
        where,
        operands);
  }

  /** A window and then those that it builds on. */
  private List<WindowContext> clauses(WindowContext window) {
    List<WindowContext> clauses = new ArrayList<>(List.of(window));
    for (WindowContext last = window; last.base != null; clauses.add(last)) {
      IdentifierContext base = last.base;
      last = named(base);
      if (clauses.contains(last)) {
        throw Positions.invalid(
            base, "The window " + ParseTrees.name(base) + " is defined by itself.");
      }
    }
    return clauses;
  }

  private static <T> Optional<T> first(
      List<WindowContext> clauses, Function<WindowContext, T> part) {
    return clauses.stream().map(part).filter(Objects::nonNull).findFirst();
  }

  private WindowContext named(IdentifierContext identifier) {
    String wanted = ParseTrees.name(identifier);
    return context.windows().stream()
        .filter(window -> ParseTrees.name(window.identifier()).equalsIgnoreCase(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                Positions.invalid(
                    identifier,
                    "There is no window "
                        + wanted
                        + ". Define it with WINDOW "
                        + wanted
                        + " AS (...)."))
        .window();
  }

  private WindowFrame frame(FrameContext frame) {
    if (frame.GROUPS() != null) {
      throw Positions.unsupported(
          context.at(frame),
          "A GROUPS frame is not supported. Number the groups with dense_rank(), and use a RANGE frame on that.");
    }
    boolean rows = frame.ROWS() != null;
    return new WindowFrame(
        rows ? WindowFrame.Unit.ROWS : WindowFrame.Unit.RANGE,
        bound(frame.frameBound(0), rows, true),
        frame.frameBound().size() > 1
            ? bound(frame.frameBound(1), rows, false)
            : WindowFrame.Bound.CURRENT_ROW);
  }

  private WindowFrame.Bound bound(FrameBoundContext bound, boolean rows, boolean isStart) {
    if (bound.CURRENT() != null) {
      return WindowFrame.Bound.CURRENT_ROW;
    }
    boolean preceding = bound.PRECEDING() != null;
    if (bound.UNBOUNDED() != null) {
      if (preceding != isStart) {
        throw Positions.invalid(
            context.at(bound),
            "A frame can start at UNBOUNDED PRECEDING and end at UNBOUNDED FOLLOWING, not the reverse.");
      }
      return WindowFrame.Bound.UNBOUNDED;
    }
    BigDecimal distance = ParseTrees.number(bound.number());
    if (rows) {
      distance =
          BigDecimal.valueOf(
              ParseTrees.whole(
                  context.at(bound), distance, 0, Integer.MAX_VALUE, "A number of rows"));
    }
    return preceding
        ? WindowFrame.Bound.preceding(distance)
        : WindowFrame.Bound.following(distance);
  }
}
