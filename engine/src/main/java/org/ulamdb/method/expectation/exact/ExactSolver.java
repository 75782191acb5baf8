package org.ulamdb.method.expectation.exact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.IndependentComponents;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NormalBasisReduction;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.vg.distribution.Distribution;

/**
 * The exact solver, which finds E[product of some factors × indicator of an event] or throws {@link
 * NoFormulaException}.
 *
 * <p>Parts that share no variable are multiplied. What stays connected is brought down to one
 * variable: sums are multiplied out, sums of normals become one normal, and shared variables are
 * conditioned on. One thread uses it, for one row.
 */
public final class ExactSolver {
  private static final int HIGHEST_POWER = 16;

  final StepBudget work;
  private @Nullable Map<RandomEvent, LogScaledNumber> probabilities;
  private final Map<Term, LogScaledNumber> means = new HashMap<>(0);
  private boolean inQuadrature;

  ExactSolver(StepBudget work) {
    this.work = work;
  }

  /** Conjuncts and factors that depend on the same variables. */
  private record Item(@Nullable RandomEvent conjunct, @Nullable Term factor) {
    long[] variables() {
      return conjunct != null ? conjunct.variables() : requireNonNull(factor).variables();
    }
  }

  LogScaledNumber probability(RandomEvent event) {
    if (event instanceof RandomEvent.Within atom) {
      Distribution law = atom.law();
      if (law != null && DistributionInterval.isResolved(law, atom.region())) {
        return DistributionInterval.mass(law, atom.region());
      }
    } else if (event.isAlways() || event.isNever()) {
      return event.isAlways() ? LogScaledNumber.ONE : LogScaledNumber.ZERO;
    }
    work.poll(1);
    if (event instanceof CompoundEvent junction) {
      List<List<RandomEvent>> groups =
          IndependentComponents.of(junction.parts, RandomEvent::variables);
      if (groups.size() > 1) {
        return independent(junction.any, groups);
      }
    }
    probabilities = probabilities == null ? new HashMap<>() : probabilities;
    Map<RandomEvent, LogScaledNumber> known = probabilities;
    LogScaledNumber probability = known.get(event);
    if (probability == null) {
      probability = connected(List.of(), event);
      if (!inQuadrature && event.variables().length > 2) {
        known.put(event, probability);
      }
    }
    return probability;
  }

  private LogScaledNumber independent(boolean any, List<List<RandomEvent>> groups) {
    LogScaledNumber result = any ? LogScaledNumber.ZERO : LogScaledNumber.ONE;
    NoFormulaException failure = null;
    for (List<RandomEvent> group : groups) {
      work.poll(1);
      try {
        LogScaledNumber part = probability(CompoundEvent.ofDistinct(any, group));
        result = any ? either(result, part) : result.times(part);
      } catch (NoFormulaException e) {
        if (any) {
          throw e;
        }
        // A later part may yet show that the whole is impossible.
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null && !result.isZero()) {
      throw failure;
    }
    return result;
  }

  /** The probability that one of two independent events happens, without subtracting from 1. */
  static LogScaledNumber either(LogScaledNumber first, LogScaledNumber second) {
    return first.plus(second.times(Math.max(0, 1 - first.toDouble())));
  }

  /** Takes factors that are not NULL in the event. */
  LogScaledNumber mean(List<Term> written, RandomEvent event) {
    if (written.size() > 1
        || written.isEmpty()
        || !event.isAlways()
        || inQuadrature
        || written.get(0).variables().length <= 2) {
      return meanOfProduct(written, event);
    }
    // In a chain, each link's mean is needed by all the later ones.
    LogScaledNumber known = means.get(written.get(0));
    if (known == null) {
      known = meanOfProduct(written, event);
      means.put(written.get(0), known);
    }
    return known;
  }

  private LogScaledNumber meanOfProduct(List<Term> written, RandomEvent event) {
    List<Term> factors = new ArrayList<>();
    LogScaledNumber result = event.isNever() ? LogScaledNumber.ZERO : LogScaledNumber.ONE;
    for (int i = 0; i < written.size() && !result.isZero(); i++) {
      result = result.times(flatten(written.get(i), factors));
    }
    if (result.isZero() || factors.isEmpty()) {
      return result.isZero() ? result : result.times(probability(event));
    }
    if (factors.size() == 1 && event.isAlways()) {
      return result.times(connected(factors, event));
    }
    List<Item> items = new ArrayList<>();
    event.conjuncts().forEach(conjunct -> items.add(new Item(conjunct, null)));
    factors.forEach(factor -> items.add(new Item(null, factor)));
    List<List<Item>> groups = new ArrayList<>(IndependentComponents.of(items, Item::variables));
    // Groups without factors come first, since the factors mean nothing in an impossible event.
    groups.sort(Comparator.comparing(group -> group.get(group.size() - 1).factor() != null));
    for (List<Item> group : groups) {
      List<RandomEvent> conjuncts = new ArrayList<>();
      List<Term> own = new ArrayList<>();
      for (Item item : group) {
        if (item.conjunct() != null) {
          conjuncts.add(item.conjunct());
        } else {
          own.add(requireNonNull(item.factor()));
        }
      }
      RandomEvent part = CompoundEvent.ofDistinct(false, conjuncts);
      result = result.times(own.isEmpty() ? probability(part) : connected(own, part));
      if (own.isEmpty() && result.isZero()) {
        break;
      }
    }
    return result;
  }

  /** Adds a product's random factors to a list, and returns its constant one. */
  private static double flatten(Term term, List<Term> factors) {
    if (term instanceof Constant constant) {
      // NULL is met only where the event has no probability.
      return constant.value() == null ? 0 : NumericTerms.of(constant);
    }
    if (term instanceof ComputedTerm computed && term.variables().length > 0) {
      Term first = computed.operand(0);
      Term last = computed.operand(computed.operands().size() - 1);
      double right = last instanceof Constant known ? NumericTerms.of(known) : Double.NaN;
      boolean several = term.variables().length > 1;
      if (PiecewiseMonotoneFunction.isWidening(computed)
          || (computed.is(OperatorKind.SUBTRACT) && computed.operands().size() == 1)) {
        return (computed.is(OperatorKind.SUBTRACT) ? -1 : 1) * flatten(first, factors);
      }
      if (computed.is(OperatorKind.MULTIPLY)) {
        return flatten(first, factors) * flatten(last, factors);
      }
      if (computed.is(OperatorKind.DIVIDE) && right != 0 && !Double.isNaN(right)) {
        return flatten(first, factors) / right;
      }
      if (computed.is(OperatorKind.DIVIDE) && several && !(first instanceof Constant)) {
        factors.add(NumericTerms.call("/", NumericTerms.ONE, last));
        return flatten(first, factors);
      }
      if (computed.is(OperatorKind.POWER)
          && several
          && right >= 0
          && right <= HIGHEST_POWER
          && right % 1 == 0) {
        double coefficient = 1;
        for (int i = 0; i < right; i++) {
          coefficient *= flatten(first, factors);
        }
        return coefficient;
      }
    }
    factors.add(term);
    return 1;
  }

  private LogScaledNumber connected(List<Term> factors, RandomEvent event) {
    long[] ofFactors = VariableKeys.union(factors, Term::variables);
    int variables = VariableKeys.union(ofFactors, event.variables()).length;
    LogScaledNumber result = variables == 1 ? overOneVariable(factors, event) : null;
    if (result == null && !factors.isEmpty() && event instanceof CompoundEvent any && any.any) {
      result = overAlternatives(factors, ofFactors, any);
    }
    result = result != null ? result : new Convolution(this).withinFamily(factors, event);
    // Under a hard condition on two variables, each summand would repeat the work.
    boolean expandsFirst = variables > 2 || isSolved(event);
    if (result == null && expandsFirst) {
      result = new ProductExpansion(this, factors, event).ofSums();
    }
    result = result != null ? result : overNormals(factors, event);
    result =
        result != null || !factors.isEmpty() ? result : new Convolution(this).probability(event);
    result =
        result != null || !expandsFirst
            ? result
            : new ProductExpansion(this, factors, event).ofCases();
    result = result != null || variables == 1 ? result : DivergenceCheck.find(factors, event, work);
    result = result != null ? result : new ShannonExpansion(this, factors, event).mean();
    result =
        result != null || expandsFirst
            ? result
            : new ProductExpansion(this, factors, event).ofSums();
    result =
        result != null || expandsFirst
            ? result
            : new ProductExpansion(this, factors, event).ofCases();
    if (result == null) {
      throw NoFormulaException.of(factors, event);
    }
    return result;
  }

  private static boolean isSolved(RandomEvent event) {
    return event.subjects().stream().allMatch(subject -> subject.variables().length == 1);
  }

  private @Nullable LogScaledNumber overOneVariable(List<Term> factors, RandomEvent event) {
    List<Term> terms = factors.isEmpty() ? event.subjects() : factors;
    Term found =
        terms.get(0) instanceof Drawn
            ? terms.get(0)
            : SubtermVisitor.find(terms, Drawn.class::isInstance);
    if (!(found instanceof Drawn cell)) {
      return null;
    }
    LogScaledNumber transformed = ProbabilityTransform.mean(this, cell, factors, event);
    return transformed != null
        ? transformed
        : new UnivariateIntegral(this, cell, factors, event).mean();
  }

  /** With B independent of the factors and of A, A or B is B, or else A without B. */
  private @Nullable LogScaledNumber overAlternatives(
      List<Term> factors, long[] ofFactors, CompoundEvent event) {
    List<RandomEvent> linked = new ArrayList<>();
    List<RandomEvent> apart = new ArrayList<>();
    for (List<RandomEvent> group : IndependentComponents.of(event.parts, RandomEvent::variables)) {
      (VariableKeys.overlap(ofFactors, VariableKeys.union(group, RandomEvent::variables))
              ? linked
              : apart)
          .addAll(group);
    }
    if (apart.isEmpty()) {
      return null;
    }
    LogScaledNumber other = probability(CompoundEvent.ofDistinct(true, apart));
    LogScaledNumber without =
        mean(factors, CompoundEvent.ofDistinct(true, linked))
            .times(Math.max(0, 1 - other.toDouble()));
    return other.isZero()
        ? without
        : without.plus(other.times(mean(factors, CompoundEvent.ALWAYS)));
  }

  private @Nullable LogScaledNumber overNormals(List<Term> factors, RandomEvent event) {
    TermRewriter rewriter = NormalBasisReduction.reduction(event.subjects(), factors);
    return rewriter == null
        ? null
        : mean(rewriter.apply(factors), event.rewritten(rewriter, keys -> true));
  }

  /** Whether an integral over a continuous variable is under way. They are not nested. */
  boolean isInQuadrature() {
    return inQuadrature;
  }

  LogScaledNumber inQuadrature(Supplier<LogScaledNumber> integral) {
    inQuadrature = true;
    try {
      return integral.get();
    } finally {
      inQuadrature = false;
    }
  }
}
