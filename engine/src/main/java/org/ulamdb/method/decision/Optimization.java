package org.ulamdb.method.decision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.random.Sampling;

/** Searches for the values of some parameters that make a statistic of a random query best. */
final class Optimization extends ComputedEstimation {
  final DecisionCriteria criteria;
  final DecisionModel model;
  final Optional<Integer> worlds;
  final Optional<Sampling> sampling;

  /** The plan for the point at which the search starts. */
  private final RelNode query;

  private final UnaryOperator<RelNode> planning;

  /** Takes the number of worlds and the sampling, where options give them. */
  Optimization(
      DecisionCriteria criteria,
      DecisionModel model,
      Optional<Integer> worlds,
      Optional<Sampling> sampling) {
    this(
        criteria,
        model,
        worlds,
        sampling,
        model.planAt(DecisionVariable.start(criteria.variables())),
        UnaryOperator.identity());
  }

  private Optimization(
      DecisionCriteria criteria,
      DecisionModel model,
      Optional<Integer> worlds,
      Optional<Sampling> sampling,
      RelNode query,
      UnaryOperator<RelNode> planning) {
    super(query.getCluster(), fields(criteria));
    this.criteria = criteria;
    this.model = model;
    this.worlds = worlds;
    this.sampling = sampling;
    this.query = query;
    this.planning = planning;
  }

  private static List<ColumnSchema> fields(DecisionCriteria criteria) {
    List<ColumnSchema> fields = new ArrayList<>();
    criteria
        .variables()
        .forEach(each -> fields.add(new ColumnSchema(each.parameter().name(), each.type())));
    Stream.of("objective", "stderr", "ci_low", "ci_high")
        .forEach(name -> fields.add(new ColumnSchema(name, DataType.DOUBLE)));
    fields.add(new ColumnSchema("evaluations", DataType.BIGINT));
    return fields;
  }

  /** The planner is kept, so that an estimate that the later plans share is computed once. */
  @Override
  public Optimization planned(Planner planner) {
    Map<RelNode, RelNode> last = new HashMap<>();
    UnaryOperator<RelNode> physical =
        plan -> {
          last.keySet().retainAll(Set.of(plan));
          return last.computeIfAbsent(plan, logical -> planner.bundles(logical, List.of()));
        };
    return new Optimization(criteria, model, worlds, sampling, physical.apply(query), physical);
  }

  /** The physical plan for a point. It holds until the next call. */
  RelNode planAt(double[] point) {
    return planning.apply(model.planAt(point));
  }

  @Override
  public String compute(StatementRun run) {
    return new OptimizationComputation(run, this).compute();
  }

  @Override
  public List<RelNode> queries() {
    return List.of(query);
  }

  @Override
  public int labels() {
    return 0;
  }

  @Override
  public String details() {
    return (criteria.sign() < 0 ? "MAXIMIZE over " : "MINIMIZE over ")
        + criteria.variables().stream()
            .map(each -> "$" + each.parameter().name())
            .collect(Collectors.joining(", "))
        + (model.hasOnePlan() ? "" : ", planned for each point");
  }
}
