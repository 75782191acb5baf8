package org.ulamdb.vg.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.Families;
import org.ulamdb.vg.family.Normal;

/**
 * Every family against its own exact quantiles, at which the maximum is known to be near the truth.
 */
class FamilyFitTest {
  private static final double[] NONE = {};

  private static final Map<String, double[]> TRUTHS =
      Splitter.on("; ")
          .withKeyValueSeparator(": ")
          .split(
              "Normal: 100 15; LogNormal: 10 1.5; Gamma: 0.7 40; Weibull: 1.8 950; Exponential: 0.01;"
                  + " InverseGamma: 3 20; ChiSquared: 4; GeneralizedPareto: -0.3 100; Pareto: 1.5 1000;"
                  + " LogLogistic: 2 50; Burr: 2 1.5 50; Gumbel: 30 5; GEV: 30 5 0.4; StudentT: 4 1 2;"
                  + " Logistic: 1 2; Laplace: 1 2; Cauchy: 1 2; Beta: 2 5; Uniform: 3 8; Triangular: 1 3 9;"
                  + " PERT: 1 3 9; Bernoulli: 0.4; Poisson: 6; Geometric: 0.2; NegativeBinomial: 3 0.2;"
                  + " Binomial: 12 0.6; DiscGamma: 20 8; DiscreteUniform: -3 20")
          .entrySet()
          .stream()
          .collect(
              Collectors.toMap(
                  Map.Entry::getKey,
                  each ->
                      Splitter.on(' ')
                          .splitToStream(each.getValue())
                          .mapToDouble(Double::parseDouble)
                          .toArray()));

  /** These have no scale, or only take values in a fixed range. */
  private static final Set<String> WITHOUT_UNIT = Set.of("ChiSquared", "Beta");

  static Stream<String> families() {
    return FittableFamily.all().stream().map(FittableFamily::name);
  }

  private static FittableFamily family(String name) {
    return FittableFamily.named("FIT", name);
  }

  private static double[] quantiles(String name, int count) {
    Distribution truth = family(name).family.distribution(TRUTHS.get(name));
    return IntStream.range(0, count).mapToDouble(i -> truth.quantile((i + 0.5) / count)).toArray();
  }

  private static Observations plain(double[] values) {
    return new Observations(values, NONE, Observations.NO_THRESHOLD);
  }

  private static FamilyRanking.ScoredFit fit(String name, Observations data) {
    return FamilyRanking.of(data, List.of(family(name))).fits().get(0);
  }

  /** Exact quantiles have no sampling error, so the truth is well within a standard error. */
  private static void assertFindsTheTruth(String name, Observations data) {
    FamilyFit fit = fit(name, data).fit();
    double[] truth = TRUTHS.get(name);
    for (int i = 0; i < truth.length; i++) {
      assertThat(fit.parameters()[i]).isCloseTo(truth[i], within(fit.standardErrors()[i]));
      assertThat(fit.standardErrors()[i]).isLessThan(Math.abs(truth[i]));
    }
  }

  @Test
  void everyFamilyHasAFitOrAReasonWhyNot() {
    assertThat(Stream.concat(families(), FittableFamily.REFUSALS.keySet().stream()))
        .containsExactlyInAnyOrderElementsOf(
            Families.all().stream().map(DistributionFamily::name).toList());
  }

  @ParameterizedTest
  @MethodSource("families")
  void findsTheTruth(String name) {
    assertFindsTheTruth(name, plain(quantiles(name, 500)));
  }

  @ParameterizedTest
  @MethodSource("families")
  void findsTheTruthWhenTheLargestValuesAreCensored(String name) {
    double[] values = quantiles(name, 500);
    double cap = values[450];
    double[] capped = Arrays.stream(values).filter(x -> x >= cap).map(x -> cap).toArray();
    double[] exact = Arrays.stream(values).filter(x -> x < cap).toArray();
    assertFindsTheTruth(name, new Observations(exact, capped, Observations.NO_THRESHOLD));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Normal",
        "LogNormal",
        "Gamma",
        "Weibull",
        "Burr",
        "GEV",
        "Poisson",
        "NegativeBinomial"
      })
  void findsTheTruthAboveAThreshold(String name) {
    double[] values = quantiles(name, 1000);
    double threshold = (values[199] + values[200]) / 2;
    assertFindsTheTruth(
        name,
        new Observations(
            Arrays.stream(values).filter(x -> x > threshold).toArray(), NONE, threshold));
  }

  @ParameterizedTest
  @MethodSource("families")
  void isIndifferentToTheUnit(String name) {
    assumeFalse(family(name).isDiscrete() || WITHOUT_UNIT.contains(name));
    double[] values = quantiles(name, 60);
    FamilyRanking.ScoredFit plain = fit(name, plain(values));
    for (double unit : new double[] {1e-150, 1e-6, 1e9, 1e150}) {
      FamilyRanking.ScoredFit scaled = fit(name, plain(MathArrays.scale(unit, values)));
      assertThat(scaled.logLikelihood() + values.length * Math.log(unit))
          .isCloseTo(plain.logLikelihood(), within(1e-5));
      assertThat(scaled.fit().distribution().quantile(0.9) / unit)
          .isCloseTo(plain.fit().distribution().quantile(0.9), withinPercentage(0.01));
    }
  }

  /** The quadrature and the interpolation of a large sample, against sums over all its values. */
  @ParameterizedTest
  @ValueSource(strings = {"Weibull", "Cauchy", "Laplace", "LogNormal"})
  void largeSamplesLoseNothing(String name) {
    double[] values = quantiles(name, 50_000);
    Observations data = plain(values);
    FamilyRanking.ScoredFit scored = fit("Logistic", data);
    Distribution fitted = scored.fit().distribution();
    double exact = Arrays.stream(values).map(fitted::logDensity).sum();
    assertThat(data.points().exact().size()).isLessThan(5000);
    assertThat(data.points().exact().sum(fitted::logDensity)).isCloseTo(exact, within(1e-3));
    assertThat(scored.logLikelihood()).isCloseTo(exact, within(1e-3));
    int n = values.length;
    double gap =
        IntStream.range(0, n)
            .mapToDouble(i -> Math.abs(fitted.cdf(values[i]) - (i + 0.5) / n))
            .max()
            .orElseThrow();
    assertThat(new GoodnessOfFit(data).kolmogorovSmirnov(scored.fit()))
        .isCloseTo(gap + 0.5 / n, within(1e-9));
  }

  /** Given the sd, a Normal's mean is normal, and the sum of squares over the variance is χ². */
  @Test
  void thePosteriorOfANormalIsThatOfItsPivots() {
    FamilyFit fit = fit("Normal", plain(quantiles("Normal", 10))).fit();
    ParameterPosterior posterior = fit.posterior();
    for (double z : new double[] {-3.2, -1.1, 0, 0.7, 2.3, 4}) {
      double chiSquared =
          family("ChiSquared").family.distribution(9).quantile(Normal.STANDARD.cdf(-z));
      double sd = fit.parameters()[1] * Math.sqrt(10 / chiSquared);
      double[] drawn = posterior.parameters(new double[] {z, 1.3});
      assertThat(drawn[1]).isCloseTo(sd, withinPercentage(0.5));
      assertThat(drawn[0] - 100).isCloseTo(1.3 * sd / Math.sqrt(10), withinPercentage(1));
    }
  }

  /** With many values the posterior is normal, with the standard errors as its spread. */
  @ParameterizedTest
  @ValueSource(strings = {"Gamma", "GeneralizedPareto", "GEV", "NegativeBinomial"})
  void thePosteriorOfALongHistoryAgreesWithTheStandardErrors(String name) {
    FamilyFit fit = fit(name, plain(quantiles(name, 5000))).fit();
    double[] errors = fit.posterior().errorsAround(fit.parameters());
    for (int i = 0; i < errors.length; i++) {
      assertThat(errors[i]).isCloseTo(fit.standardErrors()[i], withinPercentage(12));
    }
  }

  /**
   * Ties, outliers and extreme sizes give fits or a reason, and valid parameters in every world.
   */
  @Test
  void awkwardSamplesNeverBreakAFit() {
    double[][] samples = {
      {0, 0, 0, 0, 0, 0, 0, 1},
      {1, 2, 3},
      {5, 5, 5, 5, 5, 5.5},
      {1e-300, 1, 1e300, 2, 3},
      {-1e308, 0, 1e308, 4, 5},
      {1e15, 1e15 + 1, 1e15 + 2, 1e15 + 4, 1e15 + 9},
      {1, Math.nextUp(1.0), 1, 1, 1},
      {0.1, 0.2, 0.3, 0.4, 0.5, 1e9},
      {4.9e-324, 1e-323, 2e-323, 3e-323, 0}
    };
    for (double[] sample : samples) {
      Observations data = plain(sample);
      List<FamilyRanking.ScoredFit> fits;
      try {
        fits = FamilyRanking.of(data, FittableFamily.all()).fits();
      } catch (UlamException refusal) {
        assertThat(refusal).hasMessageContaining("cannot be fitted");
        continue;
      }
      for (FamilyRanking.ScoredFit scored : fits) {
        FamilyFit fit = scored.fit();
        assertThat(scored.aic()).as(fit.call()).isFinite();
        assertThat(new GoodnessOfFit(data).kolmogorovSmirnov(fit))
            .as(fit.call())
            .isBetween(0.0, 1.0);
        assertThat(fit.standardErrors()).hasSameSizeAs(fit.parameters());
      }
      FamilyFit best = fits.get(0).fit();
      for (double z : new double[] {-5, 0, 5}) {
        assertThat(
                best.family()
                    .family
                    .distribution(best.posterior().parameters(new double[] {z, z, -z}))
                    .quantile(0.5))
            .isNotNaN();
      }
    }
  }
}
