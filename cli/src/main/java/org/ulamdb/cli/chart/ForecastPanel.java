package org.ulamdb.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.ulamdb.cli.format.TerminalText;

/** Draws one forecast with XChart. Periods are evenly spaced, and the ticks show their times. */
final class ForecastPanel {
  private static final Color LINE = new Color(0x0072b2);
  private static final Color FILL = new Color(0xc6dbef);

  /** A longer history would squeeze the forecast into a corner. */
  private static final int HISTORY_PER_PERIOD = 8;

  private static final int LEAST_HISTORY = 60;
  private static final int PIXELS_PER_LETTER = 10;

  /** The least height of the plot, as a share of its values. Within less, no two ticks differ. */
  private static final double LEAST_HEIGHT = 1e-6;

  private ForecastPanel() {}

  static XYChart of(ForecastBand whole, Dimension size) {
    int ahead = whole.periodsAhead();
    ForecastBand band =
        ahead == 0 ? whole : whole.withHistory(Math.max(LEAST_HISTORY, HISTORY_PER_PERIOD * ahead));
    List<ForecastBand.Period> periods = band.periods();
    XYChart chart = new XYChart(size.width, size.height);
    chart.setTitle(TerminalText.cut(band.title(), size.width / PIXELS_PER_LETTER));
    XYStyler style = chart.getStyler();
    HistogramPanel.style(style);
    style
        .setLegendPosition(LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    style.setXAxisTickMarkSpacingHint(160);
    DoubleSummaryStatistics range = band.range();
    double margin = LEAST_HEIGHT * Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    style.setYAxisMin(range.getMin() - margin).setYAxisMax(range.getMax() + margin);
    style.setyAxisTickLabelsFormattingFunction(HistogramPanel::tick);
    style.setxAxisTickLabelsFormattingFunction(x -> tick(x, periods));
    if (ahead > 0) {
      addInterval(chart, periods);
    }
    addLine(chart, "actual", Color.DARK_GRAY, periods, ForecastBand.Period::actual);
    addLine(chart, "forecast", LINE, periods, ForecastBand.Period::forecast);
    return chart;
  }

  /**
   * XChart widens the ticks until all labels differ, also those beyond the ends, which it hides.
   */
  private static String tick(double x, List<ForecastBand.Period> periods) {
    if (x < 0 || x > periods.size() - 1) {
      return Double.toString(x);
    }
    return x == Math.rint(x) ? periods.get((int) x).time() : "";
  }

  /** The outline runs forwards along the upper limits, and back along the lower. */
  private static void addInterval(XYChart chart, List<ForecastBand.Period> periods) {
    int[] ahead =
        IntStream.range(0, periods.size()).filter(t -> periods.get(t).isAhead()).toArray();
    double[] x = new double[2 * ahead.length + 1];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      boolean upper = i < ahead.length || i == x.length - 1;
      int t = ahead[upper ? i % (x.length - 1) : x.length - 2 - i];
      x[i] = t;
      y[i] = upper ? periods.get(t).high() : periods.get(t).low();
    }
    XYSeries interval = chart.addSeries("low to high", x, y);
    interval.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    interval.setMarker(SeriesMarkers.NONE).setLineColor(FILL).setFillColor(FILL);
  }

  private static void addLine(
      XYChart chart,
      String name,
      Color colour,
      List<ForecastBand.Period> periods,
      ToDoubleFunction<ForecastBand.Period> value) {
    double[] y = periods.stream().mapToDouble(value).toArray();
    long known = Arrays.stream(y).filter(Double::isFinite).count();
    if (known > 0) {
      XYSeries line =
          chart.addSeries(name, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
      line.setMarker(known == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE).setMarkerColor(colour);
      line.setLineColor(colour).setLineStyle(new BasicStroke(1.6f));
    }
  }
}
