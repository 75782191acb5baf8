package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.regression.Regressor;
import org.ulamdb.method.forecast.selection.ForecastProcess;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.storesql.StoreClauses;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreCursor;
import org.ulamdb.store.StoreSql;

/** The rows of a forecast's REGRESSORS, by group. */
final class RegressorTable {
  private static final int MOST_EVENTS = 200;

  private final ForecastInputs.Regressors plan;
  private final List<ColumnSchema> columns;
  private final DataType timeType;
  private final MemoryAccount memory;
  private final Map<List<@Nullable Object>, Rows> groups = new HashMap<>();

  /** For each column, a number for each of its texts. */
  private final List<SortedMap<String, Integer>> texts = new ArrayList<>();

  /** One group's rows in order of time. A text is held as its number, and NULL as NaN. */
  private static final class Rows {
    long[] times = {};
    double[] cells = {};
    int size;
  }

  RegressorTable(StatementRun run, ForecastInputs.Regressors plan) {
    this.plan = plan;
    int time = plan.groups().size();
    List<ColumnSchema> fields = Rels.fields(plan.rows());
    timeType = fields.get(time).type();
    columns = fields.subList(time + 1, fields.size());
    columns.forEach(column -> texts.add(new TreeMap<>()));
    memory = PeriodTotals.account(run, "REGRESSORS has more rows");
    List<Integer> all = Rels.range(0, fields.size());
    String sql =
        "SELECT DISTINCT * FROM (%s)%s"
            .formatted(
                run.toSql(plan.rows()),
                StoreClauses.orderBy(
                    Rels.ascending(all), all.stream().map(StoreSql::column).toList()));
    ColumnVector[] row = ColumnVector.allocate(Rels.types(plan.rows()));
    try (StoreCursor rows = run.store.stream(sql, Rels.types(plan.rows()))) {
      while (rows.fill(row, 1) == 1) {
        CancellationPoint.poll();
        if (!row[time].isNull(0)) {
          List<@Nullable Object> key = ForecastProcess.values(Arrays.copyOf(row, time), 0);
          add(groups.computeIfAbsent(key, any -> new Rows()), row, time);
        }
      }
    }
  }

  private void add(Rows rows, ColumnVector[] row, int time) {
    rows.times = memory.grow(rows.times, rows.size + 1L);
    rows.cells = memory.grow(rows.cells, (rows.size + 1L) * columns.size());
    rows.times[rows.size] = row[time].getLong(0);
    for (int column = 0; column < columns.size(); column++) {
      rows.cells[rows.size * columns.size() + column] = cell(row[time + 1 + column], column);
    }
    rows.size++;
  }

  private double cell(ColumnVector value, int column) {
    if (value.isNull(0)) {
      return Double.NaN;
    }
    if (!value.type().equals(DataType.VARCHAR)) {
      return value.type().equals(DataType.BOOLEAN) ? (double) value.getLong(0) : value.getDouble(0);
    }
    SortedMap<String, Integer> known = texts.get(column);
    int number = known.computeIfAbsent((String) value.getObject(0), text -> known.size());
    if (known.size() > MOST_EVENTS) {
      throw UlamException.invalidStatement(
          "The regressor %s has more than %s different texts, and each would be an event. Leave it out, or name it like a GROUP BY column if it is one."
              .formatted(columns.get(column).name(), MOST_EVENTS));
    }
    return number;
  }

  /** A group's regressors, for those of the wanted periods that its rows reach. */
  List<Regressor> of(List<@Nullable Object> key, Timeline timeline, TimeSpan wanted) {
    List<@Nullable Object> own = new ArrayList<>();
    plan.groups().forEach(group -> own.add(key.get(group)));
    Rows rows = groups.getOrDefault(own, new Rows());
    List<TimeSpan> spans = new ArrayList<>();
    long last = wanted.first() - 1;
    for (int row = 0; row < rows.size; row++) {
      TimeSpan span = timeline.periodsOf(timeType, rows.times[row]);
      last = span.first() > wanted.last() ? last : Math.min(wanted.last(), span.last());
      spans.add(span);
    }
    TimeSpan periods = new TimeSpan(wanted.first(), Math.max(last, wanted.first() - 1));
    List<Regressor> regressors = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      String name = columns.get(column).name();
      IntToDoubleFunction cell = row -> rows.cells[row * columns.size() + column];
      if (columns.get(column).type().equals(DataType.DOUBLE)) {
        regressors.add(new Regressor(name, false, means(spans, periods, cell)));
      } else if (columns.get(column).type().equals(DataType.BOOLEAN)) {
        regressors.add(new Regressor(name, true, counts(rows, spans, periods, cell, 1)));
      }
      texts
          .get(column)
          .forEach(
              (text, number) -> {
                double[] counts = counts(rows, spans, periods, cell, number);
                if (!text.isBlank() && SeriesMath.largestMagnitude(counts) > 0) {
                  regressors.add(new Regressor(name + " = " + StoreSql.text(text), true, counts));
                }
              });
    }
    return regressors;
  }

  /** A number's mean over each period's rows. */
  private static double[] means(List<TimeSpan> spans, TimeSpan periods, IntToDoubleFunction cell) {
    double[] sums = new double[(int) periods.length()];
    int[] counts = new int[sums.length];
    for (int row = 0; row < spans.size(); row++) {
      double value = cell.applyAsDouble(row);
      if (!Double.isNaN(value)) {
        within(spans.get(row), periods)
            .forEach(
                period -> {
                  sums[period] += value;
                  counts[period]++;
                });
      }
    }
    Arrays.setAll(sums, period -> sums[period] / counts[period]);
    return sums;
  }

  /** The number of each period's times that have some value. */
  private static double[] counts(
      Rows rows, List<TimeSpan> spans, TimeSpan periods, IntToDoubleFunction cell, int value) {
    double[] counts = new double[(int) periods.length()];
    for (int row = 0, counted = -1; row < rows.size; row++) {
      if (cell.applyAsDouble(row) == value
          && (counted < 0 || rows.times[counted] != rows.times[row])) {
        counted = row;
        within(spans.get(row), periods).forEach(period -> counts[period]++);
      }
    }
    return counts;
  }

  private static IntStream within(TimeSpan span, TimeSpan periods) {
    return LongStream.rangeClosed(
            Math.max(span.first(), periods.first()), Math.min(span.last(), periods.last()))
        .mapToInt(period -> (int) (period - periods.first()));
  }
}
