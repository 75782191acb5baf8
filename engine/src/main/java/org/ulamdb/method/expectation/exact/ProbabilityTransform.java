package org.ulamdb.method.expectation.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.PointwiseEvaluator;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.DistributionFunctions;

/**
 * The probability integral transform: {@code inverse_cdf(F, p)} has the distribution F if p is
 * uniform, as a variable's own cdf is in a copula. Integrating over F instead gives the use of its
 * formulas and its far tail, which a p that rounds to 1 cannot reach.
 */
final class ProbabilityTransform {
  private static final double[] LEVELS = {1e-9, 0.01, 0.3, 0.55, 0.9, 1 - 1e-9};
  private static final double AGREEMENT = 1e-11;

  /** These have no kinks, so a term of them that is uniform at some levels is so at all. */
  private static final Set<OperatorKind> SMOOTH =
      Set.of(
          OperatorKind.ADD,
          OperatorKind.SUBTRACT,
          OperatorKind.MULTIPLY,
          OperatorKind.DIVIDE,
          OperatorKind.CDF);

  private ProbabilityTransform() {}

  /** The same mean over the new variable. Null unless the old one is used for nothing else. */
  static @Nullable LogScaledNumber mean(
      ExactSolver solver, Drawn cell, List<Term> factors, RandomEvent event) {
    Distribution law = cell.variable().distribution().orElse(null);
    if (law == null
        || !(SubtermVisitor.find(factors, ProbabilityTransform::isQuantile)
            instanceof ComputedTerm quantile)) {
      return null;
    }
    List<Term> operands = quantile.operands();
    List<Term> parameters = operands.subList(0, operands.size() - 1);
    Term level = operands.get(parameters.size());
    if (!parameters.stream().allMatch(Term.Constant.class::isInstance)
        || !isUniform(level, cell, law)) {
      return null;
    }
    VgCall family = ((DistributionFunctions.Quantile) quantile.operation().properties()).draw();
    Drawn variable = RandomVariable.maker(family).apply(cell.variable().key(), parameters);
    Distribution target = variable.variable().distribution().orElse(null);
    List<Term> rewritten =
        TermRewriter.withoutGuards(term -> term.equals(quantile) ? variable : null).apply(factors);
    if (target == null || SubtermVisitor.find(rewritten, cell::equals) != null) {
      return null;
    }
    if (event.isAlways()) {
      return solver.mean(rewritten, event);
    }
    if (target.isDiscrete()
        || !(event instanceof RandomEvent.Within atom && atom.subject().equals(cell))) {
      return null;
    }
    List<IntervalSet> images = new ArrayList<>();
    for (int i = 0; i < atom.region().intervals(); i++) {
      double[] ends = {
        Math.max(law.minimum(), atom.region().low(i)),
        Math.min(law.maximum(), atom.region().high(i))
      };
      double[] image =
          Arrays.stream(at(level, cell, ends)).map(p -> quantile(target, p)).sorted().toArray();
      images.add(IntervalSet.between(image[0], image[1]));
    }
    return solver.mean(rewritten, EventBuilder.atom(variable, IntervalSet.union(images)));
  }

  static boolean isQuantile(Term part) {
    return part instanceof ComputedTerm term
        && term.operation().properties() instanceof DistributionFunctions.Quantile;
  }

  /** The last level below 1 stands for all the tail beyond it. */
  private static double quantile(Distribution law, double level) {
    return level <= 0
        ? law.minimum()
        : level >= Math.nextDown(1.0) ? law.maximum() : law.quantile(level);
  }

  /** Whether a term is the cdf of its variable, or one minus that. */
  private static boolean isUniform(Term level, Drawn cell, Distribution law) {
    Predicate<Term> kinked =
        part ->
            part instanceof ComputedTerm term
                && !SMOOTH.contains(term.kind())
                && !PiecewiseMonotoneFunction.isWidening(term);
    if (law.isDiscrete() || SubtermVisitor.find(List.of(level), kinked) != null) {
      return false;
    }
    double[] found = at(level, cell, Arrays.stream(LEVELS).map(law::quantile).toArray());
    boolean rises = found[0] < 0.5;
    return IntStream.range(0, LEVELS.length)
        .allMatch(i -> Math.abs((rises ? found[i] : 1 - found[i]) - LEVELS[i]) < AGREEMENT);
  }

  private static double[] at(Term term, Drawn cell, double[] values) {
    return Stream.of(
            new PointwiseEvaluator(List.of(term), CompoundEvent.ALWAYS).at(cell.type(), values))
        .mapToDouble(LogScaledNumber::toDouble)
        .toArray();
  }
}
