package org.ulamdb.estimate.sensitivity;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;

/** The weighted sums, in each of an input's {@link QuantileBins}, that regress a measure on it. */
final class BinSums {
  static final int WEIGHT = 0;
  static final int X = 1;
  static final int XX = 2;
  static final int Y = 3;
  static final int XY = 4;
  private static final int RANK = 5;

  /** A bin's sums share a cache line. */
  private static final int STRIDE = 8;

  private static final double TENTH = 0.1;

  /** The last bits of a sum over many worlds are noise. */
  private static final double ROUNDING = 1 << 16;

  private final double[] sums = new double[(QuantileBins.ABSENT + 1) * STRIDE];
  private final Response response;
  private final Supplier<double[]> squares;

  /** The input is measured from its median. */
  BinSums(double[] input, QuantileBins bins, Response response) {
    this.response = response;
    byte[] binOf = bins.binOf;
    squares = Suppliers.memoize(() -> sumSquares(binOf));
    double origin = bins.median();
    double[] weights = response.weights();
    double[] scores = response.scores();
    double[] ranks = response.ranks();
    double[] all = sums;
    for (int world = 0; world < input.length; world++) {
      int at = (binOf[world] & 0xff) * STRIDE;
      double weight = weights[world];
      double x = input[world] - origin;
      double weighted = weight * x;
      all[at + WEIGHT] += weight;
      all[at + X] += weighted;
      all[at + XX] += weighted * x;
      all[at + Y] += weight * scores[world];
      all[at + XY] += weighted * scores[world];
      all[at + RANK] += weight * ranks[world];
    }
  }

  double get(int bin, int sum) {
    return sums[bin * STRIDE + sum];
  }

  /**
   * The sum of the measure's squares in a range of bins. Few inputs need it, so it is made late.
   */
  double squares(int from, int to) {
    return StatUtils.sum(squares.get(), from, to - from);
  }

  private double[] sumSquares(byte[] binOf) {
    double[] byBin = new double[QuantileBins.ABSENT + 1];
    for (int world = 0; world < binOf.length; world++) {
      byBin[binOf[world] & 0xff] +=
          response.weights()[world] * response.scores()[world] * response.scores()[world];
    }
    return byBin;
  }

  boolean isEmpty(int bin) {
    return get(bin, WEIGHT) == 0;
  }

  /** False if the input is infinite in some world, or too large to be squared. */
  boolean areFinite() {
    double squares = 0;
    for (int bin = 0; bin < QuantileBins.ABSENT; bin++) {
      squares += get(bin, XX);
    }
    return Double.isFinite(squares);
  }

  /** The input must have a value in every world in which the measure has. */
  InputEffect.Ranks ranks() {
    if (response.count() == 0) {
      return InputEffect.Ranks.OF_NO_WORLD;
    }
    double[] masses = new double[QuantileBins.ABSENT];
    Arrays.setAll(masses, bin -> get(bin, WEIGHT));
    double[] midranks = Response.midranks(masses);
    double covariance = 0;
    for (int bin = 0; bin < masses.length; bin++) {
      covariance += midranks[bin] * get(bin, RANK);
    }
    double scale = Math.sqrt(Response.rankVariance(masses) * response.rankVariance());
    return new InputEffect.Ranks(
        response.count(),
        scale > 0 ? Math.max(-1, Math.min(1, covariance / scale)) : Double.NaN,
        meanOfTenth(0, 1),
        meanOfTenth(masses.length - 1, -1));
  }

  /** The bin in which the tenth ends counts in part, and so do worlds that are tied there. */
  private double meanOfTenth(int first, int direction) {
    double left = TENTH;
    double sum = 0;
    for (int bin = first; left > 0; bin += direction) {
      double weight = get(bin, WEIGHT);
      sum += weight <= left ? get(bin, Y) : get(bin, Y) * left / weight;
      left -= weight;
    }
    double mean = response.mean() + response.deviation() * sum / TENTH;
    // Rounded, so that a tenth in which an event never occurs has exactly 0.
    double unit = ROUNDING * Math.ulp(response.deviation());
    return response.isConstant() ? mean : unit * Math.rint(mean / unit) + 0.0;
  }
}
