package org.ulamdb.cli.chart;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.ForecastBand;
import org.ulamdb.cli.result.ForecastCollector;

/** A forecast with its prediction interval, after as much history as leaves it room. */
final class ForecastCharts {
  private static final int HISTORY_PER_PERIOD = 8;
  private static final int LEAST_HISTORY = 60;

  private ForecastCharts() {}

  static Stream<Panel> of(ForecastCollector forecast) {
    return forecast.bands().stream().map(band -> panel(band, forecast.timeField()));
  }

  private static Panel panel(ForecastBand whole, ColumnSchema time) {
    int ahead = whole.periodsAhead();
    List<ForecastBand.Period> periods =
        (ahead == 0
                ? whole
                : whole.withHistory(Math.max(LEAST_HISTORY, HISTORY_PER_PERIOD * ahead)))
            .periods();
    ValueAxes.KeyAxis along =
        ValueAxes.along(
            time, periods.stream().<@Nullable Object>map(ForecastBand.Period::time).toList());
    double[] x = values(periods, period -> along.place().applyAsDouble(period.time()));
    List<Trace> series = new ArrayList<>();
    if (ahead == 1) {
      int next = Iterables.indexOf(periods, ForecastBand.Period::isAhead);
      series.add(
          new Trace.Builder()
              .segment(x[next], periods.get(next).low(), x[next], periods.get(next).high())
              .build(Trace.Style.LINE, Palette.BARS, "low to high"));
    } else if (ahead > 1) {
      series.add(
          Trace.band(
              x,
              values(periods, ForecastBand.Period::low),
              values(periods, ForecastBand.Period::high),
              Palette.faded(Palette.BLUE, 0.22),
              "low to high"));
    }
    if (ahead < periods.size()) {
      series.add(
          new Trace(
              Trace.Style.THIN,
              Palette.INK,
              "actual",
              x,
              values(periods, ForecastBand.Period::actual)));
    }
    if (ahead > 0) {
      series.add(
          new Trace(
              Trace.Style.LINE,
              Palette.BLUE,
              "forecast",
              x,
              values(periods, ForecastBand.Period::forecast)));
    }
    return new Panel(
        whole.subject().isEmpty() ? "Forecast" : whole.subject(),
        ahead == 0
            ? ""
            : "%s; forecast of %s up to %s"
                .formatted(
                    whole.model(),
                    NumberRounding.count(ahead, "period"),
                    periods.get(periods.size() - 1).label()),
        along.axis(),
        new Panel.Axis("", LinearScale.NUMBERS),
        series);
  }

  private static double[] values(
      List<ForecastBand.Period> periods, ToDoubleFunction<ForecastBand.Period> value) {
    return periods.stream().mapToDouble(value).toArray();
  }
}
