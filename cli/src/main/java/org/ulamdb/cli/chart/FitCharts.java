package org.ulamdb.cli.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.LogScale;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.Scale;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.EstimateTable;
import org.ulamdb.estimate.plot.PlottedFit;

/** The best fits against their data. */
final class FitCharts {
  private static final int MOST_FAMILIES = 3;

  private FitCharts() {}

  static Panel cdf(PlottedFit fit) {
    return curves(fit, fit.levels(), new Panel.Axis("share at or below", LinearScale.SHARES, 0, 1));
  }

  static Panel exceedance(PlottedFit fit) {
    return curves(
        fit,
        Arrays.stream(fit.levels()).map(level -> 1 - level).toArray(),
        new Panel.Axis("chance of more", LogScale.ODDS));
  }

  private static Panel curves(PlottedFit fit, double[] chances, Panel.Axis vertical) {
    List<Trace> series = new ArrayList<>();
    series.add(
        new Trace(
            Trace.Style.DOTS,
            Palette.faded(Palette.INK, 0.5),
            NumberRounding.count(fit.size(), "value"),
            fit.observed(),
            chances));
    List<PlottedFit.Candidate> best = best(fit);
    for (int i = 0; i < best.size(); i++) {
      series.add(
          new Trace(
              Trace.Style.LINE,
              Palette.of(i, best.size()),
              best.get(i).family(),
              best.get(i).quantiles(),
              chances));
    }
    Scale scale = scale(fit);
    return new Panel(
        title("Fits and data", fit),
        "",
        new Panel.Axis(Captions.of(scale), scale),
        vertical,
        series);
  }

  static Panel qq(PlottedFit fit) {
    DoubleSummaryStatistics range =
        Arrays.stream(fit.observed()).filter(Double::isFinite).summaryStatistics();
    List<Trace> series = new ArrayList<>();
    series.add(
        new Trace.Builder()
            .segment(range.getMin(), range.getMin(), range.getMax(), range.getMax())
            .build(Trace.Style.THIN, Palette.GREY, "a perfect fit"));
    List<PlottedFit.Candidate> best = best(fit);
    for (int i = 0; i < best.size(); i++) {
      series.add(
          new Trace(
              Trace.Style.DOTS,
              Palette.faded(Palette.of(i, best.size()), 0.7),
              best.get(i).family(),
              best.get(i).quantiles(),
              fit.observed()));
    }
    Scale scale = scale(fit);
    return new Panel(
        title("QQ plot", fit),
        "",
        new Panel.Axis(
            "fitted quantile" + (scale instanceof LogScale ? ", on logarithmic scales" : ""),
            scale),
        new Panel.Axis("observed quantile", scale),
        series);
  }

  private static List<PlottedFit.Candidate> best(PlottedFit fit) {
    return fit.candidates().stream().limit(MOST_FAMILIES).toList();
  }

  private static Scale scale(PlottedFit fit) {
    return ValueAxes.spanDecades(Arrays.stream(fit.observed()))
        ? LogScale.NUMBERS
        : LinearScale.NUMBERS;
  }

  private static String title(String name, PlottedFit fit) {
    return EstimateTable.title(
        name, fit.keyFields(), new ResultRow(new ArrayList<@Nullable Object>(fit.key())));
  }
}
