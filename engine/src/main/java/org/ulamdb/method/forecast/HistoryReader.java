package org.ulamdb.method.forecast;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.regression.Covariates;
import org.ulamdb.method.forecast.selection.FitRequest;
import org.ulamdb.method.sample.HorvitzThompsonSums;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreCursor;

/** Reads a forecast's series from its table, or from the smallest sample that is good enough. */
final class HistoryReader {
  /**
   * The largest share of the variance of a forecast's error that may be the sample's. It widens an
   * interval by about an eighth.
   */
  private static final double TOLERATED_NOISE = 0.2;

  private final StatementRun run;
  private final Forecast forecast;
  private final ForecastOptions options;
  private final @Nullable RegressorTable regressors;
  private final Predicate<GroupLabel> shown;

  HistoryReader(StatementRun run, Forecast forecast) {
    this.run = run;
    this.forecast = forecast;
    options = forecast.options();
    ForecastInputs inputs = forecast.inputs();
    regressors = inputs.regressors() == null ? null : new RegressorTable(run, inputs.regressors());
    shown = inputs.having() == null ? any -> true : labels(run, inputs.having())::contains;
  }

  private static Set<GroupLabel> labels(StatementRun run, RelNode having) {
    Set<GroupLabel> labels = new HashSet<>();
    int groups = Rels.width(having) - 1;
    try (StoreCursor rows = run.store.stream(run.toSql(having), Rels.types(having))) {
      while (rows.next()) {
        CancellationPoint.poll();
        List<@Nullable Object> key = new ArrayList<>();
        IntStream.range(0, groups).forEach(column -> key.add(rows.get(column)));
        labels.add(new GroupLabel(key, (Long) requireNonNull(rows.get(groups))));
      }
    }
    return labels;
  }

  GroupHistories read() {
    return fromSample().orElseGet(this::exact);
  }

  private GroupHistories exact() {
    long start = System.nanoTime();
    PeriodTotals observations = new PeriodTotals(run, forecast, 2);
    observations.read(run.toSql(forecast.series()), 2);
    run.note(forecast.series(), PlanPrinter.note(observations.count(), "row", start));
    return histories("exact", observations);
  }

  private Optional<GroupHistories> fromSample() {
    List<SampledSlice> slices =
        forecast.inputs().samples().stream()
            .flatMap(
                each ->
                    each.layers().stream()
                        .map(layer -> new SampledSlice(run, forecast, each, layer)))
            .sorted(
                Comparator.comparing(SampledSlice::rate)
                    .thenComparing(slice -> !slice.followsMeasure()))
            .toList();
    for (int i = 0; i < slices.size(); i++) {
      boolean mustDo = options.sampleOnly() && i == slices.size() - 1;
      SampledSlice slice = slices.get(i);
      Optional<GroupHistories> histories =
          mustDo ? Optional.of(regardless(slice)) : ifGoodEnough(slice);
      if (histories.isPresent()) {
        return histories;
      }
    }
    return Optional.empty();
  }

  private GroupHistories regardless(SampledSlice slice) {
    PeriodTotals observations = slice.read();
    if (SampledSlice.showsTheStep(observations) && slice.hasAllGroups(observations)) {
      slice.addOuterTimes(observations);
    } else {
      slice.addAllTimes(observations);
    }
    GroupHistories histories = histories(slice.label(), observations);
    if (!isThick(histories) && slice.rate() < 1) {
      histories.caveats().add(thin(slice, histories.fewestRows()));
    }
    return histories;
  }

  /** The cheap tests come first: those that neither read the table nor fit a model. */
  private Optional<GroupHistories> ifGoodEnough(SampledSlice slice) {
    PeriodTotals observations = slice.read();
    if (!SampledSlice.showsTheStep(observations)
        || !isThick(histories(slice.label(), observations))
        || !slice.hasAllGroups(observations)) {
      return Optional.empty();
    }
    slice.addOuterTimes(observations);
    return Optional.of(histories(slice.label(), observations))
        .filter(histories -> isThick(histories) && haveLittleNoise(histories.groups()));
  }

  private static boolean isThick(GroupHistories histories) {
    return histories.fewestRows() >= HorvitzThompsonSums.ENOUGH_ROWS;
  }

  private String thin(SampledSlice slice, double rows) {
    String what = forecast.groupCount() > 0 ? "the smallest group" : "the slice";
    String shortage =
        rows == 0
            ? "no row of " + what + ", so that neither its forecast nor its interval says anything"
            : String.format(
                Locale.ROOT,
                "only %.2g rows per period of %s, so that errors are rough",
                rows,
                what);
    return "The slice is thin: the sample %s has %s. Use a larger RATE, or SAMPLE = 'auto'."
        .formatted(slice.label(), shortage);
  }

  /**
   * A series that cannot be forecast counts as noisy, so that the table has the last word. The
   * batches double, so that one noisy group spares most of the fits.
   */
  private boolean haveLittleNoise(List<GroupHistory> groups) {
    ParallelFits fitter =
        new ParallelFits(run, ClusterDispatcher.of(run).filter(any -> groups.size() > 1));
    ParallelFits.Question<Boolean> isQuiet =
        request ->
            request.series().meanVariance() <= TOLERATED_NOISE * request.fit().errorVariance();
    for (int from = 0, to = 0; from < groups.size(); from = to) {
      to = Math.min(groups.size(), 2 * from + 4 * run.options.threads());
      if (fitter.ask(groups.subList(from, to), isQuiet).stream()
          .anyMatch(reply -> !Boolean.TRUE.equals(reply.answer()))) {
        return false;
      }
    }
    return true;
  }

  private GroupHistories histories(String source, PeriodTotals observations) {
    Timeline timeline = observations.timeline();
    if (options.holidays() != null && !timeline.hasDates()) {
      throw UlamException.invalidData(
          "HOLIDAYS needs dates, but the times are plain integers. Give the holidays as REGRESSORS.");
    }
    List<String> caveats = new ArrayList<>(timeline.caveats());
    if (observations.hasNullTimes()) {
      caveats.add(
          "Rows whose " + forecast.time().name() + " is NULL are in no period, and were left out.");
    }
    if (observations.count() == 0) {
      caveats.add("No row is in the slice, so every period is empty. Check the WHERE.");
    }
    boolean commonEnd =
        options.origin() != null
            ? options.origin() == ForecastOptions.Origin.COMMON
            : timeline.hasDates() || options.time().bounds() != null || forecast.hasLevels();
    List<GroupHistory> groups = new ArrayList<>();
    double fewestRows = Double.POSITIVE_INFINITY;
    for (PeriodTotals.Group group : observations.groups()) {
      CancellationPoint.poll();
      GroupLabel label = new GroupLabel(group.key);
      // Totals hold all their groups, also those that HAVING hides.
      if (forecast.hasLevels() || shown.test(label)) {
        TimeSpan periods = group.periods(timeline, commonEnd);
        groups.add(
            new GroupHistory(label, timeline, periods, () -> request(group, timeline, periods)));
        fewestRows =
            Math.min(
                fewestRows, (double) group.sampledRows() / (double) Math.max(1, periods.length()));
      }
    }
    return new GroupHistories(source, groups, shown, fewestRows, caveats);
  }

  private FitRequest request(PeriodTotals.Group group, Timeline timeline, TimeSpan periods) {
    TimeSeries series = group.gather(timeline, periods);
    TimeSpan reach =
        new TimeSpan(
            periods.first(), LongMath.saturatedAdd(periods.last(), ForecastClauses.MAX_PERIODS));
    return new FitRequest(
        series,
        options.model().withCalendarSeasons(timeline.seasons()).withSeed(run.options.seed()),
        new Covariates(
            timeline.from(periods.first()),
            regressors == null ? List.of() : regressors.of(group.key, timeline, reach),
            options.holidays(),
            regressors == null ? "" : forecast.describe(new GroupLabel(group.key))),
        options.bounds());
  }
}
