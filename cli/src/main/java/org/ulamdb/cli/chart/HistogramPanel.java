package org.ulamdb.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.estimate.statistics.HistogramBin;

/** Draws one histogram with XChart. */
final class HistogramPanel {
  private static final Color BARS = new Color(0x7da7d1);
  private static final Color RULES = new Color(0xe4e4e4);

  /** From Okabe and Ito's palette, which suits colour-blind readers. */
  private static final List<Color> MARKS =
      List.of(Color.BLACK, new Color(0x009e73), new Color(0xe69f00), new Color(0xd55e00));

  private HistogramPanel() {}

  static XYChart of(HistogramFigure histogram, Dimension size) {
    List<HistogramBin> bins =
        histogram.bins().stream().filter(bin -> Double.isFinite(bin.high() - bin.low())).toList();
    double from = bins.get(0).low();
    double to = bins.get(bins.size() - 1).high();
    double top = 1.08 * bins.stream().mapToDouble(HistogramBin::share).max().orElseThrow();
    double margin = halfWidthOfPoint(bins, to - from);

    XYChart chart = new XYChart(size.width, size.height);
    style(chart.getStyler());
    chart.getStyler().setYAxisMin(0.0).setYAxisMax(top);
    chart.setTitle(histogram.title());
    chart.setYAxisTitle("share of " + histogram.whole());
    chart.setXAxisTitle(leftOut(histogram.bins()));

    double[] x =
        bins.stream()
            .flatMapToDouble(bin -> DoubleStream.of(bin.low() - margin, bin.high() + margin))
            .flatMap(edge -> DoubleStream.of(edge, edge))
            .toArray();
    double[] y =
        bins.stream()
            .flatMapToDouble(bin -> DoubleStream.of(0, bin.share(), bin.share(), 0))
            .toArray();
    XYSeries bars = chart.addSeries("bars", x, y);
    bars.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Area);
    bars.setMarker(SeriesMarkers.NONE).setLineColor(BARS.darker()).setLineWidth(0.5f);
    bars.setFillColor(BARS).setShowInLegend(false);

    for (int i = 0; i < histogram.marks().size(); i++) {
      HistogramFigure.Mark mark = histogram.marks().get(i);
      // A heavy tail can pull the mean beyond the bars. It then stands only in the legend.
      boolean inside = mark.value() >= from && mark.value() <= to;
      double at = inside ? mark.value() : from;
      XYSeries line =
          chart.addSeries(mark.label(), new double[] {at, at}, new double[] {0, inside ? top : 0});
      float[] dashes = i == 0 ? null : new float[] {5, 4};
      line.setMarker(SeriesMarkers.NONE)
          .setLineColor(MARKS.get(i))
          .setLineStyle(
              new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0));
    }
    boolean cornerIsFree =
        bins.stream().allMatch(bin -> bin.high() < from / 2 + to / 2 || bin.share() < top / 2);
    chart.getStyler().setLegendVisible(!histogram.marks().isEmpty());
    chart
        .getStyler()
        .setLegendPosition(cornerIsFree ? LegendPosition.InsideNE : LegendPosition.OutsideE);
    return chart;
  }

  /** A bar for a single value has no width of its own. It gets most of the smallest distance. */
  private static double halfWidthOfPoint(List<HistogramBin> bins, double range) {
    if (bins.get(0).low() < bins.get(0).high()) {
      return 0;
    }
    double nearest = range > 0 ? range : Math.max(1, Math.abs(bins.get(0).low()) / 100);
    for (int i = 1; i < bins.size(); i++) {
      nearest = Math.min(nearest, bins.get(i).low() - bins.get(i - 1).low());
    }
    return Math.max(0.4 * nearest, range / 400);
  }

  private static String leftOut(List<HistogramBin> bins) {
    List<String> parts =
        bins.stream()
            .filter(bin -> !Double.isFinite(bin.high() - bin.low()))
            .map(
                bin ->
                    NumberRounding.percent(bin.share())
                        + (Double.isFinite(bin.low())
                            ? " from " + tick(bin.low()) + " up"
                            : " below " + tick(bin.high())))
            .toList();
    return parts.isEmpty() ? "" : "not shown: " + String.join(" and ", parts);
  }

  static String tick(double value) {
    return NumberRounding.rounded(
        value, Math.min(NumberRounding.decimalsOf(value), NumberRounding.decimalsFor(12, value)));
  }

  static void style(XYStyler style) {
    Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    style.setChartBackgroundColor(Color.WHITE).setChartPadding(14);
    style.setChartTitleFont(plain.deriveFont(Font.BOLD, 15)).setLegendFont(plain);
    style.setLegendBorderColor(RULES);
    style.setPlotBorderVisible(false).setPlotContentSize(0.97);
    style.setAxisTitleFont(plain).setAxisTickLabelsFont(plain).setXAxisTickMarkSpacingHint(110);
    style.setPlotGridVerticalLinesVisible(false).setPlotGridLinesColor(RULES);
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setxAxisTickLabelsFormattingFunction(HistogramPanel::tick);
    style.setyAxisTickLabelsFormattingFunction(share -> tick(100 * share) + "%");
  }
}
