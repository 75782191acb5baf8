package org.ulamdb.expect;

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
import org.ulamdb.lineage.Rewriter;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Tail;

/**
 * Shannon expansion, or the law of total probability: conditions on the variable that links the
 * most parts, and adds up what is left for each of its ranges or values.
 */
final class Conditioning {
  // A variable that occurs just once separates nothing, so all the others of its term must follow.
  private static final int WIDEST_OF_FEW_VALUES = 14;
  private static final int WIDEST_OF_COUNTS = 4;
  private static final int WIDEST_OF_CONTINUOUS = 2;

  private static final int FEW_VALUES = 16;

  /** Where the other variable is put, as log tails, to see where the integrand changes. */
  private static final double[] LANDMARKS = {Double.NEGATIVE_INFINITY, -20, -2};

  private final Solver solver;
  private final List<Term> factors;
  private final Event event;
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
    @Nullable Region bounds;

    Candidate(Drawn cell) {
      this.cell = cell;
      law = cell.variable().distribution().orElse(null);
    }

    boolean isContinuous() {
      return law != null && Parts.isContinuous(cell);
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

  Conditioning(Solver solver, List<Term> factors, Event event) {
    this.solver = solver;
    this.factors = factors;
    this.event = event;
    size = event.size() + VariableKeys.union(factors, Term::variables).length;
    for (Event conjunct : event.conjuncts()) {
      conjunct.forEachAtom(
          atom -> {
            if (atom.law() == null) {
              note(atom.subject());
            } else if (conjunct instanceof Junction) {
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
    for (Drawn cell : Parts.cells(List.of(unsolved)).values()) {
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
  @Nullable Amount mean() {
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
    } catch (NoFormula e) {
      // The condition may be solvable for only one of two variables.
      if (best.size() < 2 || candidates.size() > 2 || !best.get(0).isContinuous()) {
        throw e;
      }
      return on(best.get(1));
    }
  }

  private Amount on(Candidate chosen) {
    Drawn cell = chosen.cell;
    Distribution law = chosen.law;
    Region range = Box.of(event).regionOf(cell);
    boolean integrates = chosen.bounds == null && chosen.isContinuous();
    solver.work.methods.add(integrates ? Method.QUADRATURE : Method.DECOMPOSITION);
    if (law == null) {
      return onChoices(cell, cell.variable().choices().orElseThrow());
    }
    if (chosen.bounds != null) {
      return inRange(cell, law, range.and(chosen.bounds))
          .plus(inRange(cell, law, range.and(chosen.bounds.not())));
    }
    double branches = integrates ? Quadrature.FEWEST_NODES : Series.terms(Slice.of(law, range));
    if (!solver.work.has((long) (branches * size))) {
      throw Work.exhausted();
    }
    double[] cuts = integrates ? cuts(cell) : new double[0];
    Amount sum = Amount.ZERO;
    for (Slice slice : Slice.of(law, range)) {
      Supplier<Amount> mean = () -> over(cell, slice.conditional(), cuts);
      sum = sum.plus(slice.mass().times(integrates ? solver.inQuadrature(mean) : mean.get()));
    }
    return sum;
  }

  private Amount over(Drawn cell, Distribution law, double[] cuts) {
    DoubleFunction<Amount> inner = value -> at(cell, Numbers.valueOf(cell, value));
    Extrapolation far = new Extrapolation(law, inner);
    if (!factors.isEmpty() && far.outgrowsTail()) {
      return Amount.of(Double.POSITIVE_INFINITY);
    }
    Integrand integrand =
        values -> {
          Amount[] means = new Amount[values.length];
          for (int i = 0; i < means.length; i++) {
            means[i] = inner.apply(values[i]);
            if (!means[i].isFinite() && far.isMereEnd(values[i])) {
              throw NoFormula.of(factors, event);
            }
          }
          return means;
        };
    return integrand.mean(law, cuts, () -> NoFormula.of(factors, event));
  }

  private Amount onChoices(Drawn cell, ChoiceLaw.Choices choices) {
    Amount sum = Amount.ZERO;
    for (int i = 0; i < choices.chances().length; i++) {
      if (choices.chances()[i] > 0) {
        sum = sum.plus(at(cell, Constant.at(choices.values(), i)).times(choices.chances()[i]));
      }
    }
    return sum;
  }

  /** The part where a variable is in a region, which decides some of the atoms on it. */
  private Amount inRange(Drawn cell, Distribution law, Region wanted) {
    Region region = wanted.on(law);
    if (region.isEmpty()) {
      return Amount.ZERO;
    }
    long key = cell.variable().key();
    Event rest =
        event.map(
            keys -> VariableKeys.contains(keys, key),
            atom -> {
              if (!atom.subject().equals(cell)) {
                return atom;
              }
              boolean inside = region.and(atom.region().not()).on(law).isEmpty();
              return inside || region.and(atom.region()).on(law).isEmpty()
                  ? Event.of(inside)
                  : atom;
            });
    return solver.work.branch(
        size, () -> solver.mean(factors, rest.and(Conditions.atom(cell, region))));
  }

  private Amount at(Drawn cell, Constant value) {
    return solver.work.branch(
        size,
        () -> {
          Rewriter setting = Rewriter.setting(cell.variable().key(), value);
          Event rest = given(event, cell, setting);
          return rest.isNever() ? Amount.ZERO : solver.mean(setting.apply(factors), rest);
        });
  }

  private static Event given(Event event, Drawn cell, Rewriter setting) {
    return event.rewritten(setting, keys -> VariableKeys.contains(keys, cell.variable().key()));
  }

  /** The values of a variable at which an atom changes when its other one is at a landmark. */
  private double[] cuts(Drawn cell) {
    Set<Double> cuts = new TreeSet<>();
    Consumer<Event.Within> addEnds = atom -> ends(atom.region()).forEach(cuts::add);
    event.forEachAtom(
        atom -> {
          if (atom.subject() instanceof Drawn child
              && child.variable().arguments().contains(cell)) {
            // The variable may be its child's centre.
            addEnds.accept(atom);
          }
          for (Drawn other :
              candidates.size() == 2
                  ? Parts.cells(List.of(atom.subject())).values()
                  : List.<Drawn>of()) {
            for (double landmark :
                other.equals(cell) || atom.variables().length < 2
                    ? new double[0]
                    : landmarks(other)) {
              given(
                      atom,
                      other,
                      Rewriter.setting(other.variable().key(), Numbers.valueOf(other, landmark)))
                  .forEachAtom(
                      left ->
                          addEnds.accept(
                              left.subject().equals(cell)
                                  ? left
                                  : new Event.Within(cell, Region.NONE)));
            }
          }
        });
    return cuts.size() > FEW_VALUES * LANDMARKS.length ? new double[0] : Doubles.toArray(cuts);
  }

  private double[] landmarks(Drawn cell) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Distribution law : cell.variable().distribution().stream().toList()) {
      for (Slice slice : Slice.of(law, Box.of(event).regionOf(cell))) {
        for (double logTail : LANDMARKS) {
          values.add(slice.conditional().inverseLogTail(logTail, Tail.LOWER));
          values.add(slice.conditional().inverseLogTail(logTail, Tail.UPPER));
        }
      }
    }
    return values.build().filter(Double::isFinite).toArray();
  }

  private static DoubleStream ends(Region region) {
    return IntStream.range(0, region.intervals())
        .mapToObj(i -> DoubleStream.of(region.low(i), region.high(i)))
        .flatMapToDouble(pair -> pair)
        .filter(Double::isFinite);
  }
}
