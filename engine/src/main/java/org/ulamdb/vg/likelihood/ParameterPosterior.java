package org.ulamdb.vg.likelihood;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.apache.commons.math3.random.RandomVectorGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.vg.family.Normal;

/**
 * The uncertainty of a fit's parameters, as a map from independent standard normal numbers.
 *
 * <p>It is their posterior under priors that match frequencies. For a family of a location and a
 * scale, also on logarithms, that is the exact sampling distribution of the pivots: a Normal's mean
 * has Student's t. A normal approximation would be too narrow for a short history, and could give
 * impossible parameters.
 *
 * <p>The map is Rosenblatt's (1952): the first number picks a quantile of the first coordinate, the
 * second one of the second given the first, and so on. The quantiles are found by nested quadrature
 * at a grid of normal scores, and interpolated. So a draw is a continuous function of its random
 * numbers, which the samplers for rare events rely on.
 */
public final class ParameterPosterior {
  private static final int KNOTS = 19;
  private static final double SPACING = 0.5;

  private static final double[] LEVELS =
      IntStream.range(0, KNOTS).mapToDouble(knot -> Normal.STANDARD.cdf(score(knot))).toArray();

  /** For {@link SampleQuadrature}. Its error then hardly varies over the posterior. */
  private static final double RESOLUTION = 0.2;

  private final SearchSpace space;

  /** For the k-th coordinate, from 0, its value at each combination of the first k + 1 knots. */
  private final double[][] quantiles;

  private ParameterPosterior(SearchSpace space) {
    this.space = space;
    quantiles = new double[space.dimension()][];
    Arrays.setAll(quantiles, axis -> new double[IntMath.pow(KNOTS, axis + 1)]);
  }

  static ParameterPosterior of(LogLikelihood likelihood, double[] estimate) {
    ParameterPosterior posterior = new ParameterPosterior(likelihood.space());
    posterior.new Quadrature(likelihood.withResolution(RESOLUTION), estimate).tabulate(0, 0);
    return posterior;
  }

  private static double score(int knot) {
    return (knot - (KNOTS - 1) / 2.0) * SPACING;
  }

  /** The number of normal numbers that a draw takes. */
  public int dimension() {
    return quantiles.length;
  }

  /** The parameters for some standard normal numbers. */
  public double[] parameters(double[] normals) {
    double[] point = new double[quantiles.length];
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = space.axes().get(axis).clamp(interpolate(axis, normals, 0, 0));
    }
    return space.parametersAt(point);
  }

  /** Multilinear in the scores up to an axis, and extrapolated beyond the last knots. */
  private double interpolate(int axis, double[] normals, int depth, int cell) {
    double position = (normals[depth] - score(0)) / SPACING;
    int knot = Math.max(0, Math.min(KNOTS - 2, (int) position));
    int left = cell * KNOTS + knot;
    double low =
        depth == axis ? quantiles[axis][left] : interpolate(axis, normals, depth + 1, left);
    double high =
        depth == axis ? quantiles[axis][left + 1] : interpolate(axis, normals, depth + 1, left + 1);
    return low + (position - knot) * (high - low);
  }

  /** Half the width of the interval around each estimate that holds 95% of it, over 1.96. */
  double[] errorsAround(double[] estimates) {
    int count = 256;
    double[][] distances = new double[estimates.length][count];
    RandomVectorGenerator uniforms = new HaltonSequenceGenerator(dimension());
    for (int i = 0; i < count; i++) {
      double[] normals = uniforms.nextVector();
      Arrays.setAll(normals, axis -> Normal.STANDARD.quantile(normals[axis] + 0.5 / count));
      double[] drawn = parameters(normals);
      for (int j = 0; j < drawn.length; j++) {
        distances[j][i] = Math.abs(drawn[j] - estimates[j]);
      }
    }
    return Arrays.stream(distances)
        .mapToDouble(each -> StatUtils.percentile(each, 95) / Normal.STANDARD.quantile(0.975))
        .toArray();
  }

  /** Integrates the later coordinates out, each from where it last had its peak. */
  private final class Quadrature {
    private final LogLikelihood likelihood;
    private final double[] point;
    private final double[] peaks;
    private final double[] steps;

    Quadrature(LogLikelihood likelihood, double[] estimate) {
      this.likelihood = likelihood;
      point = new double[estimate.length];
      peaks = new double[estimate.length];
      steps = new double[estimate.length];
      for (int i = 0; i < estimate.length; i++) {
        boolean inside = space.axes().get(i).endAt(estimate[i]) == null;
        peaks[i] = inside ? estimate[i] : 0;
        steps[i] = inside ? 1 / Math.sqrt(likelihood.data().size()) : 0.5;
      }
    }

    /** Fills in the quantiles of the axes from one on, for a combination of the earlier knots. */
    void tabulate(int axis, int cell) {
      double[] found = new double[KNOTS];
      Arrays.fill(found, peaks[axis]);
      found = table(axis).map(table -> table.quantiles(LEVELS)).orElse(found);
      System.arraycopy(found, 0, quantiles[axis], cell * KNOTS, KNOTS);
      for (int knot = 0; knot < KNOTS && axis + 1 < point.length; knot++) {
        point[axis] = found[knot];
        tabulate(axis + 1, cell * KNOTS + knot);
      }
    }

    private Optional<DensityTable> table(int axis) {
      Optional<DensityTable> table =
          DensityTable.of(t -> logMarginal(axis, t), peaks[axis], steps[axis]);
      table.ifPresent(
          found -> {
            peaks[axis] = found.peak();
            steps[axis] = found.bestStep();
          });
      return table;
    }

    private double logMarginal(int axis, double t) {
      if (space.axes().get(axis).endAt(t) != null) {
        return LogLikelihood.IMPOSSIBLE;
      }
      point[axis] = t;
      double log =
          axis + 1 < point.length
              ? table(axis + 1).map(DensityTable::logIntegral).orElse(LogLikelihood.IMPOSSIBLE)
              : likelihood.at(point) + space.logPriorAt(point);
      return Double.isFinite(log) ? log : LogLikelihood.IMPOSSIBLE;
    }
  }
}
