package org.ulamdb.method.forecast;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.method.forecast.ForecastOptions.ResultForm;
import org.ulamdb.method.forecast.calendar.TimeNotation;
import org.ulamdb.method.forecast.calendar.TimeOptions;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.TimeStep;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.regression.PublicHolidays;
import org.ulamdb.method.sample.SeriesColumns;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.ConstantEvaluator;
import org.ulamdb.sql.build.RowExpressions;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Reads the options of a FORECAST, and its first and last time. */
final class ForecastClauses {
  private static final int DEFAULT_PERIODS = 7;
  static final int MAX_PERIODS = 100_000;
  private static final List<String> NAMES =
      List.of(
          "MODEL",
          "FORE_PERIOD",
          "SEASON",
          "STEP",
          "TIME_FORMAT",
          "ORIGIN",
          "HOLIDAYS",
          "AT_LEAST",
          "AT_MOST",
          "HISTORY",
          "PATHS",
          "BACKTEST",
          "DETAIL",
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
    options = new OptionList(forecast.option(), NAMES, written -> constant(written).value());
    if (options.isComputed("SAMPLE")) {
      throw options.invalid(
          "SAMPLE", "SAMPLE names an object, and cannot be computed. Write the name.");
    }
  }

  /** All that is asked of a time column of some type. */
  ForecastOptions read(DataType time, boolean sampleOnly) {
    String function = ParseTrees.name(forecast.function).toUpperCase(Locale.ROOT);
    String measure = forecast.measure == null ? "*" : RowExpressions.text(forecast.measure);
    ParserRuleContext alias = forecast.label() != null ? forecast.label() : forecast.alias;
    return new ForecastOptions(
        function + "(" + measure + ")",
        alias == null ? null : ParseTrees.name(alias),
        function.equals("AVG"),
        time(time),
        options.choice("ORIGIN", ForecastOptions.Origin.class).orElse(null),
        model(),
        valueBounds(),
        holidays(),
        options.whole("FORE_PERIOD", 1, MAX_PERIODS).map(Long::intValue).orElse(DEFAULT_PERIODS),
        form(),
        options.whole("BACKTEST", 1, MAX_PERIODS).map(Long::intValue).orElse(0),
        sampleOnly);
  }

  private ResultForm form() {
    boolean history = options.flag("HISTORY").orElse(false);
    boolean paths = options.flag("PATHS").orElse(false);
    boolean detail = options.flag("DETAIL").orElse(false);
    if (options.has("BACKTEST")) {
      if (history || paths) {
        String other = history ? "HISTORY" : "PATHS";
        throw options.invalid(
            other, "BACKTEST gives a row per group, without " + other + ". Remove one.");
      }
      return detail ? ResultForm.TRIALS : ResultForm.SCORES;
    }
    if (detail) {
      throw options.invalid("DETAIL", "DETAIL goes with BACKTEST. Add that, or remove it.");
    }
    if (history && paths) {
      throw options.invalid("HISTORY", "PATHS gives only the future, without HISTORY. Remove one.");
    }
    return paths ? ResultForm.PATHS : history ? ResultForm.WITH_HISTORY : ResultForm.FORECAST;
  }

  private SeriesBounds valueBounds() {
    SeriesBounds bounds =
        new SeriesBounds(
            options.number("AT_LEAST").orElse(Double.NEGATIVE_INFINITY),
            options.number("AT_MOST").orElse(Double.POSITIVE_INFINITY));
    if (bounds.low() > bounds.high()) {
      throw options.invalid("AT_LEAST", "AT_LEAST lies above AT_MOST. Swap them.");
    }
    return bounds;
  }

  private @Nullable String holidays() {
    String code = options.text("HOLIDAYS").orElse(null);
    try {
      Optional.ofNullable(code).ifPresent(PublicHolidays::of);
      return code;
    } catch (UlamException unknown) {
      throw options.invalid("HOLIDAYS", unknown.getMessage());
    }
  }

  private TimeOptions time(DataType type) {
    TimeStep step = step();
    TimeNotation format = options.choice("TIME_FORMAT", TimeNotation.ofIntegers()).orElse(null);
    if (format != null && !type.isInteger()) {
      throw options.invalid(
          "TIME_FORMAT",
          "TIME_FORMAT is for an integer time, but this is a " + type + ". Remove it.");
    }
    return new TimeOptions(
        step, format, forecast.first == null ? null : bounds(type, step, format));
  }

  private ModelOptions model() {
    return Positions.at(
        forecast.option().isEmpty() ? forecast.getStart() : forecast.option(0).getStart(),
        () ->
            new ModelOptions(
                options.text("MODEL").orElse(null),
                options.numbers("SEASON").orElse(List.of()),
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

  private TimeSpan bounds(DataType time, @Nullable TimeStep step, @Nullable TimeNotation format) {
    Token where = context.at(forecast.first);
    return Positions.at(
        where,
        () ->
            Timeline.inRange(
                () -> {
                  TimeSpan span =
                      new TimeSpan(
                          bound(forecast.first, time, format, false),
                          bound(forecast.last, time, format, true));
                  if (span.first() > span.last()) {
                    throw UlamException.invalidStatement(
                        "The first time lies after the last. Swap them.");
                  }
                  TimeNotation notation =
                      format != null ? format : TimeNotation.of(time, span.first(), span.last());
                  return step == null ? span : step.widen(notation, span);
                }));
  }

  /** A bound as the time column would hold it. A date as the last bound includes all that day. */
  private long bound(
      ValueExpressionContext written,
      DataType time,
      @Nullable TimeNotation format,
      boolean isLast) {
    ConstantEvaluator.TypedValue given = constant(written);
    if (given.type().equals(DataType.ARRAY)) {
      throw notABound(written, time);
    }
    RexNode constant = Rex.literal(given.type(), given.value());
    if (given.type().equals(DataType.VARCHAR)) {
      String text = String.valueOf(given.value()).strip();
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
    TimeNotation ofColumn = time.isInteger() ? TimeNotation.YYYYMMDD : TimeNotation.of(time);
    if (format == TimeNotation.INTEGER) {
      throw notABound(written, time);
    }
    return Objects.requireNonNullElse(format, ofColumn).time(moment);
  }

  private ConstantEvaluator.TypedValue constant(ValueExpressionContext written) {
    return context.translation().compiler().constants().evaluate(context, written);
  }

  private UlamException notABound(ValueExpressionContext written, DataType time) {
    return Positions.invalid(
        context.at(written),
        "This is no time for a column of the type %s. Write %s."
            .formatted(time, time.isInteger() ? "a whole number" : "one as in DATE '2030-01-31'"));
  }
}
