package org.ulamdb.method.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.method.forecast.joint.ForecastAdjustment;
import org.ulamdb.method.forecast.joint.JointProcess;
import org.ulamdb.method.forecast.selection.FitRequest;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;

/**
 * The models from which a forecast's paths are drawn.
 *
 * @param series those of the groups that have a model, in the order of the models
 * @param nodes the groups and totals of the result, with the numbers of their series
 * @param note for EXPLAIN ANALYZE
 */
record FittedGroups(
    List<GroupHistory> series,
    List<JointProcess.Member> members,
    List<ForecastHierarchy.Node> nodes,
    String note) {
  /**
   * What a cluster's task needs to make the same process. Models cannot be sent, so it fits them
   * again.
   */
  record Recipe(List<Ingredient> series) implements Serializable {}

  record Ingredient(
      GroupLabel label, FitRequest request, long end, List<ForecastAdjustment> adjustments)
      implements Serializable {
    JointProcess.Member member() {
      return new JointProcess.Member(request.fit(), end, adjustments);
    }
  }

  static FittedGroups fit(StatementRun run, Forecast forecast) {
    long start = System.nanoTime();
    GroupHistories histories = GroupHistories.read(run, forecast);
    GroupNotes notes = new GroupNotes(forecast);
    List<GroupHistory> groups = histories.groups();
    ForecastHierarchy hierarchy = null;
    if (forecast.hasLevels()) {
      ParallelFits fitter = new ParallelFits(run, ClusterDispatcher.of(run));
      hierarchy = new ForecastHierarchy(fitter, forecast, groups);
      hierarchy.faults.forEach(notes::fail);
      groups = hierarchy.groups;
    }
    // A process has no horizon, and so can tell of a missing regressor only when a path gets there.
    int periods =
        forecast.options().form() == ForecastOptions.ResultForm.PATHS
            ? forecast.options().periods()
            : 0;
    List<ParallelFits.Reply<FittedModel>> replies =
        new ParallelFits(run, Optional.empty())
            .ask(groups, request -> request.fit().readyFor(periods));
    run.setProgress(Double.NaN);
    List<GroupHistory> kept = new ArrayList<>();
    List<JointProcess.Member> members = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      GroupHistory group = groups.get(i);
      FittedModel model = replies.get(i).answer();
      if (model == null) {
        notes.fail(group.label(), replies.get(i).fault());
      } else {
        notes.add(group.label(), model.effects(), model.caveats(periods));
        kept.add(group);
        members.add(
            new JointProcess.Member(
                model,
                group.periods().last(),
                hierarchy == null ? List.of() : hierarchy.adjustments(i)));
      }
    }
    notes.report(run.options.warnings());
    return new FittedGroups(
        kept,
        members,
        ForecastHierarchy.nodes(kept, forecast.levels()).stream()
            .filter(node -> histories.shown().test(node.label()))
            .toList(),
        histories.source()
            + ": "
            + PlanPrinter.note(kept.size(), "model", start)
            + notes.effects());
  }

  Recipe recipe() {
    return new Recipe(
        IntStream.range(0, series.size())
            .mapToObj(
                i ->
                    new Ingredient(
                        series.get(i).label(),
                        series.get(i).request(),
                        members.get(i).end(),
                        members.get(i).adjustments()))
            .toList());
  }
}
