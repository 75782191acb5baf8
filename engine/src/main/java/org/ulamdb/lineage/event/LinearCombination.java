package org.ulamdb.lineage.event;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;

/** A term as a linear combination: a constant plus multiples of parts that are not sums. */
public final class LinearCombination {
  /** A longer sum is written as one operation, lest the term be deep. */
  private static final int LONGEST_CHAIN = 4;

  /**
   * Most terms are small trees, in which looking out for a shared part costs more than it saves.
   */
  private static final int SUMS_UNREMEMBERED = 32;

  private final Map<Term, Double> weights = new LinkedHashMap<>();
  private double constant;
  private int sums;

  /** The sums that have been met, each with its combination once it has been met again. */
  private @Nullable Map<Term, Optional<LinearCombination>> shared;

  public static LinearCombination of(Term term) {
    LinearCombination sum = new LinearCombination();
    sum.add(1, term);
    return sum;
  }

  public Map<Term, Double> weights() {
    return weights;
  }

  public double constant() {
    return constant;
  }

  public void add(double weight, Term term) {
    if (term instanceof Constant known && known.value() != null) {
      constant += weight * NumericTerms.of(known);
    } else if (!(term instanceof ComputedTerm computed
        && (addShared(weight, computed) || addOperands(weight, computed)))) {
      weights.merge(
          term,
          weight,
          (first, second) -> first + second == 0 && !term.mayBeNull() ? null : first + second);
    }
  }

  /** A sum that occurs many times in a term is taken apart twice at most. */
  private boolean addShared(double weight, ComputedTerm term) {
    if (!(term.is(OperatorKind.ADD) || term.is(OperatorKind.SUBTRACT))
        || (shared == null && ++sums < SUMS_UNREMEMBERED)) {
      return false;
    }
    shared = shared == null ? new HashMap<>() : shared;
    if (!shared.containsKey(term)) {
      shared.put(term, Optional.empty());
      return false;
    }
    Optional<LinearCombination> known = requireNonNull(shared.get(term));
    LinearCombination part = known.orElseGet(LinearCombination::new);
    if (known.isEmpty()) {
      part.shared = shared;
      part.addOperands(1, term);
      shared.put(term, Optional.of(part));
    }
    constant += weight * part.constant;
    part.weights.forEach((summand, own) -> add(weight * own, summand));
    return true;
  }

  private boolean addOperands(double weight, ComputedTerm term) {
    List<Term> operands = term.operands();
    if (PiecewiseMonotoneFunction.isWidening(term)
        || term.is(OperatorKind.ADD)
        || (term.is(OperatorKind.TOTAL) && operands.stream().noneMatch(Term::mayBeNull))) {
      operands.forEach(operand -> add(weight, operand));
    } else if (term.is(OperatorKind.SUBTRACT)) {
      for (int i = 0; i < operands.size(); i++) {
        add(i == operands.size() - 1 ? -weight : weight, operands.get(i));
      }
    } else if (term.is(OperatorKind.MULTIPLY) && operands.get(0) instanceof Constant factor) {
      add(weight * NumericTerms.of(factor), operands.get(1));
    } else if (term.is(OperatorKind.MULTIPLY) && operands.get(1) instanceof Constant factor) {
      add(weight * NumericTerms.of(factor), operands.get(0));
    } else if (term.is(OperatorKind.DIVIDE)
        && operands.get(1) instanceof Constant divisor
        && NumericTerms.of(divisor) != 0) {
      add(weight / NumericTerms.of(divisor), operands.get(0));
    } else {
      return false;
    }
    return true;
  }

  /** As a DOUBLE. Past a few parts, none may be NULL. */
  public Term toTerm() {
    List<Term> summands = new ArrayList<>();
    weights.forEach((part, weight) -> summands.add(NumericTerms.times(weight, part)));
    if (constant != 0 || summands.isEmpty()) {
      summands.add(Term.of(constant));
    }
    return summands.size() > LONGEST_CHAIN
        ? Terms.total(summands)
        : summands.stream().reduce((sum, next) -> NumericTerms.call("+", sum, next)).orElseThrow();
  }
}
