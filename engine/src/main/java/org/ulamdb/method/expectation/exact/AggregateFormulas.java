package org.ulamdb.method.expectation.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ulamdb.lineage.AggregateOrigin;
import org.ulamdb.lineage.OutcomeEnumerator;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IndependentComponents;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;

/**
 * The exact means of MIN, MAX and AVG, and the moments of SUM, from the independent parts of a
 * group's rows.
 */
public final class AggregateFormulas {
  private static final double NEGLIGIBLE = 1e-17;
  private static final int NODES = 48;

  /** Past this many expected rows times w, the integrand of an average has died away. */
  private static final double REACH = 40;

  private final ExactSolver solver;
  private final AggregateOrigin group;

  /** Rows by their positions, in lists that share no variable. */
  private final List<List<Integer>> parts;

  public AggregateFormulas(ExactSolver solver, AggregateOrigin group) {
    this.solver = solver;
    this.group = group;
    parts =
        IndependentComponents.of(
            IntStream.range(0, group.values().size()).boxed().toList(),
            row ->
                VariableKeys.union(
                    group.conditions().get(row).variables(), group.values().get(row).variables()));
  }

  private record Level(double value, int part) {}

  /**
   * A maximum or a minimum of values with few outcomes. Going down through the values, each is the
   * maximum if its part first reaches it there, and no other part has reached it (PIP, IV-C).
   */
  public EventEstimate extreme(double sign) {
    List<Level> levels = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      for (int row : parts.get(part)) {
        Term value = group.values().get(row);
        List<Constant> outcomes =
            OutcomeEnumerator.of(value)
                .orElseThrow(
                    () ->
                        new NoFormulaException(
                            () ->
                                "the greatest or least of several values such as "
                                    + NoFormulaException.text(value)));
        solver.work.spend(outcomes.size());
        for (Constant outcome : outcomes) {
          if (outcome.value() != null) {
            levels.add(new Level(sign * NumericTerms.of(outcome), part));
          }
        }
      }
    }
    levels.sort(Comparator.comparingDouble(level -> -level.value()));
    double[] reached = new double[parts.size()];
    double none = 1;
    LogScaledNumber weight = LogScaledNumber.ZERO;
    LogScaledNumber total = LogScaledNumber.ZERO;
    for (Level level : levels) {
      IntervalSet beyond =
          sign > 0 ? IntervalSet.atLeast(level.value()) : IntervalSet.atMost(-level.value());
      LogScaledNumber now =
          anyOf(
              parts.get(level.part()), row -> EventBuilder.within(group.values().get(row), beyond));
      double before = reached[level.part()];
      if (!now.isZero()
          && now.toDouble() < Double.MIN_NORMAL
          && parts.get(level.part()).size() > 1) {
        throw StepBudget.exhausted();
      }
      double others = none / (1 - before);
      LogScaledNumber chance = now.plus(LogScaledNumber.of(-before)).times(others);
      weight = weight.plus(chance);
      total = total.plus(chance.times(level.value()));
      reached[level.part()] = now.toDouble();
      none = others * (1 - now.toDouble());
      double rest =
          none * Math.max(Math.abs(level.value()), Math.abs(levels.get(levels.size() - 1).value()));
      if (none <= 0 || (none < NEGLIGIBLE && rest < NEGLIGIBLE * total.abs().toDouble())) {
        break;
      }
    }
    if (weight.isZero()) {
      return EventEstimate.IMPOSSIBLE;
    }
    // Rounding must not take the mean outside the values.
    double mean =
        Math.max(
            levels.get(levels.size() - 1).value(),
            Math.min(levels.get(0).value(), total.over(weight)));
    return EventEstimate.exact(weight, sign * mean);
  }

  private LogScaledNumber anyOf(List<Integer> rows, IntFunction<RandomEvent> further) {
    solver.work.spend(rows.size());
    List<RandomEvent> events = new ArrayList<>(rows.size());
    for (int row : rows) {
      events.add(EventBuilder.holds(group.conditions().get(row)).and(further.apply(row)));
    }
    return solver.probability(RandomEvent.any(events));
  }

  /**
   * An average, where each part has at most one row in a world. With N other rows, E[1/(1 + N)] is
   * the integral of E[(1 − w)^N] over the unit interval, and that is a product over the parts.
   */
  public EventEstimate average() {
    double[] chances = new double[parts.size()];
    LogScaledNumber[] totals = new LogScaledNumber[chances.length];
    LogScaledNumber weight = LogScaledNumber.ZERO;
    for (int i = 0; i < chances.length; i++) {
      LogScaledNumber count = LogScaledNumber.ZERO;
      totals[i] = LogScaledNumber.ZERO;
      for (int row : parts.get(i)) {
        RandomEvent counts = EventBuilder.holds(group.conditions().get(row));
        count = count.plus(solver.probability(counts));
        totals[i] = totals[i].plus(solver.mean(List.of(group.values().get(row)), counts));
      }
      if (parts.get(i).size() > 1
          && count.over(anyOf(parts.get(i), row -> CompoundEvent.ALWAYS)) > 1 + 1e-12) {
        throw new NoFormulaException(() -> "an average over rows that depend on one another");
      }
      chances[i] = Math.min(1, count.toDouble());
      weight = ExactSolver.either(weight, count);
    }
    if (weight.isZero()) {
      return EventEstimate.IMPOSSIBLE;
    }
    double[] shares = new double[chances.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = totals[i].over(weight);
    }
    double end = Math.min(1, REACH / Math.max(1, Arrays.stream(chances).sum() - 1));
    solver.work.methods.add(IntegrationTechnique.QUADRATURE);
    return EventEstimate.exact(
        weight, end * Legendre.RULE.integrate(x -> atShare(end * x, chances, shares)));
  }

  /** Made on first use. */
  private static final class Legendre {
    static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES, 0, 1);
  }

  private double atShare(double w, double[] chances, double[] totals) {
    solver.work.poll(chances.length);
    double product = 1;
    double sum = 0;
    for (int i = 0; i < chances.length; i++) {
      product *= 1 - chances[i] * w;
      sum += totals[i] / (1 - chances[i] * w);
    }
    return product * sum;
  }

  /** E[S^order] for the sum or the count S, by the binomial theorem from part to part. */
  public LogScaledNumber momentOfSum(int order) {
    LogScaledNumber[] moments = new LogScaledNumber[order + 1];
    Arrays.setAll(moments, k -> k == 0 ? LogScaledNumber.ONE : LogScaledNumber.ZERO);
    for (List<Integer> part : parts) {
      Term sum =
          Terms.total(
              part.stream()
                  .map(
                      row ->
                          Terms.choose(
                              group.conditions().get(row),
                              ConditionalValue.summand(group, row),
                              NumericTerms.ZERO))
                  .toList());
      LogScaledNumber[] own = new LogScaledNumber[order + 1];
      Arrays.setAll(own, k -> solver.mean(Collections.nCopies(k, sum), CompoundEvent.ALWAYS));
      for (int k = order; k > 0; k--) {
        for (int j = 1; j <= k; j++) {
          LogScaledNumber term =
              moments[k - j].isZero() ? LogScaledNumber.ZERO : moments[k - j].times(own[j]);
          moments[k] =
              moments[k].plus(term.times(CombinatoricsUtils.binomialCoefficientDouble(k, j)));
        }
      }
    }
    return moments[order];
  }
}
