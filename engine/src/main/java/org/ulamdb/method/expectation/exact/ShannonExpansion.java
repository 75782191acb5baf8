package org.ulamdb.method.expectation.exact;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.BoundingBox;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.Continuity;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * Shannon expansion, or the law of total probability: conditions on the variable that links the
 * most parts, and adds up what is left for each of its ranges or values.
 */
final class ShannonExpansion {
  // A variable that occurs just once separates nothing, so all the others of its term must follow.
  private static final int WIDEST_OF_FEW_VALUES = 14;
  private static final int WIDEST_OF_COUNTS = 4;
  private static final int WIDEST_OF_CONTINUOUS = 2;

  private static final int FEW_VALUES = 16;

  /** Where the other variable is put, as log tails, to see where the integrand changes. */
  private static final double[] LANDMARKS = {Double.NEGATIVE_INFINITY, -20, -2};

  private final ExactSolver solver;
  private final List<Term> factors;
  private final RandomEvent event;
  private final int size;
  private final SortedMap<Long, Candidate> candidates = new TreeMap<>();

  /** A variable with fixed arguments and a known distribution. */
  private static final class Candidate {
    final Drawn cell;
    final @Nullable Distribution law;
    int occurrences;

    /** The most variables in an unsolved term that it is part of, or 0. */
    int width;

    /** The bounds that an atom inside an OR puts on it. */
    @Nullable IntervalSet bounds;

    Candidate(Drawn cell) {
      this.cell = cell;
      law = cell.variable().distribution().orElse(null);
    }

    boolean isContinuous() {
      return law != null && Continuity.isContinuous(cell);
    }

    boolean isWorthTrying() {
      boolean few = law == null || (!isContinuous() && law.maximum() - law.minimum() < FEW_VALUES);
      int widest =
          few ? WIDEST_OF_FEW_VALUES : isContinuous() ? WIDEST_OF_CONTINUOUS : WIDEST_OF_COUNTS;
      return bounds != null || (width > 0 && (width <= widest || occurrences > 2));
    }

    /**
     * Larger is better. A quadrature has many branches, so it must separate more than two parts.
     */
    int merit() {
      boolean integrates = bounds == null && isContinuous();
      return integrates ? (occurrences > 2 ? 2 * occurrences - 1 : 0) : 2 * occurrences;
    }
  }

  ShannonExpansion(ExactSolver solver, List<Term> factors, RandomEvent event) {
    this.solver = solver;
    this.factors = factors;
    this.event = event;
    size = event.size() + VariableKeys.union(factors, Term::variables).length;
    for (RandomEvent conjunct : event.conjuncts()) {
      conjunct.forEachAtom(
          atom -> {
            if (atom.law() == null) {
              note(atom.subject());
            } else if (conjunct instanceof CompoundEvent) {
              Candidate candidate = count((Drawn) atom.subject());
              candidate.bounds = atom.region();
            }
          });
    }
    factors.stream()
        .filter(factor -> factor.variables().length > 1 || size == 1)
        .forEach(this::note);
  }

  private void note(Term unsolved) {
    for (Drawn cell : SubtermVisitor.cells(List.of(unsolved)).values()) {
      if (cell.variable().distribution().isPresent() || cell.variable().choices().isPresent()) {
        Candidate candidate = count(cell);
        candidate.width = Math.max(candidate.width, unsolved.variables().length);
      }
    }
  }

  private Candidate count(Drawn cell) {
    Candidate candidate =
        candidates.computeIfAbsent(cell.variable().key(), key -> new Candidate(cell));
    candidate.occurrences++;
    return candidate;
  }

  /** Null if there is no variable to condition on. */
  @Nullable LogScaledNumber mean() {
    List<Candidate> best =
        candidates.values().stream()
            .filter(
                each ->
                    each.isWorthTrying()
                        && (each.bounds != null
                            || !each.isContinuous()
                            || !solver.isInQuadrature()))
            .sorted(Comparator.comparingInt(Candidate::merit).reversed())
            .limit(2)
            .toList();
    if (best.isEmpty()) {
      return null;
    }
    try {
      return on(best.get(0));
    } catch (NoFormulaException e) {
      // The condition may be solvable for only one of two variables.
      if (best.size() < 2 || candidates.size() > 2 || !best.get(0).isContinuous()) {
        throw e;
      }
      return on(best.get(1));
    }
  }

  private LogScaledNumber on(Candidate chosen) {
    Drawn cell = chosen.cell;
    Distribution law = chosen.law;
    IntervalSet range = BoundingBox.of(event).regionOf(cell);
    boolean integrates = chosen.bounds == null && chosen.isContinuous();
    solver.work.methods.add(
        integrates ? IntegrationTechnique.QUADRATURE : IntegrationTechnique.DECOMPOSITION);
    if (law == null) {
      return onChoices(cell, cell.variable().choices().orElseThrow());
    }
    if (chosen.bounds != null) {
      return inRange(cell, law, range.and(chosen.bounds))
          .plus(inRange(cell, law, range.and(chosen.bounds.not())));
    }
    double branches =
        integrates
            ? ClenshawCurtisQuadrature.FEWEST_NODES
            : SeriesSummation.terms(DistributionInterval.of(law, range));
    if (!solver.work.has((long) (branches * size))) {
      throw StepBudget.exhausted();
    }
    double[] cuts = integrates ? cuts(cell) : new double[0];
    LogScaledNumber sum = LogScaledNumber.ZERO;
    for (DistributionInterval slice : DistributionInterval.of(law, range)) {
      Supplier<LogScaledNumber> mean = () -> over(cell, slice.conditional(), cuts);
      sum = sum.plus(slice.mass().times(integrates ? solver.inQuadrature(mean) : mean.get()));
    }
    return sum;
  }

  private LogScaledNumber over(Drawn cell, Distribution law, double[] cuts) {
    DoubleFunction<LogScaledNumber> inner = value -> at(cell, NumericTerms.valueOf(cell, value));
    GrowthExtrapolation far = new GrowthExtrapolation(law, inner);
    if (!factors.isEmpty() && far.outgrowsTail()) {
      return LogScaledNumber.of(Double.POSITIVE_INFINITY);
    }
    Integrand integrand =
        values -> {
          LogScaledNumber[] means = new LogScaledNumber[values.length];
          for (int i = 0; i < means.length; i++) {
            means[i] = inner.apply(values[i]);
            if (!means[i].isFinite() && far.isMereEnd(values[i])) {
              throw NoFormulaException.of(factors, event);
            }
          }
          return means;
        };
    return integrand.mean(law, cuts, () -> NoFormulaException.of(factors, event));
  }

  private LogScaledNumber onChoices(Drawn cell, ChoiceLaw.Choices choices) {
    LogScaledNumber sum = LogScaledNumber.ZERO;
    for (int i = 0; i < choices.chances().length; i++) {
      if (choices.chances()[i] > 0) {
        sum = sum.plus(at(cell, Constant.at(choices.values(), i)).times(choices.chances()[i]));
      }
    }
    return sum;
  }

  /** The part where a variable is in a region, which decides some of the atoms on it. */
  private LogScaledNumber inRange(Drawn cell, Distribution law, IntervalSet wanted) {
    IntervalSet region = wanted.on(law);
    if (region.isEmpty()) {
      return LogScaledNumber.ZERO;
    }
    long key = cell.variable().key();
    RandomEvent rest =
        event.map(
            keys -> VariableKeys.contains(keys, key),
            atom -> {
              if (!atom.subject().equals(cell)) {
                return atom;
              }
              boolean inside = region.and(atom.region().not()).on(law).isEmpty();
              return inside || region.and(atom.region()).on(law).isEmpty()
                  ? RandomEvent.of(inside)
                  : atom;
            });
    return solver.work.branch(
        size, () -> solver.mean(factors, rest.and(EventBuilder.atom(cell, region))));
  }

  private LogScaledNumber at(Drawn cell, Constant value) {
    return solver.work.branch(
        size,
        () -> {
          TermRewriter setting = TermRewriter.setting(cell.variable().key(), value);
          RandomEvent rest = given(event, cell, setting);
          return rest.isNever() ? LogScaledNumber.ZERO : solver.mean(setting.apply(factors), rest);
        });
  }

  private static RandomEvent given(RandomEvent event, Drawn cell, TermRewriter setting) {
    return event.rewritten(setting, keys -> VariableKeys.contains(keys, cell.variable().key()));
  }

  /** The values of a variable at which an atom changes when its other one is at a landmark. */
  private double[] cuts(Drawn cell) {
    Set<Double> cuts = new TreeSet<>();
    Consumer<RandomEvent.Within> addEnds = atom -> ends(atom.region()).forEach(cuts::add);
    event.forEachAtom(
        atom -> {
          if (atom.subject() instanceof Drawn child
              && child.variable().arguments().contains(cell)) {
            // The variable may be its child's centre.
            addEnds.accept(atom);
          }
          for (Drawn other :
              candidates.size() == 2
                  ? SubtermVisitor.cells(List.of(atom.subject())).values()
                  : List.<Drawn>of()) {
            for (double landmark :
                other.equals(cell) || atom.variables().length < 2
                    ? new double[0]
                    : landmarks(other)) {
              given(
                      atom,
                      other,
                      TermRewriter.setting(
                          other.variable().key(), NumericTerms.valueOf(other, landmark)))
                  .forEachAtom(
                      left ->
                          addEnds.accept(
                              left.subject().equals(cell)
                                  ? left
                                  : new RandomEvent.Within(cell, IntervalSet.NONE)));
            }
          }
        });
    return cuts.size() > FEW_VALUES * LANDMARKS.length ? new double[0] : Doubles.toArray(cuts);
  }

  private double[] landmarks(Drawn cell) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Distribution law : cell.variable().distribution().stream().toList()) {
      for (DistributionInterval slice :
          DistributionInterval.of(law, BoundingBox.of(event).regionOf(cell))) {
        for (double logTail : LANDMARKS) {
          values.add(slice.conditional().inverseLogTail(logTail, TailSide.LOWER));
          values.add(slice.conditional().inverseLogTail(logTail, TailSide.UPPER));
        }
      }
    }
    return values.build().filter(Double::isFinite).toArray();
  }

  private static DoubleStream ends(IntervalSet region) {
    return IntStream.range(0, region.intervals())
        .mapToObj(i -> DoubleStream.of(region.low(i), region.high(i)))
        .flatMapToDouble(pair -> pair)
        .filter(Double::isFinite);
  }
}
