package org.ulamdb.cli.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.HeadAndTail;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.estimate.plot.PlottedFit;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** What is kept of one result while its rows pass. Its size is bounded, whatever the result's. */
public final class CollectedResult {
  private static final int MAX_CELLS = 1_000_000;
  private static final int QUICK_CELLS = 100_000;

  private final List<ColumnSchema> fields;
  private final List<String> names;
  private final Optional<EstimateMetadata> estimate;
  private final SessionInputs inputs;
  private final PlotCollector plots;
  private final Optional<FrequencyCollector> frequencies;
  private final Optional<ColumnCollector> columns;
  private final Optional<ForecastCollector> forecast;
  private final HeadAndTail<ResultRow> ends = new HeadAndTail<>();
  private final List<ResultRow> rows = new ArrayList<>();

  /** Takes a result whose rows are yet to be read, and what its statement has shown. */
  public CollectedResult(StatementResult result, PlotCollector plots, SessionInputs inputs) {
    this.plots = plots;
    this.inputs = inputs;
    fields = result.fields();
    names = fields.stream().map(ColumnSchema::name).toList();
    estimate = result.estimate();
    frequencies = estimate.flatMap(FrequencyCollector::of);
    columns = ColumnCollector.of(fields, estimate);
    forecast = estimate.isEmpty() ? ForecastCollector.of(fields) : Optional.empty();
  }

  /** Takes the result's current row. */
  public void add(StatementResult result) {
    if (frequencies.isPresent()) {
      frequencies.get().add(result);
      if (frequencies.get().standsForTable()) {
        return;
      }
    }
    columns.ifPresent(collector -> collector.add(result));
    forecast.ifPresent(collector -> collector.add(result));
    ResultRow row = ResultRow.of(result);
    ends.add(row);
    if (ends.count() * fields.size() <= MAX_CELLS) {
      rows.add(row);
    } else {
      rows.clear();
    }
  }

  public static UlamException nothingToDraw(String reason) {
    return UlamException.invalidStatement("There is nothing to draw. " + reason);
  }

  public List<ColumnSchema> fields() {
    return fields;
  }

  /** The place of the last column of a name, or -1. A key of that name would come before it. */
  public int column(String name) {
    return names.lastIndexOf(name);
  }

  public boolean has(String... columnNames) {
    return names.containsAll(List.of(columnNames));
  }

  public Optional<EstimateMetadata> estimate() {
    return estimate;
  }

  /** The level of the result's intervals. */
  public double confidence() {
    return inputs.confidence();
  }

  public SessionInputs inputs() {
    return inputs;
  }

  /** The rows that a table shows. There are none if distributions stand for them. */
  public HeadAndTail<ResultRow> ends() {
    return ends;
  }

  public boolean hasAllRows() {
    return rows.size() == ends.count();
  }

  /** All rows, or an error if they were too many to keep. */
  public List<ResultRow> rows() {
    if (!hasAllRows()) {
      throw nothingToDraw(
          "The result has over %s. Select fewer."
              .formatted(NumberRounding.count(MAX_CELLS / fields.size(), "row")));
    }
    return rows;
  }

  public Optional<FrequencyCollector> frequencies() {
    return frequencies;
  }

  public Optional<ForecastCollector> forecast() {
    return forecast;
  }

  /** The distributions of the estimate that the rows come from, or of the rows themselves. */
  public Optional<DistributionSet> distributions() {
    return samples()
        .or(() -> frequencies.map(FrequencyCollector::distributions))
        .or(() -> columns.map(ColumnCollector::distributions));
  }

  /** Whether its distributions are at hand, or its rows so few that drawing them takes no time. */
  public boolean isQuickToDraw() {
    return frequencies.isPresent() || ends.count() * fields.size() <= QUICK_CELLS;
  }

  /** The distributions of the estimate that the rows come from, if its method has shown them. */
  public Optional<DistributionSet> samples() {
    return plots.distributions(this);
  }

  /** Whether a column is named after a parameter, as those of SCENARIOS are. */
  public boolean hasScenarios() {
    return inputs.parameters().keySet().stream()
        .anyMatch(name -> names.stream().anyMatch(name::equalsIgnoreCase));
  }

  /** The fits that the rows come from. */
  public List<PlottedFit> fits() {
    return plots.fits(this);
  }

  /** The worlds of the statement's estimates in words, as far as they are known. */
  public List<String> worlds() {
    List<String> shown = plots.worlds();
    return shown.isEmpty()
        ? estimate.stream().map(each -> NumberRounding.count(each.worlds(), "world")).toList()
        : shown;
  }
}
