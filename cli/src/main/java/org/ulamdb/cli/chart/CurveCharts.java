package org.ulamdb.cli.chart;

import static java.util.stream.Collectors.joining;
import static org.ulamdb.cli.result.CollectedResult.nothingToDraw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.LogScale;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.Scale;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.DistributionSet;
import org.ulamdb.cli.result.MeasureDistribution;
import org.ulamdb.cli.result.PlotCollector;
import org.ulamdb.cli.result.ValueCounts;
import org.ulamdb.estimate.plot.PlottedSample;
import org.ulamdb.estimate.plot.PlottingPositions;

/** Cumulative and exceedance curves. A measure has one panel, in which its keys are overlaid. */
final class CurveCharts {
  private static final int STEPS = 400;

  /** Where fewer worlds lie beyond, an exceedance curve is mostly noise, and is drawn faintly. */
  private static final int FEW_WORLDS = 10;

  private static final List<Double> CDF_LEVELS = List.of(0.05, 0.5, 0.95);
  private static final List<Double> EXCEEDANCE_LEVELS = List.of(0.95, 0.99);

  /** The share at each end that a cdf leaves out, if that would take most of its axis. */
  private static final double OUTER = 0.001;

  private final DistributionSet set;
  private final List<MeasureDistribution> curves;
  private final List<Trace> series = new ArrayList<>();

  private int marks;

  private CurveCharts(DistributionSet set, List<MeasureDistribution> curves) {
    if (curves.size() > PlotCollector.MOST) {
      throw nothingToDraw(
          "A panel holds at most %s curves. Select fewer keys, or choose the kind bar or fan."
              .formatted(PlotCollector.MOST));
    }
    this.set = set;
    this.curves = curves;
  }

  static Stream<Panel> cdf(DistributionSet set) {
    return set.byMeasure().stream().map(curves -> new CurveCharts(set, curves).cdf());
  }

  /** Of a tail, only the column that defines it is drawn: the others are not known beyond it. */
  static Stream<Panel> exceedance(DistributionSet set) {
    boolean hasTail = set.all().stream().anyMatch(each -> each.ownTail().isPresent());
    return set.byMeasure().stream()
        .filter(curves -> !hasTail || curves.get(0).ownTail().isPresent())
        .map(curves -> new CurveCharts(set, curves).exceedance());
  }

  private Panel cdf() {
    List<Double> levels = DistributionText.levels(set, CDF_LEVELS);
    for (int i = 0; i < curves.size(); i++) {
      MeasureDistribution curve = curves.get(i);
      ValueCounts sample = curve.sample();
      double low = sample.quantile(Math.min(OUTER, levels.get(0)));
      double high = sample.quantile(Math.max(1 - OUTER, levels.get(levels.size() - 1)));
      double reach = high > low ? (high - low) / 8 : Double.POSITIVE_INFINITY;
      Trace.Builder line = new Trace.Builder();
      steps(
          sample,
          (value, below) ->
              line.point(
                  value < low - reach || value > high + reach ? Double.NaN : value,
                  (double) below / sample.size()));
      series.add(line.build(Trace.Style.LINE, colour(i), label(curve, levels)));
      levels.forEach(
          level -> mark(curve, level, level, 0, DistributionText.quantile(curve, level)));
    }
    return panel(
        Captions.joined(dots(levels), DistributionText.condition(set, curves, false)),
        ValueAxes.ofValues(curves.get(0)),
        new Panel.Axis(
            "share of " + NumberRounding.count(set.total(), set.noun()) + " at or below",
            LinearScale.SHARES,
            0,
            1));
  }

  private Panel exceedance() {
    Optional<PlottedSample.Tail> tail = curves.get(0).ownTail();
    boolean upper = tail.map(PlottedSample.Tail::upper).orElse(true);
    List<Double> levels =
        DistributionText.levels(set, tail.isPresent() ? List.of() : EXCEEDANCE_LEVELS);
    for (int i = 0; i < curves.size(); i++) {
      MeasureDistribution curve = curves.get(i);
      long size = curve.sample().size();
      double mass = curve.ownTail().map(PlottedSample.Tail::probability).orElse(1.0);
      Trace.Builder firm = new Trace.Builder();
      Trace.Builder faint = new Trace.Builder();
      steps(
          curve.sample(),
          (value, below) -> {
            long beyond = upper ? size - below : below;
            faint.point(value, mass * beyond / size);
            firm.point(value, beyond < FEW_WORLDS ? Double.NaN : mass * beyond / size);
          });
      series.add(faint.build(Trace.Style.LINE, Palette.faded(colour(i), 0.3), ""));
      series.add(firm.build(Trace.Style.LINE, colour(i), label(curve, levels)));
      for (double level : levels) {
        double chance = mass * (upper ? 1 - level : level);
        mark(
            curve,
            level,
            chance,
            mass / size,
            NumberRounding.odds(chance) + ": " + curve.text(curve.quantile(level)));
      }
      if (tail.isPresent()) {
        markTail(curve, upper, mass);
      }
    }
    boolean logarithmic =
        !ValueText.isTime(curves.get(0).measure().type())
            && curves.stream().allMatch(each -> each.sample().moments().min() >= 0)
            && curves.stream()
                .anyMatch(
                    each ->
                        ValueAxes.spanDecades(
                            DoubleStream.of(each.quantile(0.5), each.sample().moments().max())));
    return panel(
        Captions.joined(
            NumberRounding.count(set.total(), set.noun())
                + (tail.isPresent() ? " in the tail" : ""),
            "faint where fewer than " + FEW_WORLDS + " lie beyond",
            dots(levels),
            DistributionText.condition(set, curves, tail.isPresent())),
        logarithmic ? LogScale.NUMBERS : ValueAxes.ofValues(curves.get(0)),
        new Panel.Axis(upper ? "chance of more" : "chance of less", LogScale.ODDS));
  }

  /**
   * Gives the corners of the empirical cdf: each value with the count before and after its step.
   */
  private static void steps(ValueCounts sample, BiConsumer<Double, Long> corner) {
    if (sample.distinct() <= STEPS) {
      long below = 0;
      for (int i = 0; i < sample.distinct(); i++) {
        corner.accept(sample.value(i), below);
        below += sample.count(i);
        corner.accept(sample.value(i), below);
      }
      return;
    }
    int[] ranks = PlottingPositions.ranks(Math.toIntExact(sample.size()), STEPS);
    double[] values = sample.at(ranks);
    for (int i = 0; i < ranks.length; i++) {
      corner.accept(values[i], ranks[i] - 1L);
      corner.accept(values[i], (long) ranks[i]);
    }
  }

  /** A curve that is alone has a line down from each mark, and the figures in the legend. */
  private void mark(
      MeasureDistribution curve, double level, double height, double floor, String text) {
    double value = curve.quantile(level);
    if (curves.size() == 1) {
      series.add(
          new Trace.Builder()
              .segment(value, Math.min(floor, height), value, height)
              .build(Trace.Style.DASHED, Palette.GREY, ""));
    }
    int colour = curves.size() == 1 ? Palette.of(1 + marks++, 8) : colour(curves.indexOf(curve));
    series.add(
        new Trace.Builder()
            .point(value, height)
            .build(Trace.Style.POINTS, colour, curves.size() == 1 ? text : ""));
  }

  private void markTail(MeasureDistribution curve, boolean upper, double mass) {
    if (curves.size() == 1) {
      double mean = curve.mean().value();
      double start = upper ? curve.sample().moments().min() : curve.sample().moments().max();
      series.add(
          new Trace.Builder()
              .point(start, mass)
              .build(
                  Trace.Style.POINTS,
                  Palette.INK,
                  NumberRounding.odds(mass) + ": " + curve.text(start)));
      series.add(
          new Trace.Builder()
              .segment(mean, mass / curve.sample().size(), mean, mass)
              .build(
                  Trace.Style.DASHED,
                  Palette.INK,
                  "the tail's " + DistributionText.mean(set, curve)));
    }
  }

  /** What the marks are, where the legend does not say so. */
  private String dots(List<Double> levels) {
    return curves.size() == 1 || levels.isEmpty()
        ? ""
        : levels.stream().map(NumberRounding::level).collect(joining(", ", "dots at ", ""));
  }

  private int colour(int curve) {
    return Palette.of(curve, curves.size());
  }

  private String label(MeasureDistribution curve, List<Double> levels) {
    if (curves.size() == 1) {
      return "";
    }
    String key = curve.key().describe(set.keyFields());
    return set.levels().isEmpty() || curves.size() > 4
        ? key
        : levels.stream()
            .map(level -> DistributionText.quantile(curve, level))
            .collect(joining("; ", key + ": ", ""));
  }

  private Panel panel(String subtitle, Scale values, Panel.Axis chance) {
    MeasureDistribution first = curves.get(0);
    return new Panel(
        curves.size() == 1 ? set.title(first) : first.measure().name(),
        subtitle,
        new Panel.Axis(Captions.of(values), values),
        chance,
        series);
  }
}
