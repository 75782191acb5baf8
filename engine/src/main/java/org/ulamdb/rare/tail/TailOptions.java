package org.ulamdb.rare.tail;

import java.util.List;
import java.util.Optional;
import org.ulamdb.estimate.WorldCount;

/**
 * The options of tail sampling: the precision that is wanted, and any parameters that the user has
 * set by hand.
 *
 * @param worlds the number of tail worlds
 * @param error the relative standard error to reach in the tail's probability
 * @param precision the precision to reach in the means as well
 * @param quantiles the levels whose quantiles must reach it in place of the means, if any
 * @param budget the most draws to spend
 */
public record TailOptions(
    Method method,
    int worlds,
    Optional<Double> error,
    Optional<WorldCount.ToPrecision> precision,
    List<Double> quantiles,
    Optional<Long> budget,
    Optional<Integer> levels,
    Optional<Integer> population,
    Optional<Integer> sweeps) {
  private static final double DEFAULT_ERROR = 0.1;

  /** A few minutes of one core. */
  private static final long DEFAULT_BUDGET = 20_000_000_000L;

  /** The ways to sample a tail. */
  public enum Method {
    AUTO,
    GIBBS,
    REJECTION
  }

  /** Splitting to an error within a budget, with all else left to the sampler. */
  public static TailOptions splitting(int worlds, double error, long budget) {
    return new TailOptions(
        Method.GIBBS,
        worlds,
        Optional.of(error),
        Optional.empty(),
        List.of(),
        Optional.of(budget),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public TailOptions withMethod(Method other) {
    return new TailOptions(
        other, worlds, error, precision, quantiles, budget, levels, population, sweeps);
  }

  public TailOptions withPrecision(WorldCount.ToPrecision goal) {
    return new TailOptions(
        method, worlds, error, Optional.of(goal), quantiles, budget, levels, population, sweeps);
  }

  public double targetError() {
    return error.orElse(DEFAULT_ERROR);
  }

  public double maxDraws() {
    return (double) budget.orElse(DEFAULT_BUDGET);
  }

  /** A population that is set by hand stands in for the error, unless that is set too. */
  public boolean aimsAtError() {
    return error.isPresent() || population.isEmpty();
  }

  public boolean isTunedByHand() {
    return levels.isPresent() || population.isPresent() || sweeps.isPresent();
  }
}
