package org.ulamdb.sql.build;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.function.datetime.DateUnit;
import org.ulamdb.grammar.UlamParser.ArgumentContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionSourceContext;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.syntax.SqlNodes;

/** Builds {@code generate_series}, which includes its stop, and {@code range}, which does not. */
final class SeriesBuilder {
  private static final String STEP_NUMBER = "$step";

  private final BuildContext context;
  private final ExpressionBuilder expressions;
  private final FunctionSourceContext call;
  private final Token where;
  private final boolean includesStop;
  private final List<ExpressionContext> arguments;

  SeriesBuilder(BuildContext context, FunctionSourceContext call) {
    this.context = context;
    this.call = call;
    expressions = new ExpressionBuilder(context);
    where = context.at(call);
    String name = ParseTrees.name(call.identifier()).toLowerCase(Locale.ROOT);
    includesStop = !name.equals("range");
    List<ArgumentContext> written = CallBuilder.arguments(call.arguments());
    if (written.isEmpty()
        || written.size() > 3
        || written.stream().anyMatch(each -> each.label() != null || each.expression() == null)) {
      throw Positions.invalid(
          where, "This function is called as " + name + "([start, ]stop[, step]).");
    }
    arguments = CallBuilder.values(written);
  }

  SqlNode build(String column) {
    boolean ofTimes = arguments.size() == 3 && IntervalValue.isInterval(arguments.get(2));
    SqlNode series = ofTimes ? times(column) : numbers(column);
    return ParseTrees.find(call, ColumnReferenceContext.class).isEmpty()
        ? series
        : SqlNodes.lateral(where, series);
  }

  private SqlNode numbers(String column) {
    SqlNode start = arguments.size() == 1 ? integer(0) : expressions.visit(arguments.get(0));
    SqlNode stop = expressions.visit(arguments.get(arguments.size() == 1 ? 0 : 1));
    if (!includesStop) {
      stop = expressions.derived("before stop", call, SeriesBuilder::beforeStop, stop, step());
    }
    return series(column, start, stop, step());
  }

  /** A stop of another type is left for the series to refuse. */
  private static RexNode beforeStop(List<RexNode> of) {
    return of.stream().allMatch(each -> Rex.type(each).isInteger())
        ? Rex.call("-", of.get(0), Rex.call("sign", of.get(1)))
        : of.get(0);
  }

  private SqlNode step() {
    return arguments.size() == 3 ? expressions.visit(arguments.get(2)) : integer(1);
  }

  private SqlNode integer(long value) {
    return expressions.constant(call, DataType.BIGINT, value);
  }

  private SqlNode series(String column, SqlNode start, SqlNode stop, SqlNode step) {
    return QueryOperator.call(
        new QueryForm.Numbers(column),
        where,
        List.of(SqlNodes.row(where, List.of(start, stop, step))));
  }

  /** A series of distances from the start, in months or in microseconds, each then added to it. */
  private SqlNode times(String column) {
    boolean inMonths = interval().isInMonths();
    DateUnit unit = inMonths ? DateUnit.MONTH : DateUnit.MICROSECOND;
    SqlNode span =
        expressions.call(
            "date_diff",
            call,
            expressions.constant(call, DataType.VARCHAR, unit.word()),
            bound(0),
            bound(1));
    String table = context.translation().generateName();
    SqlNode distances =
        SqlNodes.alias(where, series(STEP_NUMBER, integer(0), span, interval().length()), table);
    SqlSelect moments =
        SqlNodes.select(
            where, List.of(SqlNodes.alias(where, moment(table, unit), column)), distances);
    SqlNode inRange =
        expressions.derived(
            "before stop " + includesStop,
            call,
            of ->
                Rex.choose(
                    Rex.call(">", of.get(2), Rex.integer(0)),
                    Rex.call(includesStop ? "<=" : "<", of.get(0), of.get(1)),
                    Rex.call(includesStop ? ">=" : ">", of.get(0), of.get(1))),
            moment(table, unit),
            bound(1),
            interval().length());
    if (inMonths) {
      moments.setQualify(inRange);
    } else {
      moments.setWhere(inRange);
    }
    return moments;
  }

  /** SQL adds one step after another, so a day that a short month has cut stays cut. */
  private SqlNode moment(String table, DateUnit unit) {
    Supplier<SqlNode> distance = () -> SqlNodes.identifier(where, table, STEP_NUMBER);
    Supplier<SqlNode> moved =
        () ->
            expressions.call(
                "date_add",
                call,
                expressions.constant(call, DataType.VARCHAR, unit.word()),
                distance.get(),
                bound(0));
    if (unit != DateUnit.MONTH) {
      return moved.get();
    }
    SqlNode leastDay =
        AggregateBuilder.running(
            "min",
            where,
            List.of(expressions.call("day", call, moved.get())),
            List.of(),
            List.of(expressions.call("abs", call, distance.get())),
            List.of(new SortKey(0, false, false)));
    return expressions.derived(
        "on day",
        call,
        of ->
            TimeArithmetic.moved(
                of.get(0), Rex.call("-", of.get(1), Rex.call("day", of.get(0))), DateUnit.DAY),
        moved.get(),
        leastDay);
  }

  private IntervalValue interval() {
    return IntervalValue.of(expressions, arguments.get(2)).orElseThrow();
  }

  private SqlNode bound(int argument) {
    return expressions.form(
        new ExpressionForm.Cast(DataType.TIMESTAMP, false),
        call,
        expressions.visit(arguments.get(argument)));
  }
}
