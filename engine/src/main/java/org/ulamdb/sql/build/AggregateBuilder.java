package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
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
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OrderByContext;
import org.ulamdb.grammar.UlamParser.SortItemContext;
import org.ulamdb.grammar.UlamParser.WindowContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Builds the syntax tree of an aggregate or a window function. */
final class AggregateBuilder {
  private static final String PERCENTILE = "percentile_";

  /** What other dialects call some aggregates. The approximate ones are exact here. */
  static final Map<String, String> OTHER_NAMES =
      Map.of(
          "group_concat",
          "string_agg",
          "approx_quantile",
          "quantile_cont",
          "approx_count_distinct",
          "count",
          "argmin",
          "arg_min",
          "argmax",
          "arg_max");

  private final BuildContext context;
  private final FunctionCallContext call;
  private final String name;
  private final ExpressionBuilder expressions;
  private final Token where;

  AggregateBuilder(BuildContext context, FunctionCallContext call, String name) {
    this.context = context;
    this.call = call;
    this.name =
        call.OVER() != null && EndAggregate.named(name).isPresent() ? name + "_value" : name;
    expressions = new ExpressionBuilder(context);
    where = context.at(call);
  }

  static boolean handles(String name) {
    return AggregateFunctions.find(canonical(name)).isPresent()
        || WindowFunctions.find(name).isPresent()
        || EndAggregate.named(name).isPresent();
  }

  /** A window function with the default frame; {@code order} refers to places in {@code keys}. */
  static SqlNode running(
      String name,
      Token where,
      List<SqlNode> arguments,
      List<SqlNode> partition,
      List<SqlNode> keys,
      List<SortKey> order) {
    int firstKey = arguments.size() + partition.size();
    return ExpressionOperator.call(
        new ExpressionForm.Windowed(
            name,
            binder(name),
            false,
            false,
            arguments.size(),
            Rels.moved(order, key -> firstKey + key),
            WindowFrame.DEFAULT),
        where,
        Rels.concat(arguments, Rels.concat(partition, keys)));
  }

  private static Function<List<ScalarArgument>, ResolvedWindowFunction> binder(String name) {
    Optional<AggregateFunction> aggregate = AggregateFunctions.find(canonical(name));
    return aggregate.isPresent()
        ? types -> ResolvedWindowFunction.of(aggregate.get().bind(types))
        : WindowFunctions.find(name).orElseThrow()::bind;
  }

  /** An aggregate of all rows, in no order. */
  static SqlNode of(String name, boolean distinct, Token where, SqlNode... arguments) {
    SqlNode always =
        ExpressionOperator.call(
            new ExpressionForm.Constant(DataType.BOOLEAN, true), where, List.of());
    return ExpressionOperator.call(
        new ExpressionForm.Aggregated(
            AggregateFunctions.find(name).orElseThrow(), distinct, arguments.length, List.of()),
        where,
        Rels.concat(List.of(arguments), List.of(always)));
  }

  private static String canonical(String name) {
    return OTHER_NAMES.getOrDefault(name, name).replaceFirst("^" + PERCENTILE, "quantile_");
  }

  SqlNode build(List<ExpressionContext> written) {
    if (call.star != null && !name.equals("count")) {
      throw Positions.invalid(where, "Only COUNT takes *. Name a column.");
    }
    List<SortItemContext> order =
        call.orderBy().stream().flatMap(clause -> clause.sortItem().stream()).toList();
    List<SqlNode> arguments = new ArrayList<>(arguments(written));
    if (name.equals("mode") && arguments.isEmpty() && order.size() == 1) {
      arguments.add(expressions.visit(order.get(0).expression()));
    }
    Optional<EndAggregate> end = EndAggregate.named(name);
    if (end.isPresent()) {
      return end(end.get(), arguments, order);
    }
    if (name.startsWith(PERCENTILE)) {
      if (order.size() != 1 || arguments.size() != 1 || order.get(0).DESC() != null) {
        throw FunctionResolver.misused(where, name);
      }
      arguments.add(0, expressions.visit(order.get(0).expression()));
      order = List.of();
    }
    return call.OVER() == null ? aggregate(arguments, order) : window(arguments, order);
  }

  /** COUNT(DISTINCT (a, b)) counts the distinct rows of values. */
  private List<SqlNode> arguments(List<ExpressionContext> written) {
    List<? extends ParserRuleContext> row =
        written.size() == 1 ? ExpressionBuilder.row(written.get(0)) : List.of();
    return canonical(name).equals("count") && row.size() > 1
        ? List.of(
            ExpressionOperator.call(
                new ExpressionForm.Scalar(DerivedFunctions.ROW_TEXT),
                where,
                expressions.visitAll(row)))
        : expressions.visitAll(written);
  }

  /** If the value in the end row is not NULL, it is also the first that {@code any_value} meets. */
  private SqlNode end(EndAggregate end, List<SqlNode> arguments, List<SortItemContext> order) {
    if (arguments.size() != 1) {
      throw Positions.invalid(where, "This function is called as " + end.function().usage() + ".");
    }
    if (order.isEmpty() && !ignoresNulls()) {
      return aggregate(end.function(), arguments, order, false);
    }
    AggregateFunction any = AggregateFunctions.find("any_value").orElseThrow();
    boolean reversed = end == EndAggregate.LAST;
    SqlNode value = aggregate(any, arguments, order, reversed);
    if (ignoresNulls()) {
      return value;
    }
    SqlNode isValue =
        expressions.call(
            "is not null", call, expressions.visit(CallBuilder.positional(call).get(0)));
    return expressions.form(
        ExpressionForm.Lazy.CASE,
        call,
        aggregate(any, List.of(isValue), order, reversed),
        value,
        expressions.constant(call, DataType.NULL, null));
  }

  private boolean distinct() {
    return name.equals("approx_count_distinct") || isWrittenDistinct();
  }

  private boolean isWrittenDistinct() {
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
    return aggregate(function, arguments, order, false);
  }

  private SqlNode aggregate(
      AggregateFunction function,
      List<SqlNode> arguments,
      List<SortItemContext> order,
      boolean reversed) {
    List<SqlNode> operands = new ArrayList<>(arguments);
    operands.add(
        call.filter == null
            ? expressions.constant(call, DataType.BOOLEAN, true)
            : expressions.condition(call.filter));
    List<SortKey> keys =
        append(order, operands).stream()
            .map(
                key ->
                    new SortKey(
                        key.column(), key.descending() != reversed, key.nullsFirst() != reversed))
            .toList();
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
    Optional<FrameBuilder> framing =
        first(clauses, WindowContext::frame).map(written -> new FrameBuilder(context, written));
    WindowFrame frame = framing.map(FrameBuilder::frame).orElse(WindowFrame.DEFAULT);
    for (SortKey key : order) {
      framing.ifPresent(
          each -> operands.set(key.column(), each.orderKey(operands.get(key.column()))));
    }

    boolean ignoreNulls = ignoresNulls() && aggregate.isEmpty();
    return ExpressionOperator.call(
        new ExpressionForm.Windowed(
            canonical(name), binder(name), distinct(), ignoreNulls, arguments.size(), order, frame),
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
}
