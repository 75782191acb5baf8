package org.ulamdb.method.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.Backtest;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.ForecastProcess;
import org.ulamdb.method.forecast.selection.Prediction;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreSql;
import org.ulamdb.vg.process.StochasticProcess;

/** Computes a {@link Forecast}: reads the series, and fits the groups side by side. */
public final class ForecastComputation {
  /** The most groups without a forecast that get a warning of their own. */
  private static final int NAMED_FAILURES = 5;

  private final StatementRun run;
  private final Forecast forecast;
  private final ForecastOptions options;

  public ForecastComputation(StatementRun run, Forecast forecast) {
    this.run = run;
    this.forecast = forecast;
    options = forecast.options();
  }

  /** Returns the store's query for the result. */
  public String compute() {
    long start = System.nanoTime();
    GroupHistories histories = GroupHistories.read(run, forecast);
    List<GroupHistory> groups = histories.groups();
    String read = PlanPrinter.note(groups.size(), "group", start);
    start = System.nanoTime();
    IntFunction<Rows> results =
        options.backtest() > 0 ? backtests(groups) : forecasts(groups, histories.source());
    String table =
        run.table(
            Rels.types(forecast),
            rows ->
                forEachGroup(
                    groups, group -> write(groups.get(group), results.apply(group), rows)));
    run.note(
        forecast,
        "%s: series of %s, %s"
            .formatted(
                histories.source(), read, PlanPrinter.note(groups.size(), "forecast", start)));
    return "SELECT * FROM " + table;
  }

  /** Fits the models for a process, whose arguments choose a group. */
  StochasticProcess process(String name) {
    List<FittedModel> models = new ArrayList<>();
    Fitted fitted = run.cargo.get(name, Fitted.class, () -> fit(models));
    if (models.isEmpty()) {
      // Models cannot be sent to a task, so it fits the same series again.
      fitted.subjects().forEach(subject -> models.add(subject.fit()));
    }
    Map<List<@Nullable Object>, Integer> numbers = new HashMap<>();
    fitted.keys().forEach(key -> numbers.put(key, numbers.size()));
    return new ForecastProcess(
        models,
        (List<@Nullable Object> key) -> {
          Integer number = numbers.get(key);
          if (number == null) {
            throw UlamException.invalidData(
                "The process %s has no forecast for %s. Call it with one of its groups."
                    .formatted(name, describe(key)));
          }
          return number;
        });
  }

  /** The groups that have a model. */
  private record Fitted(List<List<@Nullable Object>> keys, List<RemoteFits.Subject> subjects)
      implements Serializable {}

  private Fitted fit(List<FittedModel> result) {
    List<GroupHistory> groups = GroupHistories.read(run, forecast).groups();
    SortedMap<Integer, FittedModel> models = new ConcurrentSkipListMap<>();
    forEachGroup(
        groups, group -> models.put(group, groups.get(group).model(groups.get(group).series())));
    run.setProgress(Double.NaN);
    result.addAll(models.values());
    List<GroupHistory> kept = models.keySet().stream().map(groups::get).toList();
    return new Fitted(
        kept.stream().map(history -> history.group().key).toList(),
        kept.stream().map(GroupHistory::subject).toList());
  }

  /** Works on the groups side by side. One whose series is at fault does not stop the others. */
  private void forEachGroup(List<GroupHistory> groups, IntConsumer work) {
    SortedMap<Integer, UlamException> failures = new ConcurrentSkipListMap<>();
    AtomicInteger done = new AtomicInteger();
    WorkerThreads.forEach(
        run.options.threads(),
        groups.size(),
        group -> {
          try {
            work.accept(group);
          } catch (UlamException e) {
            if (e.kind() != UlamException.Kind.INVALID_DATA || forecast.groupCount() == 0) {
              throw e;
            }
            failures.put(group, e);
          }
          run.setProgress((double) done.incrementAndGet() / groups.size());
        });
    report(failures, groups);
  }

  private void write(GroupHistory history, Rows result, RowWriter rows) {
    List<ColumnVector> columns = new ArrayList<>();
    List<DataType> types = Rels.types(forecast);
    history
        .group()
        .key
        .forEach(value -> columns.add(ColumnVector.constant(types.get(columns.size()), value)));
    columns.addAll(result.columns());
    rows.write(columns.toArray(ColumnVector[]::new), result.count());
  }

  /** The columns after the groups. */
  private record Rows(int count, List<ColumnVector> columns) {}

  /** What a model says of the periods to come. */
  private record Ahead(String model, List<Prediction> predictions) implements Serializable {
    Ahead(FittedModel model, int periods, double confidence) {
      this(model.name(), model.forecast(periods, confidence));
    }
  }

  /** Each group's answer: from the cluster if there is one, and otherwise found when asked for. */
  private <R> IntFunction<R> answers(
      List<GroupHistory> groups, Function<GroupHistory, R> here, RemoteFits.Question<R> there) {
    return ClusterDispatcher.of(run, forecast)
        .map(delegation -> RemoteFits.ask(delegation, run, groups, there))
        .orElse(group -> here.apply(groups.get(group)));
  }

  private IntFunction<Rows> backtests(List<GroupHistory> groups) {
    int origins = options.backtest();
    int periods = options.periods();
    double confidence = run.options.confidence();
    IntFunction<Backtest> scores =
        answers(
            groups,
            history -> history.backtest(origins, periods, confidence),
            subject ->
                Backtest.run(subject.series(), subject.choice(), origins, periods, confidence));
    return group -> backtest(scores.apply(group));
  }

  private IntFunction<Rows> forecasts(List<GroupHistory> groups, String source) {
    int periods = options.periods();
    double confidence = run.options.confidence();
    IntFunction<Ahead> ahead =
        answers(
            groups,
            history -> new Ahead(history.model(history.series()), periods, confidence),
            subject -> new Ahead(subject.fit(), periods, confidence));
    return group -> forecast(groups.get(group), ahead.apply(group), source);
  }

  private static Rows backtest(Backtest scores) {
    return new Rows(
        1,
        List.of(
            ColumnVector.constant(DataType.VARCHAR, scores.model()),
            numbers(1, row -> scores.mase()),
            numbers(1, row -> scores.smape()),
            numbers(1, row -> scores.coverage())));
  }

  private Rows forecast(GroupHistory history, Ahead future, String source) {
    TimeSeries series = history.series();
    List<Prediction> ahead = future.predictions();
    int past = options.history() ? series.length() : 0;
    int rows = past + ahead.size();
    ColumnVector times =
        new ColumnVector(Rels.types(forecast).get(forecast.groupCount())).reset(rows);
    Arrays.setAll(times.longs(), row -> history.time(series.length() - past + row));
    List<ColumnVector> columns = new ArrayList<>(List.of(times));
    for (ToDoubleFunction<Prediction> figure :
        List.<ToDoubleFunction<Prediction>>of(
            Prediction::forecast, Prediction::low, Prediction::high)) {
      columns.add(
          numbers(
              rows, row -> row < past ? Double.NaN : figure.applyAsDouble(ahead.get(row - past))));
    }
    columns.add(ColumnVector.constant(DataType.VARCHAR, future.model()));
    columns.add(ColumnVector.constant(DataType.VARCHAR, source));
    if (options.history()) {
      IntToDoubleFunction actual = row -> row < past ? series.values()[row] : Double.NaN;
      columns.add(numbers(rows, actual));
      columns.add(
          numbers(
              rows,
              row ->
                  Double.isNaN(actual.applyAsDouble(row))
                      ? Double.NaN
                      : Math.sqrt(series.variances()[row])));
    }
    return new Rows(rows, columns);
  }

  /** NaN becomes NULL. */
  private static ColumnVector numbers(int rows, IntToDoubleFunction value) {
    ColumnVector numbers = new ColumnVector(DataType.DOUBLE).reset(rows);
    for (int row = 0; row < rows; row++) {
      numbers.doubles()[row] = value.applyAsDouble(row);
      if (Double.isNaN(numbers.doubles()[row])) {
        numbers.setNull(row);
      }
    }
    return numbers;
  }

  private void report(SortedMap<Integer, UlamException> failures, List<GroupHistory> groups) {
    List<String> reasons =
        failures.entrySet().stream()
            .limit(NAMED_FAILURES)
            .map(
                each ->
                    describe(groups.get(each.getKey()).group().key)
                        + ". "
                        + each.getValue().getMessage())
            .toList();
    if (failures.size() == groups.size()) {
      throw UlamException.invalidData("No group has a forecast. The first is " + reasons.get(0));
    }
    reasons.forEach(reason -> run.options.warnings().accept("There is no forecast for " + reason));
    if (failures.size() > reasons.size()) {
      run.options
          .warnings()
          .accept(
              "In all, %s of the %s groups have no forecast."
                  .formatted(failures.size(), groups.size()));
    }
  }

  /** A group, as in {@code region = 'West'}. */
  private String describe(List<@Nullable Object> key) {
    List<String> parts = new ArrayList<>();
    for (Object value : key) {
      String text =
          value instanceof String word ? StoreSql.text(word) : Objects.toString(value, "NULL");
      parts.add(Rels.names(forecast.rows()).get(parts.size()) + " = " + text);
    }
    return String.join(", ", parts);
  }
}
