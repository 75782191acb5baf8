package org.ulamdb.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.ulamdb.forecast.ArimaLikelihood.Estimate;
import org.ulamdb.random.RandomStream;

/** Fits a seasonal ARIMA, of a given order or of the one that suits the series. */
final class Arima {
  /** More values than this make the search slower, and seldom change its result. */
  private static final int SEARCHED_VALUES = 1_000;

  // Beyond this much work for a likelihood, gaps are filled: in the search, and in the estimate.
  private static final double SEARCHED_WORK = 2e5;
  private static final double MOST_WORK = 5e7;

  private static final int OTHER_STARTS = 4;

  /** A gain in twice the log-likelihood that shows another maximum, not just a longer search. */
  private static final double CLEARLY_HIGHER = 0.1;

  // Tolerances for the maximum of the log-likelihood.
  private static final double EXACT = 1e-7;
  private static final double CLOSE = 1e-3;

  private Arima() {}

  /** Empty if the series has too few values for the order. */
  static Optional<Model> fixed(Training training, Order order, Order seasonal) {
    ArimaForm form =
        new ArimaForm(order, seasonal, training.season(), order.d() + seasonal.d() == 0);
    if (training.count() - form.differencingDegree() - form.parameters() < 2
        || (seasonal.d() > 0 && !Values.coverSeason(training.values(), training.season()))) {
      return Optional.empty();
    }
    Estimate rough =
        highest(
            affordable(
                training.latest(SEARCHED_VALUES + form.differencingDegree()), form, SEARCHED_WORK),
            form);
    Estimate estimate = refined(training, rough, EXACT);
    return Optional.of(new ArimaLikelihood(training, form).model(estimate, true).model());
  }

  /** With a moving average beside other terms there are often several maxima. */
  private static Estimate highest(Training training, ArimaForm form) {
    ArimaLikelihood likelihood = new ArimaLikelihood(training, form);
    Estimate best = likelihood.maximise(form, new double[0], CLOSE);
    Order order = form.order();
    int starts = order.q() > 0 && order.p() + order.q() > 1 ? OTHER_STARTS : 0;
    RandomStream random = new RandomStream().open(0, 0);
    double[] start = new double[form.coefficients()];
    for (int i = 0; i < starts; i++) {
      Arrays.setAll(start, term -> 1.8 * random.nextUniform() - 0.9);
      Estimate other = likelihood.maximise(form, start, CLOSE);
      best = other.aicc() < best.aicc() - CLEARLY_HIGHER ? other : best;
    }
    return best;
  }

  static Candidate automatic(Training given) {
    Training training = given.showsSeason() ? given : given.withSeason(1);
    Training recent = training.latest(SEARCHED_VALUES);
    ArimaForm plain = differencing(recent.showsSeason() ? recent : training);
    ArimaLikelihood likelihood = new ArimaLikelihood(training, plain);
    double[] differences = plain.differences(Gaps.filled(training.values(), training.season()));
    if (Values.areConstant(differences, training.values())) {
      boolean zero = Values.areConstant(new double[] {0, differences[0]}, training.values());
      return likelihood.model(new Estimate(plain.with(new int[4], !zero), new double[1], 0), false);
    }
    // A few filled gaps hardly change which order is best.
    boolean fewGaps = recent.count() > 0.95 * recent.values().length;
    Training searched = affordable(recent, plain, fewGaps ? 0 : SEARCHED_WORK);
    Estimate best = new OrderSearch(new ArimaLikelihood(searched, plain), plain).best();
    if (!Arrays.equals(searched.values(), training.values())) {
      best = refined(training, best, 10 * CLOSE);
    }
    return likelihood.model(best, false);
  }

  /** The form with the differences that the series needs, and no other terms. */
  private static ArimaForm differencing(Training training) {
    int season = training.season();
    Order seasonal =
        new Order(
            0, training.count() - season >= 4 && Differencing.hasStrongSeason(training) ? 1 : 0, 0);
    double[] values =
        new ArimaForm(Order.NONE, seasonal, season, false)
            .differences(Gaps.filled(training.values(), season));
    int spare = training.count() - seasonal.d() * season - 4;
    int differences = Differencing.count(values, Math.min(spare, 2 - seasonal.d()));
    return new ArimaForm(
        new Order(0, differences, 0), seasonal, season, differences + seasonal.d() <= 1);
  }

  /** Carries on from a rough estimate, on the whole series. */
  private static Estimate refined(Training training, Estimate rough, double tolerance) {
    return new ArimaLikelihood(affordable(training, rough.form(), MOST_WORK), rough.form())
        .maximise(rough.form(), rough.parameters(), tolerance);
  }

  /** Fills the gaps if need be. With them, each period costs the square of the state's size. */
  private static Training affordable(Training training, ArimaForm form, double mostWork) {
    double size =
        form.differencingDegree() + (form.seasonal().equals(Order.NONE) ? 0 : form.season()) + 3;
    return training.values().length * size * size > mostWork
        ? training.withValues(Gaps.filled(training.values(), training.season()), 0)
        : training;
  }
}
