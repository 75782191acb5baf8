package org.ulamdb.vg.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.Sampling;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.Distribution;

/** Every family must carry the strata of its random numbers over to its values. */
class StratifiedFamiliesTest {
  private static final int CELLS = 512;

  /** Those of one replicate. */
  private static final int[] WORLDS =
      IntStream.range(0, CELLS * Sampling.REPLICATES)
          .filter(world -> Sampling.replicateOf(world) == 0)
          .toArray();

  static final List<String> CALLS =
      List.of(
          "Normal(1, 2)",
          "Normal(0, 1, at_least => 0.5)",
          "Normal(0, 1, at_most => -3)",
          "LogNormal(0, 0.5)",
          "LogNormal(0, 1, at_least => 1, at_most => 9)",
          "Gamma(2, 3)",
          "Gamma(0.05, 3)",
          "Gamma(mean => 1e6, sd => 10)",
          "Uniform(0, 1)",
          "Triangular(0, 1, 3)",
          "PERT(0, 1, 3)",
          "PERT(5, 5, 6)",
          "Beta(0.5, 0.5)",
          "Beta(2, 500)",
          "Exponential(2)",
          "StudentT(5)",
          "StudentT(0.7, 3, 2)",
          "InverseGamma(3, 2)",
          "Weibull(2, 3)",
          "Gumbel(0, 1)",
          "Pareto(2, 6)",
          "GeneralizedPareto(0.2, 1)",
          "GEV(0, 1, 0.2)",
          "LogLogistic(3, 6)",
          "Burr(2, 1.5, 50)",
          "Logistic(0, 1)",
          "Laplace(0, 1)",
          "Cauchy(0, 1)",
          "ChiSquared(3)",
          "Bernoulli(0.3)",
          "Binomial(20, 0.7)",
          "Binomial(2000, 0.7)",
          "Poisson(3)",
          "Poisson(300)",
          "Poisson(3, at_most => 4)",
          "DiscreteUniform(1, 7)",
          "NegativeBinomial(3, 0.4)",
          "Geometric(0.2)",
          "Hypergeometric(100, 30, 20)",
          "DiscGamma(10, 4)");

  @Test
  void noFamilyIsLeftOut() {
    assertThat(CALLS.stream().map(call -> SpelledCall.parse("test", call).family()))
        .containsAll(Families.all());
  }

  /** Independent draws would be about twenty cells off. */
  @ParameterizedTest
  @FieldSource("CALLS")
  void theSampleCdfIsWithinOneCellOfTheTrueOne(String call) {
    SpelledCall spelled = SpelledCall.parse("test", call);
    FamilyGenerator generator =
        new FamilyGenerator(
            spelled.family().resolve(spelled.scalars()),
            spelled.family().type(),
            Sampling.LHS.source());
    ColumnVector[] constants = spelled.values().toArray(ColumnVector[]::new);
    Distribution exact = generator.given(constants).orElseThrow();
    double[] drawn = draw(generator, constants);
    double[] sorted = DoubleStream.of(drawn).sorted().toArray();
    for (int i = 0; i < CELLS; i++) {
      if (i == CELLS - 1 || sorted[i] < sorted[i + 1]) {
        assertThat(exact.cdf(sorted[i]) * CELLS).isCloseTo(i + 1, within(1.0001));
      }
    }

    double[] byWorld =
        draw(
            generator,
            spelled.values().stream()
                .map(StratifiedFamiliesTest::repeated)
                .toArray(ColumnVector[]::new));
    for (int i = 0; i < CELLS; i++) {
      assertThat(byWorld[i]).isCloseTo(drawn[i], within(1e-8 * Math.max(1, Math.abs(drawn[i]))));
    }
  }

  private static ColumnVector repeated(ColumnVector constant) {
    ColumnVector values = new ColumnVector(DataType.DOUBLE).reset(CELLS);
    values.setRange(0, constant, 0, CELLS);
    return values;
  }

  private static double[] draw(FamilyGenerator generator, ColumnVector[] arguments) {
    ColumnVector values =
        generator.values(new StreamBlock(Sampling.LHS.source()).open(7, WORLDS, CELLS), arguments);
    return IntStream.range(0, CELLS)
        .mapToDouble(
            i -> values.type().isInteger() ? (double) values.getLong(i) : values.getDouble(i))
        .toArray();
  }
}
