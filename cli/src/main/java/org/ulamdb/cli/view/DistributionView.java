package org.ulamdb.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.ErrorRounding;
import org.ulamdb.cli.format.GridColumn;
import org.ulamdb.cli.format.HeadAndTail;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.TextGrid;
import org.ulamdb.cli.result.DistributionSet;
import org.ulamdb.cli.result.HistogramBins;
import org.ulamdb.cli.result.MeasureDistribution;
import org.ulamdb.cli.result.ValueCounts;
import org.ulamdb.estimate.statistics.HistogramBin;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * Shows a frequency table as distributions: a histogram of each measure if there is one key, else a
 * line for each key. The figures are those that SUMMARY gives.
 */
public final class DistributionView {
  private static final int BARS = 20;
  private static final int SHAPE_CELLS = 12;

  private static final double REACH = 0.5;

  private final DistributionSet set;
  private final List<MeasureDistribution> all;
  private final HeadAndTail<MeasureDistribution> ends = new HeadAndTail<>();
  private final long measures;

  public DistributionView(DistributionSet set) {
    this.set = set;
    all = set.all();
    all.forEach(ends::add);
    measures = all.stream().map(MeasureDistribution::measure).distinct().count();
  }

  public String text(int width) {
    if (all.isEmpty()) {
      return "(no rows in " + NumberRounding.count(set.total(), "world") + ")\n";
    }
    StringBuilder text = new StringBuilder();
    boolean oneKey = all.size() == measures;
    if (oneKey) {
      all.forEach(each -> text.append(histogram(each, width)).append('\n'));
    }
    text.append(new TextGrid(figures(!oneKey), width).text(ends.gap()));
    text.append(ends.note("SUMMARY in the csv format prints them all"));
    Stream.concat(notes().stream(), caveats().stream())
        .forEach(
            note -> text.append(TerminalText.wrap("(" + TerminalText.visible(note) + ")", width)));
    return text.toString();
  }

  /** The distributions that have a row of figures. */
  public HeadAndTail<MeasureDistribution> ends() {
    return ends;
  }

  private String histogram(MeasureDistribution distribution, int width) {
    ValueCounts sample = distribution.sample();
    List<HistogramBin> bins = HistogramBins.of(sample, BARS, set.total(), REACH);
    boolean points = bins.stream().allMatch(bin -> bin.low() == bin.high());
    List<String> lows = new ArrayList<>();
    List<String> highs = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    int decimals = decimals(bins);
    for (HistogramBin bin : bins) {
      lows.add(label(bin.low(), decimals, distribution.measure().type()));
      highs.add(label(bin.high(), decimals, distribution.measure().type()));
      shares.add(bin.share());
    }
    List<String> others = List.of("not finite", "NULL", "no row");
    long[] otherWorlds = {
      sample.size() - sample.finite().size(),
      distribution.nullWorlds(),
      set.total() - distribution.presentWorlds()
    };
    for (int i = 0; i < otherWorlds.length; i++) {
      if (otherWorlds[i] > 0) {
        lows.add(others.get(i));
        highs.add("");
        shares.add((double) otherWorlds[i] / set.total());
      }
    }
    String name = distribution.measure().name();
    GridColumn share =
        GridColumn.ofNumbers("worlds", shares.stream().map(NumberRounding::percent).toList());
    List<GridColumn> columns =
        points
            ? List.of(GridColumn.ofNumbers(name, lows), share)
            : List.of(
                GridColumn.ofNumbers(name + " from", lows),
                GridColumn.ofNumbers("below", highs),
                share);
    return new TextGrid(columns, width).withBars(shares).text();
  }

  /** Enough to show round edges whole, and to tell neighbouring values apart. */
  private static int decimals(List<HistogramBin> bins) {
    double[] ends =
        bins.stream()
            .flatMapToDouble(bin -> DoubleStream.of(bin.low(), bin.high()))
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    int decimals = 0;
    for (int i = 0; i < ends.length; i++) {
      int wanted = Math.max(2, NumberRounding.decimalsFor(NumberRounding.MOST, ends[i]));
      if (i > 0) {
        wanted = Math.max(wanted, NumberRounding.decimalsFor(2, ends[i] / 2 - ends[i - 1] / 2));
      }
      decimals = Math.max(decimals, Math.min(wanted, NumberRounding.decimalsOf(ends[i])));
    }
    return decimals;
  }

  private static String label(double value, int decimals, DataType type) {
    if (type.equals(DataType.BOOLEAN)) {
      return String.valueOf(value != 0);
    }
    return Double.isFinite(value)
        ? NumberRounding.rounded(value, decimals)
        : value > 0 ? "∞" : "-∞";
  }

  /** The table of figures, whose last column is a small histogram or else the maximum. */
  public List<GridColumn> figures(boolean withShapes) {
    List<MeasureDistribution> rows = ends.rows();
    List<GridColumn> columns = new ArrayList<>();
    for (int i = 0; i < set.keyFields().size(); i++) {
      int index = i;
      columns.add(
          PlainColumns.precise(
              set.keyFields().get(i),
              rows.stream().<@Nullable Object>map(row -> row.key().get(index)).toList()));
    }
    if (measures > 1 || set.keyFields().isEmpty()) {
      columns.add(
          GridColumn.ofText("measure", rows.stream().map(row -> row.measure().name()).toList()));
    }
    if (any(this::isSometimesMissing)) {
      columns.add(
          GridColumn.ofNumbers(
              "presence",
              rows.stream()
                  .map(row -> NumberRounding.percent((double) row.sample().size() / set.total()))
                  .toList()));
    }
    columns.add(
        figure("mean", rows, (sample, precision) -> precision.ofEstimate(sample.moments().mean())));
    columns.add(
        figure(
            "±",
            rows,
            (sample, precision) ->
                Double.isNaN(precision.error())
                    ? "NULL"
                    : ErrorRounding.ofError(precision.error())));
    for (String name :
        withShapes ? List.of("p05", "p50", "p95") : List.of("p05", "p50", "p95", "p99")) {
      double share = Integer.parseInt(name.substring(1)) / 100.0;
      columns.add(
          figure(name, rows, (sample, precision) -> precision.ofOther(sample.quantile(share))));
    }
    if (withShapes) {
      columns.add(
          GridColumn.ofText(
              "min to max", rows.stream().map(row -> shape(row.sample().finite())).toList()));
    } else {
      columns.add(
          figure("max", rows, (sample, precision) -> precision.ofOther(sample.quantile(1))));
    }
    return columns;
  }

  private GridColumn figure(
      String name,
      List<MeasureDistribution> rows,
      BiFunction<ValueCounts, ErrorRounding, String> cell) {
    return GridColumn.ofNumbers(
        name,
        rows.stream()
            .map(
                row ->
                    row.sample().size() == 0
                        ? "NULL"
                        : cell.apply(row.sample(), new ErrorRounding(row.error())))
            .toList());
  }

  /** A histogram in one line, over the sample's own range. */
  private static String shape(ValueCounts sample) {
    double halfMin = sample.moments().min() / 2;
    double halfRange = sample.moments().max() / 2 - halfMin;
    int cells = SHAPE_CELLS;
    double shift = 0;
    if (sample.isWhole() && halfRange < 1e6) {
      // Each cell must take equally many whole numbers, or the shape would have false teeth.
      double numbers = 2 * halfRange + 1;
      double perCell = Math.ceil(numbers / SHAPE_CELLS);
      cells = (int) Math.ceil(numbers / perCell);
      halfRange = cells * perCell / 2;
      shift = 0.25;
    }
    long[] counts = new long[sample.size() == 0 ? 0 : cells];
    for (int i = 0; i < sample.distinct(); i++) {
      int cell = (int) ((sample.value(i) / 2 - halfMin + shift) / halfRange * cells);
      counts[Math.min(cells - 1, cell)] += sample.count(i);
    }
    return TerminalText.sparkline(counts);
  }

  /** What the figures are. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    String measure =
        measures == 1 && !set.keyFields().isEmpty() ? all.get(0).measure().name() + " in " : "";
    notes.add(
        "%s%s; ± is the %s confidence interval of the mean"
            .formatted(
                measure,
                NumberRounding.count(set.total(), "world"),
                NumberRounding.level(set.confidence())));
    if (any(this::isSometimesMissing)) {
      notes.add(
          "the figures leave out the worlds without a value; presence is the share of the others");
    }
    if (any(each -> each.nullWorlds() > 0)) {
      notes.add("if NULL stands for 0, write COALESCE(..., 0)");
    }
    return notes;
  }

  /** Why some of the figures are doubtful. */
  public List<String> caveats() {
    List<String> notes = new ArrayList<>();
    caveat(
        notes,
        moments -> !moments.isFinite(),
        "some values are infinite or NaN, so the mean has no error bar");
    caveat(
        notes,
        SampleMoments::isDominatedByFew,
        "a handful of worlds carry most of the variance, so ± cannot be trusted; run more worlds");
    caveat(
        notes,
        moments -> moments.hasVariance() && moments.isConstant(),
        "all worlds gave the same value; if there are others, they are too rare to have been seen");
    return notes;
  }

  private void caveat(List<String> notes, Predicate<SampleMoments> applies, String reason) {
    List<MeasureDistribution> affected =
        all.stream().filter(each -> applies.test(each.sample().moments())).toList();
    if (!affected.isEmpty()) {
      MeasureDistribution first = affected.get(0);
      String more =
          affected.size() == 1 ? "" : " and " + NumberRounding.count(affected.size() - 1, "other");
      notes.add(set.title(first) + more + ": " + reason);
    }
  }

  private boolean isSometimesMissing(MeasureDistribution distribution) {
    return distribution.sample().size() < set.total();
  }

  private boolean any(Predicate<MeasureDistribution> test) {
    return all.stream().anyMatch(test);
  }
}
