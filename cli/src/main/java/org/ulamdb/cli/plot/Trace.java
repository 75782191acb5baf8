package org.ulamdb.cli.plot;

import java.util.stream.DoubleStream;

/**
 * Points that are drawn alike. A NaN ends one line or polygon, and the next point starts another.
 *
 * @param colour as ARGB
 * @param label its entry in the legend; empty for none
 */
public record Trace(Style style, int colour, String label, double[] x, double[] y) {
  /** How the points are joined. */
  public enum Style {
    LINE,
    THIN,
    DASHED,
    POLYGON,
    POINTS,
    DOTS
  }

  /** Gathers the points of a series. */
  public static final class Builder {
    private final DoubleStream.Builder x = DoubleStream.builder();
    private final DoubleStream.Builder y = DoubleStream.builder();

    public Builder point(double across, double up) {
      x.add(across);
      y.add(up);
      return this;
    }

    public Builder gap() {
      return point(Double.NaN, Double.NaN);
    }

    public Builder segment(double x0, double y0, double x1, double y1) {
      return point(x0, y0).point(x1, y1).gap();
    }

    public Builder box(double x0, double y0, double x1, double y1) {
      return point(x0, y0).point(x0, y1).point(x1, y1).point(x1, y0).gap();
    }

    public Trace build(Style style, int colour, String label) {
      return new Trace(style, colour, label, x.build().toArray(), y.build().toArray());
    }
  }

  /** The area between two lines, wherever both are finite. */
  public static Trace band(double[] x, double[] low, double[] high, int colour, String label) {
    Builder outline = new Builder();
    for (int start = 0, end; start < x.length; start = end + 1) {
      for (end = start; end < x.length && Double.isFinite(high[end] - low[end]); end++) {
        outline.point(x[end], high[end]);
      }
      for (int i = end - 1; i >= start; i--) {
        outline.point(x[i], low[i]);
      }
      outline.gap();
    }
    return outline.build(Style.POLYGON, colour, label);
  }
}
