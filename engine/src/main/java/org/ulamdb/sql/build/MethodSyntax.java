package org.ulamdb.sql.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.ProcessBodyContext;
import org.ulamdb.grammar.UlamParser.QueryTermContext;
import org.ulamdb.sql.convert.SelectStage;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;

/** The parts of the grammar that {@link EstimationMethod}s have claimed, each with its builder. */
public final class MethodSyntax {
  private final Map<Class<?>, BiFunction<BuildContext, QueryTermContext, RelNode>> queries =
      new HashMap<>();
  private final Map<Class<?>, BodyBuilder<ProcessBodyContext>> processes = new HashMap<>();
  private final List<DistributionVariant> variants = new ArrayList<>();
  private final Map<String, CallSyntax> functions = new LinkedHashMap<>();
  private @Nullable Function<DistributionClause, Estimation> plainDistribution;
  private @Nullable Function<ScenarioClause, RelNode> scenarios;
  private SelectStage.@Nullable Factory selectStage;

  /**
   * A part of WITH RESULTDISTRIBUTION that puts another method in the place of plain worlds.
   *
   * @param keyword the word that it starts with
   * @param options those that only it takes
   */
  public record DistributionVariant(
      String keyword,
      Predicate<DistributionContext> isWritten,
      List<String> options,
      Function<DistributionClause, Estimation> builder) {}

  /** A function across worlds, as SHOW FUNCTIONS lists it, and the builder of its calls. */
  public record CallSyntax(
      FunctionResolver.Entry entry,
      BiFunction<BuildContext, FunctionCallContext, SqlNode> builder) {}

  /** Plans the process of some name from its body. */
  @FunctionalInterface
  public interface BodyBuilder<T> {
    ProcessPlan.Supplied build(String name, BuildContext context, T body);
  }

  public MethodSyntax(List<EstimationMethod> methods) {
    methods.forEach(method -> method.addSyntax(this));
  }

  /**
   * Claims an alternative of the rule {@code queryTerm}. A result that is an {@link Estimation} is
   * sorted by its labels.
   */
  public <T extends QueryTermContext> void query(
      Class<T> rule, BiFunction<BuildContext, T, RelNode> builder) {
    queries.put(rule, (context, term) -> builder.apply(context, rule.cast(term)));
  }

  /** Claims an alternative of the rule {@code processBody}. */
  public <T extends ProcessBodyContext> void process(Class<T> rule, BodyBuilder<T> builder) {
    processes.put(rule, (name, context, body) -> builder.build(name, context, rule.cast(body)));
  }

  /** Claims WITH RESULTDISTRIBUTION, where no variant is written. */
  public void distribution(Function<DistributionClause, Estimation> builder) {
    plainDistribution = builder;
  }

  public void distribution(DistributionVariant variant) {
    variants.add(variant);
  }

  /** Claims SCENARIOS, which goes around whatever method the rest of its clause calls for. */
  public void scenarios(Function<ScenarioClause, RelNode> builder) {
    scenarios = builder;
  }

  /**
   * Claims functions across worlds, whose calls are {@code ExpressionForm.AcrossWorlds}, and the
   * stage that computes them.
   */
  public void functions(List<CallSyntax> calls, SelectStage.Factory stage) {
    calls.forEach(call -> functions.put(call.entry().name(), call));
    selectStage = stage;
  }

  Optional<RelNode> buildPlan(BuildContext context, QueryTermContext term) {
    return Optional.ofNullable(queries.get(term.getClass()))
        .map(builder -> builder.apply(context, term))
        .map(
            plan ->
                plan instanceof Estimation estimate
                    ? Rels.sort(plan, Rels.ascending(Rels.range(0, estimate.labels())), null, null)
                    : plan);
  }

  RelNode buildScenarios(ScenarioClause clause) {
    return requireNonNull(scenarios).apply(clause);
  }

  boolean buildsProcess(ProcessBodyContext body) {
    return processes.containsKey(body.getClass());
  }

  ProcessPlan.Supplied buildProcess(String name, BuildContext context, ProcessBodyContext body) {
    return requireNonNull(processes.get(body.getClass())).build(name, context, body);
  }

  List<DistributionVariant> variants() {
    return variants;
  }

  Function<DistributionClause, Estimation> plainDistribution() {
    return requireNonNull(plainDistribution);
  }

  Map<String, CallSyntax> functions() {
    return functions;
  }

  SelectStage.Factory selectStage() {
    return requireNonNull(selectStage);
  }
}
