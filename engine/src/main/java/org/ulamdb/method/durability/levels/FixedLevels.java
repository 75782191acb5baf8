package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import org.ulamdb.method.durability.paths.GuideValues;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.method.durability.paths.SplittingDesign;

/**
 * Multilevel splitting at levels that the user gives, after Gao et al.: a path is split in {@code
 * ratio} when it first crosses a level of the guide. The copies share its weight, so the estimate
 * stays unbiased when a step skips levels, which that of the paper's equations 9 and 10 does not.
 */
public record FixedLevels(PathEvent.Guide guide, double[] boundaries, double ratio)
    implements SplittingDesign, Serializable {
  /** With more paths than this, the levels are too close for their ratio. */
  private static final int MAX_PATHS = 1 << 13;

  /** Keeps the powers of the ratio finite. */
  private static final double MAX_IMPORTANCE = 1e290;

  @Override
  public int pathsPerRoot() {
    return 16;
  }

  @Override
  public int levels() {
    return boundaries.length;
  }

  @Override
  public ResamplingPolicy resampling() {
    return new Splitting();
  }

  private final class Splitting implements ResamplingPolicy {
    private final GuideValues values = new GuideValues(guide, new double[] {1});
    private final double[] importance = new double[boundaries.length + 1];
    private double[] wanted = {};
    private double scale = 1;

    Splitting() {
      importance[0] = 1;
      for (int level = 1; level < importance.length; level++) {
        importance[level] = Math.min(importance[level - 1] * ratio, MAX_IMPORTANCE);
      }
    }

    @Override
    public void beforeStep(PathPopulation paths, double hitWeight) {
      int size = paths.size();
      double[] nearness = values.of(paths);
      double[] weights = paths.weights();
      wanted = wanted.length < size ? new double[2 * size] : wanted;
      double total = 0;
      double afterwards = 0;
      for (int i = 0; i < size; i++) {
        int level = Knots.countUpTo(boundaries, nearness[i]);
        wanted[i] = scale * weights[i] * importance[level];
        total += wanted[i];
        afterwards += wanted[i] > 1 ? wanted[i] : 1;
      }
      boolean crowded = afterwards > MAX_PATHS;
      // To bound memory, all levels then want fewer paths, and those that lag behind are pruned.
      double shrink = crowded ? Math.min(1, MAX_PATHS / 2.0 / total) : 1;
      scale *= shrink;
      for (int i = 0; i < size; i++) {
        wanted[i] = crowded ? wanted[i] * shrink : wanted[i] > 1 ? wanted[i] : 1;
      }
      paths.resample(wanted, 1.5);
    }
  }
}
