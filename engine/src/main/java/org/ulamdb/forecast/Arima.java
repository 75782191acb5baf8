package org.ulamdb.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.ulamdb.forecast.ArimaLikelihood.Estimate;

/** Fits a seasonal ARIMA, of a given order or of the one that suits the series. */
final class Arima {
  /** More values than this make the search slower, and seldom change its result. */
  private static final int SEARCHED_VALUES = 1_000;

  /** With gaps a period costs the square of the state's size, which this bounds in the search. */
  private static final int SEARCHED_WORK = 200_000;

  private static final double EXACT = 1e-7;
  private static final double CLOSE = 1e-3;

  private Arima() {}

  /** Empty if the series has too few values for the order. */
  static Optional<Model> fixed(Training training, Order order, Order seasonal) {
    ArimaForm form =
        new ArimaForm(order, seasonal, training.season(), order.d() + seasonal.d() == 0);
    if (training.count() - form.reach() - form.parameters() < 2
        || (seasonal.d() > 0 && !Values.coverSeason(training.values(), training.season()))) {
      return Optional.empty();
    }
    // A likelihood with both kinds of term often has several maxima.
    ArimaLikelihood rough =
        new ArimaLikelihood(filled(training.latest(SEARCHED_VALUES + form.reach())), form);
    Estimate best = rough.maximise(form, new double[0], CLOSE);
    for (double[] start : otherStarts(form)) {
      Estimate other = rough.maximise(form, start, CLOSE);
      best = other.aicc() < best.aicc() - 0.1 ? other : best;
    }
    ArimaLikelihood likelihood = new ArimaLikelihood(training, form);
    Estimate estimate = likelihood.maximise(form, best.parameters(), EXACT);
    return Optional.of(likelihood.model(estimate, true).model());
  }

  private static double[][] otherStarts(ArimaForm form) {
    int p = form.order().p();
    if (p == 0 || form.order().q() == 0) {
      return new double[0][];
    }
    double[][] starts = new double[2][p + 1];
    starts[0][0] = 0.8;
    starts[0][p] = 0.5;
    starts[1][0] = -0.5;
    starts[1][p] = -0.8;
    return starts;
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
    Training searched = searchable(recent, plain);
    Estimate best = new OrderSearch(new ArimaLikelihood(searched, plain), plain).best();
    if (!Arrays.equals(searched.values(), training.values())) {
      best = likelihood.maximise(best.form(), best.parameters(), 10 * CLOSE);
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

  /** The search fills the gaps if they are few, or if it would be slow with them. */
  private static Training searchable(Training training, ArimaForm form) {
    int length = training.values().length;
    long size = form.reach() + form.season() + 3L;
    boolean fill = training.count() > 0.95 * length || length * size * size > SEARCHED_WORK;
    return fill ? filled(training) : training;
  }

  private static Training filled(Training training) {
    return training.withValues(Gaps.filled(training.values(), training.season()), 0);
  }
}
