package org.ulamdb.method.forecast;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.method.forecast.calendar.TimeNotation;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.TimeStep;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.sample.SeriesColumns;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Reads the options of a FORECAST, and its first and last time. */
final class ForecastClauses {
  private static final int DEFAULT_PERIODS = 7;
  private static final int MAX_PERIODS = 100_000;
  private static final List<String> NAMES =
      List.of(
          "MODEL",
          "FORE_PERIOD",
          "SEASON",
          "STEP",
          "HISTORY",
          "BACKTEST",
          "ORDER",
          "SEASONAL_ORDER",
          "LAGS",
          "UNITS",
          "MIXTURES",
          "SAMPLE",
          "RATE");

  final OptionList options;
  private final BuildContext context;
  private final ForecastContext forecast;

  ForecastClauses(BuildContext context, ForecastContext forecast) {
    this.context = context;
    this.forecast = forecast;
    options = new OptionList(forecast.option(), NAMES);
  }

  /** All that is asked of a time column of some type. */
  ForecastOptions read(DataType time, boolean sampleOnly) {
    boolean history = options.flag("HISTORY").orElse(false);
    if (history && options.has("BACKTEST")) {
      throw options.invalid(
          "HISTORY", "BACKTEST gives a row per group, without HISTORY. Remove one.");
    }
    TimeStep step = step();
    String function = ParseTrees.name(forecast.function).toUpperCase(Locale.ROOT);
    String measure = forecast.measure == null ? "*" : ForecastBuilder.text(forecast.measure);
    return new ForecastOptions(
        function + "(" + measure + ")",
        function.equals("AVG"),
        step,
        forecast.first == null ? null : bounds(time, step),
        model(),
        options.whole("FORE_PERIOD", 1, MAX_PERIODS).map(Long::intValue).orElse(DEFAULT_PERIODS),
        history,
        options.whole("BACKTEST", 1, MAX_PERIODS).map(Long::intValue).orElse(0),
        sampleOnly);
  }

  private ModelOptions model() {
    return Positions.at(
        forecast.option().isEmpty() ? forecast.getStart() : forecast.option(0).getStart(),
        () ->
            new ModelOptions(
                options.text("MODEL").orElse(null),
                count("SEASON"),
                List.of(),
                order("ORDER"),
                order("SEASONAL_ORDER"),
                count("LAGS"),
                count("UNITS"),
                count("MIXTURES"),
                0));
  }

  private @Nullable Integer count(String name) {
    return options.whole(name, 1, MAX_PERIODS).map(Long::intValue).orElse(null);
  }

  private @Nullable ArimaOrder order(String name) {
    List<Double> numbers = options.numbers(name).orElse(null);
    if (numbers == null) {
      return null;
    }
    if (numbers.size() != 3 || numbers.stream().anyMatch(each -> each != Math.rint(each))) {
      throw options.invalid(name, name + " must be three whole numbers, as in ARRAY[0, 1, 1].");
    }
    return new ArimaOrder(
        numbers.get(0).intValue(), numbers.get(1).intValue(), numbers.get(2).intValue());
  }

  private @Nullable TimeStep step() {
    if (options.isNumber("STEP")) {
      return new TimeStep(
          options.whole("STEP", 1, TimeStep.MAX_COUNT).orElseThrow(), TimeStep.Unit.NUMBER);
    }
    String text = options.text("STEP").orElse(null);
    return text == null
        ? null
        : TimeStep.parse(text)
            .orElseThrow(
                () ->
                    options.invalid(
                        "STEP",
                        "STEP must be 'second', 'minute', 'hour', 'day', 'week', 'month', 'quarter'"
                            + " or 'year', several of them as in '15 minutes', or a whole number."));
  }

  private TimeSpan bounds(DataType time, @Nullable TimeStep step) {
    Token where = context.at(forecast.first);
    return Positions.at(
        where,
        () ->
            Timeline.inRange(
                () -> {
                  TimeSpan span =
                      new TimeSpan(
                          bound(forecast.first, time, false), bound(forecast.last, time, true));
                  if (span.first() > span.last()) {
                    throw UlamException.invalidStatement(
                        "The first time lies after the last. Swap them.");
                  }
                  return step == null ? span : step.widen(time, span);
                }));
  }

  /** A bound as the time column would hold it. A date as the last bound includes all that day. */
  private long bound(ValueExpressionContext written, DataType time, boolean isLast) {
    RexNode constant = constant(written);
    if (Rex.type(constant).equals(DataType.VARCHAR)) {
      String text = String.valueOf(Rex.value((RexLiteral) constant)).strip();
      DataType meant = text.contains(":") ? DataType.TIMESTAMP : DataType.DATE;
      constant = Rex.tryCast(constant, text.matches("-?\\d+") ? DataType.BIGINT : meant);
    }
    DataType type = Rex.type(constant);
    Object value = constant instanceof RexLiteral literal ? Rex.value(literal) : null;
    if (value == null || !SeriesColumns.isTime(type)) {
      throw notABound(written, time);
    }
    long number = ColumnVector.constant(type, value).getLong(0);
    if (type.isInteger() && time.isInteger()) {
      return number;
    }
    TimeNotation notation = TimeNotation.of(type, number);
    if (notation == TimeNotation.INTEGER) {
      throw notABound(written, time);
    }
    long moment = notation.moment(number);
    if (isLast && notation != TimeNotation.TIMESTAMP) {
      moment = TimeNotation.DATE.moment(TimeNotation.DATE.time(moment) + 1) - 1;
    }
    return (time.isInteger() ? TimeNotation.YYYYMMDD : TimeNotation.of(time)).time(moment);
  }

  private RexNode constant(ValueExpressionContext written) {
    SqlNode value = new ExpressionBuilder(context).visit(written);
    RelNode row = context.translation().plan(SqlNodes.row(context.at(written), List.of(value)));
    if (row instanceof LogicalProject
        && Rels.expressions(row).get(0) instanceof RexLiteral literal) {
      return literal;
    }
    throw Positions.invalid(
        context.at(written),
        "The first and the last time must be constants. To compute them, use WHERE instead.");
  }

  private UlamException notABound(ValueExpressionContext written, DataType time) {
    return Positions.invalid(
        context.at(written),
        "This is no time for a column of the type %s. Write %s."
            .formatted(time, time.isInteger() ? "a whole number" : "one as in DATE '2030-01-31'"));
  }
}
