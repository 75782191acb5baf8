package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ulamdb.vg.TestCall.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.library.VgLibrary;

class RefusalTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Normal(0, -1)                 | Normal: sd must be zero or more, but is -1.
          Normal(NaN, 1)                | Normal: mean must be a finite number, but is NaN.
          Normal(0, Infinity)           | Normal: sd must be a finite number, but is Infinity.
          Normal(p05 => 2, p95 => 1.5)  | Normal: p95 must be at least p05 (2), but is 1.5.
          Gamma(0, 1)                   | Gamma: shape must be more than zero, but is 0.
          Gamma(1e200, 1)               | Gamma: shape must be between 1e-100 and 1e100, but is 1e200.
          Gamma(mean => 0, sd => 1)     | Gamma: mean must be more than zero unless the spread is zero, but is 0.
          Triangular(0, 5, 4)           | Triangular: high must be at least mode (5), but is 4.
          Uniform(-1e308, 1e308)        | Uniform: high must be within 1e308 of low (-1e308), but is 1e308.
          Bernoulli(1.5)                | Bernoulli: p must be between 0 and 1, but is 1.5.
          Poisson(-2)                   | Poisson: mean must be zero or more, but is -2.
          Binomial(2.5, 0.5)            | Binomial: n must be a whole number between 0 and 1e15, but is 2.5.
          Geometric(1e-300)             | Geometric: these parameters give a count too large for a BIGINT.
          Uniform(0, 1, at_least => 2)  | Uniform: at_least must be at most the greatest possible value (1), but is 2.
          Poisson(1, at_most => -1)     | Poisson: at_most must be at least the least possible value (0), but is -1.
          Normal(0, 1, at_least => 2, at_most => 1)    | Normal: at_most must be at least at_least (2), but is 1.
          Poisson(1, at_least => 1.2, at_most => 1.8)  | Poisson: at_most must be at least 2, but is 1.8.
          Repeat(1e9)                   | Repeat: n must be a whole number between 0 and 10,000,000, but is 1000000000.
          RandomWalk(1, 2, 0, -1)       | RandomWalk: sd must be zero or more, but is -1.
          AsianOption(1, 1e9, 0, 1, 1, 1) | AsianOption: these parameters give a price too large for a DOUBLE.
          """)
  void anInvalidParameterIsNamed(String text, String message) {
    TestCall call = TestCall.of(text);
    assertRefused(call, message);
    double first = call.values()[0].getDouble(0);
    assertRefused(call.with(0, TestCall.doubles(first, first)), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Normal(1)                      | Normal needs a value for sd.
          Normal(1, 2, 3)                | Normal has too many arguments.
          Normal(1, sigma => 2)          | Normal has no parameter named sigma.
          Normal(1, MEAN => 2)           | Normal is given mean twice.
          Normal(sd => 1, 2)             | Normal has an unnamed argument after a named one.
          LogNormal(4, sd => 2)          | LogNormal cannot combine meanlog and sd.
          Repeat(1, 2)                   | Repeat has too many arguments. Call it as Repeat(n).
          DiscreteChoice(1)              | DiscreteChoice takes 1 table, but is given 0.
          Gamma()                        | Gamma needs a value for shape. Call it as Gamma(shape, scale[, shift]) or
          """)
  void aWrongCallSaysHowToCall(String text, String message) {
    assertThatThrownBy(() -> TestCall.of(text).bind())
        .isInstanceOf(UlamException.class)
        .hasMessageStartingWith(message)
        .hasMessageContaining("Call it as");
  }

  @Test
  void argumentsMustHaveTheRightTypesAndWidths() {
    VgFunction poisson = VgLibrary.standard().find("poisson").orElseThrow();
    List<VgFunction.Scalar> text = List.of(new VgFunction.Scalar(null, DataType.VARCHAR));
    assertThatThrownBy(() -> poisson.bind(text, List.of()))
        .hasMessageStartingWith("Poisson needs a number for mean, but is given VARCHAR.");
    assertThatThrownBy(() -> TestCall.of("Copula()", table(2, 1, 2)).bind())
        .hasMessageStartingWith("Copula needs 3 columns in its table, but is given 2.");
    assertThatThrownBy(() -> TestCall.of("Copula()", table(3, 1, "a", 0.5)).bind())
        .hasMessageStartingWith("Copula needs ids of one type, but is given BIGINT and VARCHAR.");
  }

  @Test
  void weightsAndIdsAreChecked() {
    assertRefused(
        TestCall.of("DiscreteChoice()", table(2, "a", 1.0, "b", -2.0)),
        "DiscreteChoice: the weight of 'b' must be zero or more, but is -2.");
    assertRefused(
        TestCall.of("DiscreteChoice()", table(2, "a", 0.0, "b", 0.0)),
        "DiscreteChoice: some weight must be more than zero, but all are 0.");
    assertRefused(
        TestCall.of("Dirichlet()", table(2, 7, 1.0, 7, 2.0)),
        "Dirichlet: each id must have one row, but 7 has several.");
    assertRefused(
        TestCall.of("Multinomial(3)", table(2, 7, 1.0, null, 2.0)),
        "Multinomial: an id must not be NULL.");
  }

  @Test
  void anInvalidCovarianceMatrixIsRefusedWithTheReason() {
    assertRefused(normal(1, 1, -4.0), "the variance of 1 must be zero or more, but is -4.");
    assertRefused(normal(1, 9, 1.0), "the covariance of 1 and 9 is given, but no mean of 9.");
    assertRefused(
        normal(1, 2, 1.0, 2, 1, 2.0), "the covariance of 2 and 1 is given as both 1 and 2.");
    assertRefused(
        normal(1, 1, 4.0, 2, 2, 9.0, 1, 2, 7.0),
        "the covariance of 1 and 2 is 7 while the product of their standard deviations is only 6.");
    assertRefused(
        normal(1, 1, 1.0, 2, 2, 1.0, 3, 3, 1.0, 1, 2, 0.9, 1, 3, 0.9, 2, 3, -0.9),
        "positive semidefinite, but the covariances of 3 contradict those of the other ids. To use the nearest valid matrix, add repair => TRUE.");
    assertRefused(
        normal(1, 1, 1.0, 2, 2, 1.0, 3, 3, 1.0, 1, 2, 1.0, 1, 3, 1.0, 2, 3, 0.5),
        "positive semidefinite, but the covariances of 3 contradict those of the other ids. To use the nearest valid matrix, add repair => TRUE.");
  }

  @Test
  void anInvalidCorrelationMatrixIsRefusedWithTheReason() {
    assertRefused(
        TestCall.of("Copula()", table(3, 1, 2, 1.5)),
        "the rank correlation of 1 and 2 must be between -1 and 1, but is 1.5.");
    assertRefused(
        TestCall.of("Copula()", table(3, 1, 1, 0.5)),
        "the rank correlation of 1 with itself must be 1, but is 0.5.");
    assertRefused(
        TestCall.of("Copula()", table(3, 1, 2, 0.9, 1, 3, 0.9)),
        "no Gaussian copula has the rank correlations of 3 together with those of the other ids. To use the nearest valid matrix, add repair => TRUE.");
  }

  private static TestCall normal(Object... covariances) {
    return TestCall.of("MDNormal()", table(2, 1, 0.0, 2, 0.0, 3, 0.0), table(3, covariances));
  }

  private static void assertRefused(TestCall call, String ending) {
    assertThatThrownBy(() -> call.rows(Worlds.range(0, 2)))
        .isInstanceOf(InvalidParameterException.class)
        .hasMessageStartingWith(call.function().name() + ": ")
        .hasMessageEndingWith(ending);
  }
}
