package org.ulamdb.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
  public static FittedModel fit(Series history, ModelChoice choice, Runnable checkCancelled) {
    Series series = history.fromFirstValue();
    double[] values = series.values();
    int count = Values.count(values);
    if (count < LEAST_HISTORY) {
      throw UlamException.invalidData(
          "There is too little history: a forecast needs at least %s periods with a value, and there %s."
              .formatted(LEAST_HISTORY, count == 0 ? "are none" : "is only one"));
    }
    checkCancelled.run();
    // A power of two rounds nothing, and keeps squares within range at any scale.
    double largest = Values.largestMagnitude(values);
    double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    int end = Values.lastIndex(values) + 1;
    double[] scaled = Values.map(Arrays.copyOf(values, end), value -> value / unit);
    Training training = new Training(scaled, 1, 0, checkCancelled);
    Seasons seasons = Seasons.of(training, choice);
    if (!ModelChoice.BUILT_IN.contains(choice.name())) {
      ForecastPlugin plugin = PluginModels.standard().get(choice.name());
      return fitted(PluginModel.fit(plugin, values, seasons.main()), series, 1, seasons, choice);
    }
    Model model = Delayed.by(values.length - end, builtIn(training, seasons, choice));
    return fitted(model, series, unit, seasons, choice);
  }

  private static FittedModel fitted(
      Model model, Series series, double unit, Seasons seasons, ModelChoice choice) {
    return new FittedModel(
        SamplingNoise.addTo(model, series.dividedBy(unit), seasons.main()),
        unit,
        seasons.main(),
        Values.last(series.values()),
        choice.seed());
  }

  private static Model builtIn(Training training, Seasons seasons, ModelChoice choice) {
    double[] values = training.values();
    if (Values.areConstant(values, values)) {
      Recursion constant = (state, error) -> state[0] + error;
      double[] level = {values[values.length - 1]};
      return new ShockModel("Constant", constant, true, level, List.of(), Errors.known(0));
    }
    Optional<Model> model;
    if (choice.order() != null || choice.seasonalOrder() != null) {
      model = fixedArima(training, seasons, choice);
    } else if (choice.name().equals("naive") || training.count() < LEAST_FOR_CHOICE) {
      model = Optional.empty();
    } else {
      model = chosen(training.withSeason(seasons.modelled()), seasons.subtracted(), choice);
    }
    return model.orElseGet(() -> Naive.fit(values, seasons.main()));
  }

  private static Optional<Model> fixedArima(
      Training training, Seasons seasons, ModelChoice choice) {
    Order order = Objects.requireNonNullElse(choice.order(), Order.NONE);
    Order seasonal = Objects.requireNonNullElse(choice.seasonalOrder(), Order.NONE);
    int season = seasons.main();
    if (season == 1 && choice.season() == null && !choice.calendarSeasons().isEmpty()) {
      season = choice.calendarSeasons().get(0);
    }
    if (season == 1 && !seasonal.equals(Order.NONE)) {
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
  private static Optional<Model> chosen(Training training, int subtracted, ModelChoice choice) {
    SeasonalPattern pattern = Harmonics.patternOf(training, subtracted);
    Training adjusted = pattern.removeFrom(training);
    // Zeros that a season explains, such as a shop's closing days, are no matter of chance.
    if (!choice.name().equals("lstm")
        && Intermittent.suits(training.values())
        && !Differencing.hasStrongSeason(training)
        && Values.variance(adjusted.values()) > Values.variance(training.values()) / 2) {
      return Optional.of(Intermittent.fit(training, choice));
    }
    return named(adjusted, choice).map(model -> pattern.restore(model, training.values().length));
  }

  private static Optional<Model> named(Training training, ModelChoice choice) {
    return switch (choice.name()) {
      case "lstm" -> Lstm.fit(training, choice);
      case "arima" -> Optional.of(Arima.automatic(training).model());
      case "ets" -> Optional.of(Ets.fit(training).model());
      case "theta" -> Optional.of(Theta.fit(training).model());
      default ->
          Optional.of(
              Blend.of(
                  List.of(Arima.automatic(training), Ets.fit(training), Theta.fit(training)),
                  training.count()));
    };
  }
}
