package org.ulamdb.cli.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Places the parts of a panel in a width, from the top down: title, subtitle, the vertical axis's
 * title, the plot, the horizontal axis and the legend. Text wraps, and the height follows.
 */
final class PanelLayout {
  static final int SWATCH = 20;

  private static final int PADDING = 12;
  private static final int GAP = 8;
  private static final int LINE = Typeface.LABEL.lineHeight();
  private static final int PIXELS_PER_TICK = 60;
  private static final int BAR = 14;

  /** A line of text. It is anchored at its start (0), its middle (0.5) or its end (1). */
  record Label(String text, Typeface face, double x, double baseline, double anchor) {
    Label moved(int right, int down) {
      return new Label(text, face, x + right, baseline + down, anchor);
    }
  }

  /** The sample of a series in the legend, by the middle of its left end. */
  record Swatch(Trace series, double x, double y) {}

  final Panel panel;
  final int width;
  final int height;
  final AxisRange xRange;
  final AxisRange yRange;
  final Rectangle2D plot;
  final List<Label> labels = new ArrayList<>();
  final List<Line2D> gridLines = new ArrayList<>();
  final List<Line2D> axisLines = new ArrayList<>();
  final List<Swatch> swatches = new ArrayList<>();

  /** The top of what comes next. */
  private double top = PADDING / 2.0;

  PanelLayout(Panel panel, int width) {
    this.panel = panel;
    this.width = width;
    xRange = AxisRange.of(panel, panel.x(), Trace::x);
    yRange = AxisRange.of(panel, panel.y(), Trace::y);
    paragraph(panel.title(), Typeface.TITLE, 0);
    paragraph(panel.subtitle(), Typeface.NOTE, 0);
    top += GAP / 2.0;
    paragraph(panel.y().title(), Typeface.NOTE, 0);
    top += GAP;
    plot = panel.y().scale() instanceof RowScale rows ? rowAxis(rows) : verticalAxis();
    top = plot.getMaxY();
    horizontalAxis();
    paragraph(panel.x().title(), Typeface.NOTE, 0.5);
    legend();
    height = (int) Math.ceil(top + PADDING);
  }

  private void paragraph(String text, Typeface face, double anchor) {
    int room = width - 2 * PADDING;
    top += lines(face.wrap(text, room), face, PADDING + anchor * room, top, anchor);
  }

  /** Returns their height. */
  private int lines(List<String> lines, Typeface face, double x, double y, double anchor) {
    for (int i = 0; i < lines.size(); i++) {
      labels.add(new Label(lines.get(i), face, x, y + i * face.lineHeight() + face.size, anchor));
    }
    return lines.size() * face.lineHeight();
  }

  private Rectangle2D verticalAxis() {
    double length = Math.min(300, 130 + 0.2 * width);
    List<Scale.Tick> ticks =
        panel.y().scale().ticks(yRange.from(), yRange.to(), (int) (length / (2.3 * LINE)));
    double left = PADDING + widest(ticks.stream().map(Scale.Tick::label)) + GAP;
    Rectangle2D area = new Rectangle2D.Double(left, top, width - PADDING - left, length);
    for (Scale.Tick tick : ticks) {
      double y = area.getMaxY() - length * yRange.share(tick.position());
      lines(List.of(tick.label()), Typeface.NOTE, left - GAP, y - LINE / 2.0, 1);
      gridLines.add(new Line2D.Double(left, y, area.getMaxX(), y));
    }
    return area;
  }

  private Rectangle2D rowAxis(RowScale rows) {
    List<List<String>> names =
        rows.labels().stream().map(label -> Typeface.LABEL.wrap(label, 0.32 * width)).toList();
    double rowHeight =
        GAP
            + Math.max(
                BAR * rows.bars(), LINE * names.stream().mapToInt(List::size).max().orElse(1));
    double left = PADDING + widest(names.stream().flatMap(List::stream)) + GAP;
    double notes = widest(rows.notes().stream()) + GAP;
    boolean notesFit = width - left - notes > 0.45 * width;
    for (int row = 0; row < names.size(); row++) {
      double middle = top + (row + 0.5) * rowHeight;
      List<String> name = names.get(row);
      lines(name, Typeface.LABEL, left - GAP, middle - LINE * name.size() / 2.0, 1);
      if (notesFit && !rows.notes().get(row).isEmpty()) {
        lines(
            List.of(rows.notes().get(row)), Typeface.NOTE, width - PADDING, middle - LINE / 2.0, 1);
      }
    }
    return new Rectangle2D.Double(
        left, top, width - PADDING - left - (notesFit ? notes : 0), rowHeight * names.size());
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(Typeface.LABEL::width).max().orElse(0);
  }

  /** Takes the most ticks whose labels keep clear of one another. */
  private void horizontalAxis() {
    List<Scale.Tick> ticks = List.of();
    List<Label> placed = List.of();
    for (int count = Math.max(2, (int) plot.getWidth() / PIXELS_PER_TICK); count >= 1; count--) {
      ticks = panel.x().scale().ticks(xRange.from(), xRange.to(), count);
      placed = ticks.stream().map(this::tickLabel).toList();
      if (areApart(placed)) {
        break;
      }
    }
    labels.addAll(placed);
    axisLines.add(new Line2D.Double(plot.getMinX(), top, plot.getMaxX(), top));
    for (Scale.Tick tick : ticks) {
      axisLines.add(new Line2D.Double(across(tick), top, across(tick), top + GAP / 2.0));
      if (panel.y().scale() instanceof RowScale) {
        gridLines.add(new Line2D.Double(across(tick), plot.getMinY(), across(tick), top));
      }
    }
    top += LINE + GAP;
  }

  private double across(Scale.Tick tick) {
    return plot.getMinX() + plot.getWidth() * xRange.share(tick.position());
  }

  /** A label at an end moves inwards as far as it must to stay whole. */
  private Label tickLabel(Scale.Tick tick) {
    List<String> lines = Typeface.NOTE.wrap(tick.label(), width / 3.0);
    String text = lines.isEmpty() ? "" : lines.get(0) + (lines.size() > 1 ? "…" : "");
    double half = (Typeface.NOTE.width(text) + GAP) / 2;
    double x = Math.max(half, Math.min(width - half, across(tick)));
    return new Label(text, Typeface.NOTE, x, top + LINE + 2, 0.5);
  }

  private static boolean areApart(List<Label> row) {
    for (int i = 1; i < row.size(); i++) {
      Label left = row.get(i - 1);
      Label right = row.get(i);
      if (right.x - left.x < Typeface.NOTE.width(left.text + right.text) / 2 + 1.5 * GAP) {
        return false;
      }
    }
    return true;
  }

  private void legend() {
    double x = width;
    int rowHeight = GAP / 2;
    for (Trace series : panel.series()) {
      List<String> text = Typeface.LABEL.wrap(series.label(), width - 2 * PADDING - SWATCH - GAP);
      if (text.isEmpty()) {
        continue;
      }
      double length = SWATCH + GAP + widest(text.stream());
      if (x + length > width - PADDING) {
        x = PADDING;
        top += rowHeight + 2;
        rowHeight = 0;
      }
      swatches.add(new Swatch(series, x, top + LINE / 2.0));
      rowHeight = Math.max(rowHeight, lines(text, Typeface.LABEL, x + SWATCH + GAP, top, 0));
      x += length + 2 * GAP;
    }
    top += rowHeight;
  }
}
