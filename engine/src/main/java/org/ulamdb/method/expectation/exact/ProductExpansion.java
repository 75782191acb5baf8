package org.ulamdb.method.expectation.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.LinearCombination;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NormalBasisReduction;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.vg.InvalidParameterException;

/**
 * Linearity of expectation: rewrites the mean of a product of several variables as a sum of simpler
 * means. Null says that it cannot.
 */
final class ProductExpansion {
  /** Stands for an end that a parameter's bounds lack. */
  private static final double LARGE = 1e12;

  private final ExactSolver solver;
  private final List<Term> factors;
  private final RandomEvent event;

  ProductExpansion(ExactSolver solver, List<Term> factors, RandomEvent event) {
    this.solver = solver;
    this.factors = factors;
    this.event = event;
  }

  /** Multiplies out a sum, or a factor that is as good as one. */
  @Nullable LogScaledNumber ofSums() {
    for (int i = 0; i < factors.size(); i++) {
      List<Term> others = new ArrayList<>(factors);
      Term factor = others.remove(i);
      LogScaledNumber result = null;
      if (factor instanceof Drawn cell) {
        result = ofMean(cell, others);
      } else if (factor instanceof ComputedTerm computed && isJoint(factor)) {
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
        || SubtermVisitor.find(
                List.of(factor),
                part -> part instanceof Drawn cell && cell.variable().isJointlyNormal())
            != null;
  }

  private @Nullable LogScaledNumber ofSum(ComputedTerm sum, List<Term> others) {
    boolean total = sum.is(OperatorKind.TOTAL);
    if (!total && !sum.is(OperatorKind.ADD) && !sum.is(OperatorKind.SUBTRACT)) {
      return null;
    }
    // Like terms are collected first, so that those that cancel do so exactly.
    LinearCombination linear = LinearCombination.of(sum);
    Map<Term, Double> summands = new LinkedHashMap<>(linear.weights());
    if (summands.remove(sum) != null) {
      sum.operands().forEach(summand -> summands.merge(summand, 1.0, Double::sum));
    }
    summands.merge(NumericTerms.ONE, linear.constant(), Double::sum);
    LogScaledNumber result = LogScaledNumber.ZERO;
    for (Map.Entry<Term, Double> summand : summands.entrySet()) {
      solver.work.poll(1);
      solver.work.spend(event.size() + others.size());
      if (summand.getValue() != 0) {
        RandomEvent counts = total ? event.and(EventBuilder.hasValue(summand.getKey())) : event;
        result =
            result.plus(
                solver
                    .mean(with(others, List.of(summand.getKey())), counts)
                    .times(summand.getValue()));
      }
    }
    return result;
  }

  private @Nullable LogScaledNumber ofExponential(ComputedTerm exponential, List<Term> others) {
    LinearCombination exponent = LinearCombination.of(exponential.operand(0));
    if (exponent.weights().size() < 2
        || NormalBasisReduction.reduction(event.subjects(), factors) != null) {
      return null;
    }
    List<Term> parts = new ArrayList<>();
    exponent
        .weights()
        .forEach((part, weight) -> parts.add(Terms.call("exp", NumericTerms.times(weight, part))));
    return solver
        .mean(with(others, parts), event)
        .times(LogScaledNumber.ofLog(exponent.constant()));
  }

  /** The law of total expectation: a variable that occurs nowhere else stands for its mean. */
  private @Nullable LogScaledNumber ofMean(Drawn cell, List<Term> others) {
    RandomVariable variable = cell.variable();
    int position = variable.hasFixedArguments() ? -1 : variable.meanArgument();
    if (position < 0
        || VariableKeys.contains(event.variables(), variable.key())
        || VariableKeys.contains(VariableKeys.union(others, Term::variables), variable.key())
        || !isValidAt(variable, ValueBounds::least)
        || !isValidAt(variable, ValueBounds::greatest)) {
      return null;
    }
    return solver.mean(with(others, List.of(variable.arguments().get(position))), event);
  }

  private static boolean isValidAt(RandomVariable variable, ToDoubleFunction<ValueBounds> end) {
    List<Term> arguments = new ArrayList<>();
    for (Term argument : variable.arguments()) {
      arguments.add(
          Term.of(Math.max(-LARGE, Math.min(LARGE, end.applyAsDouble(ValueBounds.of(argument))))));
    }
    try {
      return variable.with(arguments).distribution().isPresent();
    } catch (InvalidParameterException e) {
      return false;
    }
  }

  @Nullable LogScaledNumber ofCases() {
    List<PiecewiseCases.Case> cases = PiecewiseCases.of(factors);
    int size = event.size() + VariableKeys.union(factors, Term::variables).length;
    LogScaledNumber sum = LogScaledNumber.ZERO;
    for (PiecewiseCases.Case each : cases) {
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
