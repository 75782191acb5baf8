package org.ulamdb.method.worlds;

import java.util.function.Supplier;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.ReplicatedSample;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.Sampling;
import org.ulamdb.rare.stress.StressTest;

/**
 * How some worlds of equal weight are drawn, and how the errors of their figures follow from it.
 */
public interface WorldDesign {
  /** What the worlds' VG calls read. Threads share it. */
  RandomNumberSource source();

  /**
   * A measure's sample, with the errors that suit these worlds.
   *
   * @param values the same as if the worlds were independent, still in their order
   * @param worlds gives the number of each value's world
   */
  MeasureSample sample(IndependentSample values, Supplier<int[]> worlds);

  /** Whether the values' moments alone give the error of their mean. */
  default boolean isIndependent() {
    return false;
  }

  /** Is told, before each run, how many worlds from 0 it will read. */
  default void prepare(int worlds) {}

  /** Makes the model's stress test suit these worlds. */
  default StressTest adapt(StressTest test) {
    return test;
  }

  static WorldDesign of(Sampling sampling) {
    return new Sampled(sampling);
  }

  /** The design of a {@link Sampling}. */
  record Sampled(Sampling sampling) implements WorldDesign {
    @Override
    public RandomNumberSource source() {
      return sampling.source();
    }

    @Override
    public MeasureSample sample(IndependentSample values, Supplier<int[]> worlds) {
      return isIndependent() ? values : ReplicatedSample.of(values, worlds.get());
    }

    @Override
    public boolean isIndependent() {
      return sampling == Sampling.PLAIN;
    }
  }
}
