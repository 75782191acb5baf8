package org.ulamdb.cli.chart;

import static org.ulamdb.cli.result.CollectedResult.nothingToDraw;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.plot.Palette;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.EstimateReader;
import org.ulamdb.cli.result.EstimateTable;
import org.ulamdb.cli.result.EstimateTable.Estimate;
import org.ulamdb.cli.result.PlotCollector;

/** Lines and fans along one key, such as a time. The other keys tell the series apart. */
final class SeriesCharts {
  private static final int MOST_LINES = 100;
  private static final int MOST_BANDS = 8;
  private static final int MOST_FANS = 4;
  private static final int MOST_MARKERS = 25;

  private final EstimateTable table;
  private final int axis;
  private final List<Integer> otherKeys;
  private final ValueAxes.KeyAxis along;

  private SeriesCharts(EstimateTable table, ChartKind kind) {
    this.table = table;
    axis =
        axisKey(table)
            .orElseThrow(
                () ->
                    nothingToDraw(
                        "The kind %s needs numbers, and a key to run along, such as a date or a step. Select one before them."
                            .formatted(kind.label())));
    if (!hasOneRowForEach(table)) {
      throw nothingToDraw(
          "The result has several rows for one %s. Aggregate them, as with SUM."
              .formatted(table.keyFields().get(axis).name()));
    }
    otherKeys =
        IntStream.range(0, table.keyFields().size()).filter(key -> key != axis).boxed().toList();
    along =
        ValueAxes.along(
            table.keyFields().get(axis),
            table.rows().stream().<@Nullable Object>map(row -> row.key().get(axis)).toList());
  }

  /**
   * The key to run along: a time if there is one, else a number. Of several, that with most values.
   */
  static OptionalInt axisKey(EstimateTable table) {
    List<ColumnSchema> keys = table.keyFields();
    return IntStream.range(0, keys.size())
        .filter(key -> !EstimateReader.isPath(keys.get(key)) && !table.rows().isEmpty())
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(key -> EstimateReader.isTime(keys.get(key)))
                .thenComparing(key -> keys.get(key).type().isNumeric())
                .thenComparingLong(table::distinct))
        .map(OptionalInt::of)
        .orElseGet(OptionalInt::empty);
  }

  static boolean hasOneRowForEach(EstimateTable table) {
    return table.rows().stream().map(row -> List.of(row.key(), row.measure())).distinct().count()
        == table.rows().size();
  }

  /** The rows of each panel. Measures share one if they are of a type, and about of a size. */
  static List<List<Estimate>> panelsOf(EstimateTable table) {
    List<List<Estimate>> measures =
        List.copyOf(EstimateTable.grouped(table.rows(), Estimate::measure).values());
    DoubleSummaryStatistics sizes =
        measures.stream()
            .mapToDouble(
                rows ->
                    rows.stream()
                        .mapToDouble(row -> Math.abs(row.value()))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))
            .summaryStatistics();
    boolean alike =
        sizes.getMax() <= 10 * sizes.getMin()
            && table.measures().stream().allMatch(each -> each.type().isNumeric())
            && (measures.size() <= MOST_FANS || table.keyFields().isEmpty());
    return alike ? List.of(table.rows()) : measures;
  }

  static Stream<Panel> line(EstimateTable table) {
    SeriesCharts charts = new SeriesCharts(table, ChartKind.LINE);
    return (charts.otherKeys.isEmpty()
            ? panelsOf(table)
            : EstimateTable.grouped(table.rows(), Estimate::measure).values())
        .stream().map(charts::line);
  }

  private Panel line(List<Estimate> rows) {
    List<ColumnSchema> measures = rows.stream().map(Estimate::measure).distinct().toList();
    List<List<Estimate>> all = lines(rows);
    List<List<Estimate>> lines = all.subList(0, Math.min(MOST_LINES, all.size()));
    boolean named =
        lines.size() <= PlotCollector.MOST
            && table.keyFields().stream().noneMatch(EstimateReader::isPath);
    List<Trace> series = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<Estimate> line = lines.get(i);
      int colour = named ? Palette.of(i, lines.size()) : Palette.faded(Palette.BLUE, 0.4);
      double[] x = places(line);
      double[] y = values(line, Estimate::value);
      if (lines.size() <= MOST_BANDS) {
        series.add(
            0,
            Trace.band(
                x,
                values(line, Estimate::low),
                values(line, Estimate::high),
                Palette.faded(colour, 0.2),
                ""));
      }
      String label =
          !named || lines.size() == 1
              ? ""
              : measures.size() > 1 ? line.get(0).measure().name() : name(line);
      series.add(new Trace(named ? Trace.Style.LINE : Trace.Style.THIN, colour, label, x, y));
      if (named && x.length <= MOST_MARKERS) {
        series.add(new Trace(Trace.Style.DOTS, colour, "", x, y));
      }
    }
    String count = NumberRounding.count(all.size(), "line");
    String remark =
        named ? "" : lines.size() < all.size() ? "the first " + MOST_LINES + " of " + count : count;
    return new Panel(
        lines.size() == 1 ? title(lines.get(0)) : Captions.title(measures, table.keyFields()),
        Captions.joined(
            table.meaning(), lines.size() <= MOST_BANDS ? table.interval() : "", remark),
        along.axis(),
        new Panel.Axis("", ValueAxes.of(rows), isNearZero(rows) ? 0 : Double.NaN),
        series);
  }

  /** Whether an axis that began at the least value would exaggerate the changes for no gain. */
  private static boolean isNearZero(List<Estimate> rows) {
    return rows.stream().allMatch(row -> row.measure().type().isNumeric())
        && ValueAxes.spans(rows.stream().mapToDouble(Estimate::value), 3);
  }

  static Stream<Panel> fan(EstimateTable table) {
    SeriesCharts charts = new SeriesCharts(table, ChartKind.FAN);
    if (!table.hasQuantiles()) {
      throw nothingToDraw(
          "A fan needs quantiles: a random query with a time as its key, its SUMMARY, or two or more QUANTILES. For other numbers, choose the kind line.");
    }
    return EstimateTable.grouped(table.rows(), Estimate::measure).values().stream()
        .map(charts::lines)
        .flatMap(fans -> Lists.partition(fans, fans.size() <= MOST_FANS ? MOST_FANS : 1).stream())
        .map(charts::fan);
  }

  /** Levels are paired from the outside in. One that is left over is a line. */
  private Panel fan(List<List<Estimate>> fans) {
    boolean alone = fans.size() == 1;
    List<Double> levels = List.copyOf(fans.get(0).get(0).quantiles().keySet());
    int bands = alone ? levels.size() / 2 : Math.min(1, levels.size() / 2);
    boolean hasMiddle = levels.size() % 2 == 1;
    double middle = levels.get(levels.size() / 2);
    String middleName = middle == 0.5 ? "median" : "p" + NumberRounding.compact(100 * middle);
    List<Trace> series = new ArrayList<>();
    for (int i = 0; i < fans.size(); i++) {
      List<Estimate> fan = fans.get(i);
      int colour = Palette.of(i, fans.size());
      for (int band = 0; band < bands; band++) {
        series.add(
            i + band,
            Trace.band(
                places(fan),
                quantile(fan, levels.get(band)),
                quantile(fan, levels.get(levels.size() - 1 - band)),
                Palette.faded(colour, 0.18 + 0.3 * band / bands),
                alone
                    ? (band < MOST_FANS ? range(levels, band) : "")
                    : hasMiddle ? "" : name(fan)));
      }
      if (hasMiddle) {
        series.add(
            new Trace(
                Trace.Style.LINE,
                colour,
                alone ? middleName : name(fan),
                places(fan),
                quantile(fan, middle)));
      }
    }
    ColumnSchema measure = fans.get(0).get(0).measure();
    return new Panel(
        alone ? title(fans.get(0)) : measure.name(),
        alone ? "" : (hasMiddle ? middleName + ", and " : "") + range(levels, 0),
        along.axis(),
        new Panel.Axis("", ValueAxes.of(measure.type())),
        series);
  }

  private static String range(List<Double> levels, int band) {
    return NumberRounding.level(levels.get(band))
        + " to "
        + NumberRounding.level(levels.get(levels.size() - 1 - band));
  }

  /** The rows of each series, along the axis. */
  private List<List<Estimate>> lines(List<Estimate> rows) {
    return EstimateTable.grouped(rows, row -> List.of(row.measure(), row.key().select(otherKeys)))
        .values()
        .stream()
        .map(line -> line.stream().sorted(Comparator.comparingDouble(this::place)).toList())
        .toList();
  }

  private List<ColumnSchema> otherFields() {
    return otherKeys.stream().map(table.keyFields()::get).toList();
  }

  private String name(List<Estimate> line) {
    return line.get(0).key().select(otherKeys).describe(otherFields());
  }

  private String title(List<Estimate> line) {
    return EstimateTable.title(
        line.get(0).measure().name(), otherFields(), line.get(0).key().select(otherKeys));
  }

  private double place(Estimate row) {
    return along.place().applyAsDouble(row.key().get(axis));
  }

  private double[] places(List<Estimate> line) {
    return values(line, this::place);
  }

  private static double[] quantile(List<Estimate> line, double level) {
    return values(line, row -> row.quantiles().getOrDefault(level, Double.NaN));
  }

  private static double[] values(List<Estimate> line, ToDoubleFunction<Estimate> value) {
    return line.stream().mapToDouble(value).toArray();
  }
}
