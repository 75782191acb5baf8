package org.ulamdb.vg.distribution;

import java.util.Arrays;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/**
 * A point mass: a distribution with no spread. If it stands for a continuous one, its density is
 * infinite.
 */
public final class PointMass extends Distribution {
  private final double value;
  private final boolean discrete;

  public PointMass(double value, boolean discrete) {
    this.value = value;
    this.discrete = discrete;
  }

  public static Distribution of(double value) {
    return new PointMass(value, false);
  }

  public static Distribution count(double value) {
    return new PointMass(value, true);
  }

  @Override
  public double minimum() {
    return value;
  }

  @Override
  public double maximum() {
    return value;
  }

  @Override
  public boolean isDiscrete() {
    return discrete;
  }

  @Override
  public double sample(RandomStream stream) {
    return value;
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    Arrays.fill(result, 0, streams.size(), value);
  }

  @Override
  protected double logDensityInside(double x) {
    return discrete ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return tail.from(x < value ? TailSide.LOWER : TailSide.UPPER, LogSpace.ZERO);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return value;
  }
}
