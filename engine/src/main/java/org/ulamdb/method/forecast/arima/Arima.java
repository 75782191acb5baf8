package org.ulamdb.method.forecast.arima;

import java.util.Arrays;
import java.util.Optional;
import org.ulamdb.method.forecast.arima.ArimaLikelihood.Estimate;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.DifferencingOrder;
import org.ulamdb.random.RandomStream;

/** Fits a seasonal ARIMA, of a given order or of the one that suits the series. */
public final class Arima {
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
  public static Optional<SeriesModel> fixed(
      TrainingSeries training, ArimaOrder order, ArimaOrder seasonal) {
    ArimaForm form =
        new ArimaForm(order, seasonal, training.season(), order.d() + seasonal.d() == 0);
    if (training.count() - form.differencingDegree() - form.parameters() < 2
        || (seasonal.d() > 0 && !SeriesMath.coverSeason(training.values(), training.season()))) {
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
  private static Estimate highest(TrainingSeries training, ArimaForm form) {
    ArimaLikelihood likelihood = new ArimaLikelihood(training, form);
    Estimate best = likelihood.maximise(form, new double[0], CLOSE);
    ArimaOrder order = form.order();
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

  public static CandidateModel automatic(TrainingSeries given) {
    TrainingSeries training = given.showsSeason() ? given : given.withSeason(1);
    TrainingSeries recent = training.latest(SEARCHED_VALUES);
    ArimaForm plain = differencing(recent.showsSeason() ? recent : training);
    ArimaLikelihood likelihood = new ArimaLikelihood(training, plain);
    double[] differences =
        plain.differences(GapInterpolation.filled(training.values(), training.season()));
    if (SeriesMath.areConstant(differences, training.values())) {
      boolean zero = SeriesMath.areConstant(new double[] {0, differences[0]}, training.values());
      return likelihood.model(new Estimate(plain.with(new int[4], !zero), new double[1], 0), false);
    }
    // A few filled gaps hardly change which order is best.
    boolean fewGaps = recent.count() > 0.95 * recent.values().length;
    TrainingSeries searched = affordable(recent, plain, fewGaps ? 0 : SEARCHED_WORK);
    Estimate best = new ArimaOrderSearch(new ArimaLikelihood(searched, plain), plain).best();
    if (!Arrays.equals(searched.values(), training.values())) {
      best = refined(training, best, 10 * CLOSE);
    }
    return likelihood.model(best, false);
  }

  /** The form with the differences that the series needs, and no other terms. */
  private static ArimaForm differencing(TrainingSeries training) {
    int season = training.season();
    ArimaOrder seasonal =
        new ArimaOrder(
            0,
            training.count() - season >= 4 && DifferencingOrder.hasStrongSeason(training) ? 1 : 0,
            0);
    double[] values =
        new ArimaForm(ArimaOrder.NONE, seasonal, season, false)
            .differences(GapInterpolation.filled(training.values(), season));
    int spare = training.count() - seasonal.d() * season - 4;
    int differences = DifferencingOrder.count(values, Math.min(spare, 2 - seasonal.d()));
    return new ArimaForm(
        new ArimaOrder(0, differences, 0), seasonal, season, differences + seasonal.d() <= 1);
  }

  /** Carries on from a rough estimate, on the whole series. */
  private static Estimate refined(TrainingSeries training, Estimate rough, double tolerance) {
    return new ArimaLikelihood(affordable(training, rough.form(), MOST_WORK), rough.form())
        .maximise(rough.form(), rough.parameters(), tolerance);
  }

  /** Fills the gaps if need be. With them, each period costs the square of the state's size. */
  private static TrainingSeries affordable(
      TrainingSeries training, ArimaForm form, double mostWork) {
    double size =
        form.differencingDegree()
            + (form.seasonal().equals(ArimaOrder.NONE) ? 0 : form.season())
            + 3;
    return training.values().length * size * size > mostWork
        ? training.withValues(GapInterpolation.filled(training.values(), training.season()), 0)
        : training;
  }
}
