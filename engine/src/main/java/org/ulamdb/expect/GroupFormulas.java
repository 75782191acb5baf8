package org.ulamdb.expect;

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
import org.ulamdb.lineage.Aggregated;
import org.ulamdb.lineage.Outcomes;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.VariableKeys;

/**
 * The exact means of MIN, MAX and AVG, and the moments of SUM, from the independent parts of a
 * group's rows.
 */
final class GroupFormulas {
  private static final double NEGLIGIBLE = 1e-17;
  private static final int NODES = 48;

  /** Past this many expected rows times w, the integrand of an average has died away. */
  private static final double REACH = 40;

  private final Solver solver;
  private final Aggregated group;

  /** Rows by their positions, in lists that share no variable. */
  private final List<List<Integer>> parts;

  GroupFormulas(Solver solver, Aggregated group) {
    this.solver = solver;
    this.group = group;
    parts =
        Components.of(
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
  Estimate extreme(double sign) {
    List<Level> levels = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      for (int row : parts.get(part)) {
        Term value = group.values().get(row);
        List<Constant> outcomes =
            Outcomes.of(value)
                .orElseThrow(
                    () ->
                        new NoFormula(
                            () ->
                                "the greatest or least of several values such as "
                                    + NoFormula.text(value)));
        solver.work.spend(outcomes.size());
        for (Constant outcome : outcomes) {
          if (outcome.value() != null) {
            levels.add(new Level(sign * Numbers.of(outcome), part));
          }
        }
      }
    }
    levels.sort(Comparator.comparingDouble(level -> -level.value()));
    double[] reached = new double[parts.size()];
    double none = 1;
    Amount weight = Amount.ZERO;
    Amount total = Amount.ZERO;
    for (Level level : levels) {
      Region beyond = sign > 0 ? Region.atLeast(level.value()) : Region.atMost(-level.value());
      Amount now =
          anyOf(parts.get(level.part()), row -> Conditions.within(group.values().get(row), beyond));
      double before = reached[level.part()];
      if (!now.isZero()
          && now.toDouble() < Double.MIN_NORMAL
          && parts.get(level.part()).size() > 1) {
        throw Work.exhausted();
      }
      double others = none / (1 - before);
      Amount chance = now.plus(Amount.of(-before)).times(others);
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
      return Estimate.IMPOSSIBLE;
    }
    // Rounding must not take the mean outside the values.
    double mean =
        Math.max(
            levels.get(levels.size() - 1).value(),
            Math.min(levels.get(0).value(), total.over(weight)));
    return Estimate.exact(weight, sign * mean);
  }

  private Amount anyOf(List<Integer> rows, IntFunction<Event> further) {
    solver.work.spend(rows.size());
    List<Event> events = new ArrayList<>(rows.size());
    for (int row : rows) {
      events.add(Conditions.holds(group.conditions().get(row)).and(further.apply(row)));
    }
    return solver.probability(Event.any(events));
  }

  /**
   * An average, where each part has at most one row in a world. With N other rows, E[1/(1 + N)] is
   * the integral of E[(1 − w)^N] over the unit interval, and that is a product over the parts.
   */
  Estimate average() {
    double[] chances = new double[parts.size()];
    Amount[] totals = new Amount[chances.length];
    Amount weight = Amount.ZERO;
    for (int i = 0; i < chances.length; i++) {
      Amount count = Amount.ZERO;
      totals[i] = Amount.ZERO;
      for (int row : parts.get(i)) {
        Event counts = Conditions.holds(group.conditions().get(row));
        count = count.plus(solver.probability(counts));
        totals[i] = totals[i].plus(solver.mean(List.of(group.values().get(row)), counts));
      }
      if (parts.get(i).size() > 1
          && count.over(anyOf(parts.get(i), row -> Junction.ALWAYS)) > 1 + 1e-12) {
        throw new NoFormula(() -> "an average over rows that depend on one another");
      }
      chances[i] = Math.min(1, count.toDouble());
      weight = Solver.either(weight, count);
    }
    if (weight.isZero()) {
      return Estimate.IMPOSSIBLE;
    }
    double[] shares = new double[chances.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = totals[i].over(weight);
    }
    double end = Math.min(1, REACH / Math.max(1, Arrays.stream(chances).sum() - 1));
    solver.work.methods.add(Method.QUADRATURE);
    return Estimate.exact(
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
  Amount momentOfSum(int order) {
    Amount[] moments = new Amount[order + 1];
    Arrays.setAll(moments, k -> k == 0 ? Amount.ONE : Amount.ZERO);
    for (List<Integer> part : parts) {
      Term sum =
          Terms.total(
              part.stream()
                  .map(
                      row ->
                          Terms.choose(
                              group.conditions().get(row), Piece.summand(group, row), Numbers.ZERO))
                  .toList());
      Amount[] own = new Amount[order + 1];
      Arrays.setAll(own, k -> solver.mean(Collections.nCopies(k, sum), Junction.ALWAYS));
      for (int k = order; k > 0; k--) {
        for (int j = 1; j <= k; j++) {
          Amount term = moments[k - j].isZero() ? Amount.ZERO : moments[k - j].times(own[j]);
          moments[k] =
              moments[k].plus(term.times(CombinatoricsUtils.binomialCoefficientDouble(k, j)));
        }
      }
    }
    return moments[order];
  }
}
