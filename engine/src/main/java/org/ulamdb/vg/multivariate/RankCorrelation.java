package org.ulamdb.vg.multivariate;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.Beta;

/**
 * Converts between Spearman's rank correlation of an elliptical copula and the correlation ρ of the
 * normal numbers behind it.
 *
 * <p>For a t copula the rank correlation is (6/π) E[asin(ρ √(B₁B₂))], where Bᵢ = Gᵢ / (G + Gᵢ) for
 * independent gamma numbers of shape df/2 (McNeil, Frey and Embrechts). It is integrated for some
 * values of ρ, and interpolated. As df grows, each B tends to ½, which gives the Gaussian formula.
 */
record RankCorrelation(DoubleUnaryOperator toLinear, DoubleUnaryOperator fromLinear) {
  private static final RankCorrelation GAUSSIAN =
      new RankCorrelation(
          rank -> Math.abs(rank) == 1 ? rank : 2 * StrictMath.sin(Math.PI / 6 * rank),
          linear -> 6 / Math.PI * StrictMath.asin(linear / 2));
  private static final int NODES = 24;
  private static final int ANGLES = 32;
  private static final LoadingCache<Double, RankCorrelation> STUDENT =
      CacheBuilder.newBuilder().maximumSize(100).build(CacheLoader.from(RankCorrelation::student));

  /** Takes infinite degrees of freedom for the Gaussian copula. */
  static RankCorrelation of(double freedom) {
    return Double.isInfinite(freedom) ? GAUSSIAN : STUDENT.getUnchecked(freedom);
  }

  private static RankCorrelation student(double freedom) {
    double shape = Math.min(freedom / 2, 1e9);
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    double[] firsts = quantiles(new Beta(shape, shape), rule);
    // The share of G₂ in the sum of all three is independent of B₁.
    double[] shares = quantiles(new Beta(shape, 2 * shape), rule);
    double[] angles = new double[ANGLES + 1];
    double[] ranks = new double[ANGLES + 1];
    for (int k = 1; k <= ANGLES; k++) {
      angles[k] = (double) k / ANGLES;
      double linear = ReproducibleMath.sinPi(angles[k] / 2);
      for (int i = 0; i < NODES; i++) {
        for (int j = 0; j < NODES; j++) {
          double second = shares[j] / (shares[j] + (1 - shares[j]) * (1 - firsts[i]));
          ranks[k] +=
              rule.getWeight(i)
                  * rule.getWeight(j)
                  * StrictMath.asin(linear * Math.sqrt(firsts[i] * second));
        }
      }
    }
    double whole = ranks[ANGLES];
    Arrays.setAll(ranks, k -> ranks[k] / whole);
    UnivariateFunction toAngle = new SplineInterpolator().interpolate(ranks, angles);
    UnivariateFunction toRank = new SplineInterpolator().interpolate(angles, ranks);
    return new RankCorrelation(
        rank ->
            Math.abs(rank) == 1
                ? rank
                : Math.copySign(ReproducibleMath.sinPi(toAngle.value(Math.abs(rank)) / 2), rank),
        linear ->
            Math.copySign(toRank.value(StrictMath.asin(Math.abs(linear)) / (Math.PI / 2)), linear));
  }

  private static double[] quantiles(Distribution distribution, GaussIntegrator rule) {
    return IntStream.range(0, NODES)
        .mapToDouble(i -> distribution.quantile(rule.getPoint(i)))
        .toArray();
  }
}
