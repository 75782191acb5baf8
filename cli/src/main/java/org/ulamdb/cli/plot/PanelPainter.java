package org.ulamdb.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Circle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Paints all of a panel but its text. */
final class PanelPainter {
  /** Room around the plot, so that a marker on its edge is whole. */
  private static final int BLEED = 6;

  private static final int MARKER = 8;
  private static final int DOT = 5;

  private final PanelLayout layout;

  private PanelPainter(PanelLayout layout) {
    this.layout = layout;
  }

  static void paint(PanelLayout layout, Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setStroke(new BasicStroke(1));
    graphics.setColor(new Color(Palette.RULES));
    layout.gridLines.forEach(graphics::draw);
    graphics.setColor(new Color(Palette.GREY));
    layout.axisLines.forEach(graphics::draw);
    layout.swatches.forEach(swatch -> paint(swatch, graphics));
    XYChart chart = new PanelPainter(layout).chart();
    Graphics2D plot = (Graphics2D) graphics.create();
    plot.translate(layout.plot.getX() - BLEED, layout.plot.getY() - BLEED);
    chart.paint(plot, chart.getWidth(), chart.getHeight());
    plot.dispose();
  }

  private static void paint(PanelLayout.Swatch swatch, Graphics2D graphics) {
    double x = swatch.x();
    double y = swatch.y();
    Trace.Style style = swatch.series().style();
    graphics.setColor(new Color(swatch.series().colour(), true));
    graphics.setStroke(stroke(style));
    switch (style) {
      case POLYGON -> graphics.fill(new Rectangle2D.Double(x, y - 5, PanelLayout.SWATCH, 10));
      case POINTS, DOTS -> graphics.fill(new Ellipse2D.Double(x + 6, y - 4, MARKER, MARKER));
      case LINE, THIN, DASHED -> graphics.draw(new Line2D.Double(x, y, x + PanelLayout.SWATCH, y));
    }
  }

  private static BasicStroke stroke(Trace.Style style) {
    return switch (style) {
      case LINE -> new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
      case THIN -> new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
      case DASHED ->
          new BasicStroke(
              1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
      case POLYGON, POINTS, DOTS -> SeriesLines.NONE;
    };
  }

  /** A chart that is all plot, and whose coordinates are pixels. */
  private XYChart chart() {
    int width = (int) layout.plot.getWidth() + 2 * BLEED;
    int height = (int) layout.plot.getHeight() + 2 * BLEED;
    XYChart chart = new XYChart(width, height);
    XYStyler style = chart.getStyler();
    Color clear = new Color(0, true);
    style.setChartBackgroundColor(clear).setPlotBackgroundColor(clear).setChartPadding(0);
    style.setChartTitleVisible(false).setLegendVisible(false);
    style.setPlotBorderVisible(false).setPlotContentSize(1);
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotMargin(0);
    style.setPlotGridLinesVisible(false).setPlotTicksMarksVisible(false).setMarkerSize(MARKER);
    // It would still search for ticks, which for some values never ends.
    style.setXAxisTickMarkSpacingHint(2 * width).setYAxisTickMarkSpacingHint(2 * height);
    style.setXAxisMin((double) -BLEED).setXAxisMax((double) width - BLEED);
    style.setYAxisMin((double) -BLEED).setYAxisMax((double) height - BLEED);
    layout.panel.series().forEach(series -> add(series, chart));
    return chart;
  }

  private void add(Trace series, XYChart chart) {
    boolean joined = series.style() != Trace.Style.POINTS && series.style() != Trace.Style.DOTS;
    for (List<Point2D> run : runs(series)) {
      List<Point2D> points = joined ? Polylines.simplified(run) : run;
      XYSeries drawn =
          chart.addSeries(
              Integer.toString(chart.getSeriesMap().size()),
              points.stream().mapToDouble(Point2D::getX).toArray(),
              points.stream().mapToDouble(Point2D::getY).toArray());
      Color colour = new Color(series.colour(), true);
      drawn.setLineColor(colour).setLineStyle(stroke(series.style())).setFillColor(colour);
      drawn.setMarkerColor(colour).setMarker(SeriesMarkers.NONE);
      if (series.style() == Trace.Style.POLYGON) {
        drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
      } else if (series.style() == Trace.Style.POINTS) {
        drawn.setMarker(SeriesMarkers.CIRCLE);
      } else if (!joined || run.size() == 1) {
        drawn.setMarker(new Dot());
      }
    }
  }

  /** The stretches between a series' gaps, in pixels from the plot's lower left corner. */
  private List<List<Point2D>> runs(Trace series) {
    Panel panel = layout.panel;
    List<List<Point2D>> runs = new ArrayList<>();
    for (int i = 0; i < series.x().length; i++) {
      if (panel.places(series, i)) {
        if (i == 0 || !panel.places(series, i - 1)) {
          runs.add(new ArrayList<>());
        }
        double x = layout.xRange.share(panel.x().scale().position(series.x()[i]));
        double y = layout.yRange.share(panel.y().scale().position(series.y()[i]));
        runs.get(runs.size() - 1)
            .add(new Point2D.Double(x * layout.plot.getWidth(), y * (int) layout.plot.getHeight()));
      }
    }
    return runs;
  }

  /** A smaller marker, as a chart has one size for all. */
  private static final class Dot extends Circle {
    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      super.paint(graphics, x, y, DOT);
    }
  }
}
