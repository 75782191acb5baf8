package org.ulamdb.cli.chart;

import java.util.List;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.RowScale;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.Tornado;

/** What drives a measure: each input's swing around the mean, or its share of the variance. */
final class TornadoCharts {
  private static final double HALF = 0.35;

  private TornadoCharts() {}

  static Panel of(Tornado tornado) {
    return tornado.hasSwings() ? swings(tornado) : shares(tornado);
  }

  /** Where both bars point the same way, each gets half of the row. */
  private static Panel swings(Tornado tornado) {
    double mean = tornado.mean();
    Trace.Builder low = new Trace.Builder();
    Trace.Builder high = new Trace.Builder();
    for (int row = 0; row < tornado.inputs().size(); row++) {
      Tornado.Input input = tornado.inputs().get(row);
      double overlap = (input.lowMean() > mean) == (input.highMean() > mean) ? 0 : HALF;
      low.box(mean, row - HALF, input.lowMean(), row + overlap);
      high.box(mean, row - overlap, input.highMean(), row + HALF);
    }
    return new Panel(
        "What drives " + tornado.title(),
        "its mean when an input is low or high, and the input's share of its variance"
            + tornado.omission(),
        new Panel.Axis("", LinearScale.NUMBERS),
        rows(tornado),
        List.of(
            low.build(Trace.Style.POLYGON, Palette.BLUE, "input in its lowest tenth"),
            high.build(Trace.Style.POLYGON, Palette.ORANGE, "in its highest tenth"),
            new Trace.Builder()
                .segment(mean, -0.5, mean, tornado.inputs().size() - 0.5)
                .build(Trace.Style.THIN, Palette.INK, "mean " + PlainColumns.rounded(mean))));
  }

  static Panel shares(Tornado tornado) {
    Trace.Builder alone = new Trace.Builder();
    Trace.Builder total = new Trace.Builder();
    Trace.Builder errors = new Trace.Builder();
    for (int row = 0; row < tornado.inputs().size(); row++) {
      Tornado.Input input = tornado.inputs().get(row);
      alone.box(0, row - HALF, input.share(), row + HALF);
      total.box(0, row - HALF, input.totalShare(), row + HALF);
      BarCharts.whisker(
          errors,
          input.share() - 2 * input.error(),
          input.share(),
          input.share() + 2 * input.error(),
          row);
    }
    boolean hasTotals =
        tornado.inputs().stream().anyMatch(input -> Double.isFinite(input.totalShare()));
    boolean hasErrors = tornado.inputs().stream().anyMatch(input -> input.error() > 0);
    return new Panel(
        "What drives " + tornado.title(),
        "each input's share of its variance" + tornado.omission(),
        new Panel.Axis("", LinearScale.SHARES, 0),
        rows(tornado),
        List.of(
            total.build(
                Trace.Style.POLYGON,
                Palette.faded(Palette.BARS, 0.35),
                hasTotals ? "with interactions" : ""),
            alone.build(Trace.Style.POLYGON, Palette.BARS, hasTotals ? "alone" : ""),
            errors.build(Trace.Style.THIN, Palette.INK, hasErrors ? "two standard errors" : "")));
  }

  private static Panel.Axis rows(Tornado tornado) {
    List<Tornado.Input> inputs = tornado.inputs();
    return new Panel.Axis(
        "",
        new RowScale(
            inputs.stream().map(Tornado.Input::name).toList(),
            inputs.stream().map(Tornado.Input::percent).toList(),
            1));
  }
}
