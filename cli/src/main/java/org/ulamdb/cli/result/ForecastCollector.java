package org.ulamdb.cli.result;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.session.StatementResult;

/**
 * Collects the series of a result that has the columns of a FORECAST, also if it was stored first.
 */
public final class ForecastCollector {
  /** They follow the time and the forecast, which may have any names. */
  private static final List<String> COLUMNS = List.of("low", "high", "model", "source");

  /** The latest periods that are kept of a group. */
  private static final int MOST_PERIODS = 5000;

  private final List<ColumnSchema> fields;
  private final int time;
  private final int actual;
  private final Map<ResultRow, NavigableMap<Object, ResultRow>> groups = new LinkedHashMap<>();
  private boolean repeatsTimes;

  private ForecastCollector(List<ColumnSchema> fields, int time, int actual) {
    this.fields = fields;
    this.time = time;
    this.actual = actual;
  }

  static Optional<ForecastCollector> of(List<ColumnSchema> fields) {
    List<String> names = fields.stream().map(ColumnSchema::name).toList();
    int time = Collections.indexOfSubList(names, COLUMNS) - 2;
    return time < 0
        ? Optional.empty()
        : Optional.of(new ForecastCollector(fields, time, names.lastIndexOf("actual")));
  }

  void add(StatementResult result) {
    ResultRow key = ResultRow.of(result, time);
    Object when = result.get(time);
    if (when != null && (groups.size() < PlotCollector.MOST || groups.containsKey(key))) {
      NavigableMap<Object, ResultRow> periods =
          groups.computeIfAbsent(key, each -> new TreeMap<>());
      repeatsTimes |= periods.put(when, ResultRow.of(result)) != null;
      if (periods.size() > MOST_PERIODS) {
        periods.pollFirstEntry();
      }
    }
  }

  /** Whether each group has one row for a time, as it has unless forecasts were put together. */
  public boolean isDrawable() {
    return !repeatsTimes;
  }

  public ColumnSchema timeField() {
    return fields.get(time);
  }

  /** Those of the first groups: enough to show that they are too many. */
  public List<ForecastBand> bands() {
    if (!isDrawable()) {
      throw CollectedResult.nothingToDraw(
          "The result has several forecasts for a time. Select one.");
    }
    List<ForecastBand> bands = new ArrayList<>();
    groups.forEach((key, rows) -> bands.add(band(key, List.copyOf(rows.values()))));
    return bands;
  }

  private ForecastBand band(ResultRow key, List<ResultRow> rows) {
    String name = fields.get(time + 1).name();
    String subject =
        name.equals("forecast") ? key.describe(fields) : EstimateTable.title(name, fields, key);
    return new ForecastBand(
        TerminalText.visible(subject),
        TerminalText.visible(rows.get(0).label(column("model"))),
        rows.stream().map(this::period).toList());
  }

  private ForecastBand.Period period(ResultRow row) {
    return new ForecastBand.Period(
        requireNonNull(row.get(time)),
        actual > time ? row.number(actual) : Double.NaN,
        row.number(time + 1),
        row.number(column("low")),
        row.number(column("high")));
  }

  private int column(String name) {
    return time + 2 + COLUMNS.indexOf(name);
  }
}
