package org.ulamdb.method.worlds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ulamdb.method.worlds.FakeQuery.random;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.HistogramForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.QuantilesForm;
import org.ulamdb.estimate.SummaryForm;
import org.ulamdb.estimate.WorldCount.Fixed;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.spi.UlamException;

class MonteCarloEstimatorTest {
  private static RecordedEstimate summary(FakeQuery query, int worlds) {
    return new RecordedEstimate(query, new SummaryForm(), new Fixed(worlds));
  }

  private static FakeQuery cities(int count, int oneIn) {
    FakeQuery query = new FakeQuery(DataType.DOUBLE);
    for (int i = 0; i < count; i++) {
      int seed = i;
      query.row("c" + i, w -> (w + seed) % oneIn == 0, w -> random(seed, w).nextGaussian());
    }
    return query;
  }

  @Test
  void summarisesTheNumbersUpToAHundred() {
    RecordedEstimate outcome = summary(FakeQuery.of(world -> world + 1), 100);
    assertThat(String.join(" ", outcome.rows.get(0).keySet()))
        .isEqualTo(
            "city measure presence mean stderr ci_low ci_high stddev min p05 p50 p95 p99 max"
                + " iterations");
    assertThat(outcome.rows.get(0).values())
        .startsWith("Bonn", "x", 1.0, 50.5)
        .endsWith(1.0, 5.0, 50.0, 95.0, 99.0, 100.0, 100L);
    assertThat(outcome.get("stddev")).isCloseTo(29.011492, within(1e-6));
    assertThat(outcome.get("stderr")).isCloseTo(2.9011492, within(1e-7));
    assertThat(outcome.get("ci_high")).isCloseTo(50.5 + 1.984217 * 2.9011492, within(1e-5));
    assertThat(outcome.warnings).isEmpty();
  }

  @Test
  void oneValueHasNoErrorBarAndNoneHasNoFigures() {
    assertThat(summary(FakeQuery.of(world -> 3), 1).rows.get(0).values())
        .containsExactly(
            "Bonn", "x", 1.0, 3.0, null, null, null, null, 3.0, 3.0, 3.0, 3.0, 3.0, 3.0, 1L);
    assertThat(summary(FakeQuery.of(world -> null), 5).rows.get(0))
        .containsEntry("presence", 0.0)
        .containsEntry("mean", null)
        .containsEntry("max", null);
  }

  @Test
  void figuresLeaveOutAbsentRowsAndNulls() {
    FakeQuery query =
        new FakeQuery(DataType.decimal(9, 2))
            .row("Bonn", w -> w < 80, w -> w < 50 ? BigDecimal.valueOf(w, 1) : null)
            .row("Graz", w -> true, w -> w == 0 ? null : BigDecimal.valueOf(w));
    RecordedEstimate outcome = summary(query, 100);
    assertThat(outcome.rows)
        .extracting(row -> List.of(row.get("city"), row.get("presence"), row.get("max")))
        .containsExactlyInAnyOrder(List.of("Bonn", 0.5, 4.9), List.of("Graz", 0.99, 99.0));
    assertThat(outcome.warnings)
        .singleElement()
        .asString()
        .contains("NULL in 30 worlds for city = 'Bonn' (and for 1 other key)", "COALESCE");
  }

  @Test
  void doubtfulFiguresComeWithAWarning() {
    RecordedEstimate infinite = summary(FakeQuery.of(w -> 1.0 / w), 100);
    assertThat(infinite.rows.get(0)).containsEntry("stderr", null).containsEntry("ci_low", null);
    assertThat(infinite.warnings).singleElement().asString().contains("infinite or NaN");
    assertThat(summary(FakeQuery.of(w -> w % 400 == 0 ? 1 : 0), 1000).warnings)
        .singleElement()
        .asString()
        .contains("A handful of worlds");
    assertThat(summary(FakeQuery.of(w -> 0), 1000).warnings)
        .singleElement()
        .asString()
        .contains("the same value in all 1,000 worlds");
    assertThat(summary(new FakeQuery(DataType.DOUBLE), 10).warnings)
        .containsExactly("The query gave no row in 10 worlds.");
  }

  @Test
  void twoRowsForAKeyInOneWorldAreRefused() {
    FakeQuery query = FakeQuery.of(world -> 1).row("Bonn", world -> world == 77, world -> 2);
    assertThatThrownBy(() -> summary(query, 100))
        .isInstanceOf(UlamException.class)
        .hasMessageContainingAll("city = 'Bonn'", "Aggregate");
  }

  @Test
  void noBitDependsOnThreadsBlocksOrHowAKeyIsCutIntoBundles() {
    FakeQuery whole = FakeQuery.of(w -> w % 11 == 0 ? null : random(1, w).nextExponential());
    FakeQuery cut = new FakeQuery(DataType.DOUBLE);
    for (int part = 0; part < 3; part++) {
      int mine = part;
      cut.row(
          "Bonn",
          w -> random(2, w).nextInt(3) == mine,
          w -> w % 11 == 0 ? null : random(1, w).nextExponential());
    }
    for (OutputForm form : List.of(new SummaryForm(), new QuantilesForm(List.of(0.1, 0.9)))) {
      RecordedEstimate expected = new RecordedEstimate(whole, form, new Fixed(3000));
      for (int block : new int[] {1, 7, 1000}) {
        BlockScheduler execution =
            new BlockScheduler(3, RecordedEstimate.MEMORY).withBlockWorlds(block);
        RecordedEstimate actual =
            new RecordedEstimate(cut, form, new Fixed(3000), execution, RecordedEstimate.MEMORY);
        assertThat(actual.rows).isEqualTo(expected.rows);
        assertThat(actual.warnings).isEqualTo(expected.warnings);
      }
    }
  }

  @Test
  void aRunThatStartsAgainCountsNothingTwice() {
    for (OutputForm form : List.of(new SummaryForm(), new WorldsForm())) {
      FakeQuery hungry = cities(1, 1).needing(world -> world < 1500 ? 0L : 1_000_000L);
      assertThat(new RecordedEstimate(hungry, form, new Fixed(2000)).rows)
          .containsExactlyInAnyOrderElementsOf(
              new RecordedEstimate(cities(1, 1), form, new Fixed(2000)).rows);
      assertThat(hungry.worldsRun).hasValueGreaterThan(2000);
    }
  }

  @Test
  void valuesThatDoNotFitTakeSeveralPassesWithTheSameAnswer() {
    FakeQuery query = cities(20, 1);
    RecordedEstimate tight =
        new RecordedEstimate(
            query, new SummaryForm(), new Fixed(5000), RecordedEstimate.EXECUTION, 300_000);
    assertThat(query.worldsRun).hasValue(5 * 5000);
    assertThat(tight.rows).containsExactlyInAnyOrderElementsOf(summary(query, 5000).rows);
  }

  @Test
  void sparseKeysTakeOnlyWhatTheyUse() {
    FakeQuery query = cities(100, 100);
    RecordedEstimate outcome =
        new RecordedEstimate(
            query, new SummaryForm(), new Fixed(5000), RecordedEstimate.EXECUTION, 200_000);
    assertThat(outcome.rows).hasSize(100);
    assertThat(query.worldsRun).hasValue(5000);
  }

  @Test
  void whatNoPassCanHoldIsAResourceError() {
    for (FakeQuery query : List.of(cities(1, 1), cities(200, 5000))) {
      assertThatThrownBy(
              () ->
                  new RecordedEstimate(
                      query,
                      new SummaryForm(),
                      new Fixed(5000),
                      RecordedEstimate.EXECUTION,
                      50_000))
          .hasFieldOrPropertyWithValue("kind", UlamException.Kind.RESOURCE)
          .hasMessageContaining("memory_limit");
    }
  }

  @Test
  void writesQuantilesAndHistograms() {
    FakeQuery query = new FakeQuery(DataType.BIGINT).row("Bonn", world -> true, world -> world + 1);
    assertThat(new RecordedEstimate(query, new QuantilesForm(List.of(0.9)), new Fixed(20)).rows)
        .hasToString(
            "[{city=Bonn, measure=x, level=0.9, value=18.0, ci_low=15.0, ci_high=Infinity,"
                + " shortfall=19.5, shortfall_low=15.0, shortfall_high=Infinity, presence=1.0}]");
    assertThat(new RecordedEstimate(query, new HistogramForm(2), new Fixed(5)).rows)
        .containsExactly(
            Map.of("city", "Bonn", "low", 1.0, "high", 3.0, "frac", 0.4, "presence", 1.0),
            Map.of("city", "Bonn", "low", 3.0, "high", 5.0, "frac", 0.6, "presence", 1.0));
  }

  @Test
  void writesEachWorldNumberedFromOne() {
    FakeQuery query =
        new FakeQuery(DataType.VARCHAR).row("Bonn", w -> w != 1, w -> w < 2 ? "a" : null);
    assertThat(new RecordedEstimate(query, new WorldsForm(), new Fixed(3)).rows)
        .extracting(Object::toString)
        .containsExactlyInAnyOrder("{world=1, city=Bonn, x=a}", "{world=3, city=Bonn, x=null}");
  }

  @Test
  void partialCountsAddUpToTheWorldsThatHoldARow() {
    FakeQuery query = new FakeQuery(DataType.VARCHAR).row("Bonn", w -> w % 4 == 0, w -> "a");
    RecordedEstimate outcome =
        new RecordedEstimate(query, new FrequencyTableForm(), new Fixed(5000));
    assertThat(outcome.rows.stream().mapToDouble(row -> (Double) row.get("frac")).sum())
        .isEqualTo(1250);
  }

  @Test
  void formsAndCountsCheckTheirArguments() {
    assertThatThrownBy(() -> new QuantilesForm(List.of(95.0))).hasMessageEndingWith("but is 95.");
    assertThatThrownBy(() -> new HistogramForm(0)).hasMessageContaining("bins");
    assertThatThrownBy(() -> new Fixed(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> summary(new FakeQuery(DataType.VARCHAR), 1))
        .hasMessageContaining("FREQUENCYTABLE");
  }
}
