package org.ulamdb.cli.chart;

import static org.ulamdb.cli.result.CollectedResult.nothingToDraw;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.DistributionSet;
import org.ulamdb.cli.result.EstimateReader;
import org.ulamdb.cli.result.EstimateTable;
import org.ulamdb.cli.result.MeasureDistribution;
import org.ulamdb.cli.result.PlotCollector;
import org.ulamdb.cli.result.Tornado;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.estimate.plot.PlottedFit;
import org.ulamdb.session.EstimateMetadata;

/** Chooses the kind of chart for a result, and has its panels built. */
public final class Charts {
  /** The most curves that a reader can tell apart by colour. */
  private static final int FEW = 8;

  /** Fewer are a first look at a model, and no distribution. */
  private static final int FEWEST_WORLDS = 30;

  private static final double FAR_LEVEL = 0.99;

  private final CollectedResult result;
  private final EstimateReader reader;
  private final int room;

  /** Takes the number of panels that there is room for. */
  public Charts(CollectedResult result, int room) {
    this.result = result;
    this.room = room;
    reader = new EstimateReader(result);
  }

  /**
   * The panels, or enough of them to show that they are too many.
   *
   * @throws UlamException if the kind cannot show the result
   */
  public List<Panel> panels(Optional<ChartKind> chosen) {
    ChartKind kind = chosen.or(this::suggestion).orElseGet(this::lastResort);
    List<Panel> panels =
        draw(kind, chosen.isEmpty()).filter(panel -> !panel.isEmpty()).limit(room + 1L).toList();
    if (panels.isEmpty()) {
      throw nothingToDraw("The result has no finite number.");
    }
    return panels;
  }

  private Stream<Panel> draw(ChartKind kind, boolean byDefault) {
    List<PlottedFit> fits = result.fits();
    return switch (kind) {
      case HISTOGRAM -> hasBins() ? HistogramCharts.ofBins(result) : histograms(byDefault);
      case CDF ->
          fits.isEmpty() ? CurveCharts.cdf(distributions(kind)) : fits.stream().map(FitCharts::cdf);
      case EXCEEDANCE ->
          fits.isEmpty()
              ? CurveCharts.exceedance(distributions(kind))
              : fits.stream().map(FitCharts::exceedance);
      case FAN ->
          result
              .forecast()
              .map(ForecastCharts::of)
              .orElseGet(() -> SeriesCharts.fan(reader.quantiles()));
      case LINE ->
          result
              .forecast()
              .map(ForecastCharts::of)
              .orElseGet(() -> SeriesCharts.line(isWorlds() ? reader.rows() : reader.summaries()));
      case BAR ->
          Tornado.suits(result)
              ? Tornado.allOf(result).stream().map(TornadoCharts::shares)
              : BarCharts.of(reader.summaries());
      case TORNADO -> {
        if (!Tornado.suits(result)) {
          throw nothingToDraw(
              "A tornado needs the result of SENSITIVITY, with its columns input and share.");
        }
        yield Tornado.allOf(result).stream().map(TornadoCharts::of);
      }
      case QQ -> {
        if (fits.isEmpty()) {
          throw nothingToDraw(
              "A qq chart needs a FIT of at most %s groups, and its column family. A stored one has lost its data."
                  .formatted(PlotCollector.MOST));
        }
        yield fits.stream()
            .flatMap(
                fit ->
                    Stream.of(FitCharts.cdf(fit), FitCharts.qq(fit))
                        .skip(fits.size() * 2 > room ? 1 : 0));
      }
    };
  }

  /** A tail that is too long for a histogram's axis gets a panel of its own. */
  private Stream<Panel> histograms(boolean byDefault) {
    DistributionSet set = distributions(ChartKind.HISTOGRAM);
    Stream<Panel> panels = HistogramCharts.of(set);
    return byDefault && set.all().size() == 1 && HistogramCharts.cutsUpperTail(set.all().get(0))
        ? Stream.concat(panels, CurveCharts.exceedance(set))
        : panels;
  }

  private DistributionSet distributions(ChartKind kind) {
    return result.distributions().orElseThrow(() -> nothingToDraw(whyNoDistribution(kind)));
  }

  private String whyNoDistribution(ChartKind kind) {
    EstimateMetadata estimate = result.estimate().orElse(null);
    if (estimate == null || result.has("input") || result.has("difference")) {
      long numeric = result.fields().stream().filter(field -> field.type().isNumeric()).count();
      return "The kind %s needs a distribution, but the result has %s. Draw the random query itself, or select just one."
          .formatted(kind.label(), NumberRounding.count(numeric, "numeric column"));
    }
    if (estimate.layout().measures().isEmpty()) {
      return "The result has no random number.";
    }
    if (estimate.form().listsRows() && !estimate.tail()) {
      return "The result has several rows for a key in a world, or too many keys. Aggregate them, as with SUM.";
    }
    return "The kind %s shows from 1 to %s keys and measures with values. Select fewer, or choose bar or fan."
        .formatted(kind.label(), PlotCollector.MOST);
  }

  /** The kind that says more than the result's table, if there is one. */
  public Optional<ChartKind> suggestion() {
    if (isWorlds() && result.estimate().orElseThrow().worlds() < FEWEST_WORLDS) {
      return Optional.empty();
    }
    if (Tornado.suits(result)) {
      return Optional.of(ChartKind.TORNADO);
    }
    if (!result.fits().isEmpty()) {
      return Optional.of(ChartKind.QQ);
    }
    if (result
        .forecast()
        .filter(each -> each.bands().stream().anyMatch(band -> band.periods().size() > 1))
        .isPresent()) {
      return Optional.of(ChartKind.FAN);
    }

    Optional<DistributionSet> set =
        listsRows() ? result.distributions() : result.samples().filter(this::hasRowForEach);
    if (hasBins() && set.filter(each -> each.all().get(0).tail().isPresent()).isEmpty()) {
      return Optional.of(ChartKind.HISTOGRAM);
    }
    if (set.isEmpty()
        && listsRows()
        && !result.estimate().orElseThrow().layout().measures().isEmpty()) {
      return Optional.empty();
    }
    if (!result.hasAllRows() && set.isEmpty()) {
      return result.distributions().map(unused -> ChartKind.HISTOGRAM);
    }
    return overTime(reader.quantiles())
        .or(() -> set.flatMap(this::ofDistributions))
        .or(() -> ofTable(reader.summaries()));
  }

  /** Whether the result is an estimate, or only picks and renames its columns. */
  private boolean hasRowForEach(DistributionSet set) {
    return result.estimate().isPresent()
        || result.ends().count() == (long) set.all().size() * Math.max(1, set.levels().size());
  }

  private static Optional<ChartKind> overTime(EstimateTable table) {
    OptionalInt key = SeriesCharts.axisKey(table);
    if (key.isEmpty()
        || !EstimateReader.isTime(table.keyFields().get(key.getAsInt()))
        || table.distinct(key.getAsInt()) < 3
        || !SeriesCharts.hasOneRowForEach(table)) {
      return Optional.empty();
    }
    boolean spreads =
        table.hasQuantiles()
            && table.measures().stream().noneMatch(each -> each.type().equals(DataType.BOOLEAN));
    return Optional.of(spreads ? ChartKind.FAN : ChartKind.LINE);
  }

  private Optional<ChartKind> ofDistributions(DistributionSet set) {
    long keys = set.all().stream().map(MeasureDistribution::key).distinct().count();
    if (keys <= FEW && set.all().stream().anyMatch(each -> each.ownTail().isPresent())) {
      return Optional.of(ChartKind.EXCEEDANCE);
    }
    if (keys <= FEW && !set.levels().isEmpty()) {
      boolean far =
          Collections.min(set.levels()) >= 0.5 && Collections.max(set.levels()) >= FAR_LEVEL;
      return Optional.of(far ? ChartKind.EXCEEDANCE : ChartKind.CDF);
    }

    if (listsRows() && keys > 1 && keys <= FEW && result.hasScenarios()) {
      return Optional.of(ChartKind.CDF);
    }
    return (keys == 1 || listsRows()) && set.all().size() <= room
        ? Optional.of(ChartKind.HISTOGRAM)
        : Optional.empty();
  }

  private Optional<ChartKind> ofTable(EstimateTable table) {
    int size = table.rows().size();
    boolean ordinary = table.isOrdinary();
    if (size < 2 || (ordinary && table.measures().size() > 1)) {
      return Optional.empty();
    }
    boolean named = SeriesCharts.hasOneRowForEach(table);
    OptionalInt key = SeriesCharts.axisKey(table);
    if (named && key.isPresent() && table.distinct(key.getAsInt()) > FEW) {
      ColumnSchema field = table.keyFields().get(key.getAsInt());
      if (field.type().isNumeric()
          && !PlainColumns.isLabel(field.name())
          && table.distinct(key.getAsInt()) <= 10 * BarCharts.MOST_ROWS) {
        return Optional.of(ChartKind.LINE);
      }
    }
    if (named && (!ordinary || size <= BarCharts.MOST_ROWS)) {
      return Optional.of(ChartKind.BAR);
    }
    return size > BarCharts.MOST_ROWS
        ? result.distributions().map(unused -> ChartKind.HISTOGRAM)
        : Optional.empty();
  }

  /** For a result that its table shows as well, if a chart is wanted all the same. */
  private ChartKind lastResort() {

    if (listsRows() || result.distributions().isPresent()) {
      return ChartKind.HISTOGRAM;
    }
    EstimateTable table = reader.summaries();
    boolean named = table.keyFields().stream().anyMatch(field -> !field.type().isNumeric());
    return !table.isOrdinary() || (named && !table.rows().isEmpty())
        ? ChartKind.BAR
        : ChartKind.HISTOGRAM;
  }

  private boolean hasBins() {
    return result.has("low", "high", "frac") && result.column("high") == result.column("low") + 1;
  }

  private boolean listsRows() {
    return result.estimate().filter(each -> each.form().listsRows()).isPresent();
  }

  private boolean isWorlds() {
    return result.estimate().filter(each -> each.form() instanceof WorldsForm).isPresent();
  }
}
