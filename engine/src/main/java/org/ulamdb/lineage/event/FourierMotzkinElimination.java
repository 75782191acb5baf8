package org.ulamdb.lineage.event;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.ValueBounds;

/**
 * Finds linear bounds that contradict one another, such as {@code x > y}, {@code y > z} and {@code
 * z > x}, which no tightening of single ranges shows. It is Fourier-Motzkin elimination, in exact
 * arithmetic.
 */
final class FourierMotzkinElimination {
  private static final int MOST_INEQUALITIES = 64;

  /** That a sum of multiples is above zero, or at least zero. The constant is a multiple of one. */
  private record Inequality(Map<Term, BigDecimal> weights, boolean strict) {
    BigDecimal weight(Term part) {
      return weights.getOrDefault(part, BigDecimal.ZERO);
    }

    /** What follows from this and another, in which a part has a weight of the opposite sign. */
    Inequality without(Term part, Inequality other) {
      Map<Term, BigDecimal> sum = new HashMap<>();
      weights.forEach((each, weight) -> sum.put(each, weight.multiply(other.weight(part).abs())));
      other.weights.forEach(
          (each, weight) -> sum.merge(each, weight.multiply(weight(part).abs()), BigDecimal::add));
      return new Inequality(sum, strict || other.strict);
    }
  }

  private FourierMotzkinElimination() {}

  /** True only if the event has no probability. */
  static boolean refutes(RandomEvent event) {
    List<Inequality> inequalities = new ArrayList<>();
    Set<Term> parts = new LinkedHashSet<>();
    int joint = 0;
    for (RandomEvent conjunct : event.conjuncts()) {
      // Rounding decides the ties of a count. A continuous value has none.
      if (conjunct instanceof RandomEvent.Within atom
          && atom.region().hasValues()
          && !atom.subject().mayBeNull()
          && Continuity.isContinuous(atom.subject())) {
        LinearCombination sum = LinearCombination.of(atom.subject());
        parts.addAll(sum.weights().keySet());
        joint += sum.weights().size() > 1 ? 1 : 0;
        add(
            inequalities,
            sum,
            atom.region().low(0),
            atom.region().high(atom.region().intervals() - 1),
            true);
      }
    }
    if (joint < 2) {
      return false;
    }
    for (Term part : parts) {
      ValueBounds bounds = ValueBounds.of(part);
      add(inequalities, LinearCombination.of(part), bounds.least(), bounds.greatest(), false);
    }
    for (Term part : parts) {
      if (inequalities.size() > MOST_INEQUALITIES) {
        return false;
      }
      inequalities = eliminate(inequalities, part);
    }
    return inequalities.stream()
        .anyMatch(left -> left.weight(NumericTerms.ONE).signum() < (left.strict() ? 1 : 0));
  }

  private static void add(
      List<Inequality> inequalities,
      LinearCombination sum,
      double low,
      double high,
      boolean strict) {
    for (int sign = -1; sign <= 1; sign += 2) {
      double bound = sign > 0 ? low : high;
      if (Double.isFinite(bound + sum.constant())
          && sum.weights().values().stream().allMatch(Double::isFinite)) {
        BigDecimal factor = BigDecimal.valueOf(sign);
        Map<Term, BigDecimal> weights = new HashMap<>();
        sum.weights()
            .forEach((part, weight) -> weights.put(part, new BigDecimal(weight).multiply(factor)));
        weights.put(
            NumericTerms.ONE,
            new BigDecimal(sum.constant()).subtract(new BigDecimal(bound)).multiply(factor));
        inequalities.add(new Inequality(weights, strict));
      }
    }
  }

  private static List<Inequality> eliminate(List<Inequality> inequalities, Term part) {
    List<Inequality> rest = new ArrayList<>();
    for (Inequality first : inequalities) {
      if (first.weight(part).signum() == 0) {
        rest.add(first);
      }
      for (Inequality second : inequalities) {
        if (first.weight(part).signum() > 0 && second.weight(part).signum() < 0) {
          rest.add(first.without(part, second));
        }
      }
    }
    return rest;
  }
}
