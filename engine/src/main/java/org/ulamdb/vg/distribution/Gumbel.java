package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.random.Elementary.log1p;

import org.ulamdb.random.RandomStream;

/** The standard Gumbel distribution of maxima: minus the logarithm of an exponential number. */
public final class Gumbel extends Distribution {
  public static final Gumbel STANDARD = new Gumbel();

  private Gumbel() {}

  @Override
  public double sample(RandomStream stream) {
    return -log(-log1p(-stream.nextUniform()));
  }

  @Override
  public double mean() {
    return org.apache.commons.math3.special.Gamma.GAMMA;
  }

  @Override
  public double variance() {
    return Math.PI * Math.PI / 6;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.plus(x.times(-1).exp()).times(-1);
  }

  @Override
  double logDensityInside(double x) {
    return -x - exp(-x);
  }

  @Override
  double logTailInside(double x, Tail tail) {
    return Exponential.logTailAtLog(-x, tail.opposite());
  }

  @Override
  double invert(double logProbability, Tail tail) {
    return -Exponential.logOfInverse(logProbability, tail.opposite());
  }
}
