package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A regression that reduces a state to one number, which orders states by their probability of a
 * hit. The guide alone may not: a queue's length says little without that of the queue before it.
 * It is fitted by least squares to the ranks of the outcomes, and is linear in each feature, with a
 * slope that varies along the guide, plus each feature's square.
 */
final class StateScore implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int GUIDE_KNOTS = 5;
  private static final double RIDGE = 1e-5;

  /** Features are cut off at this many standard deviations, so that no outlier decides the fit. */
  private static final double REACH = 4;

  private final Knots knots;
  private final double[] means;
  private final double[] inverseSpreads;
  private final double[] lows;
  private final double[] highs;

  /** For each knot a constant and the slopes; then the coefficients of the squares. */
  private final double[] coefficients;

  StateScore(double[] guide, double[][] features, double[] outcomes) {
    knots = Knots.atQuantiles(guide, GUIDE_KNOTS);
    means = new double[features.length];
    inverseSpreads = new double[features.length];
    lows = new double[features.length];
    highs = new double[features.length];
    for (int feature = 0; feature < features.length; feature++) {
      measure(feature, features[feature]);
    }
    coefficients = solve(guide, features, ranks(outcomes));
  }

  private void measure(int feature, double[] values) {
    double sum = 0;
    double least = values[0];
    double greatest = values[0];
    for (double value : values) {
      sum += value;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
    double mean = sum / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean) / values.length;
    }
    double spread = Math.sqrt(squares);
    means[feature] = mean;
    inverseSpreads[feature] = least < greatest && spread > 0 ? 1 / spread : 0;
    lows[feature] = Math.max(least, mean - REACH * spread);
    highs[feature] = Math.min(greatest, mean + REACH * spread);
  }

  private double standardised(int feature, double value) {
    double within = Math.max(lows[feature], Math.min(value, highs[feature]));
    return (within - means[feature]) * inverseSpreads[feature];
  }

  /** From −1/2 to 1/2, and equal for ties. */
  private static double[] ranks(double[] values) {
    RankOrder ranking = new RankOrder(values, values.length);
    double[] ranks = new double[values.length];
    for (int last = values.length - 1; last >= 0; ) {
      int first = ranking.firstTied(last);
      double middle = (first + last + 1) / (2.0 * values.length) - 0.5;
      for (; last >= first; last--) {
        ranks[ranking.index(last)] = middle;
      }
    }
    return ranks;
  }

  private double[] solve(double[] guide, double[][] features, double[] responses) {
    int perKnot = 1 + features.length;
    int width = knots.count() * perKnot + features.length;
    double[][] products = new double[width][width];
    double[] moments = new double[width];
    // A sample has terms only for the two knots around it.
    int[] columns = new int[2 * perKnot + features.length];
    double[] terms = new double[columns.length];
    for (int i = 0; i < guide.length; i++) {
      int segment = knots.segment(guide[i]);
      double fraction = knots.fraction(guide[i], segment);
      for (int term = 0; term < perKnot; term++) {
        double value = term == 0 ? 1 : standardised(term - 1, features[term - 1][i]);
        columns[term] = segment * perKnot + term;
        terms[term] = value * (1 - fraction);
        columns[perKnot + term] = columns[term] + perKnot;
        terms[perKnot + term] = value * fraction;
        if (term > 0) {
          columns[2 * perKnot + term - 1] = width - perKnot + term;
          terms[2 * perKnot + term - 1] = value * value;
        }
      }
      for (int row = 0; row < terms.length; row++) {
        moments[columns[row]] += terms[row] * responses[i];
        double[] sums = products[columns[row]];
        for (int column = 0; column <= row; column++) {
          sums[columns[column]] += terms[row] * terms[column];
        }
      }
    }
    for (int row = 0; row < width; row++) {
      products[row][row] += RIDGE * guide.length;
      for (int column = 0; column < row; column++) {
        products[column][row] = products[row][column];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(products, false))
        .getSolver()
        .solve(new ArrayRealVector(moments, false))
        .toArray();
  }

  void apply(double[] guide, double[][] features, int size, double[] scores) {
    int perKnot = 1 + features.length;
    int squares = knots.count() * perKnot;
    for (int i = 0; i < size; i++) {
      int segment = knots.segment(guide[i]);
      int first = segment * perKnot;
      double left = coefficients[first];
      double right = coefficients[first + perKnot];
      double curved = 0;
      for (int feature = 0; feature < features.length; feature++) {
        double value = standardised(feature, features[feature][i]);
        left += value * coefficients[first + 1 + feature];
        right += value * coefficients[first + perKnot + 1 + feature];
        curved += value * value * coefficients[squares + feature];
      }
      scores[i] = left + knots.fraction(guide[i], segment) * (right - left) + curved;
    }
  }
}
