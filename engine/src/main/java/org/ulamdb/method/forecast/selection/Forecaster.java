package org.ulamdb.method.forecast.selection;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.regression.EffectRegression;
import org.ulamdb.method.forecast.regression.FittedEffects;
import org.ulamdb.method.forecast.season.SeasonCandidates;
import org.ulamdb.method.forecast.season.SeasonalCycle;
import org.ulamdb.method.forecast.season.SeasonalPeriods;
import org.ulamdb.spi.UlamException;

/**
 * Fits a time-series model. What is known in advance is dealt with first: that the series has
 * ended, which periods are closed, and the effects of covariates. A {@link ModelChoice} explains
 * the rest.
 */
public final class Forecaster {
  /** The fewest values that say anything of the size of an error. */
  public static final int LEAST_HISTORY = 2;

  private final FitRequest request;
  private final ModelOptions choice;
  private final SeriesCalendar calendar;
  private final boolean isPlugin;
  private final double unit;
  private final double[] values;

  private Forecaster(FitRequest request) {
    this.request = request;
    choice = request.choice();
    calendar = request.covariates().calendar();
    isPlugin = !ModelOptions.BUILT_IN.contains(choice.name());
    // A power of two rounds nothing, and keeps squares within range at any scale.
    double largest = SeriesMath.largestMagnitude(request.series().values());
    unit = largest == 0 || isPlugin ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    values = SeriesMath.map(request.series().values(), value -> value / unit);
  }

  /**
   * Fits a model on the calling thread.
   *
   * @throws UlamException of the kind INVALID_DATA if this series cannot be forecast
   */
  public static FittedModel fit(FitRequest request) {
    int count = SeriesMath.count(request.series().values());
    if (count < LEAST_HISTORY) {
      throw UlamException.invalidData(
          "There is too little history: a forecast needs at least %s periods with a value, and there %s."
              .formatted(LEAST_HISTORY, count == 0 ? "are none" : "is only one"));
    }
    CancellationPoint.poll();
    return new Forecaster(request).fit();
  }

  public static FittedModel fit(TimeSeries series, ModelOptions choice) {
    return fit(new FitRequest(series, choice));
  }

  private FittedModel fit() {
    // The naive model, a given order and a plug-in are used as asked.
    boolean free = !isPlugin && !choice.hasOrder() && !choice.name().equals("naive");
    Optional<SeriesModel> ended = free ? ConstantModel.ifEnded(values, calendar) : Optional.empty();
    if (ended.isPresent()) {
      return fitted(ended.get(), ModelExplanation.plain(unit));
    }
    OpenPeriods open =
        isPlugin ? OpenPeriods.all(values) : OpenPeriods.of(values, choice, calendar);
    double[] known = open.select(values);
    SeasonCandidates candidates =
        SeasonCandidates.of(choice, length -> open.season(length, calendar));
    SeasonalPeriods seasons = SeasonalPeriods.of(training(known, 0), candidates);
    FittedEffects effects =
        EffectRegression.fit(known, seasons, request.covariates(), open::period, free);
    double[] adjusted = known;
    if (!effects.isEmpty()) {
      adjusted = effects.removeFrom(known);
      seasons = SeasonalPeriods.of(training(adjusted, 0), candidates);
    }
    TrainingSeries training = training(adjusted, effects.parameters());
    ModelChoice models = new ModelChoice(training, seasons, candidates, choice);
    SeriesModel model =
        isPlugin
            ? models.plugin(adjusted)
            : TrailingGapModel.by(known.length - training.values().length, models.builtIn());
    model = effects.restore(model, known.length);
    model = SamplingErrorModel.addTo(model, request.series().dividedBy(unit), seasons.main());
    return fitted(
        open.restore(model, values.length),
        new ModelExplanation(
            unit,
            Math.max(1, open.period(seasons.main()) - open.period(0)),
            isPlugin ? List.of() : unusedSeasons(model, candidates, known.length),
            new ModelExplanation.Effects(effects, open, values.length)));
  }

  /** Without the missing periods at the end. */
  private static TrainingSeries training(double[] values, int parameters) {
    return new TrainingSeries(
        Arrays.copyOf(values, SeriesMath.lastIndex(values) + 1), 1, parameters);
  }

  /** Says why each season that was given and is not in the model's name was left out. */
  private List<String> unusedSeasons(SeriesModel model, SeasonCandidates candidates, int length) {
    List<String> reasons = new ArrayList<>();
    for (int i = 0; i < candidates.given().size(); i++) {
      SeasonalCycle cycle = candidates.given().get(i);
      if (cycle.length() > 1 && !model.name().contains(cycle.label())) {
        String reason =
            length <= cycle.periods()
                ? "the history is no longer than one season"
                : choice.hasOrder()
                    ? "a given ORDER has only the season of its SEASONAL_ORDER"
                    : choice.name().equals("naive")
                        ? "the naive model repeats only one season, of whole periods that have all been seen"
                        : "the history shows no such pattern";
        reasons.add(
            "SEASON = %s is not used, as %s"
                .formatted(
                    BigDecimal.valueOf(choice.seasons().get(i))
                        .stripTrailingZeros()
                        .toPlainString(),
                    reason));
      }
    }
    return reasons;
  }

  private FittedModel fitted(SeriesModel model, ModelExplanation explanation) {
    SeriesBounds bounds = request.bounds();
    if (Double.isInfinite(bounds.low())
        && bounds.high() >= 0
        && Arrays.stream(values).noneMatch(value -> value < 0)) {
      bounds = new SeriesBounds(0, bounds.high());
    }
    return new FittedModel(
        model, explanation, bounds, SeriesMath.last(request.series().values()), choice.seed());
  }
}
