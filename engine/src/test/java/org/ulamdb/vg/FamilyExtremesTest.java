package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.DistributionFunctions.Kind;
import org.ulamdb.vg.family.Families;
import org.ulamdb.vg.family.Parameterization;
import org.ulamdb.vg.library.VgLibrary;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FamilyExtremesTest {
  private static final double[] VALUES = {
    -1e300, -3, 0, 1e-300, 1e-100, 1e-9, 0.3, 1 - 1e-15, 1, 40, 1e7, 1e15, 1e100, 1e300
  };
  private static final double[] LEVELS = {1e-300, 1e-12, 0.3, 0.5, 0.9, 1 - 1e-12};

  static Stream<String> families() {
    return Families.all().stream().map(DistributionFamily::name);
  }

  /** Any mix of extreme parameters and bounds gives numbers in order, or a worded refusal. */
  @ParameterizedTest
  @MethodSource("families")
  void extremeParametersGiveNoNanAndNoHang(String name) {
    SplittableRandom random = new SplittableRandom(1);
    int accepted = 0;
    for (Parameterization form :
        ((DistributionFamily) VgLibrary.standard().find(name).orElseThrow()).forms()) {
      for (int trial = 0; trial < Integer.getInteger("trials", 300); trial++) {
        List<NumericParameter> parameters = new ArrayList<>(form.parameters());
        Stream.of("at_least", "at_most")
            .filter(bound -> random.nextInt(3) == 0)
            .forEach(bound -> parameters.add(NumericParameter.required(bound, ParameterRange.ANY)));
        String text =
            parameters.stream()
                .map(parameter -> parameter.name() + " => " + pick(parameter.range(), random))
                .collect(Collectors.joining(", ", name + "(", ")"));
        try {
          check(text);
          accepted++;
        } catch (InvalidParameterException refusal) {
          assertThat(refusal)
              .as(text)
              .hasMessageStartingWith(name + ": ")
              .hasMessageEndingWith(".");
          assertThat(refusal).as(text).hasMessageNotContaining("NaN");
        }
      }
    }
    assertThat(accepted).isGreaterThan(20);
  }

  private static double pick(ParameterRange range, SplittableRandom random) {
    double[] allowed = Arrays.stream(VALUES).filter(range::holds).toArray();
    return allowed[random.nextInt(allowed.length)];
  }

  private static void check(String text) {
    TestCall call = TestCall.of(text);
    double[] draws = call.draw(25);
    Distribution distribution = call.distribution();
    DoublePredicate possible = x -> x >= distribution.minimum() && x <= distribution.maximum();
    require(Arrays.stream(draws).allMatch(possible), text, "draws", draws);
    double[] cdf = call.evaluate(Kind.CDF, VALUES);
    require(cdf[0] >= 0 && cdf[cdf.length - 1] <= 1 && rises(cdf), text, "cdf", cdf);
    double[] density = call.evaluate(Kind.PDF, VALUES);
    require(Arrays.stream(density).allMatch(x -> x >= 0), text, "pdf", density);
    double[] quantiles = call.evaluate(Kind.INVERSE_CDF, LEVELS);
    require(Arrays.stream(quantiles).allMatch(possible), text, "quantiles", quantiles);
  }

  private static boolean rises(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1] - 1e-6);
  }

  private static void require(boolean condition, String call, String what, double[] values) {
    assertThat(condition).as(() -> call + " has " + what + " " + Arrays.toString(values)).isTrue();
  }

  /** The far truncations' moments are from numerical integration at 50 digits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Beta(0.0002, 0.0006)                             | 0.25        | 0.4328396007
          NegativeBinomial(2.5, 0.1)                       | 22.5        | 15
          NegativeBinomial(0.01, 0.01)                     | 0.99        | 9.949874371
          NegativeBinomial(2500, 0.5)                      | 2500        | 70.71067812
          Poisson(1e15)                                    | 1e15        | 31622776.6
          Binomial(1e15, 0.25)                             | 2.5e14      | 13693063.94
          Gamma(1e18, 1)                                   | 1e18        | 1e9
          StudentT(1e30)                                   | 0           | 1
          Geometric(1e-12)                                 | 1e12        | 1e12
          Normal(0, 1, at_least => 40)                     | 40.02496885 | 0.02495332109
          Normal(0, 1, at_least => 0, at_most => 1e-20)    | 5e-21       | 2.886751346e-21
          StudentT(10, at_least => 1e120)                  | 1.1111111e120 | 1.24225999e119
          Weibull(5, 1, at_most => 1e-100)                 | 8.3333333e-101 | 1.40859042e-101
          Geometric(0.5, at_least => 5000)                 | 5001        | 1.414213562
          Gamma(2.5, 1, at_least => 2000)                  | 2001.0007498 | 1.000749438
          Beta(500, 700, at_least => 0.95)                 | 0.95007409398 | 7.397980391e-5
          LogNormal(0, 0.01, at_least => 2)                | 2.0002884606 | 0.0002884422517
          Poisson(100, at_least => 1000)                   | 1000.1109605 | 0.3510590025
          Binomial(5000, 0.5, at_most => 1000)             | 999.66714691 | 0.6656976422
          """)
  void momentsAreRightAtTheExtremes(String call, double mean, double sd) {
    double[] standardized =
        Arrays.stream(TestCall.of(call).draw(20_000)).map(x -> (x - mean) / sd).toArray();
    MomentAssertions.assertMeanAndSd(standardized, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Normal(3, 0)                                | 3
          Normal(p05 => 3, p95 => 3)                  | 3
          LogNormal(0, 0)                             | 1
          LogNormal(mean => 3, sd => 0)               | 3
          LogNormal(p05 => 3, p95 => 3)               | 3
          Gamma(mean => 3, sd => 0)                   | 3
          Gamma(2, 0, 3)                              | 3
          Exponential(mean => 0)                      | 0
          Uniform(3, 3)                               | 3
          Triangular(3, 3, 3)                         | 3
          PERT(3, 3, 3)                               | 3
          StudentT(4, 3, 0)                           | 3
          Gumbel(3, 0)                                | 3
          GeneralizedPareto(1, 0, 3)                  | 3
          Bernoulli(0)                                | 0
          Bernoulli(1)                                | 1
          Binomial(3, 1)                              | 3
          Poisson(0)                                  | 0
          DiscreteUniform(3, 3)                       | 3
          NegativeBinomial(2, 1)                      | 0
          Geometric(1)                                | 0
          DiscGamma(2.6, 0)                           | 3
          Normal(0, 1, at_least => 3, at_most => 3)   | 3
          """)
  void noSpreadGivesTheConstant(String text, double value) {
    TestCall call = TestCall.of(text);
    assertThat(call.draw(50)).containsOnly(value);
    assertThat(call.evaluate(Kind.INVERSE_CDF, 0.1, 0.9)).containsOnly(value);
    assertThat(call.evaluate(Kind.CDF, Math.nextDown(value), value)).containsExactly(0, 1);
  }

  @Test
  void aRemoteBoundIsTheOnlyValueThatADoubleCanHold() {
    assertThat(TestCall.of("Normal(0, 1, at_least => 1e200)").draw(50)).containsOnly(1e200);
    assertThat(TestCall.of("Normal(1e20, 1, at_least => 0, at_most => 1)").draw(50))
        .containsOnly(1);
  }
}
