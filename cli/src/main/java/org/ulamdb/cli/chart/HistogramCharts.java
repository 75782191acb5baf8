package org.ulamdb.cli.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.DistributionSet;
import org.ulamdb.cli.result.EstimateTable;
import org.ulamdb.cli.result.HistogramBins;
import org.ulamdb.cli.result.MeasureDistribution;
import org.ulamdb.cli.result.ValueCounts;
import org.ulamdb.estimate.statistics.HistogramBin;

/** Histograms, with lines at the mean and at some quantiles. */
final class HistogramCharts {
  private static final int FEWEST_BINS = 20;
  private static final int MOST_BINS = 70;

  /** The axis takes in the farthest value as long as the bulk keeps two fifths of it. */
  private static final double REACH = 1.5;

  private static final List<Double> LEVELS = List.of(0.5, 0.95, 0.99);
  private static final List<Integer> COLOURS = List.of(Palette.GREEN, Palette.ORANGE, Palette.RED);

  private HistogramCharts() {}

  static Stream<Panel> of(DistributionSet set) {
    return set.all().stream()
        .filter(each -> each.sample().finite().size() > 0)
        .map(each -> panel(set, each));
  }

  static boolean cutsUpperTail(MeasureDistribution distribution) {
    return bins(distribution, 1).stream().anyMatch(bin -> bin.high() == Double.POSITIVE_INFINITY);
  }

  private static List<HistogramBin> bins(MeasureDistribution distribution, long total) {
    ValueCounts sample = distribution.sample();
    int bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, (int) Math.sqrt((double) sample.size())));
    return HistogramBins.of(sample, bins, total, REACH);
  }

  private static Panel panel(DistributionSet set, MeasureDistribution distribution) {
    List<HistogramBin> all = bins(distribution, set.total());
    List<HistogramBin> bins =
        all.stream()
            .filter(bin -> Double.isFinite(bin.low()) && Double.isFinite(bin.high()))
            .toList();
    List<Trace> series = new ArrayList<>(List.of(bars(bins)));
    double top = 1.05 * bins.stream().mapToDouble(HistogramBin::share).max().orElse(0);
    double from = bins.isEmpty() ? 0 : bins.get(0).low();
    double to = bins.isEmpty() ? 0 : bins.get(bins.size() - 1).high();
    // A heavy tail can pull a mark beyond the bars. It then stands only in the legend.
    DoubleFunction<Trace.Builder> line =
        at ->
            at >= from && at <= to
                ? new Trace.Builder().segment(at, 0, at, top)
                : new Trace.Builder();
    boolean isBoolean = distribution.measure().type().equals(DataType.BOOLEAN);
    if (distribution.sample().moments().isFinite()) {
      series.add(
          line.apply(isBoolean ? Double.NaN : distribution.mean().value())
              .build(Trace.Style.LINE, Palette.INK, DistributionText.mean(set, distribution)));
    }
    List<Double> levels =
        isBoolean || from == to ? List.of() : DistributionText.levels(set, LEVELS);
    for (int i = 0; i < levels.size(); i++) {
      series.add(
          line.apply(distribution.quantile(levels.get(i)))
              .build(
                  Trace.Style.DASHED,
                  COLOURS.get(i * COLOURS.size() / levels.size()),
                  DistributionText.quantile(distribution, levels.get(i))));
    }
    return new Panel(
        set.title(distribution),
        DistributionText.condition(set, List.of(distribution), false),
        new Panel.Axis(
            leftOut(all, distribution),
            ValueAxes.ofValues(distribution),
            from == to ? around(bins, from) : new double[0]),
        new Panel.Axis(
            "share of " + NumberRounding.count(set.total(), set.noun()), LinearScale.SHARES, 0),
        series);
  }

  /** Keeps a lone bar from filling its panel. */
  private static double[] around(List<HistogramBin> bins, double value) {
    double reach = 5 * halfWidthOfPoint(bins);
    return new double[] {value - reach, value + reach};
  }

  /** The bins that a HISTOGRAM lists, for each key. */
  static Stream<Panel> ofBins(CollectedResult result) {
    int low = result.column("low");
    int share = result.column("frac");
    List<Integer> keys = IntStream.range(0, low).boxed().toList();
    String measure =
        result.estimate().map(each -> each.layout().measure(0).name()).orElse("histogram");
    Map<ResultRow, List<HistogramBin>> groups = new LinkedHashMap<>();
    for (ResultRow row : result.rows()) {
      groups
          .computeIfAbsent(row.select(keys), unused -> new ArrayList<>())
          .add(new HistogramBin(row.number(low), row.number(low + 1), row.number(share)));
    }
    return groups.entrySet().stream()
        .map(
            group ->
                new Panel(
                    EstimateTable.title(measure, result.fields(), group.getKey()),
                    "",
                    new Panel.Axis("", LinearScale.NUMBERS),
                    new Panel.Axis("share of the worlds with a value", LinearScale.SHARES, 0),
                    List.of(bars(group.getValue()))));
  }

  /** Bars that touch are one polygon, lest seams show between them. */
  private static Trace bars(List<HistogramBin> bins) {
    double margin = halfWidthOfPoint(bins);
    Trace.Builder outline = new Trace.Builder();
    for (int i = 0; i < bins.size(); i++) {
      HistogramBin bin = bins.get(i);
      if (i == 0 || bins.get(i - 1).high() != bin.low()) {
        outline.gap().point(bin.low() - margin, 0);
      }
      outline.point(bin.low() - margin, bin.share()).point(bin.high() + margin, bin.share());
      if (i + 1 == bins.size() || bins.get(i + 1).low() != bin.high()) {
        outline.point(bin.high() + margin, 0);
      }
    }
    return outline.build(Trace.Style.POLYGON, Palette.BARS, "");
  }

  /** A bar for a single value has no width of its own. It gets most of the smallest distance. */
  private static double halfWidthOfPoint(List<HistogramBin> bins) {
    if (bins.isEmpty() || bins.get(0).low() < bins.get(0).high()) {
      return 0;
    }
    double range = bins.get(bins.size() - 1).high() - bins.get(0).low();
    double nearest = range > 0 ? range : Math.max(1, Math.abs(bins.get(0).low()) / 100);
    for (int i = 1; i < bins.size(); i++) {
      nearest = Math.min(nearest, bins.get(i).low() - bins.get(i - 1).low());
    }
    return Math.max(0.4 * nearest, range / 400);
  }

  private static String leftOut(List<HistogramBin> bins, MeasureDistribution distribution) {
    List<String> parts = new ArrayList<>();
    for (HistogramBin bin : bins) {
      if (Double.isInfinite(bin.low()) || Double.isInfinite(bin.high())) {
        boolean upper = Double.isFinite(bin.low());
        parts.add(
            NumberRounding.percent(bin.share())
                + (upper ? " from %s up" : " below %s")
                    .formatted(distribution.text(upper ? bin.low() : bin.high())));
      }
    }
    return parts.isEmpty() ? "" : "not shown: " + String.join(" and ", parts);
  }
}
