package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ulamdb.random.HornerScheme;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamBlock;

/**
 * A distribution's values by their standard normal scores, for drawing by inversion.
 *
 * <p>Once its ends are taken to infinity by logarithms, the value of a smooth distribution is
 * nearly linear in the score. One polynomial then covers all but the far tails, and takes a
 * fiftieth of the root finding of a table of quantiles. That matters where each row has its own
 * distribution. If the polynomial fails its checks, such a table is used.
 */
final class NormalScoreTable implements DistributionTable {
  /** Scores beyond this, one in two thousand, are left to the distribution. */
  private static final double REACH = 3.5;

  private static final int TERMS = 3 * HornerScheme.TERMS;
  private static final double TOLERANCE = 1e-9;

  /** Chebyshev's extreme points, of which none is 0. */
  private static final double[] NODES =
      IntStream.range(0, TERMS)
          .mapToDouble(i -> ReproducibleMath.sinPi(i / (TERMS - 1.0) - 0.5))
          .toArray();

  private static final double[] CHECKS = {-0.94, -0.52, -0.13, 0.27, 0.63, 0.98};

  private final Distribution distribution;
  private final double low;
  private final double high;

  /** The point from which distances are taken: an end if there is one, and else the median. */
  private final double anchor;

  private final double[] coefficients;
  private final DistributionTable inner;

  NormalScoreTable(Distribution distribution) {
    this.distribution = distribution;
    low = distribution.minimum();
    high = distribution.maximum();
    anchor =
        Double.isFinite(low) ? low : Double.isFinite(high) ? high : distribution.atNormalScore(0);
    coefficients =
        distribution.isDiscrete()
            ? new double[0]
            : HornerScheme.interpolate(
                NODES, Arrays.stream(NODES).map(this::straightened).toArray());
    inner =
        !distribution.isDiscrete() && Arrays.stream(CHECKS).allMatch(this::isCloseAt)
            ? this::applyPolynomial
            : throughLevels(DistributionTable.ofQuantiles(distribution));
  }

  private boolean isCloseAt(double share) {
    return Math.abs(HornerScheme.at(coefficients, share) - straightened(share)) <= TOLERANCE;
  }

  /** What the polynomial stands for, at some share of the {@link #REACH}. */
  private double straightened(double share) {
    double distance = distribution.atNormalScore(share * REACH) - anchor;
    if (Double.isFinite(high - low)) {
      return log((high - low - distance) / distance);
    }
    return log(anchor == low || anchor == high ? Math.abs(distance) : distance / share);
  }

  @Override
  public void apply(double[] values, int count) {
    int[] places = {};
    double[] far = {};
    int found = 0;
    for (int i = 0; (i = nextFar(values, i, count)) < count; i++) {
      if (found == places.length) {
        places = Arrays.copyOf(places, 2 * found + 2);
        far = Arrays.copyOf(far, places.length);
      }
      places[found] = i;
      far[found++] = distribution.atNormalScore(values[i]);
      values[i] = 0;
    }
    inner.apply(values, count);
    for (int i = 0; i < found; i++) {
      values[places[i]] = far[i];
    }
  }

  private static int nextFar(double[] scores, int from, int count) {
    for (int i = from; i < count; i++) {
      if (Math.abs(scores[i]) > REACH) {
        return i;
      }
    }
    return count;
  }

  private void applyPolynomial(double[] values, int count) {
    double[] distances = new double[count];
    StreamBlock.transform(values, count, 0, 1 / REACH);
    double[] scratch = new double[count];
    evaluate(values, distances, scratch, count);
    exp(distances, scratch, count);
    if (Double.isFinite(high - low)) {
      double width = high - low;
      for (int i = 0; i < count; i++) {
        values[i] = width / (1 + distances[i]);
      }
    } else if (anchor == low || anchor == high) {
      System.arraycopy(distances, 0, values, 0, count);
    } else {
      Columns.multiply(values, distances, count);
    }
    StreamBlock.transform(values, count, anchor, anchor == high ? -1 : 1);
  }

  private void evaluate(double[] shares, double[] sums, double[] part, int count) {
    HornerScheme.at(coefficients, TERMS - HornerScheme.TERMS, shares, sums, count);
    for (int first = TERMS - 2 * HornerScheme.TERMS; first >= 0; first -= HornerScheme.TERMS) {
      for (int i = 0; i < count; i++) {
        double square = shares[i] * shares[i];
        double fourth = square * square;
        part[i] = fourth * fourth;
      }
      Columns.multiply(sums, part, count);
      HornerScheme.at(coefficients, first, shares, part, count);
      Columns.add(sums, part, count);
    }
  }

  private static DistributionTable throughLevels(DistributionTable quantiles) {
    return (values, count) -> {
      NormalTail.cdf(values, new double[count], new double[count], count);
      quantiles.apply(values, count);
    };
  }
}
