package org.ulamdb.vg.plugin;

import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.Bernoulli;
import org.ulamdb.vg.family.Beta;
import org.ulamdb.vg.family.Binomial;
import org.ulamdb.vg.family.Poisson;

/**
 * The {@link RandomSource} that plug-ins draw from: one world's stream, with the built-in samplers.
 */
public final class PluginRandomSource implements RandomSource {
  private final RandomStream stream;

  // A plug-in often asks for the same count in world after world.
  private double poissonMean;
  private Distribution lastPoisson = Poisson.of(0);

  public PluginRandomSource(RandomNumberSource source) {
    stream = new RandomStream(source);
  }

  public PluginRandomSource open(long key, int world) {
    stream.open(key, world);
    return this;
  }

  @Override
  public long bits() {
    return stream.nextBits();
  }

  @Override
  public double uniform() {
    return stream.nextUniform();
  }

  @Override
  public long below(long bound) {
    check(ParameterRange.POSITIVE, "below's bound", (double) bound);
    return stream.nextBelow(bound);
  }

  @Override
  public boolean bernoulli(double p) {
    return Bernoulli.draw(stream.nextBits(), check(ParameterRange.PROBABILITY, "bernoulli's p", p))
        == 1;
  }

  @Override
  public double normal(double mean, double sd) {
    return check(ParameterRange.ANY, "normal's mean", mean)
        + check(ParameterRange.NOT_NEGATIVE, "normal's sd", sd) * stream.nextNormal();
  }

  @Override
  public double logNormal(double meanOfLog, double sdOfLog) {
    return ReproducibleMath.exp(normal(meanOfLog, sdOfLog));
  }

  @Override
  public double exponential(double rate) {
    return stream.nextExponential() / check(ParameterRange.POSITIVE, "exponential's rate", rate);
  }

  @Override
  public double gamma(double shape, double scale) {
    return check(ParameterRange.NOT_NEGATIVE, "gamma's scale", scale)
        * GammaSampler.sample(check(ParameterRange.SHAPE, "gamma's shape", shape), stream);
  }

  @Override
  public double beta(double alpha, double beta) {
    check(ParameterRange.SHAPE, "beta's alpha", alpha);
    return new Beta(alpha, check(ParameterRange.SHAPE, "beta's beta", beta)).sample(stream);
  }

  @Override
  public long poisson(double mean) {
    if (mean != poissonMean) {
      lastPoisson = Poisson.of(check(ParameterRange.MEAN_COUNT, "poisson's mean", mean));
      poissonMean = mean;
    }
    return (long) lastPoisson.sample(stream);
  }

  @Override
  public long binomial(long trials, double p) {
    double count = check(ParameterRange.COUNT, "binomial's trials", (double) trials);
    return (long)
        Binomial.of(count, check(ParameterRange.PROBABILITY, "binomial's p", p)).sample(stream);
  }

  private static double check(ParameterRange range, String parameter, double value) {
    if (!range.holds(value)) {
      // The plug-in's generator puts the function's name in front.
      throw new IllegalArgumentException(range.complaint(parameter, value));
    }
    return value;
  }
}
