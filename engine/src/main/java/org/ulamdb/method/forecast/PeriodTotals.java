package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.sample.HorvitzThompsonSums;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.storesql.StoreClauses;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreCursor;
import org.ulamdb.store.StoreSql;

/** The sum and count that the store has found for each group and period of a forecast. */
final class PeriodTotals {
  private static final int BYTES_PER_GROUP = 400;

  private final StatementRun run;
  private final Forecast forecast;
  private final int terms;
  private final Map<List<@Nullable Object>, Group> groups = new LinkedHashMap<>();
  private final MemoryAccount memory;
  private long count;
  private boolean hasNullTimes;

  /** The observations of one group, in no order. */
  final class Group {
    final List<@Nullable Object> key;
    private long[] times = {};
    private double[] sums = {};
    private int size;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    private Group(List<@Nullable Object> key) {
      this.key = key;
      memory.reserve(BYTES_PER_GROUP);
    }

    private void add(ColumnVector[] row, int timeColumn) {
      long time = row[timeColumn].getLong(0);
      times = memory.grow(times, size + 1L);
      sums = memory.grow(sums, (size + 1L) * terms);
      times[size] = time;
      for (int column = timeColumn + 1, term = size * terms; column < row.length; column++) {
        sums[term++] = row[column].isNull(0) ? 0 : row[column].getDouble(0);
      }
      size++;
      first = Math.min(first, time);
      last = Math.max(last, time);
    }

    /** 0 if the whole table was read. */
    long sampledRows() {
      double rows = 0;
      for (int i = 0; i < size && terms > 2; i++) {
        rows += HorvitzThompsonSums.Term.ROWS.in(sums, i * terms);
      }
      return (long) rows;
    }

    /**
     * The periods of this group's series: from its first whole one to its own end or the common
     * one.
     */
    TimeSpan periods(Timeline timeline, boolean commonEnd) {
      TimeSpan all = timeline.span();
      TimeSpan bounds = forecast.options().time().bounds();
      if (size == 0) {
        return bounds == null
            ? new TimeSpan(all.last() + 1, all.last())
            : new TimeSpan(timeline.period(bounds.first()), all.last());
      }
      TimeSpan own = timeline.wholePeriods(Arrays.stream(times, 0, size).sorted().toArray());
      return new TimeSpan(
          Math.max(all.first(), own.first()),
          commonEnd ? all.last() : Math.min(all.last(), own.last()));
    }

    TimeSeries gather(Timeline timeline, TimeSpan periods) {
      if (periods.length() > Timeline.MAX_PERIODS) {
        throw UlamException.invalidData(
            String.format(
                Locale.ROOT,
                "The series has more than %,d periods. Gather them with STEP, or choose fewer with USING (first, last).",
                Timeline.MAX_PERIODS));
      }
      HorvitzThompsonSums gathered =
          new HorvitzThompsonSums(
              (int) Math.max(0, periods.length()), forecast.options().average());
      for (int i = 0; i < size; i++) {
        long period = timeline.period(times[i]);
        if (period >= periods.first() && period <= periods.last()) {
          gathered.add((int) (period - periods.first()), sums, i * terms, terms);
        }
      }
      return new TimeSeries(gathered.values(), gathered.variances());
    }
  }

  /** Takes the number of {@link HorvitzThompsonSums.Term}s that will be read. */
  PeriodTotals(StatementRun run, Forecast forecast, int terms) {
    this.run = run;
    this.forecast = forecast;
    this.terms = terms;
    memory = account(run, "The groups have more distinct times");
    if (forecast.groupCount() == 0) {
      groups.computeIfAbsent(List.of(), Group::new);
    }
  }

  /**
   * Adds the rows of a query that an ORDER BY may follow: the groups, the time and some terms.
   * Without terms, they only show that a group has such a time.
   */
  void read(String sql, int termCount) {
    int time = forecast.groupCount();
    List<DataType> types =
        Rels.concat(
            Rels.types(forecast.rows()).subList(0, time + 1),
            Collections.nCopies(termCount, DataType.DOUBLE));
    List<String> keys = Rels.range(0, time).stream().map(StoreSql::column).toList();
    String byGroup = sql + StoreClauses.orderBy(Rels.ascending(Rels.range(0, time)), keys);
    ColumnVector[] row = ColumnVector.allocate(types);
    @Nullable Object[] key = new Object[time];
    List<@Nullable Object> keyView = Arrays.<@Nullable Object>asList(key);
    try (StoreCursor rows = run.store.stream(byGroup, types)) {
      while (rows.fill(row, 1) == 1) {
        CancellationPoint.poll();
        for (int column = 0; column < time; column++) {
          key[column] = BoxedValues.get(row[column], 0);
        }
        Group group = groups.get(keyView);
        if (group == null) {
          group = groups.computeIfAbsent(new ArrayList<>(keyView), Group::new);
        }
        if (row[time].isNull(0)) {
          hasNullTimes = true;
        } else {
          group.add(row, time);
          count++;
        }
      }
    }
  }

  /**
   * An account that may take half of the statement's memory, and else says what there is too much
   * of.
   */
  static MemoryAccount account(StatementRun run, String excess) {
    AtomicLong bytes = new AtomicLong();
    return new MemoryAccount(
        more -> {
          if (bytes.addAndGet(more) > run.freeBytes() / 2 && more > 0) {
            throw new UlamException(
                UlamException.Kind.RESOURCE,
                excess
                    + " than memory_limit has room for. Gather them with STEP, forecast fewer"
                    + " groups at once, or raise the limit with SET.");
          }
        });
  }

  List<Group> groups() {
    return List.copyOf(groups.values());
  }

  /** The number of pairs of a group and a time. */
  long count() {
    return count;
  }

  /** The number of a sample's rows that bear on them. */
  long sampledRows() {
    return groups.values().stream().mapToLong(Group::sampledRows).sum();
  }

  boolean hasNullTimes() {
    return hasNullTimes;
  }

  /** From the latest of the groups' first times to the earliest of their last. */
  TimeSpan commonTimes() {
    return new TimeSpan(
        groups.values().stream().mapToLong(group -> group.first).max().orElseThrow(),
        groups.values().stream().mapToLong(group -> group.last).min().orElseThrow());
  }

  Timeline timeline() {
    ForecastOptions options = forecast.options();
    if (count == 0 && (options.time().bounds() == null || groups.isEmpty())) {
      throw UlamException.invalidData(
          "There is too little history: no row %s. Check the FROM and the WHERE."
              .formatted(hasNullTimes ? "has a time" : "is in the slice"));
    }
    return Timeline.of(forecast.time().type(), distinctTimes(), options.time());
  }

  private long[] distinctTimes() {
    long[] times =
        groups.values().stream()
            .flatMapToLong(group -> Arrays.stream(group.times, 0, group.size))
            .toArray();
    Arrays.sort(times);
    int distinct = 0;
    for (long time : times) {
      if (distinct == 0 || time != times[distinct - 1]) {
        times[distinct++] = time;
      }
    }
    return Arrays.copyOf(times, distinct);
  }
}
