package org.ulamdb.sql.convert;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.exec.window.WindowFrame.Bound;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.ExpressionForm.OfQuery;
import org.ulamdb.vg.multivariate.DiscreteChoice;

/**
 * Converts {@code cdf(DiscreteChoice(query), x)} and its kin to a subquery that looks up one step
 * of the cumulative weights. Each step is bounded on both sides, so that a random x finds it in an
 * index.
 *
 * <pre>
 * Filter value <= x AND x < next
 *   Over next, and the weight up to and before each value
 *     Aggregate sum(weight) by value
 *       query
 * </pre>
 */
final class ChoiceFunctionConverter {
  private static final int VALUE = 0;
  private static final int WEIGHT = 1;
  private static final WindowFrame EARLIER =
      new WindowFrame(WindowFrame.Unit.ROWS, Bound.UNBOUNDED, Bound.preceding(BigDecimal.ONE));
  private static final WindowFrame NEXT =
      new WindowFrame(
          WindowFrame.Unit.ROWS, Bound.following(BigDecimal.ONE), Bound.following(BigDecimal.ONE));
  private static final WindowFrame ALL =
      new WindowFrame(WindowFrame.Unit.ROWS, Bound.UNBOUNDED, Bound.UNBOUNDED);

  private final QueryConverter queries;
  private final SelectScope scope;
  private final OfQuery function;
  private final CorrelationScope closure;

  ChoiceFunctionConverter(QueryConverter queries, SelectScope scope, OfQuery function) {
    this.queries = queries;
    this.scope = scope;
    this.function = function;
    closure = CorrelationScope.ofExpression(scope);
  }

  RexNode convert(RexNode argument, SqlNode query) {
    SelectScope steps = new SelectScope(null, List.of(), weights(queries.convert(query, closure)));
    RexNode value = steps.column(VALUE);
    int upTo = window(steps, "sum", WEIGHT, WindowFrame.DEFAULT);
    RexNode total = steps.column(window(steps, "max", upTo, ALL));
    RexNode reached = Rex.call("/", steps.column(upTo), total);
    if (function == OfQuery.INVERSE_CDF) {
      RexNode earlier = Rex.call("/", steps.column(window(steps, "max", upTo, EARLIER)), total);
      return lookUp(
          steps,
          value,
          Rex.coalesce(List.of(earlier, real(-1))),
          "<",
          probability(argument),
          "<=",
          reached);
    }
    // Asked apart, this is NULL for a query without rows, and costs nothing for each x.
    RexNode zero = scalar(steps.plan(), real(0));
    RexNode found;
    if (function == OfQuery.CDF) {
      RexNode next = number(steps.column(window(steps, "max", VALUE, NEXT)));
      RexNode finite = Rex.call("least", number(argument), real(1e308));
      found =
          lookUp(
              steps,
              reached,
              number(value),
              "<=",
              finite,
              "<",
              Rex.coalesce(List.of(next, real(Double.MAX_VALUE))));
    } else {
      RexNode same = Rex.call("=", value, captured(argument));
      found = scalar(Rels.filter(steps.plan(), same), Rex.call("/", steps.column(WEIGHT), total));
    }
    RexNode chance = Rex.coalesce(List.of(found, zero));
    RexNode result =
        function == OfQuery.LOGPDF
            ? Rex.choose(
                Rex.call("=", chance, real(0)),
                real(Double.NEGATIVE_INFINITY),
                Rex.call("ln", chance))
            : chance;
    return Rex.choose(Rex.call("is null", argument), Rex.literal(DataType.DOUBLE, null), result);
  }

  /** The distinct values that can be chosen, with their weights. */
  private static RelNode weights(RelNode rows) {
    new DiscreteChoice().bind(List.of(), List.of(Rels.fields(rows)));
    RexNode weight =
        Rels.width(rows) == 1 ? real(1) : Rex.cast(Rels.column(rows, WEIGHT), DataType.DOUBLE);
    RexNode checked =
        within(
            weight, Double.MAX_VALUE, "DiscreteChoice: a weight must be finite and zero or more");
    RelNode pairs =
        Rels.project(rows, List.of(Rels.column(rows, VALUE), checked), List.of("value", "weight"));
    RelNode sums =
        Rels.aggregate(pairs, 1, List.of(AggregateMeasure.of("sum", pairs, List.of(WEIGHT))));
    return Rels.filter(sums, Rex.call(">", Rels.column(sums, WEIGHT), real(0)));
  }

  private RexNode probability(RexNode argument) {
    RexNode level = number(argument);
    return Rex.choose(
        Rex.call("is null", level),
        level,
        within(level, 1, "inverse_cdf: the probability must be between 0 and 1"));
  }

  private static RexNode within(RexNode number, double most, String requirement) {
    RexNode valid =
        Rex.and(List.of(Rex.call(">=", number, real(0)), Rex.call("<=", number, real(most))));
    RexNode shown = Rex.coalesce(List.of(Rex.cast(number, DataType.VARCHAR), Rex.text("NULL")));
    RexNode error = Rex.error(List.of(Rex.text(requirement + ", but is "), shown, Rex.text(".")));
    return Rex.choose(valid, number, Rex.cast(error, DataType.DOUBLE));
  }

  private RexNode number(RexNode operand) {
    DataType type = Rex.type(operand);
    if (!type.isNumeric() && !type.equals(DataType.NULL)) {
      throw UlamException.invalidStatement(
          function.name().toLowerCase(Locale.ROOT) + " needs numbers, but is given " + type + ".");
    }
    return Rex.cast(operand, DataType.DOUBLE);
  }

  /** A result at the one step whose bounds hold a point. */
  private RexNode lookUp(
      SelectScope steps,
      RexNode result,
      RexNode low,
      String below,
      RexNode point,
      String above,
      RexNode high) {
    RelNode table =
        Rels.project(steps.plan(), List.of(result, low, high), List.of("result", "low", "high"));
    RexNode outer = captured(point);
    RexNode inside =
        Rex.and(
            List.of(
                Rex.call(below, Rels.column(table, 1), outer),
                Rex.call(above, outer, Rels.column(table, 2))));
    return scalar(Rels.filter(table, inside), Rels.column(table, 0));
  }

  private RexNode captured(RexNode outer) {
    return closure.capture(scope.column(scope.columnsOf(List.of(outer)).get(0)));
  }

  /** The value that all of some rows have, or NULL if there are none. */
  private RexNode scalar(RelNode rows, RexNode value) {
    RelNode column = Rels.project(rows, List.of(value), List.of("value"));
    RelNode one =
        Rels.aggregate(column, 0, List.of(AggregateMeasure.of("max", column, List.of(0))));
    return closure.subquery(Subquery.Use.SCALAR, one, List.of());
  }

  /**
   * Appends an aggregate of a column over a frame of the values in order, and gives its position.
   */
  private static int window(SelectScope steps, String aggregate, int column, WindowFrame frame) {
    AggregateWindows.append(
        steps, aggregate, List.of(column), List.of(), Rels.ascending(List.of(VALUE)), frame);
    return Rels.width(steps.plan()) - 1;
  }

  private static RexNode real(double value) {
    return Rex.literal(DataType.DOUBLE, value);
  }
}
