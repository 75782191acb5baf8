package org.ulamdb.method.decision.search;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;

/**
 * The points that a search has tried, each simulated once. The best is chosen by Deb's rule: a
 * feasible point beats any other, and of two that are not, the nearer to being so wins.
 */
final class SearchHistory {
  private final SearchProblem problem;
  private final RestrictionSolver restrictions;
  private final int budget;
  private final Map<List<Double>, Candidate> tried = new LinkedHashMap<>();
  private final Comparator<Candidate> order =
      Comparator.comparingDouble(Candidate::unmet)
          .thenComparingDouble(this::violation)
          .thenComparingDouble(Candidate::objective);
  private @Nullable Candidate best;
  private double objectiveScale = 1;
  private double[] excessScales = {};
  private int simulations;

  /** The search has used all its simulations. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  SearchHistory(SearchProblem problem, int budget) {
    this.problem = problem;
    this.budget = budget;
    restrictions = new RestrictionSolver(problem);
  }

  List<SearchRange> ranges() {
    return problem.ranges();
  }

  /** Tries the point that is nearest to a given one in the ranges and the restrictions. */
  Candidate tryNear(double[] wanted) {
    CancellationPoint.poll();
    double[] point = new double[wanted.length];
    Arrays.setAll(point, i -> ranges().get(i).nearest(wanted[i]));
    restrictions.repair(point);
    Candidate candidate = tried.computeIfAbsent(Doubles.asList(point), key -> evaluate(point));
    if (best == null || order.compare(candidate, best) < 0) {
      best = candidate;
    }
    return candidate;
  }

  /** The same, telling whether that is the new best. */
  boolean improvesAt(double[] wanted) {
    Candidate before = best();
    return order.compare(tryNear(wanted), before) < 0;
  }

  private Candidate evaluate(double[] point) {
    double unmet = restrictions.violation(point);
    if (unmet > 0) {
      return new Candidate(point, unmet, Double.POSITIVE_INFINITY, new double[0]);
    }
    if (simulations == budget) {
      throw new Exhausted();
    }
    simulations++;
    SearchProblem.Score score = problem.score(point);
    return new Candidate(
        point,
        0,
        orWorst(score.objective()),
        Arrays.stream(score.excesses()).map(SearchHistory::orWorst).toArray());
  }

  private static double orWorst(double value) {
    return Double.isFinite(value) ? value + 0.0 : Double.POSITIVE_INFINITY;
  }

  double[] fromUnit(double[] unit) {
    return IntStream.range(0, unit.length)
        .mapToDouble(i -> ranges().get(i).fromUnit(unit[i]))
        .toArray();
  }

  double[] toUnit(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> ranges().get(i).toUnit(point[i]))
        .toArray();
  }

  Candidate best() {
    return requireNonNull(best);
  }

  /** The share of all points that are no better and no worse than the best. */
  double shareOfTies() {
    return (double) tried.values().stream().filter(each -> order.compare(each, best()) == 0).count()
        / tried.size();
  }

  /** Takes the spread of what has been seen as the unit of the objective and of each constraint. */
  void setScales() {
    List<Candidate> defined = tried.values().stream().filter(Candidate::isDefined).toList();
    if (!defined.isEmpty()) {
      objectiveScale = spread(defined, Candidate::objective);
      excessScales =
          IntStream.range(0, defined.get(0).excesses().length)
              .mapToDouble(i -> spread(defined, each -> each.excesses()[i]))
              .toArray();
      best = Collections.min(tried.values(), order);
    }
  }

  /**
   * From the least value to the middle one of the distinct values, which no huge value disturbs.
   */
  private static double spread(List<Candidate> candidates, ToDoubleFunction<Candidate> value) {
    double[] values = candidates.stream().mapToDouble(value).distinct().sorted().toArray();
    return values.length > 1 ? values[values.length / 2] - values[0] : 1;
  }

  double objectiveScale() {
    return objectiveScale;
  }

  /** The number of constraints that need a simulation, as far as that is known. */
  int constraints() {
    return excessScales.length;
  }

  double scaledExcess(Candidate candidate, int constraint) {
    return candidate.excesses()[constraint]
        / (constraint < excessScales.length ? excessScales[constraint] : 1);
  }

  private double violation(Candidate candidate) {
    return IntStream.range(0, candidate.excesses().length)
        .mapToDouble(i -> Math.max(0, scaledExcess(candidate, i)))
        .sum();
  }
}
