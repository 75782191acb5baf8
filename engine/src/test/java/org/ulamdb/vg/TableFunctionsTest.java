package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ulamdb.vg.MomentAssertions.assertCovariance;
import static org.ulamdb.vg.MomentAssertions.assertMean;
import static org.ulamdb.vg.MomentAssertions.assertMeanAndSd;
import static org.ulamdb.vg.TestCall.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.bundle.Worlds;

/** About 50 checks of five standard errors: a false alarm once in 30,000 runs. */
class TableFunctionsTest {
  private static final int WORLDS = 100_000;

  @Test
  void aChoiceFollowsItsWeightsAndAddsThoseOfEqualValues() {
    double[] draws =
        TestCall.of("DiscreteChoice()", table(2, 1, 1e308, 5, 0.0, 0, 1e308, 1, 1e308))
            .draw(WORLDS);
    assertThat(Arrays.stream(draws).distinct()).containsExactlyInAnyOrder(0.0, 1.0);
    assertMean(draws, 2.0 / 3);
  }

  @Test
  void aChoiceWithoutWeightsIsEven() {
    Object[] values = IntStream.range(0, 1000).mapToObj(i -> i * 377 % 1000).toArray();
    TestCall call = TestCall.of("DiscreteChoice()", table(1, values));
    assertMeanAndSd(call.draw(WORLDS), 499.5, Math.sqrt((1e6 - 1) / 12));
    PurityTest.checkRowOrder(call);
  }

  @Test
  void aNullValueCanBeChosenButANullWeightGivesNull() {
    assertThat(lastValues(TestCall.of("DiscreteChoice()", table(1, "a", null))))
        .containsOnly("a", null);
    ParameterTable unknown = table(2, "a", 1.0, "b", null);
    for (String call : List.of("DiscreteChoice()", "Dirichlet()", "Multinomial(4)")) {
      assertThat(lastValues(TestCall.of(call, unknown))).containsOnlyNulls();
    }
    assertThat(lastValues(TestCall.of("Copula()", table(3, 1, 2, null)))).containsOnlyNulls();
  }

  private static List<Object> lastValues(TestCall call) {
    return call.rows(Worlds.range(0, 50)).values().stream()
        .flatMap(List::stream)
        .map(row -> row.values().get(row.values().size() - 1))
        .toList();
  }

  @Test
  void multivariateNormalsHaveTheirCovariances() {
    double[] means = {10, 20, 30, 40};
    // The second is 1.5 times the first, and the last has no variance.
    double[][] covariances = {{4}, {6, 9}, {-1, -1.5, 2}};
    List<double[]> columns =
        TestCall.of(
                "MDNormal()",
                table(2, 1, 10.0, 2, 20.0, 3, 30.0, 4, 40.0),
                table(3, 1, 1, 4.0, 2, 2, 9.0, 1, 2, 6.0, 3, 3, 2.0, 3, 1, -1.0, 2, 3, -1.5))
            .columns(WORLDS);
    for (int i = 0; i < 3; i++) {
      assertMean(columns.get(i), means[i]);
      for (int j = 0; j <= i; j++) {
        assertCovariance(columns.get(i), means[i], columns.get(j), means[j], covariances[i][j]);
      }
    }
    assertThat(columns.get(1)[7] - 20).isCloseTo(1.5 * (columns.get(0)[7] - 10), within(1e-12));
    assertThat(Arrays.stream(columns.get(3)).distinct()).containsExactly(40.0);
  }

  /** A smooth kernel's matrix is singular to rounding, which a plain Cholesky factor refuses. */
  @Test
  void aNearlySingularMatrixIsAccepted() {
    int size = 100;
    List<Object> means = new ArrayList<>();
    List<Object> pairs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      means.addAll(List.of(i, 0.0));
      for (int j = 0; j <= i; j++) {
        pairs.addAll(List.of(i, j, Math.exp(-(i - j) * (i - j) / 400.0)));
      }
    }
    List<double[]> columns =
        TestCall.of("MDNormal()", table(2, means.toArray()), table(3, pairs.toArray()))
            .columns(10_000);
    assertCovariance(columns.get(99), 0, columns.get(79), 0, Math.exp(-1));
  }

  @Test
  void aCopulaHasItsRankCorrelation() {
    List<double[]> columns = TestCall.of("Copula()", table(3, 1, 2, 0.7)).columns(1_000_000);
    assertMeanAndSd(columns.get(1), 0.5, Math.sqrt(1.0 / 12));
    assertCovariance(columns.get(0), 0.5, columns.get(1), 0.5, 0.7 / 12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 2})
  void dirichletSharesSumToOne(double alpha) {
    List<double[]> columns =
        TestCall.of("Dirichlet()", table(2, 1, 0.0, 2, alpha, 3, 3 * alpha)).columns(WORLDS);
    assertMeanAndSd(columns.get(1), 0.25, Math.sqrt(0.25 * 0.75 / (4 * alpha + 1)));
    assertSums(columns, 1);
  }

  @Test
  void multinomialCountsSumToTheTrials() {
    List<double[]> columns =
        TestCall.of("Multinomial(500)", table(2, 1, 2.0, 2, 5.0, 3, 3.0, 4, 0.0)).columns(WORLDS);
    assertMeanAndSd(columns.get(1), 250, Math.sqrt(125));
    assertCovariance(columns.get(0), 100, columns.get(2), 150, -500 * 0.2 * 0.3);
    assertSums(columns, 500);
  }

  private static void assertSums(List<double[]> columns, double total) {
    DoubleStream sums =
        IntStream.range(0, WORLDS).mapToDouble(i -> columns.stream().mapToDouble(c -> c[i]).sum());
    assertThat(sums.map(sum -> Math.abs(sum - total)).max().orElseThrow()).isLessThan(1e-14);
  }

  @Test
  void repeatGivesEachWorldItsOwnNumberOfRows() {
    TestCall call = TestCall.of("Repeat(0)").with(0, TestCall.doubles(2, 0, 3));
    assertThat(call.rows(Worlds.range(5, 3)).values())
        .extracting(rows -> rows.stream().map(row -> row.values().get(0)).toList())
        .containsExactly(List.of(1L, 2L), List.of(), List.of(1L, 2L, 3L));
  }

  @Test
  void theArgumentThatCountsRowsIsDeclaredWhereItIsWritten() {
    assertThat(TestCall.of("RandomWalk(1, sd => 1, mean => 0, steps => 5)").bind().rows())
        .isEqualTo(new VgCall.Rows.Determined(Set.of(3)));
  }

  @Test
  void aRandomWalkCompounds() {
    List<double[]> steps = TestCall.of("RandomWalk(100, 12, -0.02, 0.1)").columns(WORLDS);
    assertThat(steps).hasSize(12);
    assertMeanAndSd(steps.get(11), 78.47167237, 28.54877741);
  }

  @Test
  void anAsianOptionOfOneStepIsBlackAndScholes() {
    assertMean(
        TestCall.of("AsianOption(100, 0.05, 0.2, 100, 1, 1)").draw(WORLDS),
        10.450583572 * Math.exp(0.05));
  }

  @Test
  void anAsianOptionWithoutAStrikeIsTheAverageForwardPrice() {
    double forward =
        IntStream.rangeClosed(1, 50).mapToDouble(i -> 100 * Math.exp(0.002 * i)).sum() / 50;
    assertMean(TestCall.of("AsianOption(100, 0.05, 0.2, 0, 50, 2)").draw(WORLDS), forward);
  }

  /** The moments come from integrating the paper's posterior density on a grid. */
  @ParameterizedTest
  @CsvSource({
    "2, 70, 2, 100, 10",
    "0.5, 70, 0.3, 100, 10",
    "400, 0.2, 900, 0.05, 10",
    "6, 700, 6, 1000, 1",
    "3, 1, 3, 1, 20"
  })
  void bayesianDemandFollowsThePosterior(
      double priceShape, double priceScale, double shape, double scale, double demand) {
    double[] sums = new double[3];
    for (double s = -15; s < 15; s += 0.002) {
      double start = demand + Math.exp(s);
      double end = 50 * start / Math.exp(s);
      double logWeight =
          s
              + ((shape - 1) * Math.log(start / scale / shape) - start / scale + shape)
              + ((priceShape - 1) * Math.log(end / priceScale / priceShape)
                  - end / priceScale
                  + priceShape);
      double value = start / end * (end - 52.5);
      for (int power = 0; power < 3; power++) {
        sums[power] += Math.exp(logWeight) * Math.pow(value, power);
      }
    }
    double mean = sums[1] / sums[0];
    String call =
        "BayesianDemand(%s, %s, %s, %s, %s, 50, 52.5)"
            .formatted(priceShape, priceScale, shape, scale, demand);
    assertMeanAndSd(
        TestCall.of(call).draw(WORLDS), mean, Math.sqrt(sums[2] / sums[0] - mean * mean));
  }

  @Test
  void bayesianDemandHandlesItsEdges() {
    assertMean(TestCall.of("BayesianDemand(2, 70, 2, 100, 0, 50, 25)").draw(WORLDS), 100);
    assertThatThrownBy(() -> TestCall.of("BayesianDemand(2, 1e-300, 2, 1e-9, 10, 50, 25)").draw(1))
        .isInstanceOf(InvalidParameterException.class)
        .hasMessageContaining("too extreme");
  }
}
