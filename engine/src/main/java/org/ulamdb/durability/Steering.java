package org.ulamdb.durability;

/** A resampling rule, which decides which paths of one batch are split and which are pruned. */
@FunctionalInterface
interface Steering {
  /** Plain sampling. */
  Steering NONE = (paths, hitWeight) -> {};

  /**
   * Is called before each step, and may resample the paths.
   *
   * @param hitWeight the weight that has hit so far
   */
  void beforeStep(Population paths, double hitWeight);
}
