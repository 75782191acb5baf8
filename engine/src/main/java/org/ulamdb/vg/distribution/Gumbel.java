package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.random.Elementary.log1p;
import static org.ulamdb.vg.Parameter.SCALE;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

/** The standard Gumbel distribution of maxima: minus the logarithm of an exponential number. */
public final class Gumbel extends Distribution {
  public static final Gumbel STANDARD = new Gumbel();

  private Gumbel() {}

  public static Family family() {
    return Family.continuous(
        "Gumbel",
        Support.ANY,
        Form.of(
            given -> Scaled.of(STANDARD, given.get(0), given.get(1)),
            required("location", Range.ANY),
            SCALE));
  }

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
  protected double logDensityInside(double x) {
    return -x - exp(-x);
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return Exponential.logTailAtLog(-x, tail.opposite());
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    return -Exponential.logOfInverse(logProbability, tail.opposite());
  }
}
