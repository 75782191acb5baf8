package org.ulamdb.cli.chart;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.session.StatementResult;

/**
 * Collects the series of a result that has the columns of a FORECAST, also if it was stored first.
 */
public final class ForecastCollector implements ChartCollector {
  private static final List<String> COLUMNS = List.of("forecast", "low", "high", "model", "source");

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
    int time = Collections.indexOfSubList(names, COLUMNS) - 1;
    return time < 0
        ? Optional.empty()
        : Optional.of(new ForecastCollector(fields, time, names.lastIndexOf("actual")));
  }

  @Override
  public void add(StatementResult result) {
    ResultRow key = ResultRow.of(result, time);
    Object when = result.get(time);
    if (when != null && (groups.size() <= MAX_PANELS || groups.containsKey(key))) {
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

  @Override
  public List<ForecastBand> figures() {
    if (!isDrawable()) {
      throw ChartCollector.nothingToDraw(
          "The last result has several forecasts for a time. Select one.");
    }
    return groups.values().stream().map(rows -> band(List.copyOf(rows.values()))).toList();
  }

  private ForecastBand band(List<ResultRow> rows) {
    ResultRow first = rows.get(0);
    StringJoiner title = new StringJoiner(", ");
    for (int column = 0; column < time; column++) {
      title.add(fields.get(column).name() + " = " + ValueText.text(first.get(column)));
    }
    title.add(ValueText.text(first.get(column("model"))));
    return new ForecastBand(
        TerminalText.visible(title.toString()), rows.stream().map(this::period).toList());
  }

  private ForecastBand.Period period(ResultRow row) {
    return new ForecastBand.Period(
        TerminalText.visible(ValueText.text(row.get(time))),
        actual > time ? row.number(actual) : Double.NaN,
        row.number(column("forecast")),
        row.number(column("low")),
        row.number(column("high")));
  }

  private int column(String name) {
    return time + 1 + COLUMNS.indexOf(name);
  }
}
