package org.ulamdb.method.forecast.model;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.vg.plugin.PluginRandomSource;

/**
 * The random numbers for one step of a path. Where groups are simulated jointly, three of them are
 * given from outside, and each keeps its distribution: the step's innovation, the first error in
 * the state, and the choice among models. The innovation goes to whichever of {@link #normal},
 * {@link #logNormal}, {@link #uniform} and {@link #bernoulli} is called first.
 */
public final class PathRandom implements RandomSource {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  private final PluginRandomSource own;

  // NaN if not given, or used up.
  private double innovation = Double.NaN;
  private double stateShock = Double.NaN;
  private double choice = Double.NaN;

  public PathRandom(RandomNumberSource source) {
    own = new PluginRandomSource(source);
  }

  /** Starts a step that depends on no other path. */
  public PathRandom open(long key, int world) {
    own.open(key, world);
    return couple(Double.NaN, Double.NaN, Double.NaN);
  }

  /** Takes three standard normal numbers for the step that has been opened. */
  public PathRandom couple(double newInnovation, double newStateShock, double newChoice) {
    innovation = newInnovation;
    stateShock = newStateShock;
    choice = newChoice;
    return this;
  }

  /** For draws that no other path has a part in. */
  public RandomSource own() {
    return own;
  }

  /** A standard normal number for an error in the state that the history has left. */
  public double stateShock() {
    double shock = Double.isNaN(stateShock) ? own.normal(0, 1) : stateShock;
    stateShock = Double.NaN;
    return shock;
  }

  /** The number of the model that the path follows. */
  public int choice(int models) {
    return Double.isNaN(choice) ? (int) own.below(models) : (int) (models * share(choice));
  }

  private double takeInnovation() {
    double taken = innovation;
    innovation = Double.NaN;
    return taken;
  }

  private static double share(double normal) {
    return Math.max(1e-300, Math.min(Math.nextDown(1.0), STANDARD.cumulativeProbability(normal)));
  }

  @Override
  public double normal(double mean, double sd) {
    // The own draw checks the parameters.
    double drawn = own.normal(mean, sd);
    return Double.isNaN(innovation) ? drawn : mean + sd * takeInnovation();
  }

  @Override
  public double logNormal(double meanOfLog, double sdOfLog) {
    return ReproducibleMath.exp(normal(meanOfLog, sdOfLog));
  }

  @Override
  public double uniform() {
    return Double.isNaN(innovation) ? own.uniform() : share(takeInnovation());
  }

  @Override
  public boolean bernoulli(double p) {
    boolean drawn = own.bernoulli(p);
    return Double.isNaN(innovation) ? drawn : share(-takeInnovation()) < p;
  }

  @Override
  public long bits() {
    return own.bits();
  }

  @Override
  public long below(long bound) {
    return own.below(bound);
  }

  @Override
  public double exponential(double rate) {
    return own.exponential(rate);
  }

  @Override
  public double gamma(double shape, double scale) {
    return own.gamma(shape, scale);
  }

  @Override
  public double beta(double alpha, double beta) {
    return own.beta(alpha, beta);
  }

  @Override
  public long poisson(double mean) {
    return own.poisson(mean);
  }

  @Override
  public long binomial(long trials, double p) {
    return own.binomial(trials, p);
  }
}
