package org.ulamdb.estimate.statistics;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Worlds of equal weight in independent families of any sizes, as in a one-stage cluster sample.
 */
public final class ClusterSampleDesign implements WorldSampleDesign {
  private final double[] weights;
  private final SampleFamilies families;
  private final long key;

  /** Takes each world's family, numbered from 0, and the key of the bootstrap's random numbers. */
  public ClusterSampleDesign(int[] familyOf, long key) {
    this.key = key;
    weights = new double[familyOf.length];
    Arrays.fill(weights, 1);
    int count = Ints.max(familyOf) + 1;
    families =
        new SampleFamilies(familyOf, List.of(new SampleFamilies.StratumSize(count, count, count)));
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double totalWeight() {
    return weights.length;
  }

  @Override
  public SampleFamilies families() {
    return families;
  }

  @Override
  public double bootstrapError(ToDoubleFunction<double[]> figure) {
    return families.bootstrapError(
        weights, key, (resampled, presence) -> figure.applyAsDouble(resampled));
  }

  /** The worlds are in random order already. */
  @Override
  public int[] resample(int count) {
    return IntStream.range(0, count).map(world -> world % weights.length).toArray();
  }

  @Override
  public int firstFiller() {
    return weights.length;
  }
}
