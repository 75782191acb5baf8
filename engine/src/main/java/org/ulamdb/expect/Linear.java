package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;

/** A term as a linear combination: a constant plus multiples of parts that are not sums. */
final class Linear {
  /** A longer sum is written as one operation, lest the term be deep. */
  private static final int LONGEST_CHAIN = 4;

  private final Map<Term, Double> weights = new LinkedHashMap<>();
  private double constant;

  static Linear of(Term term) {
    Linear sum = new Linear();
    sum.add(1, term);
    return sum;
  }

  Map<Term, Double> weights() {
    return weights;
  }

  double constant() {
    return constant;
  }

  void add(double weight, Term term) {
    if (term instanceof Constant known && known.value() != null) {
      constant += weight * Numbers.of(known);
    } else if (!(term instanceof Computed computed && addOperands(weight, computed))) {
      weights.merge(
          term,
          weight,
          (first, second) -> first + second == 0 && !term.mayBeNull() ? null : first + second);
    }
  }

  private boolean addOperands(double weight, Computed term) {
    List<Term> operands = term.operands();
    if (Curve.isWidening(term)
        || term.is(OperatorKind.ADD)
        || (term.is(OperatorKind.TOTAL) && operands.stream().noneMatch(Term::mayBeNull))) {
      operands.forEach(operand -> add(weight, operand));
    } else if (term.is(OperatorKind.SUBTRACT)) {
      for (int i = 0; i < operands.size(); i++) {
        add(i == operands.size() - 1 ? -weight : weight, operands.get(i));
      }
    } else if (term.is(OperatorKind.MULTIPLY) && operands.get(0) instanceof Constant factor) {
      add(weight * Numbers.of(factor), operands.get(1));
    } else if (term.is(OperatorKind.MULTIPLY) && operands.get(1) instanceof Constant factor) {
      add(weight * Numbers.of(factor), operands.get(0));
    } else if (term.is(OperatorKind.DIVIDE)
        && operands.get(1) instanceof Constant divisor
        && Numbers.of(divisor) != 0) {
      add(weight / Numbers.of(divisor), operands.get(0));
    } else {
      return false;
    }
    return true;
  }

  /** As a DOUBLE. Past a few parts, none may be NULL. */
  Term toTerm() {
    List<Term> summands = new ArrayList<>();
    weights.forEach((part, weight) -> summands.add(Numbers.times(weight, part)));
    if (constant != 0 || summands.isEmpty()) {
      summands.add(Term.of(constant));
    }
    return summands.size() > LONGEST_CHAIN
        ? Terms.total(summands)
        : summands.stream().reduce((sum, next) -> Numbers.call("+", sum, next)).orElseThrow();
  }
}
