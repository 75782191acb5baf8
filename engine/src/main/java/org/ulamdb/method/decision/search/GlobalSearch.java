package org.ulamdb.method.decision.search;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The search as a whole. A scan of Sobol' points finds where to start. BOBYQA, which fits quadratic
 * models, is quick where the function is smooth. CMA-ES, which only ranks points, then gets past
 * steps, kinks and shallow local minima, and starts again with a larger population for as long as
 * it gains. A {@link PatternSearch} ends it.
 */
public final class GlobalSearch {
  /** So many points are all tried. */
  private static final int MOST_ENUMERATED = 200;

  private static final int SCAN_POINTS = 24;
  private static final int SCAN_POINTS_PER_COORDINATE = 8;
  private static final int WIDE_SCAN_POINTS = 512;

  /**
   * Half of a wide scan is drawn towards the low ends by this power, in case a range is far too
   * long.
   */
  private static final int WIDE_SCAN_POWER = 6;

  private static final int SIMULATIONS_PER_COORDINATE = 2000;
  private static final int MULTIPLIER_ROUNDS = 8;
  private static final int EVOLUTION_ROUNDS = 4;

  /**
   * CMA-ES narrows its steps about a hundredfold in so many generations, with as many points as it
   * chooses.
   */
  private static final int PATIENT_GENERATIONS = 12;

  private static final int PATIENT_GENERATIONS_PER_COORDINATE = 5;

  /** Gains below this share of the objective's standard error are not waited for. */
  private static final double NEGLIGIBLE = 0.02;

  private final SearchProblem problem;
  private final SearchHistory history;
  private final int dimension;
  private final SobolSequenceGenerator scanPoints;

  /**
   * How a search has ended.
   *
   * @param best feasible, unless no point was
   * @param converged false if it ran out of simulations
   * @param flat whether all points were equally good
   */
  public record Outcome(Candidate best, boolean converged, boolean flat) {}

  private GlobalSearch(SearchProblem problem) {
    this.problem = problem;
    dimension = problem.ranges().size();
    history = new SearchHistory(problem, SIMULATIONS_PER_COORDINATE * dimension);
    scanPoints = new SobolSequenceGenerator(dimension);
  }

  /** Searches, from a point that wins any tie. */
  public static Outcome minimize(SearchProblem problem, double[] start) {
    GlobalSearch search = new GlobalSearch(problem);
    boolean converged = true;
    try {
      search.run(start);
    } catch (SearchHistory.Exhausted outOfSimulations) {
      converged = false;
    }
    return new Outcome(search.history.best(), converged, search.history.shareOfTies() == 1);
  }

  private void run(double[] start) {
    history.tryNear(start);
    if (problem.ranges().stream().mapToDouble(SearchRange::size).reduce(1, (a, b) -> a * b)
        <= MOST_ENUMERATED) {
      enumerate();
      return;
    }
    int scanned = SCAN_POINTS + SCAN_POINTS_PER_COORDINATE * dimension;
    scan(scanned, 1);
    if (history.shareOfTies() >= 0.5) {
      scan(WIDE_SCAN_POINTS / 2, 1);
      scan(WIDE_SCAN_POINTS / 2, WIDE_SCAN_POWER);
    }
    history.setScales();
    if (dimension > 1) {
      AugmentedLagrangian merit = new AugmentedLagrangian(history);
      int round = 0;
      do {
        fitQuadratics(merit, round == 0 ? 0.2 : 0.03);
      } while (merit.update() && ++round < MULTIPLIER_ROUNDS);
      evolve(merit);
    }
    new PatternSearch(history).run(dimension > 1 ? 1.0 / 128 : 1.0 / scanned);
  }

  private void enumerate() {
    List<List<Double>> values =
        Lists.transform(
            problem.ranges(),
            range ->
                IntStream.range(0, (int) range.size()).mapToObj(i -> range.low() + i).toList());
    Lists.cartesianProduct(values).forEach(point -> history.tryNear(Doubles.toArray(point)));
  }

  private void scan(int points, int power) {
    for (int i = 0; i < points; i++) {
      double[] unit =
          Arrays.stream(scanPoints.nextVector()).map(each -> StrictMath.pow(each, power)).toArray();
      history.tryNear(history.fromUnit(unit));
    }
  }

  private void fitQuadratics(AugmentedLagrangian merit, double radius) {
    double finest =
        problem.ranges().stream().mapToDouble(range -> 0.5 / range.size()).min().orElseThrow();
    double last = Math.min(radius, Math.max(finest, history.constraints() == 0 ? 1e-6 : 1e-4));
    try {
      new BOBYQAOptimizer(2 * dimension + 1, radius, last)
          .optimize(
              new MaxEval(60 * (dimension + 1)),
              new ObjectiveFunction(merit::valueAt),
              GoalType.MINIMIZE,
              new InitialGuess(merit.leastAt()),
              unitCube());
    } catch (MathIllegalStateException modelFailed) {
      // The function is not smooth. The points that were tried are kept, and CMA-ES goes on from
      // the best.
    }
  }

  private void evolve(AugmentedLagrangian merit) {
    int population = 4 + (int) (3 * StrictMath.log(dimension));
    for (int round = 0; round < EVOLUTION_ROUNDS; round++) {
      Candidate before = history.best();
      double noise = before.isDefined() ? problem.noise(before.point()) : 0;
      double negligible =
          Math.max(
              Double.isFinite(noise) ? NEGLIGIBLE * noise : 0, 1e-9 * history.objectiveScale());
      double spread = round == 0 ? 0.1 : 0.25;
      try {
        new CMAESOptimizer(
                Integer.MAX_VALUE,
                0,
                true,
                0,
                0,
                new MersenneTwister(round),
                false,
                new Patience(merit, negligible / history.objectiveScale()))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(merit::valueAt),
                GoalType.MINIMIZE,
                new InitialGuess(merit.leastAt()),
                unitCube(),
                new CMAESOptimizer.Sigma(
                    problem.ranges().stream()
                        .mapToDouble(range -> Math.max(spread, Math.min(0.5, 1 / range.size())))
                        .toArray()),
                new CMAESOptimizer.PopulationSize(population << round));
      } catch (MathIllegalStateException degenerate) {
        // Its covariance has collapsed, so it has nothing more to find.
      }
      merit.update();
      // A gain within the noise of the worlds is no sign of a better minimum elsewhere.
      if (before.isFeasible()
          && before.objective() - history.best().objective() <= negligible / NEGLIGIBLE / 4) {
        return;
      }
    }
  }

  private SimpleBounds unitCube() {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return new SimpleBounds(new double[dimension], ones);
  }

  /** Stops CMA-ES once the least merit has not fallen for some generations. */
  private final class Patience implements ConvergenceChecker<PointValuePair> {
    private final AugmentedLagrangian merit;
    private final double negligible;
    private double least;
    private int since;

    Patience(AugmentedLagrangian merit, double negligible) {
      this.merit = merit;
      this.negligible = negligible;
      least = merit.leastMerit();
    }

    @Override
    public boolean converged(int generation, PointValuePair previous, PointValuePair current) {
      if (merit.leastMerit() < least - negligible) {
        least = merit.leastMerit();
        since = generation;
      }
      return generation - since
          > PATIENT_GENERATIONS + PATIENT_GENERATIONS_PER_COORDINATE * dimension;
    }
  }
}
