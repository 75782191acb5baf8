package org.ulamdb.method.forecast.selection;

import java.util.Optional;
import java.util.function.Supplier;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;

/** The model of a series that will keep one value. NaN stands for having none. */
record ConstantModel(String name, double value) implements SeriesModel {
  /** How unlikely a last run of empty periods must be, for a series to have ended. */
  private static final double UNLIKELY = 0.001;

  // Shorter runs may be a holiday, or a lack of stock.
  private static final int LEAST_PERIODS = 3;
  private static final int LEAST_PLAIN_PERIODS = 6;
  private static final int LEAST_DAYS = 28;

  /**
   * The model of a series that has plainly ended: it has been 0 or missing for twice as long as
   * ever before, and for longer than its earlier share of empty periods can explain.
   */
  static Optional<SeriesModel> ifEnded(double[] values, SeriesCalendar calendar) {
    double last = values[values.length - 1];
    if (last != 0 && !(Double.isNaN(last) && calendar.hasDates())) {
      return Optional.empty();
    }
    int run = 0;
    int longest = 0;
    int empty = 0;
    int filled = 0;
    for (double value : values) {
      if (value == last || Double.isNaN(value)) {
        run += filled > 0 ? 1 : 0;
      } else {
        longest = Math.max(longest, run);
        empty += run;
        filled++;
        run = 0;
      }
    }
    // The beta-geometric chance of the run, as the share of empty periods is only an estimate.
    double chance = 1;
    for (int i = 0; i < run; i++) {
      chance *= (empty + 1.0 + i) / (empty + filled + 1.0 + i);
    }
    double least =
        calendar.hasDates()
            ? Math.max(LEAST_PERIODS, LEAST_DAYS / calendar.days())
            : LEAST_PLAIN_PERIODS;
    return chance < UNLIKELY && run >= least && run > 2 * longest
        ? Optional.of(new ConstantModel("Ended", last))
        : Optional.empty();
  }

  @Override
  public double[] start() {
    return new double[0];
  }

  @Override
  public double step(double[] state, PathRandom random) {
    return value;
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    return () -> PredictiveDistribution.certain(value);
  }

  @Override
  public double errorVariance() {
    return 0;
  }

  @Override
  public Residuals residuals() {
    return Residuals.NONE;
  }
}
