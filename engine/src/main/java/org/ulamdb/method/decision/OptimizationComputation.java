package org.ulamdb.method.decision;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.RowBatch;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.QuantileEstimator;
import org.ulamdb.method.decision.search.Candidate;
import org.ulamdb.method.decision.search.GlobalSearch;
import org.ulamdb.method.decision.search.SearchProblem;
import org.ulamdb.method.decision.search.SearchProblem.Restriction;
import org.ulamdb.method.decision.search.SearchRange;
import org.ulamdb.method.worlds.SamplingOption;
import org.ulamdb.method.worlds.WorldDesign;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;

/**
 * Computes an {@link Optimization} by sample average approximation: every point is scored in the
 * same worlds. The best of many scores flatters its point, so that is scored again in fresh ones.
 */
final class OptimizationComputation implements SearchProblem {
  private static final int FEW_IN_TAIL = 10;

  /** About how many simulations a search takes for each parameter. */
  private static final int USUAL_RUNS = 150;

  private final StatementRun run;
  private final Optimization optimization;
  private final DecisionCriteria criteria;
  private final List<DecisionConstraint> simulated;
  private final WorldDesign design;
  private final ConfidenceLevel confidence;
  private final QuantileEstimator quantiles;
  private final int worlds;
  private final DecisionSimulator simulator;

  OptimizationComputation(StatementRun run, Optimization optimization) {
    this.run = run;
    this.optimization = optimization;
    criteria = optimization.criteria;
    simulated = criteria.constraints().stream().filter(each -> !each.isOnParameters()).toList();
    design = WorldDesign.of(SamplingOption.resolve(optimization.sampling, run));
    confidence = new ConfidenceLevel(run.options.confidence());
    quantiles = new QuantileEstimator(confidence);
    worlds = optimization.worlds.orElse(Math.max(2, run.options.iterations()));
    simulator = new DecisionSimulator(run, optimization, design, worlds);
  }

  /** Returns the store's query for the result. */
  String compute() {
    long start = System.nanoTime();
    run.setProgress(0);
    GlobalSearch.Outcome outcome =
        GlobalSearch.minimize(this, DecisionVariable.start(criteria.variables()));
    double[] best = outcome.best().point();
    requireSolution(outcome.best());
    long evaluations = simulator.runs();
    SimulatedPoint fresh =
        new SimulatedPoint(criteria.statistics(), best, simulator.inFreshWorlds(best), quantiles);
    MeanEstimate objective = fresh.estimate(criteria.objective(), design, confidence);
    warnOfSearch(outcome);
    warnOfConstraints(fresh);
    warnOfSample(fresh, objective);
    List<@Nullable Object> row = new ArrayList<>();
    DecisionVariable.valuesAt(criteria.variables(), best)
        .values()
        .forEach(value -> row.add(value.value()));
    DoubleStream.of(objective.value(), objective.error(), objective.low(), objective.high())
        .forEach(figure -> row.add(Double.isNaN(figure) ? null : figure));
    run.note(
        optimization,
        PlanPrinter.note(evaluations, "evaluation", start)
            + "; each of "
            + MessageNumbers.count(worlds, "world"));
    return "SELECT * FROM "
        + run.table(
            Rels.types(optimization),
            out -> {
              RowBatch batch = new RowBatch(Rels.fields(optimization), out);
              batch.addRow(row, List.of(evaluations));
              batch.flush();
            });
  }

  @Override
  public List<SearchRange> ranges() {
    return Lists.transform(criteria.variables(), DecisionVariable::range);
  }

  @Override
  public List<Restriction> restrictions() {
    return criteria.constraints().stream()
        .filter(DecisionConstraint::isOnParameters)
        .map(each -> new Restriction(point -> each.excess(point, new double[0]), each.isEquality()))
        .toList();
  }

  @Override
  public Score score(double[] point) {
    SimulatedPoint sample = inSearchWorlds(point);
    run.setProgress(1 - StrictMath.exp(-2.0 * simulator.runs() / (USUAL_RUNS * point.length)));
    return new Score(
        criteria.sign() * sample.valueOf(criteria.objective()),
        simulated.stream().mapToDouble(sample::excessOf).toArray());
  }

  @Override
  public double noise(double[] point) {
    return inSearchWorlds(point).estimate(criteria.objective(), design, confidence).error();
  }

  private SimulatedPoint inSearchWorlds(double[] point) {
    return new SimulatedPoint(
        criteria.statistics(), point, simulator.inSearchWorlds(point), quantiles);
  }

  private void requireSolution(Candidate best) {
    double[] point = best.point();
    if (!best.isFeasible()) {
      SimulatedPoint nearest =
          best.unmet() > 0
              ? new SimulatedPoint(List.of(), point, new double[0][], quantiles)
              : inSearchWorlds(point);
      String broken =
          criteria.constraints().stream()
              .filter(
                  each ->
                      each.isOnParameters() == best.unmet() > 0
                          && each.isBrokenBy(nearest.excessOf(each)))
              .map(
                  each ->
                      "%s has %s on its left"
                          .formatted(each.text(), shown(nearest.valueOf(each.left()))))
              .collect(Collectors.joining(", and "));
      throw UlamException.invalidData(
          "No feasible values were found: none in these ranges met SUBJECT TO. The nearest was %s, where %s. Loosen the condition, or widen the ranges."
              .formatted(criteria.describe(point), broken));
    }
    if (!Double.isFinite(best.objective())) {
      throw UlamException.invalidData(
          "The objective is NULL or infinite at all feasible values that were tried, such as %s. Check the query there with SET.%s"
              .formatted(criteria.describe(point), criteria.objective().failure()));
    }
  }

  private static String shown(double value) {
    return Double.isNaN(value) ? "NULL" : MessageNumbers.number(value);
  }

  private void warnOfSearch(GlobalSearch.Outcome outcome) {
    if (!outcome.converged()) {
      warn(
          "The search stopped after %s, while it was still gaining. Narrow the ranges around this result, and search again."
              .formatted(MessageNumbers.count(simulator.runs(), "evaluation")));
    }
    if (outcome.flat() && simulator.runs() > 1) {
      warn(
          "The objective was the same at all values that were tried, so these are no better than others. Check the ranges, or raise ITERATIONS if it is the chance of a rare event.");
      return;
    }
    List<String> ends = new ArrayList<>();
    double[] point = outcome.best().point();
    for (int i = 0; i < point.length; i++) {
      SearchRange range = ranges().get(i);
      boolean hasInside = range.high() - range.low() > (range.whole() ? 1 : 0);
      if (hasInside && (point[i] == range.low() || point[i] == range.high())) {
        ends.add(
            criteria.variables().get(i).describe(point[i])
                + (point[i] == range.low() ? " (lower)" : " (upper)"));
      }
    }
    if (!ends.isEmpty()) {
      warn(
          "The optimum is on a bound: %s. If values beyond it are possible, widen the range."
              .formatted(String.join(", ", ends)));
    }
  }

  private void warnOfConstraints(SimulatedPoint fresh) {
    for (DecisionConstraint constraint : simulated) {
      if (constraint.isBrokenBy(fresh.excessOf(constraint))) {
        DecisionFormula side =
            constraint.left().statistics().isEmpty() ? constraint.right() : constraint.left();
        MeanEstimate estimate = fresh.estimate(side, design, confidence);
        warn(
            "Fresh worlds break the constraint %s, which the worlds of the search just met: they give %s, with a standard error of %s. For a margin, tighten its limit by a few such errors. More ITERATIONS make them smaller."
                .formatted(
                    constraint.text(),
                    shown(estimate.value()),
                    Double.isNaN(estimate.error())
                        ? "NULL"
                        : MessageNumbers.roughly(estimate.error())));
      }
    }
  }

  private void warnOfSample(SimulatedPoint fresh, MeanEstimate objective) {
    String count = MessageNumbers.count(worlds, "world");
    for (int i = 0; i < criteria.statistics().size(); i++) {
      WorldStatistic statistic = criteria.statistics().get(i);
      long nulls = Arrays.stream(fresh.argument(i)).filter(Double::isNaN).count();
      if (nulls > 0 && !statistic.isFiltered()) {
        warn(
            Diagnostic.NULL_MEASURE.message(
                "in " + statistic.text(), "", MessageNumbers.count(nulls, "world")));
      }
      if (statistic.kind().hasLevel() && statistic.valuesInTail(fresh.argument(i)) < FEW_IN_TAIL) {
        warn(
            "Of %s, fewer than %s lie beyond the level of %s, so neither it nor its error can be trusted. Raise ITERATIONS."
                .formatted(count, FEW_IN_TAIL, statistic.text()));
      }
    }
    if (objective.dominated()) {
      warn(Diagnostic.DOMINATED_VARIANCE.message("the objective", "", count));
    }
  }

  private void warn(String warning) {
    run.options.warnings().accept(warning);
  }
}
