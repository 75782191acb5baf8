package org.ulamdb.method.expectation.exact;

import static java.util.Objects.requireNonNull;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.OutcomeEnumerator;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IndependentComponents;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LinearCombination;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.Exponential;
import org.ulamdb.vg.family.Gamma;
import org.ulamdb.vg.family.LogNormal;
import org.ulamdb.vg.family.Poisson;

/**
 * Convolution: the distribution of a sum or product of independent parts, where their family is
 * closed under it or they have few whole values.
 */
final class Convolution {
  private static final BiFunction<Long, List<Term>, Drawn> POISSON =
      RandomVariable.maker(Poisson.family(), 1);
  private static final BiFunction<Long, List<Term>, Drawn> GAMMA =
      RandomVariable.maker(Gamma.family(), 3);
  private static final BiFunction<Long, List<Term>, Drawn> LOG_NORMAL =
      RandomVariable.maker(LogNormal.family(), 2);

  private static final int MOST_VALUES = 1 << 20;

  /** So many multiplications take the time of a step. */
  private static final int PRODUCTS_PER_STEP = 1 << 10;

  private final ExactSolver solver;

  Convolution(ExactSolver solver) {
    this.solver = solver;
  }

  /** Null if the event is no such bound. */
  @Nullable LogScaledNumber probability(RandomEvent event) {
    if (!(event instanceof RandomEvent.Within atom)
        || atom.subject().mayBeNull()
        || atom.variables().length < 2) {
      return null;
    }
    LinearCombination sum = LinearCombination.of(atom.subject());
    return sum.weights().size() < 2 ? null : ofIntegers(sum, atom.region());
  }

  /**
   * The mean of factors that depend on the variables only through the sum or the product that the
   * event bounds, if that is of its parts' family. Otherwise null.
   */
  @Nullable LogScaledNumber withinFamily(List<Term> factors, RandomEvent event) {
    if (!(event instanceof RandomEvent.Within atom)
        || atom.subject().mayBeNull()
        || atom.variables().length < 2) {
      return null;
    }
    LinearCombination sum = LinearCombination.of(atom.subject());
    Term closed = sum.weights().size() < 2 ? ofLogNormals(atom.subject()) : ofOneFamily(sum);
    if (closed == null) {
      return null;
    }
    Term subject = atom.subject();
    Term same =
        subject.type().equals(DataType.DOUBLE) ? closed : Terms.whole(closed, subject.type());
    List<Term> rewritten =
        TermRewriter.withoutGuards(term -> term.equals(subject) ? same : null).apply(factors);
    return VariableKeys.overlap(VariableKeys.union(rewritten, Term::variables), atom.variables())
        ? null
        : solver.mean(rewritten, EventBuilder.within(closed, atom.region()));
  }

  /** Independent lognormals multiply and divide to a lognormal. */
  private static @Nullable Term ofLogNormals(Term product) {
    if (product instanceof Drawn cell) {
      return cell.variable().distribution().orElse(null) instanceof LogNormal ? cell : null;
    }
    if (!(product instanceof ComputedTerm computed)
        || !(computed.is(OperatorKind.MULTIPLY) || computed.is(OperatorKind.DIVIDE))
        || VariableKeys.overlap(computed.operand(0).variables(), computed.operand(1).variables())) {
      return null;
    }
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < 2; i++) {
      double sign = i == 1 && computed.is(OperatorKind.DIVIDE) ? -1 : 1;
      if (computed.operand(i) instanceof Constant factor && factor.number() > 0) {
        mean += sign * log(factor.number());
      } else if (ofLogNormals(computed.operand(i)) instanceof Drawn part
          && part.variable().distribution().orElse(null) instanceof LogNormal law) {
        mean += sign * law.logarithm().mean();
        variance += law.logarithm().variance();
      } else {
        return null;
      }
    }
    return LOG_NORMAL.apply(
        Arrays.stream(product.variables()).sum() + 1,
        List.of(Term.of(mean), Term.of(Math.sqrt(variance))));
  }

  /** Poissons add up to a Poisson, and gammas of one scale to a gamma. */
  private static @Nullable Term ofOneFamily(LinearCombination sum) {
    double counts = 0;
    double shape = 0;
    double scale = 0;
    double shift = sum.constant();
    long key = 0;
    for (Map.Entry<Term, Double> part : sum.weights().entrySet()) {
      if (!(part.getKey() instanceof Drawn cell) || cell.variable().distribution().isEmpty()) {
        return null;
      }
      Distribution law = cell.variable().distribution().get();
      key += cell.variable().key();
      if (law instanceof Poisson && part.getValue() == 1) {
        counts += law.mean();
        continue;
      }
      double own = part.getValue() * law.variance() / (law.mean() - law.origin());
      boolean gamma = law.standard() instanceof Gamma || law.standard() instanceof Exponential;
      if (!gamma || !(own > 0) || (scale > 0 && Math.abs(own / scale - 1) > 1e-13)) {
        return null;
      }
      scale = own;
      shape += part.getValue() * (law.mean() - law.origin()) / own;
      shift += part.getValue() * law.origin();
    }
    if (counts > 0) {
      return shape > 0
          ? null
          : NumericTerms.call("+", POISSON.apply(key, List.of(Term.of(counts))), Term.of(shift));
    }
    return GAMMA.apply(key, List.of(Term.of(shape), Term.of(scale), Term.of(shift)));
  }

  /** Parts with a few whole values, as the rows of a COUNT are. */
  private @Nullable LogScaledNumber ofIntegers(LinearCombination sum, IntervalSet region) {
    List<List<Term>> groups =
        IndependentComponents.of(List.copyOf(sum.weights().keySet()), Term::variables);
    if (groups.size() < 2
        || !sum.weights().entrySet().stream()
            .allMatch(part -> part.getValue() % 1 == 0 && isFewIntegers(part.getKey()))) {
      return null;
    }
    List<Term> parts = new ArrayList<>();
    List<double[]> outcomes = new ArrayList<>();
    double least = sum.constant();
    for (List<Term> group : groups) {
      LinearCombination part = new LinearCombination();
      group.forEach(term -> part.add(requireNonNull(sum.weights().get(term)), term));
      parts.add(part.toTerm());
      Optional<List<Constant>> values = OutcomeEnumerator.of(part.toTerm());
      if (values.isEmpty()) {
        return null;
      }
      outcomes.add(
          values.get().stream().mapToDouble(NumericTerms::of).distinct().sorted().toArray());
      least += outcomes.get(outcomes.size() - 1)[0];
    }
    // Sums past the region's last end need not be told apart.
    int last = region.intervals() - 1;
    double end = Double.isFinite(region.high(last)) ? region.high(last) : region.low(last);
    double widest =
        outcomes.stream().mapToDouble(values -> values[values.length - 1] - values[0]).sum();
    double top = Math.max(0, Math.min(widest, Math.floor(end - least) + 1));
    if (top > MOST_VALUES) {
      return null;
    }
    double[] chances = new double[(int) top + 1];
    chances[0] = 1;
    for (int i = 0; i < parts.size(); i++) {
      chances = add(chances, parts.get(i), outcomes.get(i));
    }
    double probability = 0;
    for (int i = 0; i < chances.length; i++) {
      probability += region.contains(least + i) ? chances[i] : 0;
    }
    solver.work.methods.add(IntegrationTechnique.DECOMPOSITION);
    // Zero may be an underflow, and a row is left out only if it is impossible.
    return probability > 0 ? LogScaledNumber.of(probability) : null;
  }

  private static boolean isFewIntegers(Term term) {
    return OutcomeEnumerator.of(term)
        .filter(values -> values.stream().allMatch(value -> value.number() % 1 == 0))
        .isPresent();
  }

  private double[] add(double[] chances, Term part, double[] values) {
    solver.work.spend(
        (long) values.length * (PRODUCTS_PER_STEP + chances.length) / PRODUCTS_PER_STEP);
    double[] next = new double[chances.length];
    int top = chances.length - 1;
    for (double value : values) {
      double chance =
          solver.probability(EventBuilder.within(part, IntervalSet.point(value))).toDouble();
      int step = (int) Math.min(top, value - values[0]);
      for (int i = 0; chance > 0 && i <= top; i++) {
        next[Math.min(top, i + step)] += chances[i] * chance;
      }
    }
    return next;
  }
}
