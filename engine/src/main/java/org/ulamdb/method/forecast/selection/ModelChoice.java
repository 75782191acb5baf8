package org.ulamdb.method.forecast.selection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ulamdb.method.forecast.arima.Arima;
import org.ulamdb.method.forecast.ets.Ets;
import org.ulamdb.method.forecast.ets.IntermittentDemand;
import org.ulamdb.method.forecast.ets.Theta;
import org.ulamdb.method.forecast.lstm.Lstm;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PluginModel;
import org.ulamdb.method.forecast.model.PluginModels;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.regression.PartialSeason;
import org.ulamdb.method.forecast.season.DifferencingOrder;
import org.ulamdb.method.forecast.season.HarmonicSeason;
import org.ulamdb.method.forecast.season.SeasonCandidates;
import org.ulamdb.method.forecast.season.SeasonalCycle;
import org.ulamdb.method.forecast.season.SeasonalPattern;
import org.ulamdb.method.forecast.season.SeasonalPeriods;
import org.ulamdb.spi.ForecastPlugin;
import org.ulamdb.spi.UlamException;

/** Fits the model that was asked for, or a simpler one where the series allows no better. */
record ModelChoice(
    TrainingSeries training,
    SeasonalPeriods seasons,
    SeasonCandidates candidates,
    ModelOptions choice) {
  /** The fewest values from which the AICc can choose a model. */
  private static final int LEAST_FOR_CHOICE = 5;

  /** A seasonal ARIMA's state holds this many periods at most, as its covariance must fit. */
  private static final int LONGEST_ARIMA = 1_500;

  /** A few sales fall in the same months by chance far more often than the F test says. */
  private static final double SPARSE_SIGNIFICANCE = 1e-4;

  // Ratios of the mean squared error of the long seasons' models to that of the usual ones.
  private static final double CLEARLY_BETTER = 0.95;
  private static final double CLEARLY_WORSE = 1.1;

  /** Takes the values with any missing ones at their end. */
  SeriesModel plugin(double[] values) {
    ForecastPlugin plugin = PluginModels.standard().get(choice.name());
    SeriesModel standIn =
        new ModelChoice(training, seasons, candidates, ModelOptions.of("theta")).builtIn();
    Residuals residuals =
        TrailingGapModel.by(values.length - training.values().length, standIn).residuals();
    return PluginModel.fit(plugin, values, seasons.main(), residuals);
  }

  SeriesModel builtIn() {
    double[] values = training.values();
    if (SeriesMath.areConstant(values, values)) {
      return new ConstantModel("Constant", values[values.length - 1]);
    }
    Optional<SeriesModel> model;
    if (choice.hasOrder()) {
      model = fixedArima();
    } else if (choice.name().equals("naive") || training.count() < LEAST_FOR_CHOICE) {
      model = Optional.empty();
    } else {
      model = chosen(training.withSeason(seasons.modelled()));
    }
    return model.orElseGet(() -> SeasonalNaive.fit(values, seasons.main()));
  }

  private Optional<SeriesModel> fixedArima() {
    ArimaOrder order = Objects.requireNonNullElse(choice.order(), ArimaOrder.NONE);
    ArimaOrder seasonal = Objects.requireNonNullElse(choice.seasonalOrder(), ArimaOrder.NONE);
    int season = seasons.main();
    if (season == 1 && choice.seasons().isEmpty() && !candidates.calendar().isEmpty()) {
      season = candidates.calendar().get(0).periods();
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

  /** A model whose form the series decides, after its long or faint seasons have been taken out. */
  private Optional<SeriesModel> chosen(TrainingSeries whole) {
    Deque<SeasonalPattern> patterns = new ArrayDeque<>();
    TrainingSeries adjusted = whole;
    for (SeasonalCycle cycle : seasons.subtracted()) {
      patterns.push(
          HarmonicSeason.canMeasure(adjusted, cycle)
              ? HarmonicSeason.patternOf(adjusted, cycle)
              : PartialSeason.patternOf(adjusted, cycle));
      adjusted = patterns.getFirst().removeFrom(adjusted);
    }
    // Zeros that a season explains are no matter of chance.
    if (!choice.name().equals("lstm")
        && IntermittentDemand.suits(whole.values())
        && !DifferencingOrder.hasStrongSeason(whole, SPARSE_SIGNIFICANCE)
        && SeriesMath.variance(adjusted.values()) > SeriesMath.variance(whole.values()) / 2) {
      return Optional.of(IntermittentDemand.fit(whole, candidates));
    }
    UnaryOperator<SeriesModel> restore =
        inner -> {
          SeriesModel model = inner;
          for (SeasonalPattern pattern : patterns) {
            model = pattern.restore(model, whole.values().length);
          }
          return model;
        };
    if (hasUnderTwoSeasons(adjusted)) {
      return Optional.of(
          restore.apply(SeasonalNaive.withGrowth(adjusted.values(), adjusted.season())));
    }
    return choice.name().equals("auto")
        ? Optional.of(automatic(whole, adjusted, restore))
        : named(adjusted).map(restore);
  }

  private SeriesModel automatic(
      TrainingSeries whole, TrainingSeries adjusted, UnaryOperator<SeriesModel> restore) {
    Optional<CandidateModel> changing = LongSeasonModels.fit(whole, candidates);
    CandidateModel usual =
        ModelAverage.ofBest(
            List.of(Arima.automatic(adjusted), Ets.fit(adjusted), Theta.fit(adjusted)),
            adjusted.count());
    SeriesModel fixed = restore.apply(usual.model());
    double ratio =
        changing.map(each -> each.meanSquaredError() / usual.meanSquaredError()).orElse(Double.NaN);
    if (ratio < CLEARLY_BETTER) {
      return changing.orElseThrow().model();
    }
    return ratio < CLEARLY_WORSE
        ? ModelAverage.of(List.of(fixed, changing.orElseThrow().model()))
        : fixed;
  }

  /** Only a season that was given can be in the series with so little to show for it. */
  private static boolean hasUnderTwoSeasons(TrainingSeries series) {
    return series.season() > 1
        && !series.showsSeason()
        && series.count() > series.season()
        && SeriesMath.coverSeason(series.values(), series.season());
  }

  private Optional<SeriesModel> named(TrainingSeries series) {
    return switch (choice.name()) {
      case "lstm" -> Lstm.fit(series, choice);
      case "arima" -> Optional.of(Arima.automatic(series).model());
      case "ets" -> Optional.of(Ets.fit(series).model());
      default -> Optional.of(Theta.fit(series).model());
    };
  }
}
