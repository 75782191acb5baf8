package org.ulamdb.cli.plot;

import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The positions that the ends of an axis stand for. */
record AxisRange(double from, double to) {
  private static final double MARGIN = 0.02;

  /** The least length, as a share of the values. Within less, no two ticks would differ. */
  private static final double LEAST_LENGTH = 1e-11;

  /** Spans the series with a margin, but ends exactly at a value that the axis is said to cover. */
  static AxisRange of(Panel panel, Panel.Axis axis, Function<Trace, double[]> values) {
    if (axis.scale() instanceof RowScale rows) {
      return new AxisRange(0.5 - rows.labels().size(), 0.5);
    }
    DoubleSummaryStatistics covered =
        DoubleStream.of(axis.covers())
            .map(axis.scale()::position)
            .filter(Double::isFinite)
            .summaryStatistics();
    DoubleSummaryStatistics all =
        panel.series().stream()
            .flatMapToDouble(
                each ->
                    IntStream.range(0, each.x().length)
                        .filter(i -> panel.places(each, i))
                        .mapToDouble(i -> values.apply(each)[i]))
            .map(axis.scale()::position)
            .summaryStatistics();
    all.combine(covered);
    double min = all.getMin();
    double max = all.getMax();
    double size = Math.max(Math.abs(min), Math.abs(max));
    if (max - min <= LEAST_LENGTH * size) {
      double reach = size == 0 || axis.scale() instanceof TimeScale ? 1 : size / 10;
      return new AxisRange(finite(min - reach), finite(max + reach));
    }
    double margin = MARGIN * max - MARGIN * min;
    return new AxisRange(
        min == covered.getMin() ? min : finite(min - margin),
        max == covered.getMax() ? max : finite(max + margin));
  }

  private static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }

  /** How far along the axis a position is, from 0 to 1. Halving avoids an overflow. */
  double share(double position) {
    return (position / 2 - from / 2) / (to / 2 - from / 2);
  }
}
