package org.ulamdb.lineage.event;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.JointNormalLaw;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.Normal;

/**
 * Dimension reduction for normal variables, by a change of basis. However many a row has, it
 * depends on them only through some weighted sums, and Gram-Schmidt writes those with as few
 * independent normals as there are directions among them. The condition's sums come first, so one
 * that bounds a single sum becomes a bound on one variable, and the values get their regression on
 * it.
 */
public final class NormalBasisReduction {
  private static final BiFunction<Long, List<Term>, Drawn> NORMAL =
      RandomVariable.maker(Normal.family(), 2);
  private static final int MOST_DIRECTIONS = 32;

  /** A weight under this share of a sum's standard deviation is rounding. */
  private static final double ROUNDING = 1e-12;

  /** Weights on independent standard normals, by key. */
  private final List<Map<Long, Double>> basis = new ArrayList<>();

  private final List<Drawn> axes = new ArrayList<>();
  private final Set<Long> sources = new HashSet<>();
  private final TermRewriter rewriter = TermRewriter.of(this::rewrite);
  private boolean dependent;
  private boolean abandoned;

  private NormalBasisReduction() {}

  /** What rewrites these terms in a new basis, or null if that would not make them simpler. */
  public static @Nullable TermRewriter reduction(List<Term> conditions, List<Term> values) {
    if (SubtermVisitor.find(conditions, NormalBasisReduction::isNormal) == null
        && SubtermVisitor.find(values, NormalBasisReduction::isNormal) == null) {
      return null;
    }
    NormalBasisReduction normals = new NormalBasisReduction();
    normals.rewriter.apply(conditions);
    int bounded = normals.basis.size();
    boolean gains = bounded < normals.sources.size();
    normals.rewriter.apply(values);
    int directions = normals.basis.size();
    gains |= normals.dependent || directions < normals.sources.size();
    // Many sums around one common factor are better left so, to be conditioned on it.
    boolean small = bounded <= 2 || 2 * directions <= normals.sources.size();
    return gains && small && !normals.abandoned ? normals.rewriter : null;
  }

  private static boolean isNormal(Term term) {
    return term instanceof Drawn cell
        && !cell.mayBeNull()
        && (cell.variable().isJointlyNormal() || normalLaw(centred(cell.variable())) != null);
  }

  /** A variable that a random mean only shifts, with mean zero instead; any other as it is. */
  static RandomVariable centred(RandomVariable variable) {
    int mean =
        variable.hasFixedArguments() || !variable.call().properties().meanIsLocation()
            ? -1
            : variable.meanArgument();
    if (mean < 0) {
      return variable;
    }
    List<Term> arguments = new ArrayList<>(variable.arguments());
    arguments.set(mean, NumericTerms.ZERO);
    return variable.with(arguments);
  }

  private static @Nullable Distribution normalLaw(RandomVariable variable) {
    return variable.distribution().filter(law -> law.standard() instanceof Normal).orElse(null);
  }

  private @Nullable Term rewrite(Term term) {
    if (abandoned) {
      return term;
    }
    if (term instanceof ComputedTerm comparison
        && comparison.kind().isComparison()
        && comparison.operands().stream()
            .allMatch(side -> isPlainNumber(side) && !(side instanceof Constant))) {
      Term difference =
          rewrite(NumericTerms.call("-", comparison.operand(0), comparison.operand(1)));
      return difference == null
          ? null
          : NumericTerms.call(comparison.operation().name(), difference, NumericTerms.ZERO);
    }
    if (!isPlainNumber(term)) {
      return null;
    }
    LinearCombination sum = LinearCombination.of(term);
    if (sum.weights().keySet().stream().noneMatch(NormalBasisReduction::isNormal)) {
      return null;
    }
    LinearCombination rest = new LinearCombination();
    Map<Long, Double> weights = new TreeMap<>();
    separate(1, sum, rest, weights);
    project(weights, rest);
    return rest.toTerm();
  }

  private static boolean isPlainNumber(Term term) {
    return term.type().equals(DataType.DOUBLE) && !term.mayBeNull();
  }

  /** Adds a multiple of a sum: its standard normals to some weights, and all else to the rest. */
  private void separate(
      double multiple, LinearCombination sum, LinearCombination rest, Map<Long, Double> weights) {
    rest.add(multiple, Term.of(sum.constant()));
    for (Map.Entry<Term, Double> part : sum.weights().entrySet()) {
      double weight = multiple * part.getValue();
      if (!isNormal(part.getKey())) {
        rest.add(weight, rewriter.apply(part.getKey()));
        continue;
      }
      Drawn cell = (Drawn) part.getKey();
      RandomVariable variable = cell.variable();
      dependent |= variable.isJointlyNormal() || !variable.hasFixedArguments();
      if (variable.isJointlyNormal()) {
        JointNormalLaw.Mix mix = variable.mix(cell.row()).orElseThrow();
        rest.add(weight, Term.of(mix.mean()));
        for (int i = 0; i < mix.weights().length; i++) {
          if (mix.weights()[i] != 0) {
            weights.merge(
                StreamKeys.combine(variable.key(), i), weight * mix.weights()[i], Double::sum);
          }
        }
        continue;
      }
      Distribution law = requireNonNull(normalLaw(centred(variable)));
      weights.merge(variable.key(), weight * Math.sqrt(law.variance()), Double::sum);
      Term mean =
          variable.hasFixedArguments()
              ? Term.of(law.mean())
              : variable.arguments().get(variable.meanArgument());
      separate(weight, LinearCombination.of(mean), rest, weights);
    }
  }

  /** Adds a weighted sum to the rest in terms of the basis, which grows if it must. */
  private void project(Map<Long, Double> weights, LinearCombination rest) {
    sources.addAll(weights.keySet());
    double negligible = ROUNDING * Math.sqrt(dot(weights, weights));
    for (int i = 0; i < basis.size(); i++) {
      double along = dot(basis.get(i), weights);
      if (Math.abs(along) > negligible) {
        basis.get(i).forEach((key, weight) -> weights.merge(key, -along * weight, Double::sum));
        rest.add(along, axes.get(i));
      }
    }
    double across = Math.sqrt(dot(weights, weights));
    abandoned |= basis.size() == MOST_DIRECTIONS || !Double.isFinite(across);
    if (across > negligible && !abandoned) {
      weights.replaceAll((key, weight) -> weight / across);
      long key = StreamKeys.combine(weights.keySet().iterator().next(), -1L - basis.size());
      basis.add(weights);
      axes.add(NORMAL.apply(key, List.of(NumericTerms.ZERO, NumericTerms.ONE)));
      rest.add(across, axes.get(axes.size() - 1));
    }
  }

  private static double dot(Map<Long, Double> first, Map<Long, Double> second) {
    double sum = 0;
    for (Map.Entry<Long, Double> weight : first.entrySet()) {
      sum += weight.getValue() * second.getOrDefault(weight.getKey(), 0.0);
    }
    return sum;
  }
}
