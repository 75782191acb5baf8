package org.ulamdb.method.forecast.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ulamdb.method.forecast.SimulatedSeries.series;
import static org.ulamdb.method.forecast.SimulatedSeries.wave;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.method.forecast.SimulatedSeries;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.TrainingSeries;

class SeasonalPeriodsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7, 12, 24, 30, 52, 168})
  void anySeasonIsFoundAndNotItsMultiples(int season) {
    double[] shape = new Random(12).doubles(season).toArray();
    shape[0] = 2;
    double[] walk = SimulatedSeries.WALK.draw(Math.max(60, 6 * season));
    assertThat(of(series(walk.length, t -> walk[t] + t + 10 * shape[t % season])).main())
        .isEqualTo(season);
    assertThat(of(series(walk.length, t -> shape[t % season])).main()).isEqualTo(season);
  }

  @Test
  void aCalendarCanHaveTwoSeasons() {
    double[] noise = SimulatedSeries.NOISE.draw(1100);
    double[] values = series(1100, t -> noise[t] + wave(t, 7) + wave(t, 365));
    SeasonalPeriods both = of(values, 7, 365);
    assertThat(List.of(both.main(), both.modelled())).containsOnly(7);
    assertThat(both.subtracted()).map(SeasonalCycle::periods).containsExactly(365);
    assertThat(of(values, 1)).isEqualTo(new SeasonalPeriods(1, 1, List.of()));
  }

  @Test
  void aFaintWaveIsFoundInAFewSeasons() {
    Random random = new Random(14);
    assertThat(
            IntStream.range(0, 100)
                .mapToObj(i -> of(series(48, t -> wave(t, 12) + random.nextGaussian()), 12)))
        .filteredOn(found -> !found.subtracted().isEmpty())
        .hasSizeGreaterThan(30);
  }

  /** Two tests at 1% each, and approximate: at a true 3%, 15 of 200 have a chance of 1 in 1,000. */
  @ParameterizedTest
  @EnumSource(names = {"NOISE", "AUTOREGRESSION", "WALK", "LEVEL", "TREND"})
  void falseAlarmsAreRare(SimulatedSeries process) {
    Random random = new Random(13);
    assertThat(IntStream.range(0, 200).filter(i -> of(process.draw(160, random)).main() > 1))
        .hasSizeLessThan(15);
    assertThat(IntStream.range(0, 200).filter(i -> of(process.draw(160, random), 7, 52).main() > 1))
        .hasSizeLessThan(15);
  }

  private static SeasonalPeriods of(double[] values, Integer... calendar) {
    return SeasonalPeriods.of(
        new TrainingSeries(values, 1, 0),
        SeasonCandidates.of(
            ModelOptions.of("auto").withCalendarSeasons(List.of(calendar)), SeasonalCycle::of));
  }
}
