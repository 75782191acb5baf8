package org.ulamdb.method.evidence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.ulamdb.estimate.statistics.ClusterSampleDesign;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.WeightedSample;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.method.evidence.sampling.PosteriorSampler;
import org.ulamdb.method.worlds.WorldDesign;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.stress.StressTest;
import org.ulamdb.spi.UlamException;

/**
 * A posterior's worlds, in the place of plain ones. It is also the tape that a query reads them
 * from, and samples more of them before a run that needs more.
 */
final class PosteriorDesign extends Tape implements WorldDesign {
  private final PosteriorSampler sampler;
  private final long key;
  private final UlamException.Position where;

  /** Takes the key of the bootstrap's random numbers, and the place of the evidence for errors. */
  PosteriorDesign(PosteriorSampler sampler, long key, UlamException.Position where) {
    this.where = where;
    this.sampler = sampler;
    this.key = key;
  }

  @Override
  public void prepare(int worlds) {
    try {
      sampler.extendTo(worlds);
    } catch (DrawFailure failure) {
      // The row is not to be sought in the estimate's own query.
      throw new UlamException(failure.kind(), failure.getMessage(), where, failure);
    } catch (UlamException e) {
      throw e.kind() == UlamException.Kind.CANCELLED ? e : e.at(where);
    }
  }

  @Override
  public RandomNumberSource source() {
    return this;
  }

  @Override
  public MeasureSample sample(IndependentSample values, Supplier<int[]> worlds) {
    if (sampler.sample().areIndependent() || values.isEmpty()) {
      return values;
    }
    double[] seen = values.equallyWeighted();
    int[] numbers = worlds.get();
    double[] byWorld = new double[values.worlds()];
    BitSet hasValue = new BitSet(byWorld.length);
    for (int i = 0; i < numbers.length; i++) {
      byWorld[numbers[i]] = seen[i];
      hasValue.set(numbers[i]);
    }
    return new WeightedSample(
        byWorld,
        hasValue::get,
        new ClusterSampleDesign(Arrays.copyOf(sampler.sample().roots(), byWorld.length), key),
        byWorld.length,
        values.confidence());
  }

  @Override
  public StressTest adapt(StressTest test) {
    return test.holding(
        sampler.settledPlaces(), sampler.sample().numbers(), sampler.sample().roots().length);
  }

  /** The family of a world. */
  long rootOf(long world) {
    return sampler.sample().roots()[(int) world];
  }

  @Override
  public boolean inverts() {
    return sampler.sample().numbers().inverts();
  }

  @Override
  protected long bits(long stream, int position, int world) {
    return sampler.sample().numbers().bits(stream, position, world);
  }

  @Override
  protected double normal(long stream, int position, int world) {
    return sampler.sample().numbers().normal(stream, position, world);
  }

  @Override
  protected void bits(long stream, int position, int[] worlds, int count, long[] result) {
    sampler.sample().numbers().bits(stream, position, worlds, count, result);
  }

  @Override
  protected void normals(long stream, int position, int[] worlds, int count, double[] result) {
    sampler.sample().numbers().normals(stream, position, worlds, count, result);
  }
}
