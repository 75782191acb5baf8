package org.ulamdb.aggregate;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of covariance, correlation and regression of y on x. It updates sums of products
 * of deviations as {@link MomentsAccumulator} does.
 */
final class CovarianceAccumulator extends DoubleStateAccumulator {
  private static final int MEAN_Y = 1;
  private static final int MEAN_X = 2;
  private static final int SQUARES_Y = 3;
  private static final int SQUARES_X = 4;
  private static final int PRODUCTS = 5;

  enum Statistic {
    COVAR_SAMP,
    COVAR_POP,
    CORR,
    REGR_SLOPE,
    REGR_INTERCEPT,
    REGR_R2
  }

  private final Statistic statistic;

  CovarianceAccumulator(Statistic statistic, MemoryAccount memory) {
    super(PRODUCTS + 1, memory);
    this.statistic = statistic;
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    int start = slot * width;
    double y = arguments[0].getDouble(position);
    double x = arguments[1].getDouble(position);
    double n = ++states[start];
    double deviationY = y - states[start + MEAN_Y];
    double deviationX = x - states[start + MEAN_X];
    states[start + MEAN_Y] += deviationY / n;
    states[start + MEAN_X] += deviationX / n;
    states[start + SQUARES_Y] += deviationY * (y - states[start + MEAN_Y]);
    states[start + SQUARES_X] += deviationX * (x - states[start + MEAN_X]);
    states[start + PRODUCTS] += deviationX * (y - states[start + MEAN_Y]);
  }

  @Override
  void merge(int start, double[] other) {
    double n = states[start] + other[0];
    double weight = states[start] * other[0] / n;
    double gapY = other[MEAN_Y] - states[start + MEAN_Y];
    double gapX = other[MEAN_X] - states[start + MEAN_X];
    states[start] = n;
    states[start + MEAN_Y] += gapY * other[0] / n;
    states[start + MEAN_X] += gapX * other[0] / n;
    states[start + SQUARES_Y] += other[SQUARES_Y] + weight * gapY * gapY;
    states[start + SQUARES_X] += other[SQUARES_X] + weight * gapX * gapX;
    states[start + PRODUCTS] += other[PRODUCTS] + weight * gapX * gapY;
  }

  @Override
  boolean isDefined(int start) {
    return switch (statistic) {
      case COVAR_POP, CORR, REGR_SLOPE -> true;
      case COVAR_SAMP -> states[start] > 1;
      case REGR_INTERCEPT -> !Double.isNaN(slope(start));
      case REGR_R2 -> squares(start, SQUARES_X) != 0;
    };
  }

  @Override
  double value(int start) {
    return switch (statistic) {
      case COVAR_POP -> states[start + PRODUCTS] / states[start];
      case COVAR_SAMP -> states[start + PRODUCTS] / (states[start] - 1);
      case CORR -> correlation(start);
      case REGR_SLOPE -> slope(start);
      case REGR_INTERCEPT -> states[start + MEAN_Y] - slope(start) * states[start + MEAN_X];
      case REGR_R2 -> squares(start, SQUARES_Y) == 0 ? 1 : correlation(start) * correlation(start);
    };
  }

  private double correlation(int start) {
    double spread = Math.sqrt(squares(start, SQUARES_X)) * Math.sqrt(squares(start, SQUARES_Y));
    return spread == 0 ? Double.NaN : states[start + PRODUCTS] / spread;
  }

  private double slope(int start) {
    double squares = squares(start, SQUARES_X);
    return squares == 0 ? Double.NaN : states[start + PRODUCTS] / squares;
  }

  private double squares(int start, int variable) {
    return states[start] == 1 ? 0 : states[start + variable];
  }
}
