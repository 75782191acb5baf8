package org.ulamdb.rare.splitting;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.rare.splitting.TailPilotResult.Point;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailStratum;
import org.ulamdb.rare.tail.TailWorld;

/**
 * The cutoffs and population sizes of splitting's production runs, chosen from the pilot's result
 * as in MCDB-R's appendix C. It also carries out one such run.
 *
 * @param levels increasing. The last cutoff is the threshold, or lies safely below the quantile.
 * @param sizes the number of roots, and then of the clones after each cutoff
 * @param runs how many are expected to give the error that is wanted
 * @param snapshots how often the last clones are updated and kept, to give enough tail worlds
 */
record SplittingSchedule(
    List<ScoreLevel> levels, List<Integer> sizes, int sweeps, int runs, int snapshots)
    implements RunPlan {
  /** The last cutoff before a quantile has at least so many times its probability above it. */
  static final double MARGIN = 3;

  /** With this many survivors to be expected, a run seldom dies out. */
  private static final int SURVIVORS = 24;

  private static final int LEAST_RUN = 256;
  private static final int LARGEST_RUN = 1024;
  private static final int RUNS_WANTED = 8;

  /** A smaller error is approached in rounds, each sized by the error so far. */
  private static final double FIRST_ERROR = 0.05;

  /**
   * Plans the runs.
   *
   * @param margin as {@link #MARGIN}
   * @param maxSize the most versions that a run may have at a level
   */
  static SplittingSchedule of(
      TailPilotResult survey, TailDomain domain, TailOptions options, double margin, int maxSize) {
    Point start = survey.start(domain);
    boolean quantile = domain.leastScore().isEmpty();
    double error = Math.max(options.targetError(), FIRST_ERROR);
    // A quantile may lie on the highest value that there is, however likely that value.
    double rarest = Math.max(start.probability(), survey.highest().probability());
    double withTies = survey.probabilityFrom(start.score());
    // Ties that far outweigh the tail need only be reached. The worlds past them get runs of their
    // own.
    boolean endsAtTies =
        domain.isExactShare() && options.aimsAtError() && withTies > MARGIN * start.probability();
    double target = endsAtTies ? withTies : rarest;
    int steps = options.levels().orElseGet(() -> bestLevelCount(target, error));
    List<Point> levels = new ArrayList<>();
    for (int i = 1; i < steps; i++) {
      Point level = nearest(survey.points(), log(target) * i / steps);
      addIfHigher(levels, level, quantile ? margin * start.probability() : Math.nextUp(target));
    }
    if (!quantile) {
      levels.add(start);
    } else if (options.levels().isEmpty()) {
      survey.points().stream()
          .filter(point -> point.probability() >= margin * start.probability())
          .reduce((lower, higher) -> higher)
          .filter(point -> point.probability() < 0.5 * probability(levels, levels.size() - 1))
          .ifPresent(levels::add);
    }
    List<Double> shares = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      shares.add(probability(levels, i) / probability(levels, i - 1));
    }
    shares.add(Math.min(1, target / probability(levels, levels.size() - 1)));
    return sized(
        levels.stream().map(survey::level).toList(),
        shares,
        options,
        error,
        options.sweeps().orElse(survey.sweeps()),
        maxSize);
  }

  private static SplittingSchedule sized(
      List<ScoreLevel> levels,
      List<Double> shares,
      TailOptions options,
      double error,
      int sweeps,
      int maxSize) {
    // A level that needs a larger population gets one, and then adds no more than this to the
    // relative variance.
    double cap = (double) LEAST_RUN / SURVIVORS;
    double variance = shares.stream().mapToDouble(share -> Math.min(cap, 1 / share - 1)).sum();
    double total =
        options
            .population()
            .map(Integer::doubleValue)
            .orElse(Math.max(LEAST_RUN, variance / (error * error)));
    double largest =
        Math.min(maxSize, Math.max(LEAST_RUN, Math.min(LARGEST_RUN, total / RUNS_WANTED)));
    int runs = (int) Math.ceil(total / largest);
    int size = (int) Math.ceil(total / runs);
    List<Integer> sizes =
        shares.stream()
            .map(
                share ->
                    options.population().isPresent()
                        ? size
                        : (int) Math.max(size, Math.min(maxSize, size / (cap + 1) / share)))
            .toList();
    double worlds = runs * sizes.get(sizes.size() - 1) * shares.get(shares.size() - 1);
    int snapshots = (int) Math.ceil(1.5 * options.worlds() / worlds);
    return new SplittingSchedule(levels, sizes, sweeps, runs, snapshots);
  }

  private static double probability(List<Point> levels, int index) {
    return index < 0 ? 1 : levels.get(index).probability();
  }

  private static void addIfHigher(List<Point> levels, Point level, double leastProbability) {
    if (level.probability() >= leastProbability
        && level.probability() < probability(levels, levels.size() - 1)) {
      levels.add(level);
    }
  }

  private static Point nearest(List<Point> points, double logProbability) {
    return Collections.min(
        points,
        Comparator.comparingDouble(point -> Math.abs(log(point.probability()) - logProbability)));
  }

  /** Theorem 1's number of levels, for the total of versions that gives an error. */
  static int bestLevelCount(double probability, double error) {
    double total = Math.max(1, -log(probability)) / -log(TailPilotRun.SURVIVAL);
    total *= total * (1 / TailPilotRun.SURVIVAL - 1) / (error * error);
    int levels = 1;
    while (logG(levels + 1, total, probability) < logG(levels, total, probability)) {
      levels++;
    }
    return levels;
  }

  /** The logarithm of the paper's g, for c = 1. */
  private static double logG(int levels, double total, double probability) {
    double size = total / levels;
    return levels * log((size * exp(log(probability) / levels) + 1) / (size + 1));
  }

  /** How many times the planned runs an error is expected to take. */
  static double scaleFor(double error) {
    return Math.max(1, FIRST_ERROR * FIRST_ERROR / (error * error));
  }

  @Override
  public int largestSize() {
    return Collections.max(sizes);
  }

  @Override
  public String describe(TailDomain domain, long roots) {
    return String.join(
        ", ",
        MessageNumbers.count(levels.size() + (domain.leastScore().isEmpty() ? 1 : 0), "level"),
        MessageNumbers.count(roots, "root"),
        MessageNumbers.count(sweeps, "sweep"));
  }

  @Override
  public double worldsPerRun() {
    return (double) snapshots * sizes.get(sizes.size() - 1);
  }

  @Override
  public double floor() {
    return Math.max(-Double.MAX_VALUE, last().cutoff());
  }

  private ScoreLevel last() {
    return levels.isEmpty() ? ScoreLevel.ALL : levels.get(levels.size() - 1);
  }

  @Override
  public double versions() {
    return sizes.stream().mapToDouble(Integer::doubleValue).sum()
        + (snapshots - 1.0) * sizes.get(sizes.size() - 1);
  }

  @Override
  public TailStratum run(
      ScoreModel model, TailTriggers triggers, long key, SamplerResources resources) {
    VersionPopulation population = new VersionPopulation(model, sizes.get(0), key, resources);
    population.start();
    int present = population.countFrom(-Double.MAX_VALUE);
    List<TailWorld> worlds = climb(population) ? collectWorlds(population, triggers) : List.of();
    return new TailStratum(sizes.get(0), present, worlds, population.scorer.draws());
  }

  private boolean climb(VersionPopulation population) {
    for (int i = 0; i < levels.size(); i++) {
      ScoreLevel level = levels.get(i);
      if (!population.select(level.cutoff(), sizes.get(i + 1))) {
        return false;
      }
      population.sweep(level, sweeps);
      population.separate(level);
    }
    return true;
  }

  private List<TailWorld> collectWorlds(VersionPopulation population, TailTriggers triggers) {
    List<TailWorld> worlds = new ArrayList<>();
    for (int snapshot = 0; snapshot < snapshots; snapshot++) {
      if (snapshot > 0) {
        population.sweep(last(), sweeps);
      }
      double[] shares =
          Arrays.stream(triggers.count(population.versions))
              .mapToDouble(occurring -> occurring == 0 ? 1.0 / snapshots : 0)
              .toArray();
      worlds.addAll(population.worlds(floor(), shares));
    }
    return worlds;
  }
}
