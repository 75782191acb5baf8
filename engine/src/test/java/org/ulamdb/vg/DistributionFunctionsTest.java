package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.family.DistributionFunctions.Kind;

class DistributionFunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CDF         | Gamma(2.5, 4)          | 7     | 0.3766123723 | 1e-10
          PDF         | Beta(2.5, 4)           | 0.2   | 1.652901449  | 1e-9
          INVERSE_CDF | StudentT(4)            | 0.995 | 4.604094871  | 1e-9
          INVERSE_CDF | Normal(0, 1)           | 0.975 | 1.959963984540054 | 1e-15
          CDF         | Normal(0, 1)           | -1    | 0.15865525393145705 | 1e-16
          CDF         | Normal(0, 1)           | 0     | 0.5 | 0
          CDF         | Normal(0, 1)           | -Infinity | 0 | 0
          INVERSE_CDF | Normal(3, 1)           | 0.5   | 3   | 0
          INVERSE_CDF | StudentT(3)            | 0.5   | 0   | 0
          INVERSE_CDF | Exponential(2)         | 0     | 0   | 0
          CDF         | Uniform(0, 1)          | 0.3   | 0.3 | 0
          INVERSE_CDF | DiscreteUniform(1, 10) | 0.7   | 7   | 0
          INVERSE_CDF | Bernoulli(0.5)         | 0.5   | 0   | 0
          INVERSE_CDF | Binomial(9, 0.5)       | 1     | 9   | 0
          PDF         | Poisson(2)             | 1.5   | 0   | 0
          PDF         | Gamma(1, 0.5)          | 0     | 2   | 1e-15
          """)
  void knownValues(Kind kind, String call, double x, double expected, double tolerance) {
    assertThat(TestCall.of(call).evaluate(kind, x)[0]).isCloseTo(expected, within(tolerance));
  }

  @Test
  void anyArgumentMayVaryOrBeNull() {
    ColumnVector means = TestCall.doubles(0, 5, Double.NaN, 0);
    means.setNull(2);
    ColumnVector points = TestCall.doubles(0, 5, 0, Double.NaN);
    points.setNull(3);
    ColumnVector result = TestCall.of("Normal(0, 1)").with(0, means).evaluate(Kind.CDF, points, 4);
    assertThat(IntStream.range(0, 4).mapToObj(i -> BoxedValues.get(result, i)))
        .containsExactly(0.5, 0.5, null, null);
  }

  @ParameterizedTest
  @CsvSource({
    "'LogNormal(1, 0.5)', 0",
    "'Gamma(2.5, 4)', 1",
    "'Gamma(2.5, 4)', 0",
    "'Pareto(2, 1)', 1",
    "'Normal(1, 2)', 1"
  })
  void eachPositionHasItsOwnParameters(String text, int argument) {
    double[] parameters = {0.5, 3, 0.25, 1};
    double[] points = {0.9, 0.2, 0.6, 0.01};
    TestCall call = TestCall.of(text);
    for (Kind kind : Kind.values()) {
      double[] together = call.with(argument, TestCall.doubles(parameters)).evaluate(kind, points);
      for (int i = 0; i < points.length; i++) {
        ColumnVector point = ColumnVector.constant(DataType.DOUBLE, points[i]);
        double alone =
            call.with(argument, ColumnVector.constant(DataType.DOUBLE, parameters[i]))
                .evaluate(kind, point, 1)
                .getDouble(0);
        assertThat(together[i]).isCloseTo(alone, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Normal(1, 2)",
        "LogNormal(1, 0.5)",
        "Exponential(2)",
        "Poisson(3)",
        "Bernoulli(0.3)",
        "Binomial(7, 0.3)",
        "Gamma(2.5, 4)",
        "Gamma(2.5, rate => 4, shift => 1)",
        "Weibull(1.5, 3)"
      })
  void oneObservationHasItsOwnDensityUnderEachParameter(String text) {
    TestCall call = TestCall.of(text);
    for (int argument = 0; argument < text.split(",", -1).length; argument++) {
      boolean whole = text.startsWith("Binomial") && argument == 0;
      boolean mayBeZero = text.matches("(Normal|Poisson|B).*");
      double[] parameters =
          whole ? new double[] {0, 1, 9} : new double[] {0.25, 1, 1e-9, mayBeZero ? 0 : 0.5};
      for (double x : new double[] {-1, 0, 1, 1.5, 7, 1e7, Double.POSITIVE_INFINITY}) {
        ColumnVector point = ColumnVector.constant(DataType.DOUBLE, x);
        double[] together =
            call.with(argument, TestCall.doubles(parameters))
                .evaluate(Kind.LOGPDF, point, parameters.length)
                .doubles()
                .clone();
        for (int i = 0; i < parameters.length; i++) {
          double alone =
              call.with(argument, ColumnVector.constant(DataType.DOUBLE, parameters[i]))
                  .evaluate(Kind.LOGPDF, point, 1)
                  .getDouble(0);
          assertThat(together[i])
              .as("argument %s = %s at %s", argument, parameters[i], x)
              .isCloseTo(alone, within(Double.isFinite(alone) ? 1e-12 * (1 + Math.abs(alone)) : 0));
        }
      }
    }
  }

  @Test
  void constantArgumentsGiveAConstantOfTheRightType() {
    ColumnVector half = ColumnVector.constant(DataType.DOUBLE, 0.5);
    ColumnVector result = TestCall.of("Poisson(4)").evaluate(Kind.INVERSE_CDF, half, 9);
    assertThat(result.isConstant()).isTrue();
    assertThat(BoxedValues.get(result, 8)).isEqualTo(4L);
  }

  @Test
  void invalidArgumentsAreRefused() {
    assertThatThrownBy(() -> TestCall.of("Normal(0, 1)").evaluate(Kind.INVERSE_CDF, 1.5))
        .hasMessage("inverse_cdf: the probability must be between 0 and 1, but is 1.5.");
    assertThatThrownBy(() -> TestCall.of("Poisson(1)").evaluate(Kind.INVERSE_CDF, 1))
        .hasMessageContaining("less than 1, as Poisson has no maximum");
    assertThatThrownBy(() -> TestCall.of("Normal(0, 1)").evaluate(Kind.PDF, Double.NaN))
        .hasMessage("pdf: x must be a number, but is NaN.");
    assertThatThrownBy(() -> TestCall.of("Repeat(3)").evaluate(Kind.CDF, 1))
        .hasMessageContaining("must be a family of distributions");
  }
}
