package org.ulamdb.estimate;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.WeightedSample;
import org.ulamdb.estimate.statistics.WorldSampleDesign;

/**
 * A {@link JointSample} of worlds that have weights or depend on one another, all held in memory.
 *
 * @param byKey the values for each key, by measure and then by the world's place in the design
 */
public record WeightedWorlds(
    Map<GroupKey, double[][]> byKey, WorldSampleDesign design, ConfidenceLevel confidence)
    implements JointSample {
  @Override
  public int size() {
    return byKey.values().stream().findAny().map(values -> values[0].length).orElse(0);
  }

  @Override
  public Set<GroupKey> keys() {
    return byKey.keySet();
  }

  @Override
  public double[] values(GroupKey key, int measure) {
    return requireNonNull(byKey.get(key))[measure];
  }

  @Override
  public MeasureSample sampleOf(double[] values) {
    return new WeightedSample(
        values, world -> !Double.isNaN(values[world]), design, values.length, confidence);
  }

  @Override
  public Optional<double[]> weights() {
    return Optional.of(design.weights());
  }
}
