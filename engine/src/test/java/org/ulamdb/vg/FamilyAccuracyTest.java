package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.DistributionFunctions.Kind;
import org.ulamdb.vg.family.Families;

/**
 * Tests every family against Commons Statistics, which the distributions themselves do not use.
 *
 * <p>The count of draws below each of 15 quantiles must lie within the exact binomial limits for
 * one chance in 10⁸ on each side. Over all cases, that is a false alarm less than once in 30,000
 * runs.
 */
class FamilyAccuracyTest {
  private static final int WORLDS = 100_000;
  private static final double[] LEVELS = {
    1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999
  };
  private static final double[] LOG_TAILS = {-0.7, -1, -2, -4, -8, -16, -30, -100, -400};
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A call, and what another library says about it. */
  record Case(
      String call,
      DoubleUnaryOperator cdf,
      DoubleUnaryOperator survival,
      DoubleUnaryOperator density) {
    @Override
    public String toString() {
      return call;
    }
  }

  static Stream<Case> cases() {
    double z95 = NormalDistribution.of(0, 1).inverseSurvivalProbability(0.05);
    double logVariance = Math.log1p(2.5 * 2.5 / 16);
    GammaDistribution gamma = GammaDistribution.of(4, 1 / 2.5);
    GammaDistribution delay = GammaDistribution.of(4, 1.5);
    return Stream.of(
        of("Normal(2.5, 4)", NormalDistribution.of(2.5, 4)),
        of("Normal(2.5, variance => 4)", NormalDistribution.of(2.5, 2)),
        of("Normal(p95 => 4, p05 => 2.5)", NormalDistribution.of(3.25, 0.75 / z95)),
        of("LogNormal(2.5, 0.7)", LogNormalDistribution.of(2.5, 0.7)),
        of(
            "LogNormal(mean => 4, sd => 2.5)",
            LogNormalDistribution.of(Math.log(4) - logVariance / 2, Math.sqrt(logVariance))),
        of(
            "LogNormal(p05 => 1, p95 => 100)",
            LogNormalDistribution.of(Math.log(10), Math.log(10) / z95)),
        of("Gamma(2.5, 4)", GammaDistribution.of(2.5, 4)),
        of("Gamma(1, 1)", GammaDistribution.of(1, 1)),
        of("Gamma(0.3, rate => 4)", GammaDistribution.of(0.3, 0.25)),
        of("Gamma(0.02, 1)", GammaDistribution.of(0.02, 1)),
        of("Gamma(mean => 100, sd => 5)", GammaDistribution.of(400, 0.25)),
        of("Gamma(900000, 1)", GammaDistribution.of(9e5, 1)),
        of("Gamma(40000000, 1)", GammaDistribution.of(4e7, 1)),
        moved("Gamma(2.5, 4, 10)", GammaDistribution.of(2.5, 4), 10, 1),
        of("Exponential(4)", ExponentialDistribution.of(0.25)),
        of("Exponential(mean => 4)", ExponentialDistribution.of(4)),
        of("Uniform(2.5, 4)", UniformContinuousDistribution.of(2.5, 4)),
        of("Triangular(0, 2.5, 4)", TriangularDistribution.of(0, 2.5, 4)),
        moved("Triangular(0, 0, 4)", BetaDistribution.of(1, 2), 0, 4),
        moved("PERT(0, 2.5, 4)", BetaDistribution.of(3.5, 2.5), 0, 4),
        of("Beta(2.5, 4)", BetaDistribution.of(2.5, 4)),
        of("Beta(0.1, 0.6)", BetaDistribution.of(0.1, 0.6)),
        of("Beta(0.5, 300000)", BetaDistribution.of(0.5, 3e5)),
        of("Beta(2000, 5000)", BetaDistribution.of(2000, 5000)),
        of("Beta(20000000, 50000000)", BetaDistribution.of(2e7, 5e7)),
        of("StudentT(0.7)", TDistribution.of(0.7)),
        of("StudentT(5000)", TDistribution.of(5000)),
        moved("StudentT(4, 1, 2.5)", TDistribution.of(4), 1, 2.5),
        new Case(
            "InverseGamma(4, 2.5)",
            x -> gamma.survivalProbability(1 / x),
            x -> gamma.cumulativeProbability(1 / x),
            x -> gamma.density(1 / x) / x / x),
        of("Weibull(2.5, 4)", WeibullDistribution.of(2.5, 4)),
        of("Weibull(0.3, 1)", WeibullDistribution.of(0.3, 1)),
        of("Gumbel(2.5, 4)", GumbelDistribution.of(2.5, 4)),
        of("Pareto(2.5, 4)", ParetoDistribution.of(4, 2.5)),
        moved("GeneralizedPareto(0.25, 4, 2.5)", ParetoDistribution.of(16, 4), -13.5, 1),
        moved("GeneralizedPareto(-0.25, 1)", BetaDistribution.of(1, 4), 0, 4),
        of("Pareto(200, 1)", ParetoDistribution.of(1, 200)),
        of("GeneralizedPareto(0, 3)", ExponentialDistribution.of(3)),
        moved("GEV(0, 1, -1)", ExponentialDistribution.of(1), 1, -1),
        transformed(
            "GEV(2.5, 4, 0.25)",
            WeibullDistribution.of(4, 1),
            x -> 16 / (x + 13.5),
            x -> -16 / ((x + 13.5) * (x + 13.5))),
        moved("GEV(0, 1, -0.25)", WeibullDistribution.of(4, 4), 4, -1),
        of("GEV(2.5, 4, 0)", GumbelDistribution.of(2.5, 4)),
        transformed(
            "LogLogistic(2.5, 4)",
            LogisticDistribution.of(Math.log(4), 0.4),
            Math::log,
            x -> 1 / x),
        transformed(
            "Burr(2.5, 3, 4)",
            FDistribution.of(2, 6),
            x -> 3 * Math.pow(x / 4, 2.5),
            x -> 1.875 * Math.pow(x / 4, 1.5)),
        of("Logistic(2.5, 4)", LogisticDistribution.of(2.5, 4)),
        of("Laplace(2.5, 4)", LaplaceDistribution.of(2.5, 4)),
        moved("Cauchy(2.5, 4)", TDistribution.of(1), 2.5, 4),
        of("ChiSquared(2.5)", ChiSquaredDistribution.of(2.5)),
        of("Hypergeometric(50, 20, 10)", HypergeometricDistribution.of(50, 20, 10)),
        of("Hypergeometric(500, 400, 300)", HypergeometricDistribution.of(500, 400, 300)),
        of("Hypergeometric(9000, 2000, 6000)", HypergeometricDistribution.of(9000, 2000, 6000)),
        of("NegativeBinomial(mean => 27, variance => 270)", PascalDistribution.of(3, 0.1)),
        of("Bernoulli(0.3)", BinomialDistribution.of(1, 0.3)),
        of("Binomial(20, 0.3)", BinomialDistribution.of(20, 0.3)),
        of("Binomial(100, 0.93)", BinomialDistribution.of(100, 0.93)),
        of("Binomial(400, 0.3)", BinomialDistribution.of(400, 0.3)),
        of("Binomial(400, 0.8)", BinomialDistribution.of(400, 0.8)),
        of("Binomial(1e15, 4e-15)", PoissonDistribution.of(4)),
        of("Poisson(0.001)", PoissonDistribution.of(0.001)),
        of("Poisson(2.5)", PoissonDistribution.of(2.5)),
        of("Poisson(31.9)", PoissonDistribution.of(31.9)),
        of("Poisson(32)", PoissonDistribution.of(32)),
        of("Poisson(4000)", PoissonDistribution.of(4000)),
        of("Poisson(1e7)", PoissonDistribution.of(1e7)),
        of("DiscreteUniform(-3, 7)", UniformDiscreteDistribution.of(-3, 7)),
        of("NegativeBinomial(3, 0.1)", PascalDistribution.of(3, 0.1)),
        of("NegativeBinomial(50, 0.5)", PascalDistribution.of(50, 0.5)),
        of("Geometric(0.125)", GeometricDistribution.of(0.125)),
        new Case(
            "DiscGamma(6, 3)",
            x -> delay.cumulativeProbability(x + 0.5),
            x -> delay.survivalProbability(x + 0.5),
            x -> delay.probability(x - 0.5, x + 0.5)),
        of(
            "Normal(0, 4, at_least => 2.5, at_most => 4)",
            TruncatedNormalDistribution.of(0, 4, 2.5, 4)),
        of("Normal(0, 1, at_most => -2)", TruncatedNormalDistribution.of(0, 1, -INFINITY, -2)),
        of("Normal(0, 1, at_least => 20)", TruncatedNormalDistribution.of(0, 1, 20, INFINITY)),
        moved("Exponential(1, at_least => 2000)", ExponentialDistribution.of(1), 2000, 1),
        of("Pareto(2.5, 4, at_least => 1e200)", ParetoDistribution.of(1e200, 2.5)),
        moved("Gamma(5, 1, at_most => 1e-90)", BetaDistribution.of(5, 1), 0, 1e-90),
        above("Poisson(2.5, at_least => 0.5)", PoissonDistribution.of(2.5), 0),
        above("Poisson(50, at_least => 90)", PoissonDistribution.of(50), 89));
  }

  private static Case of(String call, ContinuousDistribution reference) {
    return moved(call, reference, 0, 1);
  }

  private static Case moved(String call, ContinuousDistribution base, double shift, double scale) {
    return transformed(call, base, x -> (x - shift) / scale, x -> 1 / scale);
  }

  /** Takes a monotone function of the value that has the base distribution, and its slope. */
  private static Case transformed(
      String call,
      ContinuousDistribution base,
      DoubleUnaryOperator function,
      DoubleUnaryOperator slope) {
    DoubleUnaryOperator below = function.andThen(base::cumulativeProbability);
    DoubleUnaryOperator above = function.andThen(base::survivalProbability);
    boolean rises = slope.applyAsDouble(1) > 0;
    return new Case(
        call,
        rises ? below : above,
        rises ? above : below,
        x -> base.density(function.applyAsDouble(x)) * Math.abs(slope.applyAsDouble(x)));
  }

  private static Case of(String call, DiscreteDistribution reference) {
    return new Case(
        call,
        x -> reference.cumulativeProbability((int) x),
        x -> reference.survivalProbability((int) x),
        x -> reference.probability((int) x));
  }

  private static Case above(String call, DiscreteDistribution base, int cut) {
    double mass = base.survivalProbability(cut);
    return new Case(
        call,
        x -> base.probability(cut, (int) x) / mass,
        x -> base.survivalProbability((int) x) / mass,
        x -> base.probability((int) x) / mass);
  }

  @Test
  void everyFamilyHasACase() {
    assertThat(cases().map(each -> TestCall.of(each.call()).function().name()))
        .containsAll(Families.all().stream().map(DistributionFamily::name).toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void drawsFollowTheReference(Case example) {
    TestCall call = TestCall.of(example.call());
    double[] draws = call.draw(WORLDS);
    for (double point : call.evaluate(Kind.INVERSE_CDF, LEVELS)) {
      int below = 0;
      for (double draw : draws) {
        below += draw <= point ? 1 : 0;
      }
      var counts = BinomialDistribution.of(WORLDS, Math.min(1, example.cdf().applyAsDouble(point)));
      assertThat(
              Math.min(counts.cumulativeProbability(below), counts.survivalProbability(below - 1)))
          .as("%d draws up to %s", below, point)
          .isGreaterThan(1e-8);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void functionsMatchTheReferenceFarIntoBothTails(Case example) {
    TestCall call = TestCall.of(example.call());
    Distribution ours = call.distribution();
    for (TailSide tail : TailSide.values()) {
      for (double logTail : LOG_TAILS) {
        double x = ours.inverseLogTail(logTail, tail);
        if (!ours.isDiscrete() && isAtAnEnd(ours, x)) {
          continue;
        }
        assertClose("cdf", x, call.evaluate(Kind.CDF, x)[0], example.cdf());
        assertClose("survival", x, Math.exp(ours.logTail(x, TailSide.UPPER)), example.survival());
        assertClose("pdf", x, call.evaluate(Kind.PDF, x)[0], example.density());
        if (!ours.isDiscrete()) {
          assertThat(ours.logTail(x, tail)).isCloseTo(logTail, within(1e-8));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void tablesAgreeWithTheDistribution(Case example) {
    TestCall call = TestCall.of(example.call());
    Distribution ours = call.distribution();
    double[] levels =
        new SplittableRandom(1)
            .doubles(60)
            .map(u -> Math.pow(Math.sin(Math.PI / 2 * u), 4))
            .toArray();
    double[] quantiles = call.evaluate(Kind.INVERSE_CDF, levels);
    double[] reached = call.evaluate(Kind.CDF, quantiles);
    double spread = ours.quantile(0.75) - ours.quantile(0.25);
    for (int i = 0; i < levels.length; i++) {
      assertThat(quantiles[i])
          .isCloseTo(
              ours.quantile(levels[i]), within(1e-12 * Math.abs(quantiles[i]) + 1e-15 * spread));
      assertThat(reached[i]).isCloseTo(ours.cdf(quantiles[i]), within(1e-12 * reached[i] + 1e-15));
    }
  }

  /** Next to an end, rounding x changes the tail by more than the tolerance. */
  private static boolean isAtAnEnd(Distribution distribution, double x) {
    double distance = Math.min(x - distribution.minimum(), distribution.maximum() - x);
    return !(distance > 1e-5 * Math.abs(x) && distance > 1e-300 && Math.abs(x) < 1e150);
  }

  private static void assertClose(
      String what, double x, double actual, DoubleUnaryOperator reference) {
    double expected = reference.applyAsDouble(x);
    assertThat(actual)
        .as("%s at %s", what, x)
        .isCloseTo(expected, within(1e-8 * expected + 1e-280));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aQuantileIsTheLeastValueThatReachesItsLevel(Case example) {
    TestCall call = TestCall.of(example.call());
    double[] quantiles = call.evaluate(Kind.INVERSE_CDF, LEVELS);
    double[] reached = call.evaluate(Kind.CDF, quantiles);
    Distribution ours = call.distribution();
    for (int i = 0; i < LEVELS.length; i++) {
      if (ours.isDiscrete()) {
        assertThat(LEVELS[i]).isBetween(ours.cdf(quantiles[i] - 1), reached[i] + 1e-12);
        assertThat(ours.quantile(reached[i])).isEqualTo(quantiles[i]);
      } else {
        assertThat(reached[i]).isCloseTo(LEVELS[i], within(1e-9));
      }
    }
  }
}
