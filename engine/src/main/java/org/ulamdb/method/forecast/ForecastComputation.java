package org.ulamdb.method.forecast;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.method.forecast.selection.Backtest;
import org.ulamdb.method.forecast.selection.FitRequest;
import org.ulamdb.method.forecast.selection.Outlook;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.Rels;

/** Computes a {@link Forecast}: reads the series, and fits the groups side by side. */
final class ForecastComputation {
  private final StatementRun run;
  private final Forecast forecast;
  private final int periods;
  private final int origins;
  private final ParallelFits fitter;
  private final GroupNotes notes;

  ForecastComputation(StatementRun run, Forecast forecast) {
    this.run = run;
    this.forecast = forecast;
    periods = forecast.options().periods();
    origins = forecast.options().backtest();
    fitter = new ParallelFits(run, ClusterDispatcher.of(run, forecast));
    notes = new GroupNotes(forecast);
  }

  /** Returns the store's query for the result. */
  String compute() {
    return "SELECT * FROM "
        + (forecast.options().form() == ForecastOptions.ResultForm.PATHS ? steps() : figures());
  }

  private String steps() {
    FittedGroups fitted = forecast.fitted(run);
    run.note(forecast, fitted.note());
    return table(
        "",
        rows -> {
          for (ForecastHierarchy.Node node : fitted.nodes()) {
            CancellationPoint.poll();
            node.parts().forEach(part -> rows.steps(node.label(), fitted.series().get(part), part));
          }
        });
  }

  private String figures() {
    long start = System.nanoTime();
    GroupHistories histories = GroupHistories.read(run, forecast);
    int count = histories.groups().size();
    String read = PlanPrinter.note(count, "group", start);
    start = System.nanoTime();
    String table =
        table(
            histories.source(),
            rows -> {
              if (!forecast.hasLevels()) {
                eachAlone(histories.groups(), rows);
              } else if (origins > 0) {
                reconciledBacktests(histories, rows);
              } else {
                reconciledForecasts(histories, rows);
              }
              notes.report(run.options.warnings());
            });
    run.note(
        forecast,
        "%s: series of %s, %s%s"
            .formatted(
                histories.source(),
                read,
                PlanPrinter.note(count, "forecast", start),
                notes.effects()));
    return table;
  }

  private String table(String source, Consumer<ForecastRows> fill) {
    return run.table(
        Rels.types(forecast), writer -> fill.accept(new ForecastRows(forecast, source, writer)));
  }

  private void eachAlone(List<GroupHistory> groups, ForecastRows rows) {
    // A cluster's question must hold no more than these numbers.
    int ahead = periods;
    int tries = origins;
    double confidence = run.options.confidence();
    if (tries > 0) {
      each(
          groups,
          request -> Backtest.run(request, tries, ahead, confidence),
          (group, backtest) -> write(group, backtest, rows));
    } else {
      each(
          groups,
          request -> Outlook.of(request.fit(), ahead, confidence),
          (group, outlook) -> write(group, outlook, rows));
    }
  }

  private <R> void each(
      List<GroupHistory> groups,
      ParallelFits.Question<R> question,
      BiConsumer<GroupHistory, R> writer) {
    fitter.ask(
        groups,
        question,
        (group, reply) -> {
          R answer = reply.answer();
          if (answer == null) {
            notes.fail(groups.get(group).label(), reply.fault());
          } else {
            writer.accept(groups.get(group), answer);
          }
        });
  }

  private void reconciledForecasts(GroupHistories histories, ForecastRows rows) {
    ForecastHierarchy hierarchy = new ForecastHierarchy(fitter, forecast, histories.groups());
    hierarchy.faults.forEach(notes::fail);
    for (ForecastHierarchy.Node node : hierarchy.nodes) {
      if (histories.shown().test(node.label())) {
        write(hierarchy.history(node), hierarchy.outlook(node), rows);
      }
    }
  }

  /** A group takes part from the first origin at which it can be forecast. */
  private void reconciledBacktests(GroupHistories histories, ForecastRows rows) {
    List<GroupHistory> groups = new ArrayList<>();
    for (GroupHistory group : histories.groups()) {
      ParallelFits.Reply<FitRequest> request = ParallelFits.Reply.of(group::request);
      if (request.answer() == null) {
        notes.fail(group.label(), request.fault());
      } else {
        groups.add(group);
      }
    }
    Table<GroupLabel, Integer, Outlook> outlooks = HashBasedTable.create();
    for (int unseen = periods; unseen < periods + origins; unseen++) {
      int latest = unseen;
      ForecastHierarchy hierarchy =
          new ForecastHierarchy(
              fitter, forecast, groups.stream().map(group -> group.without(latest)).toList());
      hierarchy.nodes.forEach(node -> outlooks.put(node.label(), latest, hierarchy.outlook(node)));
      if (unseen == periods) {
        hierarchy.faults.forEach(notes::fail);
      }
    }
    for (ForecastHierarchy.Node node : ForecastHierarchy.nodes(groups, forecast.levels())) {
      if (outlooks.containsRow(node.label()) && histories.shown().test(node.label())) {
        GroupHistory history = ForecastHierarchy.sum(node, groups, List.of());
        SortedMap<Integer, Outlook> byOrigin = new TreeMap<>();
        outlooks
            .row(node.label())
            .forEach((unseen, each) -> byOrigin.put(history.length() - unseen, each));
        write(history, Backtest.of(history.series().values(), byOrigin), rows);
      }
    }
  }

  private void write(GroupHistory history, Outlook outlook, ForecastRows rows) {
    notes.add(history.label(), outlook.effects(), outlook.caveats());
    rows.forecasts(history, outlook);
  }

  private void write(GroupHistory history, Backtest backtest, ForecastRows rows) {
    notes.add(history.label(), backtest.latest().effects(), backtest.latest().caveats());
    rows.backtest(history, backtest);
  }
}
