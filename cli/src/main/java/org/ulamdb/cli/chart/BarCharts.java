package org.ulamdb.cli.chart;

import static java.util.stream.Collectors.joining;
import static org.ulamdb.cli.result.CollectedResult.nothingToDraw;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.LogScale;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.RowScale;
import org.ulamdb.cli.plot.Scale;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.EstimateTable;
import org.ulamdb.cli.result.EstimateTable.Estimate;

/** Horizontal bars, with whiskers for intervals and the figures at their side. */
final class BarCharts {
  static final int MOST_ROWS = 30;

  private static final double THICKNESS = 0.7;
  private static final double WHISKER_END = 0.15;

  private BarCharts() {}

  static Stream<Panel> of(EstimateTable table) {
    if (table.rows().isEmpty()) {
      throw nothingToDraw("Bars need a row with a number.");
    }
    if (!SeriesCharts.hasOneRowForEach(table)) {
      throw nothingToDraw(
          "Each bar needs a name of its own. Put a column that tells the rows apart first, or aggregate them.");
    }
    return SeriesCharts.panelsOf(table).stream().map(rows -> panel(table, rows));
  }

  private static Panel panel(EstimateTable table, List<Estimate> all) {
    List<ColumnSchema> measures = all.stream().map(Estimate::measure).distinct().toList();
    boolean byMeasure = table.keyFields().isEmpty();
    List<List<Estimate>> groups =
        List.copyOf(
            EstimateTable.<Object>grouped(all, byMeasure ? Estimate::measure : Estimate::key)
                .values());
    List<List<Estimate>> rows = groups.size() <= MOST_ROWS ? groups : largest(groups);
    int bars = byMeasure ? 1 : measures.size();
    // Bars start at 0, which a date or a logarithm does not have.
    Scale scale = ValueAxes.of(all);
    boolean points = !(scale instanceof LinearScale);
    List<Trace> series = new ArrayList<>();
    Trace.Builder whiskers = new Trace.Builder();
    for (int bar = 0; bar < bars; bar++) {
      Trace.Builder shapes = new Trace.Builder();
      double half = THICKNESS / bars / 2;
      for (int row = 0; row < rows.size(); row++) {
        for (Estimate each : rows.get(row)) {
          if (byMeasure || each.measure().equals(measures.get(bar))) {
            double y = row - THICKNESS / 2 + (2 * bar + 1) * half;
            if (points) {
              shapes.point(each.value(), y);
            } else {
              shapes.box(0, y - half, each.value(), y + half);
            }
            whisker(whiskers, each.low(), each.value(), each.high(), y);
          }
        }
      }
      int colour = bars == 1 && !points ? Palette.BARS : Palette.of(bar, bars);
      series.add(
          shapes.build(
              points ? Trace.Style.POINTS : Trace.Style.POLYGON,
              colour,
              bars == 1 ? "" : measures.get(bar).name()));
    }
    series.add(whiskers.build(Trace.Style.THIN, Palette.INK, ""));
    String omission =
        rows.size() < groups.size()
            ? "the %s largest of %s"
                .formatted(MOST_ROWS, NumberRounding.count(groups.size(), "row"))
            : "";
    return new Panel(
        Captions.title(measures, table.keyFields()),
        Captions.joined(table.meaning(), table.interval(), omission),
        new Panel.Axis(Captions.of(scale), scale, points ? Double.NaN : 0),
        new Panel.Axis(
            "",
            new RowScale(
                rows.stream()
                    .map(
                        row ->
                            byMeasure
                                ? row.get(0).measure().name()
                                : label(table, row.get(0).key()))
                    .toList(),
                rows.stream().map(row -> bars == 1 ? note(row.get(0), scale) : "").toList(),
                bars)),
        series);
  }

  private static String note(Estimate estimate, Scale scale) {
    return scale instanceof LogScale ? NumberRounding.odds(estimate.value()) : estimate.text();
  }

  /** An end that is infinite is left open. */
  static void whisker(Trace.Builder lines, double low, double value, double high, double y) {
    for (double end : new double[] {low, high}) {
      if (high > low) {
        lines.segment(value, y, end, y).segment(end, y - WHISKER_END, end, y + WHISKER_END);
      }
    }
  }

  private static List<List<Estimate>> largest(List<List<Estimate>> groups) {
    return groups.stream()
        .filter(group -> !Double.isNaN(group.get(0).value()))
        .sorted(Comparator.comparingDouble(group -> -Math.abs(group.get(0).value())))
        .limit(MOST_ROWS)
        .toList();
  }

  /** Text speaks for itself. A number needs its column's name. */
  static String label(EstimateTable table, ResultRow key) {
    return IntStream.range(0, key.values().size())
        .mapToObj(
            i ->
                key.get(i) instanceof String || key.get(i) instanceof Temporal
                    ? key.label(i)
                    : table.keyFields().get(i).name() + " " + key.label(i))
        .collect(joining(", "));
  }
}
