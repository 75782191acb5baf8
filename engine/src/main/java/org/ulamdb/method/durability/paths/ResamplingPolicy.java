package org.ulamdb.method.durability.paths;

/** A resampling rule, which decides which paths of one batch are split and which are pruned. */
@FunctionalInterface
public interface ResamplingPolicy {
  /** Plain sampling. */
  ResamplingPolicy NONE = (paths, hitWeight) -> {};

  /**
   * Is called before each step, and may resample the paths.
   *
   * @param hitWeight the weight that has hit so far
   */
  void beforeStep(PathPopulation paths, double hitWeight);
}
