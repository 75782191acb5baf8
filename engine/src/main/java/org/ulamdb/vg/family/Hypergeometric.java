package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.ReflectedCount;
import org.ulamdb.vg.distribution.TailSide;

/**
 * The hypergeometric distribution: the successes among draws without replacement. It is reflected
 * so that successes and draws are each at most half of the population, and the count starts at 0.
 */
public final class Hypergeometric extends EventCountDistribution {
  /** Up to this many factors, a product is quicker than logarithms, and cannot overflow. */
  private static final int FEW = 32;

  private final double population;
  private final double successes;
  private final double draws;

  private Hypergeometric(double population, double successes, double draws, boolean reversed) {
    super(draws * successes / population, variance(population, successes, draws), reversed);
    this.population = population;
    this.successes = successes;
    this.draws = draws;
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "Hypergeometric",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
            given -> {
              for (int part = 1; part <= 2; part++) {
                if (given.get(part) > given.get(0)) {
                  throw given.refusal(part, "at most " + given.describe(0));
                }
              }
              return of(given.get(0), given.get(1), given.get(2), false);
            },
            new HypergeometricSampler(),
            required("population", ParameterRange.POPULATION),
            required("successes", ParameterRange.POPULATION),
            required("draws", ParameterRange.POPULATION)));
  }

  static Distribution of(double population, double successes, double draws, boolean reversed) {
    if (2 * successes > population) {
      return new ReflectedCount(draws, of(population, population - successes, draws, !reversed));
    }
    if (2 * draws > population) {
      return new ReflectedCount(
          successes, of(population, successes, population - draws, !reversed));
    }
    return successes == 0 || draws == 0
        ? PointMass.count(0)
        : new Hypergeometric(population, successes, draws, reversed);
  }

  @Override
  public double maximum() {
    return Math.min(successes, draws);
  }

  @Override
  double probabilityOfZero() {
    return probabilityOfZero(population, successes, draws);
  }

  private static double probabilityOfZero(double population, double successes, double draws) {
    double fewer = Math.min(successes, draws);
    if (fewer > FEW) {
      return exp(logProbability(population, successes, draws, 0));
    }
    double others = population - Math.max(successes, draws);
    double favourable = 1;
    double possible = 1;
    for (int taken = 0; taken < fewer; taken++) {
      favourable *= others - taken;
      possible *= population - taken;
    }
    return favourable / possible;
  }

  @Override
  double ratio(int count) {
    return ratio(population, successes, draws, count);
  }

  private static double ratio(double population, double successes, double draws, double count) {
    return (successes - (count - 1))
        * (draws - (count - 1))
        / (count * (population - successes - draws + count));
  }

  @Override
  CornishFisherExpansion expansion() {
    return expansion(population, successes, draws);
  }

  /** The count is a sum of independent trials (Vatutin and Mikhailov, 1982). */
  private static CornishFisherExpansion expansion(
      double population, double successes, double draws) {
    double variance = variance(population, successes, draws);
    double third =
        (population - 2 * successes) * (population - 2 * draws) / (population * (population - 2));
    double pairs = successes * (population - successes) + draws * (population - draws);
    double fourth =
        (population * (population + 1) - 6 * pairs + 6 * variance * (5 * population - 6))
            / ((population - 2) * (population - 3));
    return CornishFisherExpansion.ofCumulants(
        draws * successes / population, variance, third, fourth);
  }

  @Override
  public double mean() {
    return draws * successes / population;
  }

  @Override
  public double variance() {
    return variance(population, successes, draws);
  }

  private static double variance(double population, double successes, double draws) {
    return successes
        * (population - successes)
        * draws
        * (population - draws)
        / (population * population * (population - 1));
  }

  @Override
  protected double logDensityInside(double x) {
    return logProbability(population, successes, draws, x);
  }

  /** A quotient of binomial terms at any chance. At this one, none of them is small (Loader). */
  private static double logProbability(
      double population, double successes, double draws, double x) {
    double chance = draws / population;
    double rest = (population - draws) / population;
    return BetaFunctions.logBinomialTerm(x, successes - x, chance, rest)
        + BetaFunctions.logBinomialTerm(draws - x, population - successes - draws + x, chance, rest)
        - BetaFunctions.logBinomialTerm(draws, population - draws, chance, rest);
  }

  /** Sums the tail that leads away from the mean, in which the terms fall. */
  @Override
  protected double logTailInside(double x, TailSide tail) {
    boolean upper = x + 1 > mean();
    int first = (int) (upper ? x + 1 : x);
    double term = 1;
    double sum = 1;
    for (int count = first; term > 0x1p-60 * sum; count += upper ? 1 : -1) {
      term = upper ? term * ratio(count + 1) : count == 0 ? 0 : term / ratio(count);
      sum += term;
    }
    return tail.from(upper ? TailSide.UPPER : TailSide.LOWER, logDensityInside(first) + log(sum));
  }

  private static final class HypergeometricSampler extends EventCountSampler {
    @Override
    void reduce(double[][] columns, int count) {
      double[] successes = columns[OWN + 1];
      double[] draws = columns[OWN + 2];
      for (int i = 0; i < count; i++) {
        double population = columns[OWN][i];
        if (2 * successes[i] > population) {
          successes[i] = population - successes[i];
          reflect(columns, i, draws[i]);
        }
        if (2 * draws[i] > population) {
          draws[i] = population - draws[i];
          reflect(columns, i, successes[i]);
        }
        if (successes[i] < 0 || draws[i] < 0) {
          columns[OFFSETS][i] = Double.NaN;
        }
        columns[VARIANCES][i] =
            successes[i] > 0 && draws[i] > 0 ? variance(population, successes[i], draws[i]) : 0;
      }
    }

    private static void reflect(double[][] columns, int position, double total) {
      columns[OFFSETS][position] += columns[SIGNS][position] * total;
      columns[SIGNS][position] *= -1;
    }

    @Override
    void probabilitiesOfZero(double[][] columns, StreamBlock streams, double[] result) {
      for (int i = 0; i < streams.size(); i++) {
        result[i] = probabilityOfZero(columns[OWN][i], columns[OWN + 1][i], columns[OWN + 2][i]);
      }
    }

    @Override
    void advance(double[][] columns, double events, Search search, int count) {
      double[] populations = columns[OWN];
      double[] successes = columns[OWN + 1];
      double[] draws = columns[OWN + 2];
      double[] probabilities = search.probabilities();
      for (int i = 0; i < count; i++) {
        probabilities[i] *= ratio(populations[i], successes[i], draws[i], events);
      }
      search.add(count);
    }

    @Override
    void expand(double[][] columns, double[] normals, int count) {
      for (int i = 0; i < count; i++) {
        normals[i] =
            expansion(columns[OWN][i], columns[OWN + 1][i], columns[OWN + 2][i]).count(normals[i]);
      }
    }
  }
}
