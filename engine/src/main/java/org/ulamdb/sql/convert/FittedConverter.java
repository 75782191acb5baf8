package org.ulamdb.sql.convert;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.fitted.Fitted;

/**
 * Joins the one row of a fit to the rows of a SELECT. A fit that names none of their columns is
 * made, and its parameters are drawn, once for them all.
 *
 * <pre>
 * Apply
 *   rows
 *   Generate Fitted, for each data set
 *     Generate DataSetKey
 *       Project family, needed
 *       history
 *     history
 * </pre>
 */
final class FittedConverter {
  /** All calls have one key, so that those with the same data set have the same parameters. */
  private static final long KEY = StreamKeys.ofText(Fitted.NAME);

  private static final List<Integer> SCALARS = List.of(0, 1);
  private static final int DATA_SET = 2;

  private final QueryConverter queries;
  private final SelectScope scope;

  /** What must hold for the fit to be needed. */
  private final List<RexNode> guards;

  FittedConverter(QueryConverter queries, SelectScope scope, List<RexNode> guards) {
    this.queries = queries;
    this.scope = scope;
    this.guards = guards;
  }

  /** The first column makes the fit, and the others follow it. */
  RexNode convert(ExpressionForm.FitColumn form, List<SqlNode> operands) {
    if (form.column() == 0) {
      join(
          form.function(),
          new ExpressionConverter(queries, scope).convert(operands.get(0)),
          operands.get(1));
      scope.draws().put(form.key(), Rels.width(scope.plan()) - 1 - Fitted.PARAMETERS);
    }
    return scope.column(requireNonNull(scope.draws().get(form.key())) + form.column());
  }

  private void join(Fitted function, RexNode family, SqlNode query) {
    CorrelationScope closure = CorrelationScope.ofExpression(scope);
    RelNode values = queries.convert(query, closure);
    if (Randomness.of(values).isRandom() || scope.isRandom(family)) {
      throw UlamException.unsupported(
          "Fitted needs a history and a family that are known, but these are random. To fit draws,"
              + " select them in a subquery WITH RESULTDISTRIBUTION WORLDS.");
    }
    VgCall call = function.bind(List.of(), List.of(Rels.fields(values)));
    RelNode unit = Rels.unit(queries.cluster());
    RexNode name = captured(Rex.cast(family, DataType.VARCHAR), closure);
    RexNode needed =
        OuterParameter.freeIn(values).isEmpty()
            ? Rex.TRUE
            : captured(
                Rex.and(guards.stream().filter(guard -> !scope.isRandom(guard)).toList()), closure);
    // An empty history must reach the call, to be refused there.
    RelNode history =
        Rels.join(unit, Rels.cast(values, call.tables().get(0)), JoinRelType.LEFT, Rex.TRUE);
    RelNode rows = Rels.project(unit, List.of(name, needed), List.of("family", "needed"));
    Generate.Unit each = new Generate.Unit.Once();
    if (function.uncertain()) {
      rows = generate(rows, history, Fitted.dataSetKey(), each);
      each = new Generate.Unit.EachValue(DATA_SET);
    }
    RelNode fit = generate(rows, history, call, each);
    RelNode columns = Rels.select(fit, Rels.range(Rels.width(rows), Rels.width(fit)));
    scope.setPlan(new Apply(scope.plan(), columns, false, closure.parameters(), null));
  }

  private RexNode captured(RexNode value, CorrelationScope closure) {
    return value instanceof RexLiteral
        ? value
        : closure.capture(scope.column(scope.columnsOf(List.of(value)).get(0)));
  }

  private static RelNode generate(RelNode rows, RelNode history, VgCall call, Generate.Unit unit) {
    return new Generate(
        List.of(rows, history), new CallSite(call, KEY, false), SCALARS, Map.of(), null, unit);
  }
}
