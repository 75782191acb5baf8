package org.ulamdb.sql;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.forecast.ModelChoice;
import org.ulamdb.forecast.Order;
import org.ulamdb.forecast.calendar.Notation;
import org.ulamdb.forecast.calendar.Span;
import org.ulamdb.forecast.calendar.Step;
import org.ulamdb.forecast.calendar.Timeline;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.ForecastOptions;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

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
  private final Context context;
  private final ForecastContext forecast;

  ForecastClauses(Context context, ForecastContext forecast) {
    this.context = context;
    this.forecast = forecast;
    options = new OptionList(forecast.option(), NAMES);
  }

  /** All that is asked of a time column of some type. */
  ForecastOptions read(Type time, boolean sampleOnly) {
    boolean history = options.flag("HISTORY").orElse(false);
    if (history && options.has("BACKTEST")) {
      throw options.invalid(
          "HISTORY", "BACKTEST gives a row per group, without HISTORY. Remove one.");
    }
    Step step = step();
    String function = Words.name(forecast.function).toUpperCase(Locale.ROOT);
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

  private ModelChoice model() {
    return Positions.at(
        forecast.option().isEmpty() ? forecast.getStart() : forecast.option(0).getStart(),
        () ->
            new ModelChoice(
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

  private @Nullable Order order(String name) {
    List<Double> numbers = options.numbers(name).orElse(null);
    if (numbers == null) {
      return null;
    }
    if (numbers.size() != 3 || numbers.stream().anyMatch(each -> each != Math.rint(each))) {
      throw options.invalid(name, name + " must be three whole numbers, as in ARRAY[0, 1, 1].");
    }
    return new Order(
        numbers.get(0).intValue(), numbers.get(1).intValue(), numbers.get(2).intValue());
  }

  private @Nullable Step step() {
    if (options.isNumber("STEP")) {
      return new Step(options.whole("STEP", 1, Step.MAX_COUNT).orElseThrow(), Step.Unit.NUMBER);
    }
    String text = options.text("STEP").orElse(null);
    return text == null
        ? null
        : Step.parse(text)
            .orElseThrow(
                () ->
                    options.invalid(
                        "STEP",
                        "STEP must be 'second', 'minute', 'hour', 'day', 'week', 'month', 'quarter'"
                            + " or 'year', several of them as in '15 minutes', or a whole number."));
  }

  private Span bounds(Type time, @Nullable Step step) {
    Token where = context.at(forecast.first);
    return Positions.at(
        where,
        () ->
            Timeline.inRange(
                () -> {
                  Span span =
                      new Span(
                          bound(forecast.first, time, false), bound(forecast.last, time, true));
                  if (span.first() > span.last()) {
                    throw UlamException.invalidStatement(
                        "The first time lies after the last. Swap them.");
                  }
                  return step == null ? span : step.widen(time, span);
                }));
  }

  /** A bound as the time column would hold it. A date as the last bound includes all that day. */
  private long bound(ValueExpressionContext written, Type time, boolean isLast) {
    RexNode constant = constant(written);
    if (Rex.type(constant).equals(Type.VARCHAR)) {
      String text = String.valueOf(Rex.value((RexLiteral) constant)).strip();
      Type meant = text.contains(":") ? Type.TIMESTAMP : Type.DATE;
      constant = Rex.tryCast(constant, text.matches("-?\\d+") ? Type.BIGINT : meant);
    }
    Type type = Rex.type(constant);
    Object value = constant instanceof RexLiteral literal ? Rex.value(literal) : null;
    if (value == null || !SeriesColumns.isTime(type)) {
      throw notABound(written, time);
    }
    long number = Vector.constant(type, value).getLong(0);
    if (type.isInteger() && time.isInteger()) {
      return number;
    }
    Notation notation = Notation.of(type, number);
    if (notation == Notation.INTEGER) {
      throw notABound(written, time);
    }
    long moment = notation.moment(number);
    if (isLast && notation != Notation.TIMESTAMP) {
      moment = Notation.DATE.moment(Notation.DATE.time(moment) + 1) - 1;
    }
    return (time.isInteger() ? Notation.YYYYMMDD : Notation.of(time)).time(moment);
  }

  private RexNode constant(ValueExpressionContext written) {
    SqlNode value = new ExpressionBuilder(context).visit(written);
    RelNode row = context.translation().plan(Nodes.row(context.at(written), List.of(value)));
    if (row instanceof LogicalProject
        && Rels.expressions(row).get(0) instanceof RexLiteral literal) {
      return literal;
    }
    throw Positions.invalid(
        context.at(written),
        "The first and the last time must be constants. To compute them, use WHERE instead.");
  }

  private UlamException notABound(ValueExpressionContext written, Type time) {
    return Positions.invalid(
        context.at(written),
        "This is no time for a column of the type %s. Write %s."
            .formatted(time, time.isInteger() ? "a whole number" : "one as in DATE '2030-01-31'"));
  }
}
