package org.ulamdb.method.forecast.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.regression.RegressionTerm.Kind;
import org.ulamdb.method.forecast.regression.TermSelection.Column;
import org.ulamdb.method.forecast.season.SeasonalCycle;
import org.ulamdb.method.forecast.season.SeasonalPeriods;
import org.ulamdb.random.ReproducibleMath;

/**
 * Estimates the effects of a series' covariates. They are added to the level or multiply it,
 * whichever is likelier.
 */
public final class EffectRegression {
  private static final int MOST_VALUES = 20_000;

  /** With hundreds of dates to try, fewer values bound the memory. */
  private static final int MOST_ENTRIES = 2_000_000;

  private static final int NUISANCE_WAVES = 4;

  /** With more zeros, effects must be factors, which leave a zero as it is. */
  private static final double MOST_ZEROS = 0.25;

  /** Fewer zeros are taken for closures, and do not rule out logarithms. */
  private static final double STRAY_ZEROS = 0.03;

  // How unlikely it must be that a series is 0 at each occurrence by chance.
  private static final double CLOSED_EVENT = 0.01;
  private static final double CLOSED_DATE = 1e-5;

  private final double[] values;
  private final SeasonalPeriods seasons;
  private final Map<Integer, PeriodFacts> facts = new LinkedHashMap<>();
  private final List<RegressionTerm> closures = new ArrayList<>();

  private EffectRegression(double[] values, SeasonalPeriods seasons) {
    this.values = values;
    this.seasons = seasons;
  }

  /**
   * Estimates the effects.
   *
   * @param periodOf the covariates' period for each index of the values, and past their end
   * @param withCalendar whether to look for days of the month and dates that stand out
   */
  public static FittedEffects fit(
      double[] values,
      SeasonalPeriods seasons,
      Covariates covariates,
      IntUnaryOperator periodOf,
      boolean withCalendar) {
    IntFunction<PeriodFacts> factsOf = t -> PeriodFacts.of(covariates, periodOf.applyAsInt(t));
    List<RegressionTerm> terms = new ArrayList<>(TermLibrary.ofRegressors(covariates));
    if (withCalendar) {
      terms.addAll(
          TermLibrary.ofCalendar(covariates.calendar(), periodOf.applyAsInt(values.length)));
    }
    if (terms.isEmpty() && covariates.holidays() == null) {
      return FittedEffects.none(factsOf);
    }
    EffectRegression regression = new EffectRegression(values, seasons);
    int most = Math.min(MOST_VALUES, MOST_ENTRIES / Math.max(1, terms.size()));
    for (int t = Math.max(0, SeriesMath.lastIndex(values) + 1 - most); t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        regression.facts.put(t, factsOf.apply(t));
      }
    }
    terms.addAll(
        covariates.regressors().size(),
        TermLibrary.ofHolidays(List.copyOf(regression.facts.values())));
    regression.findClosures(terms);
    return regression.estimate(terms, factsOf);
  }

  /** An event at which the series is always 0, though it seldom is otherwise, is a closure. */
  private void findClosures(List<RegressionTerm> terms) {
    List<PeriodFacts> zeros = periods(value -> value == 0);
    List<PeriodFacts> others = periods(value -> value != 0);
    Map<RegressionTerm, Long> counts = new LinkedHashMap<>();
    for (RegressionTerm term : terms) {
      long count =
          term.kind().isEvent() ? zeros.stream().filter(each -> term.at(each) != 0).count() : 0;
      if (count > (term.kind().mustRepeat() ? 1 : 0)
          && others.stream().allMatch(each -> term.at(each) == 0)) {
        counts.put(term, count);
      }
    }
    long unexplained = zeros.stream().filter(each -> !isAny(counts.keySet(), each)).count();
    double chance = ((double) unexplained + 1) / (double) (unexplained + others.size() + 2);
    counts.forEach(
        (term, count) -> {
          boolean isNew =
              zeros.stream().anyMatch(each -> term.at(each) != 0 && !isAny(closures, each));
          double limit = term.kind().mustRepeat() ? CLOSED_DATE : CLOSED_EVENT;
          if (isNew && chance < MOST_ZEROS && StrictMath.pow(chance, (double) count) < limit) {
            closures.add(term);
          }
        });
    facts.values().removeIf(each -> isAny(closures, each));
  }

  static boolean isAny(Collection<RegressionTerm> events, PeriodFacts period) {
    return events.stream().anyMatch(event -> event.at(period) != 0);
  }

  private List<PeriodFacts> periods(DoublePredicate test) {
    return facts.entrySet().stream()
        .filter(each -> test.test(values[each.getKey()]))
        .map(Map.Entry::getValue)
        .toList();
  }

  private FittedEffects estimate(List<RegressionTerm> all, IntFunction<PeriodFacts> factsOf) {
    double zeros = (double) periods(value -> value == 0).size() / facts.size();
    boolean sparse = zeros > MOST_ZEROS;
    boolean positive = zeros <= STRAY_ZEROS && periods(value -> value < 0).isEmpty();
    int[] periods =
        facts.keySet().stream().filter(t -> !positive || values[t] > 0).mapToInt(t -> t).toArray();
    double[] response = Arrays.stream(periods).mapToDouble(t -> values[t]).toArray();
    List<Column> columns = columns(all, periods, sparse);
    List<double[]> nuisance = nuisance(periods);
    TermSelection selection = new TermSelection(periods, response, nuisance, columns);
    double mean = SeriesMath.mean(response);
    FittedEffects.Form form =
        sparse && mean > 0 ? FittedEffects.Form.RATIO : FittedEffects.Form.ADDITIVE;
    if (positive) {
      double[] logarithms = SeriesMath.map(response, ReproducibleMath::log);
      TermSelection inLogs = new TermSelection(periods, logarithms, nuisance, columns);
      double jacobian = 2 * SeriesMath.mean(logarithms) * (logarithms.length - 1);
      if (inLogs.criterion() + jacobian < selection.criterion()) {
        selection = inLogs;
        form = FittedEffects.Form.LOGARITHMIC;
      }
    }
    return FittedEffects.of(form, selection, mean, closures, all, factsOf);
  }

  /** The tests assume errors that are about normal, so a sparse series gets no calendar terms. */
  private List<Column> columns(List<RegressionTerm> terms, int[] periods, boolean sparse) {
    PeriodFacts[] history = Arrays.stream(periods).mapToObj(facts::get).toArray(PeriodFacts[]::new);
    List<Column> columns = new ArrayList<>();
    for (RegressionTerm term : terms) {
      if (!sparse || term.kind().isGiven() || term.kind() == Kind.HOLIDAY) {
        double[] column = new double[history.length];
        Arrays.setAll(column, i -> term.at(history[i]));
        columns.add(new Column(term, column));
      }
    }
    return columns;
  }

  /**
   * A trend, the short season and the slowest waves of the long ones, if there are values to spare.
   */
  private List<double[]> nuisance(int[] periods) {
    List<IntToDoubleFunction> columns = new ArrayList<>();
    columns.add(t -> t);
    int season = periods.length >= 2 * seasons.modelled() ? seasons.modelled() : 1;
    IntStream.range(1, season).forEach(phase -> columns.add(t -> t % season == phase ? 1 : 0));
    for (SeasonalCycle cycle : seasons.subtracted()) {
      for (int wave = 1; wave <= NUISANCE_WAVES && periods.length > cycle.length(); wave++) {
        columns.addAll(PartialSeason.wave(cycle, wave));
      }
    }
    return columns.stream()
        .limit(periods.length < 8 ? 0 : periods.length / 2)
        .map(column -> Arrays.stream(periods).mapToDouble(column).toArray())
        .toList();
  }
}
