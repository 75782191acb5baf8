package org.ulamdb.method.forecast.model;

import com.google.common.primitives.Doubles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * The options of a FORECAST that choose its model. One that is null was not given. The constructor
 * refuses those that are out of range or do not go together, so that the fault shows before any
 * data is read.
 *
 * @param model without it, the model whose options are given, or else {@code auto}
 * @param seasons the lengths that SEASON gives, shortest first
 * @param calendarSeasons the seasons that the calendar suggests, the usual one first. If there are
 *     none, any season may be found in the data; a list of just 1 rules that out
 * @param seed for the LSTM's first weights and for intervals that are simulated
 */
public record ModelOptions(
    @Nullable String model,
    List<Double> seasons,
    List<Integer> calendarSeasons,
    @Nullable ArimaOrder order,
    @Nullable ArimaOrder seasonalOrder,
    @Nullable Integer lags,
    @Nullable Integer units,
    @Nullable Integer mixtures,
    long seed)
    implements Serializable {
  private static final int LONGEST_SEASON = 100_000;
  private static final int MOST_SEASONS = 4;

  public static final List<String> BUILT_IN =
      List.of("auto", "arima", "ets", "theta", "lstm", "naive");

  public ModelOptions {
    seasons = seasons.stream().distinct().sorted().toList();
    calendarSeasons = List.copyOf(calendarSeasons);
    boolean forArima = order != null || seasonalOrder != null;
    boolean forLstm = lags != null || units != null || mixtures != null;
    String name = name(model, forArima, forLstm);
    if (!BUILT_IN.contains(name) && !PluginModels.standard().names().contains(name)) {
      throw UlamException.invalidStatement(
          "There is no model named '%s'. The models are %s."
              .formatted(model, String.join(", ", models())));
    }
    require(!forArima || name.equals("arima"), "ORDER and SEASONAL_ORDER need MODEL = 'arima'.");
    require(!forLstm || name.equals("lstm"), "LAGS, UNITS and MIXTURES need MODEL = 'lstm'.");
    require(
        seasons.stream().allMatch(each -> each == 1 || (each >= 2 && each <= LONGEST_SEASON)),
        "SEASON must be from 2 to " + LONGEST_SEASON + ", or 1 for none.");
    require(seasons.size() <= MOST_SEASONS, "SEASON takes at most " + MOST_SEASONS + " lengths.");
    require(
        seasonalOrder == null || seasons.isEmpty() || seasons.get(0) % 1 == 0,
        "SEASONAL_ORDER needs a SEASON that is a whole number.");
    requireRange("LAGS", lags, 400);
    requireRange("UNITS", units, 256);
    requireRange("MIXTURES", mixtures, 20);
    requireRange("ORDER", order, new ArimaOrder(30, 3, 30));
    requireRange("SEASONAL_ORDER", seasonalOrder, new ArimaOrder(4, 2, 4));
  }

  /** A model with all its defaults. */
  public static ModelOptions of(String model) {
    return new ModelOptions(model, List.of(), List.of(), null, null, null, null, null, 0);
  }

  /** What MODEL may be: the built-in models, then the plug-ins. */
  public static List<String> models() {
    List<String> names = new ArrayList<>(BUILT_IN);
    names.addAll(PluginModels.standard().names());
    return names;
  }

  public ModelOptions withSeason(double... lengths) {
    return new ModelOptions(
        model,
        Doubles.asList(lengths),
        calendarSeasons,
        order,
        seasonalOrder,
        lags,
        units,
        mixtures,
        seed);
  }

  public ModelOptions withCalendarSeasons(List<Integer> lengths) {
    return new ModelOptions(
        model, seasons, lengths, order, seasonalOrder, lags, units, mixtures, seed);
  }

  public ModelOptions withSeed(long newSeed) {
    return new ModelOptions(
        model, seasons, calendarSeasons, order, seasonalOrder, lags, units, mixtures, newSeed);
  }

  public boolean hasOrder() {
    return order != null || seasonalOrder != null;
  }

  /** The model that is meant, in lower case. */
  public String name() {
    return name(model, hasOrder(), lags != null || units != null || mixtures != null);
  }

  private static String name(@Nullable String model, boolean forArima, boolean forLstm) {
    if (model != null) {
      return model.toLowerCase(Locale.ROOT);
    }
    return forArima ? "arima" : forLstm ? "lstm" : "auto";
  }

  private static void requireRange(String option, @Nullable Integer value, int most) {
    require(
        value == null || (value >= 1 && value <= most),
        option + " must be from 1 to " + most + ".");
  }

  private static void requireRange(String option, @Nullable ArimaOrder value, ArimaOrder most) {
    require(
        value == null
            || (Math.min(value.p(), Math.min(value.d(), value.q())) >= 0
                && value.p() <= most.p()
                && value.d() <= most.d()
                && value.q() <= most.q()),
        "%s must be from ARRAY[0, 0, 0] to ARRAY[%s, %s, %s]."
            .formatted(option, most.p(), most.d(), most.q()));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw UlamException.invalidStatement(message);
    }
  }
}
