package org.ulamdb.method.forecast.selection;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.arima.Arima;
import org.ulamdb.method.forecast.ets.Ets;
import org.ulamdb.method.forecast.ets.IntermittentDemand;
import org.ulamdb.method.forecast.ets.Theta;
import org.ulamdb.method.forecast.lstm.Lstm;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PluginModel;
import org.ulamdb.method.forecast.model.PluginModels;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.StateEquations;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.DifferencingOrder;
import org.ulamdb.method.forecast.season.HarmonicSeason;
import org.ulamdb.method.forecast.season.SeasonalPattern;
import org.ulamdb.method.forecast.season.SeasonalPeriods;
import org.ulamdb.spi.ForecastPlugin;
import org.ulamdb.spi.UlamException;

/**
 * Fits a time-series model: the one that was asked for, or a simpler one where the series allows no
 * better.
 */
public final class Forecaster {
  /** The fewest values that say anything of the size of an error. */
  public static final int LEAST_HISTORY = 2;

  /** The fewest values from which the AICc can choose a model. */
  private static final int LEAST_FOR_CHOICE = 5;

  /** A seasonal ARIMA's state holds this many periods at most, as its covariance must fit. */
  private static final int LONGEST_ARIMA = 1_500;

  private Forecaster() {}

  /**
   * Fits a model on the calling thread.
   *
   * @throws UlamException of the kind INVALID_DATA if this series cannot be forecast
   */
  public static FittedModel fit(TimeSeries history, ModelOptions choice) {
    TimeSeries series = history.fromFirstValue();
    double[] values = series.values();
    int count = SeriesMath.count(values);
    if (count < LEAST_HISTORY) {
      throw UlamException.invalidData(
          "There is too little history: a forecast needs at least %s periods with a value, and there %s."
              .formatted(LEAST_HISTORY, count == 0 ? "are none" : "is only one"));
    }
    CancellationPoint.poll();
    // A power of two rounds nothing, and keeps squares within range at any scale.
    double largest = SeriesMath.largestMagnitude(values);
    double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    int end = SeriesMath.lastIndex(values) + 1;
    double[] scaled = SeriesMath.map(Arrays.copyOf(values, end), value -> value / unit);
    TrainingSeries training = new TrainingSeries(scaled, 1, 0);
    SeasonalPeriods seasons = SeasonalPeriods.of(training, choice);
    if (!ModelOptions.BUILT_IN.contains(choice.name())) {
      ForecastPlugin plugin = PluginModels.standard().get(choice.name());
      return fitted(PluginModel.fit(plugin, values, seasons.main()), series, 1, seasons, choice);
    }
    SeriesModel model =
        TrailingGapModel.by(values.length - end, builtIn(training, seasons, choice));
    return fitted(model, series, unit, seasons, choice);
  }

  private static FittedModel fitted(
      SeriesModel model,
      TimeSeries series,
      double unit,
      SeasonalPeriods seasons,
      ModelOptions choice) {
    return new FittedModel(
        SamplingErrorModel.addTo(model, series.dividedBy(unit), seasons.main()),
        unit,
        seasons.main(),
        SeriesMath.last(series.values()),
        choice.seed());
  }

  private static SeriesModel builtIn(
      TrainingSeries training, SeasonalPeriods seasons, ModelOptions choice) {
    double[] values = training.values();
    if (SeriesMath.areConstant(values, values)) {
      StateEquations constant = (state, error) -> state[0] + error;
      double[] level = {values[values.length - 1]};
      return new InnovationsModel(
          "Constant", constant, true, level, List.of(), ErrorVariance.known(0));
    }
    Optional<SeriesModel> model;
    if (choice.order() != null || choice.seasonalOrder() != null) {
      model = fixedArima(training, seasons, choice);
    } else if (choice.name().equals("naive") || training.count() < LEAST_FOR_CHOICE) {
      model = Optional.empty();
    } else {
      model = chosen(training.withSeason(seasons.modelled()), seasons.subtracted(), choice);
    }
    return model.orElseGet(() -> SeasonalNaive.fit(values, seasons.main()));
  }

  private static Optional<SeriesModel> fixedArima(
      TrainingSeries training, SeasonalPeriods seasons, ModelOptions choice) {
    ArimaOrder order = Objects.requireNonNullElse(choice.order(), ArimaOrder.NONE);
    ArimaOrder seasonal = Objects.requireNonNullElse(choice.seasonalOrder(), ArimaOrder.NONE);
    int season = seasons.main();
    if (season == 1 && choice.season() == null && !choice.calendarSeasons().isEmpty()) {
      season = choice.calendarSeasons().get(0);
    }
    if (season == 1 && !seasonal.equals(ArimaOrder.NONE)) {
      throw UlamException.invalidData(
          "SEASONAL_ORDER needs a season, and the series shows none. Give a SEASON of 2 or more.");
    }
    if ((Math.max(seasonal.p(), seasonal.q()) + seasonal.d()) * season > LONGEST_ARIMA) {
      throw UlamException.unsupported(
          "With a season of %s this SEASONAL_ORDER reaches back more than %s periods. Leave out both orders, and the season is fitted apart."
              .formatted(season, LONGEST_ARIMA));
    }
    return Arima.fixed(training.withSeason(season), order, seasonal);
  }

  /** A model whose form the series decides, after a long or faint season has been taken out. */
  private static Optional<SeriesModel> chosen(
      TrainingSeries training, int subtracted, ModelOptions choice) {
    SeasonalPattern pattern = HarmonicSeason.patternOf(training, subtracted);
    TrainingSeries adjusted = pattern.removeFrom(training);
    // Zeros that a season explains, such as a shop's closing days, are no matter of chance.
    if (!choice.name().equals("lstm")
        && IntermittentDemand.suits(training.values())
        && !DifferencingOrder.hasStrongSeason(training)
        && SeriesMath.variance(adjusted.values()) > SeriesMath.variance(training.values()) / 2) {
      return Optional.of(IntermittentDemand.fit(training, choice));
    }
    return named(adjusted, choice).map(model -> pattern.restore(model, training.values().length));
  }

  private static Optional<SeriesModel> named(TrainingSeries training, ModelOptions choice) {
    return switch (choice.name()) {
      case "lstm" -> Lstm.fit(training, choice);
      case "arima" -> Optional.of(Arima.automatic(training).model());
      case "ets" -> Optional.of(Ets.fit(training).model());
      case "theta" -> Optional.of(Theta.fit(training).model());
      default ->
          Optional.of(
              ModelAverage.of(
                  List.of(Arima.automatic(training), Ets.fit(training), Theta.fit(training)),
                  training.count()));
    };
  }
}
