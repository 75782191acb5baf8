package org.ulamdb.method.durability.paths;

/**
 * A scheme for simulating paths: plain Monte Carlo, or multilevel splitting with or without
 * importance sampling. Every design gives an unbiased estimate; they differ in its variance.
 */
public interface SplittingDesign {
  /**
   * The {@link #stretch} of a design that stretches the numbers of the start, and none of the
   * steps.
   */
  double START_ONLY = Double.MIN_NORMAL;

  SplittingDesign PLAIN =
      new SplittingDesign() {
        @Override
        public ResamplingPolicy resampling() {
          return ResamplingPolicy.NONE;
        }

        @Override
        public int pathsPerRoot() {
          return 1;
        }

        @Override
        public int levels() {
          return 0;
        }
      };

  /** The rule for splitting and pruning, made anew for each batch. */
  ResamplingPolicy resampling();

  /** How many paths a batch may hold for each root, on average over its steps. */
  int pathsPerRoot();

  /** The number of roots in a batch, given the usual one. */
  default int width(int usual) {
    return usual;
  }

  /**
   * How many random numbers of a step are drawn from the {@link HeavyTailedProposal}, on average.
   */
  default double stretch() {
    return 0;
  }

  /** The number of levels between the start and the target. */
  int levels();
}
