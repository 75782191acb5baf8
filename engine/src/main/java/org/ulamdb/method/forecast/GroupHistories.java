package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.sample.HorvitzThompsonSums;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;

/**
 * The series of all the groups of a forecast, from the smallest source that is good enough.
 *
 * @param source {@code exact}, or the sample and its rate
 */
record GroupHistories(String source, List<GroupHistory> groups, List<String> caveats) {
  /**
   * The largest share of the variance of a forecast's error that may be the sample's. It widens an
   * interval by about an eighth.
   */
  private static final double TOLERATED_NOISE = 0.2;

  /** Reads them, and passes on their caveats. */
  static GroupHistories read(StatementRun run, Forecast forecast) {
    GroupHistories histories = fromSample(run, forecast).orElseGet(() -> exact(run, forecast));
    histories.caveats.forEach(run.options.warnings());
    return histories;
  }

  private static GroupHistories exact(StatementRun run, Forecast forecast) {
    long start = System.nanoTime();
    PeriodTotals observations = new PeriodTotals(run, forecast, 2);
    observations.read(run.toSql(forecast.series()), 2);
    run.note(forecast.series(), PlanPrinter.note(observations.count(), "row", start));
    return of(run, forecast, "exact", observations);
  }

  private static Optional<GroupHistories> fromSample(StatementRun run, Forecast forecast) {
    List<SampledSlice> slices =
        forecast.samples().stream()
            .flatMap(
                each ->
                    each.layers().stream()
                        .map(layer -> new SampledSlice(run, forecast, each, layer)))
            .sorted(
                Comparator.comparing(SampledSlice::rate)
                    .thenComparing(slice -> !slice.followsMeasure()))
            .toList();
    for (int i = 0; i < slices.size(); i++) {
      boolean mustDo = forecast.options().sampleOnly() && i == slices.size() - 1;
      SampledSlice slice = slices.get(i);
      Optional<GroupHistories> histories =
          mustDo
              ? Optional.of(regardless(run, forecast, slice))
              : ifGoodEnough(run, forecast, slice);
      if (histories.isPresent()) {
        return histories;
      }
    }
    return Optional.empty();
  }

  private static GroupHistories regardless(
      StatementRun run, Forecast forecast, SampledSlice slice) {
    PeriodTotals observations = slice.read();
    if (SampledSlice.showsTheStep(observations) && slice.hasAllGroups(observations)) {
      slice.addOuterTimes(observations);
    } else {
      slice.addAllTimes(observations);
    }
    GroupHistories histories = of(run, forecast, slice.label(), observations);
    double rows = histories.fewestRowsPerPeriod();
    if (rows < HorvitzThompsonSums.ENOUGH_ROWS && slice.rate() < 1) {
      histories.caveats.add(thin(slice, rows, forecast));
    }
    return histories;
  }

  /** The cheap tests come first: those that neither read the table nor fit a model. */
  private static Optional<GroupHistories> ifGoodEnough(
      StatementRun run, Forecast forecast, SampledSlice slice) {
    PeriodTotals observations = slice.read();
    if (!SampledSlice.showsTheStep(observations)
        || !of(run, forecast, slice.label(), observations).areThick()
        || !slice.hasAllGroups(observations)) {
      return Optional.empty();
    }
    slice.addOuterTimes(observations);
    return Optional.of(of(run, forecast, slice.label(), observations))
        .filter(histories -> histories.areThick() && histories.haveLittleNoise(run));
  }

  private boolean areThick() {
    return fewestRowsPerPeriod() >= HorvitzThompsonSums.ENOUGH_ROWS;
  }

  private static String thin(SampledSlice slice, double rows, Forecast forecast) {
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

  private static GroupHistories of(
      StatementRun run, Forecast forecast, String source, PeriodTotals observations) {
    Timeline timeline = observations.timeline();
    ModelOptions choice =
        forecast
            .options()
            .model()
            .withCalendarSeasons(timeline.seasons())
            .withSeed(run.options.seed());
    List<String> caveats = new ArrayList<>(timeline.caveats());
    if (observations.hasNullTimes()) {
      caveats.add(
          "Rows whose " + forecast.time().name() + " is NULL are in no period, and were left out.");
    }
    if (observations.count() == 0) {
      caveats.add("No row is in the slice, so every period is empty. Check the WHERE.");
    }
    List<GroupHistory> groups =
        observations.groups().stream()
            .map(group -> new GroupHistory(group, timeline, choice))
            .toList();
    return new GroupHistories(source, groups, caveats);
  }

  private double fewestRowsPerPeriod() {
    return groups.stream().mapToDouble(GroupHistory::sampledRowsPerPeriod).min().orElse(0);
  }

  private boolean haveLittleNoise(StatementRun run) {
    Optional<ClusterDispatcher> delegation =
        ClusterDispatcher.of(run).filter(any -> groups.size() > 1);
    if (delegation.isPresent()) {
      IntFunction<Boolean> noisy =
          RemoteFits.ask(
              delegation.get(), run, groups, subject -> isNoisy(subject.series(), subject.fit()));
      return IntStream.range(0, groups.size()).noneMatch(i -> orAtFault(() -> noisy.apply(i)));
    }
    AtomicBoolean noisy = new AtomicBoolean();
    WorkerThreads.forEach(
        run.options.threads(),
        groups.size(),
        group -> {
          if (!noisy.get() && isNoisy(groups.get(group))) {
            noisy.set(true);
          }
        });
    return !noisy.get();
  }

  private static boolean isNoisy(GroupHistory history) {
    return orAtFault(
        () -> {
          TimeSeries series = history.series();
          return isNoisy(series, history.keepModel(series));
        });
  }

  private static boolean isNoisy(TimeSeries series, FittedModel model) {
    return series.meanVariance() > TOLERATED_NOISE * model.errorVariance();
  }

  /** A series that cannot be forecast counts as noisy, so that the table has the last word. */
  private static boolean orAtFault(BooleanSupplier noisy) {
    try {
      return noisy.getAsBoolean();
    } catch (UlamException e) {
      if (e.kind() != UlamException.Kind.INVALID_DATA) {
        throw e;
      }
      return true;
    }
  }
}
