package org.ulamdb.method.durability.paths;

import java.io.Serializable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.process.PathFormula;

/**
 * Simulates a batch of paths to the horizon, and sums the weight of those that hit. One thread uses
 * it at a time.
 */
public final class PathSimulator {
  private final DurabilityQuestion question;
  private final PathPopulation paths;
  private final PathFormula condition;
  private boolean sawNull;

  /**
   * A run of some roots.
   *
   * @param allowance the most steps that it may take, which is at least roots × horizon
   * @param stretch how many random numbers of a step are stretched, on average
   * @param triggers those that are sampled if any are stretched
   */
  public record Batch(long key, int roots, long allowance, double stretch, MoveTriggers triggers)
      implements Serializable {}

  /**
   * The totals of a batch.
   *
   * @param hitWeight all that hit, of which the expectation is the probability times the roots
   * @param sawNull whether the condition was ever NULL
   */
  public record Outcome(double hitWeight, long steps, boolean sawNull) implements Serializable {}

  /** Observes the paths as they move. */
  @FunctionalInterface
  public interface Observer {
    /** Follows each step, before any path ends. */
    default void stepped(PathPopulation paths) {}

    void hit(PathPopulation paths, int position);
  }

  PathSimulator(DurabilityQuestion question, boolean stretched) {
    this.question = question;
    paths = new PathPopulation(question, stretched);
    condition = question.event().condition().get();
  }

  Outcome run(Batch batch, ResamplingPolicy resampling, Observer observer) {
    int horizon = question.horizon();
    long steps = 0;
    double hitWeight = 0;
    sawNull = false;
    paths.start(batch);
    while (paths.time() < horizon && paths.size() > 0) {
      CancellationPoint.poll();
      resampling.beforeStep(paths, hitWeight);
      long affordable = (batch.allowance() - steps) / (horizon - paths.time());
      paths.thin((int) Math.min(affordable, Integer.MAX_VALUE));
      if (paths.size() > 0) {
        steps += paths.size();
        paths.step();
        observer.stepped(paths);
        hitWeight += endDecided(observer);
      }
    }
    for (int i = 0; question.event().throughout() && i < paths.size(); i++) {
      hitWeight += paths.weights()[i];
      observer.hit(paths, i);
    }
    return new Outcome(hitWeight, steps, sawNull);
  }

  /** Ends the paths that have hit, or that can no longer. Returns the weight that has hit. */
  private double endDecided(Observer observer) {
    boolean throughout = question.event().throughout();
    ColumnVector holds = paths.evaluate(condition)[0];
    int size = paths.size();
    if (!holds.hasNulls() && trues(holds, size) == (throughout ? size : 0)) {
      return 0;
    }
    double hitWeight = 0;
    // Going backwards, the path that fills a gap has been looked at.
    for (int i = size - 1; i >= 0; i--) {
      boolean isNull = holds.isNull(i);
      sawNull |= isNull;
      if ((!isNull && holds.getLong(i) != 0) != throughout) {
        if (!throughout) {
          hitWeight += paths.weights()[i];
          observer.hit(paths, i);
        }
        paths.remove(i);
      }
    }
    return hitWeight;
  }

  private static long trues(ColumnVector flags, int count) {
    long[] values = flags.longs();
    if (flags.isConstant()) {
      return values[0] * count;
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }
}
