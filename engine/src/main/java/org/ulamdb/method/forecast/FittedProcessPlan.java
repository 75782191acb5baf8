package org.ulamdb.method.forecast;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.method.forecast.joint.JointProcess;
import org.ulamdb.method.forecast.joint.SharedShocks;
import org.ulamdb.method.forecast.selection.ForecastProcess;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.ProcessOpener;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A forecast as a process, whose models are fitted when a statement uses it. Its groups are the
 * parameters or, for PATHS, the number of a series is.
 *
 * @param name tells it from the statement's other processes
 * @param key of its {@link SharedShocks}
 * @param isJoint whether it takes those as a last parameter
 */
record FittedProcessPlan(String name, Forecast forecast, long key, boolean isJoint)
    implements ProcessPlan.Supplied, ProcessOpener.Deferred {
  private boolean isByNumber() {
    return forecast.options().form() == ForecastOptions.ResultForm.PATHS;
  }

  @Override
  public List<ColumnSchema> parameters() {
    return isByNumber()
        ? List.of(new ColumnSchema("series", DataType.BIGINT))
        : Rels.fields(forecast.rows()).subList(0, forecast.groupCount());
  }

  @Override
  public List<ColumnSchema> columns() {
    return ForecastProcess.COLUMNS;
  }

  @Override
  public Optional<ProcessPlan.Joint> joint() {
    if (forecast.groupCount() == 0 && !isByNumber()) {
      return Optional.empty();
    }
    RelNode shocks =
        new Generate(
            List.of(Rels.unit(forecast.getCluster())),
            new CallSite(SharedShocks.call(), key, false),
            List.of(),
            null,
            new Generate.Unit.Once());
    return Optional.of(
        new ProcessPlan.Joint(
            new FittedProcessPlan(name, forecast, key, true),
            Rels.select(shocks, List.of(Rels.width(shocks) - 1))));
  }

  @Override
  public StochasticProcess open(StatementRun run) {
    return run.cargo.forProcess(name, () -> process(run));
  }

  private StochasticProcess process(StatementRun run) {
    List<JointProcess.Member> members = new ArrayList<>();
    FittedGroups.Recipe recipe =
        run.cargo.get(
            name,
            FittedGroups.Recipe.class,
            () -> {
              FittedGroups fitted = forecast.withPlans(Planner::plan).fitted(run);
              members.addAll(fitted.members());
              return fitted.recipe();
            });
    if (members.isEmpty()) {
      recipe.series().forEach(series -> members.add(series.member()));
    }
    ToIntFunction<List<@Nullable Object>> choice =
        isByNumber()
            ? number -> ((Long) requireNonNull(number.get(0))).intValue()
            : byGroup(recipe);
    return isJoint
        ? new JointProcess(members, choice)
        : new ForecastProcess(members.stream().map(JointProcess.Member::model).toList(), choice);
  }

  private ToIntFunction<List<@Nullable Object>> byGroup(FittedGroups.Recipe recipe) {
    Map<GroupLabel, Integer> numbers = new HashMap<>();
    recipe.series().forEach(series -> numbers.put(series.label(), numbers.size()));
    return (List<@Nullable Object> group) -> {
      Integer number = numbers.get(new GroupLabel(group));
      if (number == null) {
        throw UlamException.invalidData(
            "The process %s has no forecast for %s. Call it with one of its groups."
                .formatted(name, forecast.describe(new GroupLabel(group))));
      }
      return number;
    };
  }
}
