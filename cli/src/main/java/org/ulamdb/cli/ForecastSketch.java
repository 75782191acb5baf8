package org.ulamdb.cli;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.ulamdb.bundle.Field;
import org.ulamdb.session.Result;

/**
 * Collects the series of a result that has the columns of a FORECAST, also if it was stored first.
 */
final class ForecastSketch implements Sketch {
  private static final List<String> COLUMNS = List.of("forecast", "low", "high", "model", "source");

  /** The latest periods that are kept of a group. */
  private static final int MOST_PERIODS = 5000;

  private final List<Field> fields;
  private final int time;
  private final int actual;
  private final Map<Row, NavigableMap<Object, Row>> groups = new LinkedHashMap<>();
  private boolean repeatsTimes;

  private ForecastSketch(List<Field> fields, int time, int actual) {
    this.fields = fields;
    this.time = time;
    this.actual = actual;
  }

  static Optional<ForecastSketch> of(List<Field> fields) {
    List<String> names = fields.stream().map(Field::name).toList();
    int time = Collections.indexOfSubList(names, COLUMNS) - 1;
    return time < 0
        ? Optional.empty()
        : Optional.of(new ForecastSketch(fields, time, names.lastIndexOf("actual")));
  }

  @Override
  public void add(Result result) {
    Row key = Row.of(result, time);
    Object when = result.get(time);
    if (when != null && (groups.size() <= MAX_PANELS || groups.containsKey(key))) {
      NavigableMap<Object, Row> periods = groups.computeIfAbsent(key, each -> new TreeMap<>());
      repeatsTimes |= periods.put(when, Row.of(result)) != null;
      if (periods.size() > MOST_PERIODS) {
        periods.pollFirstEntry();
      }
    }
  }

  /** Whether each group has one row for a time, as it has unless forecasts were put together. */
  boolean isDrawable() {
    return !repeatsTimes;
  }

  @Override
  public List<Band> figures() {
    if (!isDrawable()) {
      throw Sketch.nothingToDraw("The last result has several forecasts for a time. Select one.");
    }
    return groups.values().stream().map(rows -> band(List.copyOf(rows.values()))).toList();
  }

  private Band band(List<Row> rows) {
    Row first = rows.get(0);
    StringJoiner title = new StringJoiner(", ");
    for (int column = 0; column < time; column++) {
      title.add(fields.get(column).name() + " = " + Values.text(first.get(column)));
    }
    title.add(Values.text(first.get(column("model"))));
    return new Band(Glyphs.visible(title.toString()), rows.stream().map(this::period).toList());
  }

  private Band.Period period(Row row) {
    return new Band.Period(
        Glyphs.visible(Values.text(row.get(time))),
        actual > time ? row.number(actual) : Double.NaN,
        row.number(column("forecast")),
        row.number(column("low")),
        row.number(column("high")));
  }

  private int column(String name) {
    return time + 1 + COLUMNS.indexOf(name);
  }
}
