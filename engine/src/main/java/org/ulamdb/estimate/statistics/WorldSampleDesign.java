package org.ulamdb.estimate.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * How some worlds were drawn, as far as estimators need to know: the weight of each, and which
 * depend on one another. Worlds are known by their places, and all measures share the design.
 */
public interface WorldSampleDesign {
  /** The weights of the first worlds. Any later ones count only in bootstrap replicates. */
  double[] weights();

  /** The sum of the weights. */
  double totalWeight();

  SampleFamilies families();

  /** The standard error of a figure that is computed from weights like {@link #weights}. */
  double bootstrapError(ToDoubleFunction<double[]> figure);

  /** The places of so many worlds of equal weight, in random order. A world may recur. */
  int[] resample(int count);

  /**
   * The place from which worlds only fill what the earlier ones leave of a fixed total weight, as
   * ties at a quantile do. If none do, it is the number of weights.
   */
  int firstFiller();

  /** For each family, the weighted sum of some value over its worlds. */
  default double[] byFamily(IntToDoubleFunction value) {
    return families().totals(weights(), value);
  }

  /** Kish's effective sample size: the number of equally heavy families that these are worth. */
  default double effectiveFamilies() {
    double unit = 1 / totalWeight();
    return 1 / Arrays.stream(byFamily(world -> unit)).map(share -> share * share).sum();
  }
}
