package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.Variable;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.vg.InvalidParameterException;

/**
 * Linearity of expectation: rewrites the mean of a product of several variables as a sum of simpler
 * means. Null says that it cannot.
 */
final class Expansion {
  /** Stands for an end that a parameter's bounds lack. */
  private static final double LARGE = 1e12;

  private final Solver solver;
  private final List<Term> factors;
  private final Event event;

  Expansion(Solver solver, List<Term> factors, Event event) {
    this.solver = solver;
    this.factors = factors;
    this.event = event;
  }

  /** Multiplies out a sum, or a factor that is as good as one. */
  @Nullable Amount ofSums() {
    for (int i = 0; i < factors.size(); i++) {
      List<Term> others = new ArrayList<>(factors);
      Term factor = others.remove(i);
      Amount result = null;
      if (factor instanceof Drawn cell) {
        result = ofMean(cell, others);
      } else if (factor instanceof Computed computed && isJoint(factor)) {
        result =
            computed.is(OperatorKind.EXP)
                ? ofExponential(computed, others)
                : ofSum(computed, others);
      }
      if (result != null) {
        return result;
      }
    }
    return null;
  }

  /** Whether it is more than a function of one number. */
  private static boolean isJoint(Term factor) {
    return factor.variables().length > 1
        || Parts.find(
                List.of(factor),
                part -> part instanceof Drawn cell && cell.variable().isJointlyNormal())
            != null;
  }

  private @Nullable Amount ofSum(Computed sum, List<Term> others) {
    boolean total = sum.is(OperatorKind.TOTAL);
    if (!total && !sum.is(OperatorKind.ADD) && !sum.is(OperatorKind.SUBTRACT)) {
      return null;
    }
    // Like terms are collected first, so that those that cancel do so exactly.
    Linear linear = Linear.of(sum);
    Map<Term, Double> summands = new LinkedHashMap<>(linear.weights());
    if (summands.remove(sum) != null) {
      sum.operands().forEach(summand -> summands.merge(summand, 1.0, Double::sum));
    }
    summands.merge(Numbers.ONE, linear.constant(), Double::sum);
    Amount result = Amount.ZERO;
    for (Map.Entry<Term, Double> summand : summands.entrySet()) {
      solver.work.poll(1);
      solver.work.spend(event.size() + others.size());
      if (summand.getValue() != 0) {
        Event counts = total ? event.and(Conditions.hasValue(summand.getKey())) : event;
        result =
            result.plus(
                solver
                    .mean(with(others, List.of(summand.getKey())), counts)
                    .times(summand.getValue()));
      }
    }
    return result;
  }

  private @Nullable Amount ofExponential(Computed exponential, List<Term> others) {
    Linear exponent = Linear.of(exponential.operand(0));
    if (exponent.weights().size() < 2 || Normals.reduction(event.subjects(), factors) != null) {
      return null;
    }
    List<Term> parts = new ArrayList<>();
    exponent
        .weights()
        .forEach((part, weight) -> parts.add(Terms.call("exp", Numbers.times(weight, part))));
    return solver.mean(with(others, parts), event).times(Amount.ofLog(exponent.constant()));
  }

  /** The law of total expectation: a variable that occurs nowhere else stands for its mean. */
  private @Nullable Amount ofMean(Drawn cell, List<Term> others) {
    Variable variable = cell.variable();
    int position = variable.hasFixedArguments() ? -1 : variable.meanArgument();
    if (position < 0
        || VariableKeys.contains(event.variables(), variable.key())
        || VariableKeys.contains(VariableKeys.union(others, Term::variables), variable.key())
        || !isValidAt(variable, Bounds::least)
        || !isValidAt(variable, Bounds::greatest)) {
      return null;
    }
    return solver.mean(with(others, List.of(variable.arguments().get(position))), event);
  }

  private static boolean isValidAt(Variable variable, ToDoubleFunction<Bounds> end) {
    List<Term> arguments = new ArrayList<>();
    for (Term argument : variable.arguments()) {
      arguments.add(
          Term.of(Math.max(-LARGE, Math.min(LARGE, end.applyAsDouble(Bounds.of(argument))))));
    }
    try {
      return variable.with(arguments).distribution().isPresent();
    } catch (InvalidParameterException e) {
      return false;
    }
  }

  @Nullable Amount ofCases() {
    List<Cases.Case> cases = Cases.of(factors);
    int size = event.size() + VariableKeys.union(factors, Term::variables).length;
    Amount sum = Amount.ZERO;
    for (Cases.Case each : cases) {
      sum =
          sum.plus(
              solver.work.branch(size, () -> solver.mean(each.factors(), event.and(each.where()))));
    }
    return cases.isEmpty() ? null : sum;
  }

  private static List<Term> with(List<Term> factors, List<Term> more) {
    List<Term> all = new ArrayList<>(factors);
    all.addAll(more);
    return all;
  }
}
